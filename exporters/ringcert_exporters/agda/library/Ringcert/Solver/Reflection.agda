-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- The value of a term, and how any sound normal form proves equations between such values.
module Ringcert.Solver.Reflection {c ℓ} (O : Operations c ℓ) where

open import Agda.Builtin.Equality using (_≡_)
open import Ringcert.Logic
open import Ringcert.Term
open Operations O

value : List Carrier → Term → Carrier
value ρ (var i) = lookup 1# ρ i
value ρ (lit n) = literal n
value ρ (a ⊕ b) = value ρ a + value ρ b
value ρ (a ⊖ b) = value ρ a - value ρ b
value ρ (a ⊗ b) = value ρ a * value ρ b
value ρ (⊝ a)   = - value ρ a
value ρ (a ↑ n) = value ρ a ^ n

-- Shared terms. Each is normalised once, and its value goes to the front of the list of values.
Shared : Set c
Shared = List (Definition Carrier)

extend : List Carrier → Shared → List Carrier
extend ρ []             = ρ
extend ρ (x ≔ _ ∷ rest) = extend (x ∷ ρ) rest

-- Each shared value is that of its term.
Defined : List Carrier → Shared → Set ℓ
Defined ρ []             = Done ℓ
Defined ρ (x ≔ t ∷ rest) = Σ (x ≈ value ρ t) λ _ → Defined (x ∷ ρ) rest

-- Normal forms in the atoms ρ. Only soundness is asked of them: if `same` overlooks an equality,
-- a proof fails to check, and nothing worse.
record NormalForms (ρ : List Carrier) : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field
    Form         : Set
    atoms        : List Form
    normal       : List Form → Term → Form
    same         : Form → Form → Bool
    _↦_          : Form → Carrier → Set (c ⊔ ℓ)
    respects     : ∀ {f x y} → x ≈ y → f ↦ y → f ↦ x
    atoms-sound  : Pointwise _↦_ atoms ρ
    normal-sound : ∀ {fs σ} → Pointwise _↦_ fs σ → ∀ t → normal fs t ↦ value σ t
    same-sound   : ∀ {f g x y} → True (same f g) → f ↦ x → g ↦ y → x ≈ y

module _ {ρ} (N : NormalForms ρ) where
  open NormalForms N

  -- The test is an equation, which Agda evaluates once. A type computed from it would be
  -- evaluated several times over.
  private
    holds : ∀ {b} → b ≡ true → True b
    holds computed = tt

    -- One call computes both sides, because Agda shares results only within one evaluation.
    compare : List Form → Shared → Term → Term → Bool
    compare fs []             a b = same (normal fs a) (normal fs b)
    compare fs (_ ≔ t ∷ rest) a b = compare (normal fs t ∷ fs) rest a b

    compare-sound : ∀ {fs σ} → Pointwise _↦_ fs σ → ∀ shared → Defined σ shared → ∀ a b →
                    compare fs shared a b ≡ true →
                    value (extend σ shared) a ≈ value (extend σ shared) b
    compare-sound known [] _ a b equal =
      same-sound (holds equal) (normal-sound known a) (normal-sound known b)
    compare-sound known (_ ≔ t ∷ rest) (defines , defined) =
      compare-sound (respects defines (normal-sound known t) ∷ known) rest defined

  SharingSolver : Set (c ⊔ ℓ)
  SharingSolver = ∀ shared → Defined ρ shared → ∀ a b → compare atoms shared a b ≡ true →
                  value (extend ρ shared) a ≈ value (extend ρ shared) b

  sharing-solver : SharingSolver
  sharing-solver = compare-sound atoms-sound

  Solver : Set ℓ
  Solver = ∀ a b → compare atoms [] a b ≡ true → value ρ a ≈ value ρ b

  solver : Solver
  solver = sharing-solver [] done
