-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- The solver by Kronecker substitution for commutative semirings.
module Ringcert.Kronecker.CommutativeSemiring
  {c ℓ} {O : Operations c ℓ} (L : CommutativeSemiringLaws O) where

open import Ringcert.Logic
open import Ringcert.Term using (Term; var; lit; _⊕_; _⊖_; _⊗_; ⊝_; _↑_)
import Ringcert.Arithmetic as ℕ
import Ringcert.Kronecker.Digits L as Digits
open import Ringcert.Kronecker.Rows L
open import Ringcert.Solver.Coefficients using (unsigned)
open import Ringcert.Solver.Powers (always 1) _*ʳ_ (λ _ _ _ → false)
open import Ringcert.Solver.Reflection (unsigned O)
open Operations O
open SemiringLaws (Commutative.laws L) using (monoidLaws)

private
  normal : List Row → Term → Row
  normal rs (var i) = lookup (always 1) rs i
  normal rs (lit n) = always n
  normal rs (a ⊕ b) = normal rs a +ʳ normal rs b
  normal rs (a ⊖ b) = normal rs a +ʳ normal rs b
  normal rs (a ⊗ b) = normal rs a *ʳ normal rs b
  normal rs (⊝ a)   = normal rs a
  normal rs (a ↑ n) = power (normal rs a) n

  -- A record, so that Agda can infer the row from the type.
  record Denotes (p : Digits.Point) (r : Row) (x : Carrier) : Set (c ⊔ ℓ) where
    constructor encodes
    field encoding : p ⊢ r ⇒ x

  module _ {p : Digits.Point} where
    respects : ∀ {r x y} → x ≈ y → Denotes p r y → Denotes p r x
    respects equal (encodes y) = encodes (Digits.respects (λ _ → ℕ.refl) equal y)

    sum : ∀ {r s x y} → Denotes p r x → Denotes p s y → Denotes p (r +ʳ s) (x + y)
    sum {r} {s} (encodes x) (encodes y) = encodes (sum-row r s x y)

    product : ∀ {r s x y} → Denotes p r x → Denotes p s y → Denotes p (r *ʳ s) (x * y)
    product {r} {s} (encodes x) (encodes y) = encodes (product-row r s x y)

    sound : ∀ {rs σ} → Pointwise (Denotes p) rs σ → ∀ t → Denotes p (normal rs t) (value σ t)
    sound known (var i) = lookup-related (encodes (literal-row p 1)) known i
    sound known (lit 0) = encodes (literal-row p 0)
    sound known (lit 1) = encodes (literal-row p 1)
    sound known (lit n@(suc (suc _))) = encodes (literal-row p n)
    sound known (a ⊕ b) = sum (sound known a) (sound known b)
    sound known (a ⊖ b) = sum (sound known a) (sound known b)
    sound known (a ⊗ b) = product (sound known a) (sound known b)
    sound known (⊝ a)   = sound known a
    sound known (a ↑ n) =
      power-sound monoidLaws (Denotes p) respects (encodes (literal-row p 1)) product
        (sound known a) n

    each : ∀ {rs σ} → Pointwise (p ⊢_⇒_) rs σ → Pointwise (Denotes p) rs σ
    each []       = []
    each (r ∷ rs) = encodes r ∷ each rs

  forms : (bits : List Nat) (ρ : List Carrier) → NormalForms ρ
  forms bits ρ = record
    { Form = Row ; atoms = atom-rows p ; normal = normal ; same = same-rows p ; _↦_ = Denotes p
    ; respects = respects ; atoms-sound = each (atom-rows-sound bits ρ) ; normal-sound = sound
    ; same-sound = λ { {r} {s} holds (encodes x) (encodes y) → same-rows-sound p r s holds x y }
    }
    where p = point bits ρ

kronecker : ∀ bits ρ → Solver (forms bits ρ)
kronecker bits ρ = solver (forms bits ρ)

kronecker-sharing : ∀ bits ρ → SharingSolver (forms bits ρ)
kronecker-sharing bits ρ = sharing-solver (forms bits ρ)
