-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Monomials in atoms that do not commute: words, with each run of one letter stored as a count.
module Ringcert.Solver.Words where

open import Ringcert.Logic
open import Ringcert.Operations
open import Ringcert.Solver.Monomials
open import Ringcert.Arithmetic as ℕ using (_==_; _<_)
import Ringcert.Laws.Monoid
import Ringcert.Solver.Powers

data Word : Set where
  ε   : Word
  run : (letter count : Nat) → Word → Word

private
  prefix : Nat → Nat → Word → Word
  prefix i m ε             = run i m ε
  prefix i m w@(run j n v) = if i == j then run i (m ℕ.+ n) v else run i m w

  _·_ : Word → Word → Word
  ε                     · w = w
  run i m ε             · w = prefix i m w
  run i m v@(run _ _ _) · w = run i m (v · w)

  same : Word → Word → Bool
  same ε           ε           = true
  same (run i m v) (run j n w) = i == j and m == n and same v w
  same _           _           = false

  -- The order of a dictionary.
  before : Word → Word → Bool
  before _           ε           = false
  before ε           (run _ _ _) = true
  before (run i m v) (run j n w) =
    if i == j
    then (if m == n then before v w else if m < n then below v else above w)
    else i < j
    where
    below above : Word → Bool
    below ε           = true
    below (run k _ _) = k < i
    above ε           = false
    above (run k _ _) = i < k

  letters : ∀ {a} {A : Set a} → Nat → List A → List Word
  letters i []      = []
  letters i (_ ∷ ρ) = run i 1 ε ∷ letters (suc i) ρ

open Ringcert.Solver.Powers ε _·_ (λ _ _ _ → false)

module _ {c ℓ} {O : Operations c ℓ} (laws : MonoidLaws O) (ρ : List (Operations.Carrier O)) where
  open Operations O
  open Ringcert.Laws.Monoid laws using
    (refl; sym; _then_; *-cong; *-congˡ; *-congʳ; *-assoc; *-identityˡ; *-identityʳ; ^-one; ^-add)

  private
    ⟦_⟧ : Word → Carrier
    ⟦ ε ⟧         = 1#
    ⟦ run i n w ⟧ = lookup 1# ρ i ^ n * ⟦ w ⟧

    record _↦_ (w : Word) (x : Carrier) : Set (c ⊔ ℓ) where
      constructor denotes
      field equation : x ≈ ⟦ w ⟧

    prefix-value : ∀ i m w → ⟦ run i m w ⟧ ≈ ⟦ prefix i m w ⟧
    prefix-value i m ε           = refl
    prefix-value i m (run j n v) =
      branch (λ u → ⟦ run i m (run j n v) ⟧ ≈ ⟦ u ⟧) (i == j) joined refl
      where
      joined : True (i == j) → ⟦ run i m (run j n v) ⟧ ≈ ⟦ run i (m ℕ.+ n) v ⟧
      joined equal rewrite ℕ.==-sound i j equal = sym (*-assoc _ _ _) then *-congʳ (^-add _ m n)

    ·-value : ∀ v w → ⟦ v ⟧ * ⟦ w ⟧ ≈ ⟦ v · w ⟧
    ·-value ε                       w = *-identityˡ _
    ·-value (run i m ε)             w = *-congʳ (*-identityʳ _) then prefix-value i m w
    ·-value (run i m v@(run _ _ _)) w = *-assoc _ _ _ then *-congˡ (·-value v w)

    same-value : ∀ v w → True (same v w) → ⟦ v ⟧ ≈ ⟦ w ⟧
    same-value ε           ε           _     = refl
    same-value (run i m v) (run j n w) equal = *-cong
      (heads (ℕ.==-sound i j (first _ equal)) (ℕ.==-sound m n (first _ rest)))
      (same-value v w (second (m == n) rest))
      where
      rest = second (i == j) equal
      heads : ∀ {i j m n} → i ℕ.≡ j → m ℕ.≡ n → lookup 1# ρ i ^ m ≈ lookup 1# ρ j ^ n
      heads ℕ.refl ℕ.refl = refl

    respects : ∀ {w x y} → x ≈ y → w ↦ y → w ↦ x
    respects equal (denotes y) = denotes (equal then y)

    ·-sound : ∀ {v w x y} → v ↦ x → w ↦ y → (v · w) ↦ (x * y)
    ·-sound {v} {w} (denotes x) (denotes y) = denotes (*-cong x y then ·-value v w)

    letters-sound : ∀ i σ → (∀ k → lookup 1# σ k ≈ lookup 1# ρ (k ℕ.+ i)) →
                    Pointwise _↦_ (letters i σ) σ
    letters-sound i []      _      = []
    letters-sound i (x ∷ σ) suffix =
      denotes (suffix 0 then sym (*-identityʳ _ then ^-one _)) ∷
      letters-sound (suc i) σ λ k →
        ℕ.transport (λ n → lookup 1# σ k ≈ lookup 1# ρ n) (ℕ.sym (ℕ.+-suc k i)) (suffix (suc k))

  words : Monomials O ρ
  words = record
    { Monomial = Word ; one = ε ; _·_ = _·_ ; raise = power ; atoms = letters 0 ρ
    ; same = same ; before = before ; _↦_ = _↦_ ; respects = respects
    ; one-sound   = denotes refl
    ; ·-sound     = ·-sound
    ; raise-sound = power-sound laws _↦_ respects (denotes refl) ·-sound
    ; atoms-sound = letters-sound 0 ρ λ k →
        ℕ.transport (λ n → lookup 1# ρ k ≈ lookup 1# ρ n) (ℕ.sym (ℕ.+-zero k)) refl
    ; same-sound  = λ { {v} {w} equal (denotes x) (denotes y) →
        x then same-value v w equal then sym y }
    }
