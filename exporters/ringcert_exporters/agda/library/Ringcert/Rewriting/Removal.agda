-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Logic

-- If no rule increases in an order, then those that decrease are used finitely often.
module Ringcert.Rewriting.Removal (arities : List Nat) where

open import Ringcert.Arithmetic
open import Ringcert.Rewriting
open import Ringcert.Rewriting.Methods arities
open import Ringcert.Rewriting.Relations
open Over arities

data Comparison : Set where
  greater at-least unknown : Comparison

Shows : (_≻_ _≳_ : Term → Term → Set) → Comparison → Term → Term → Set
Shows _≻_ _≳_ greater  s t = s ≻ t
Shows _≻_ _≳_ at-least s t = s ≳ t
Shows _≻_ _≳_ unknown  s t = ⊤

-- What removal asks of the relations behind a way to compare terms.
record IsOrder (compare : Term → Term → Comparison) : Set₁ where
  field
    _≻_ _≳_      : Term → Term → Set
    ≻-inside     : ∀ {s t} f gap → s ≻ t → fun f (fill gap s) ≻ fun f (fill gap t)
    ≳-inside     : ∀ {s t} f gap → s ≳ t → fun f (fill gap s) ≳ fun f (fill gap t)
    well-founded : ∀ t → Acc (Relative _≻_ _≳_) t
    instances    : ∀ l r σ → Shows _≻_ _≳_ (compare l r) (l ⟨ σ ⟩) (r ⟨ σ ⟩)

module _ (compare : Term → Term → Comparison) where
  private
    keep : Comparison → Rule → Maybe (List Rule) → Maybe (List Rule)
    keep unknown  _    _        = nothing
    keep greater  _    rest     = rest
    keep at-least _    nothing  = nothing
    keep at-least rule (just R) = just (rule ∷ R)

    -- The rules that do not decrease strictly, if none may increase.
    sift : List Rule → Maybe (List Rule)
    sift []            = just []
    sift ((l ⟶ r) ∷ R) = keep (compare l r) (l ⟶ r) (sift R)

    both : Bool → Maybe (List Rule) → Maybe (List Rule) → Maybe Problem
    both true (just R) (just S) = just (R / S)
    both _    _        _        = nothing

    module Soundness (order : IsOrder compare) where
      open IsOrder order

      sift-rule : ∀ {R R′ l r} → sift R ≡ just R′ → (l ⟶ r) ∈ R → ∀ σ →
                  Either ((l ⟨ σ ⟩) ≻ (r ⟨ σ ⟩)) ((l ⟨ σ ⟩) ≳ (r ⟨ σ ⟩) × (l ⟶ r) ∈ R′)
      sift-rule {_ ∷ R} {l = l} {r} sifted here σ with compare l r | instances l r σ | sift R
      sift-rule _    here σ | greater  | strict | _      = left strict
      sift-rule refl here σ | at-least | weak   | just _ = right (weak , here)
      sift-rule {(s ⟶ t) ∷ R} sifted (there member) σ
        with compare s t | sift R | (λ {R′} sifted → sift-rule {R} {R′} sifted member σ)
      sift-rule sifted (there _) σ | greater  | _      | later = later sifted
      sift-rule refl   (there _) σ | at-least | just _ | later with later refl
      ... | left strict         = left strict
      ... | right (weak , kept) = right (weak , there kept)

      -- Each step by R decreases, or is a step by R′ that does not increase.
      Splits : List Rule → List Rule → Set
      Splits R R′ = ∀ {s t} → Step R s t → Either (s ≻ t) (s ≳ t × Step R′ s t)

      sift-step : ∀ {R R′} → sift R ≡ just R′ → Splits R R′
      sift-step sifted (root member σ) with sift-rule sifted member σ
      ... | left strict         = left strict
      ... | right (weak , kept) = right (weak , root kept σ)
      sift-step sifted (inside f gap step) with sift-step sifted step
      ... | left strict         = left (≻-inside f gap strict)
      ... | right (weak , kept) = right (≳-inside f gap weak , inside f gap kept)

      -- By induction on the order, and within that on the steps by the rules that remain.
      module _ {R S R′ S′} (strict : Splits R R′) (weak : Splits S S′) (rest : Solved (R′ / S′)) where
        Ends Ends′ : Term → Set
        Ends  = Acc (Relative (Step R) (Step S))
        Ends′ = Acc (Relative (Step R′) (Step S′))

        module _ {top} (lower : ∀ {v} → Relative _≻_ _≳_ top v → Ends v) where
          walk : ∀ {s t u v} →
                 (∀ {w} → Relative (Step R′) (Step S′) s w → Star _≳_ top w → Ends w) →
                 Star _≳_ top t → Star (Step S′) s t → Star (Step S) t u → Step R u v → Ends v
          walk next down done [] last with strict last
          ... | left less           = lower (down before less)
          ... | right (same , kept) = next (done before kept) (down ▷ same)
          walk next down done (step ∷ steps) last with weak step
          ... | right (same , kept) = walk next (down ▷ same) (done ▷ kept) steps last
          ... | left less with acc onward ← lower (down before less) = onward (steps before last)

          below : ∀ {s} → Ends′ s → Star _≳_ top s → Ends s
          below (acc next) down =
            acc λ { (steps before last) → walk (λ kept → below (next kept)) down [] steps last }

        from : ∀ {top} → Acc (Relative _≻_ _≳_) top → Ends top
        from (acc lower) = below (λ less → from (lower less)) (rest _) []

        solved : Solved (R / S)
        solved t = from (well-founded t)

  -- `conditions` are those on the data of the order, such as monotonicity.
  removal : (conditions : Bool) → (True conditions → IsOrder compare) → Method
  Method.apply (removal conditions _) (R / S) = both conditions (sift R) (sift S)
  Method.sound (removal true order) (R / S) applies
    with sift R | Soundness.sift-step (order tt) {R} | sift S | Soundness.sift-step (order tt) {S}
  Method.sound (removal true order) (R / S) refl | just _ | strict | just _ | weak =
    Soundness.solved (order tt) (strict refl) (weak refl)
