-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- What the solvers ask of monomials.
module Ringcert.Solver.Monomials where

open import Ringcert.Logic

record Monomials {c ℓ} (O : Operations c ℓ) (ρ : List (Operations.Carrier O)) : Set (lsuc (c ⊔ ℓ))
  where
  no-eta-equality
  open Operations O
  field
    Monomial    : Set
    one         : Monomial
    _·_         : Monomial → Monomial → Monomial
    raise       : Monomial → Nat → Monomial
    atoms       : List Monomial
    same        : Monomial → Monomial → Bool
    -- A total order, kept by multiplication on the left. No proof relies on that.
    before      : Monomial → Monomial → Bool
    _↦_         : Monomial → Carrier → Set (c ⊔ ℓ)
    respects    : ∀ {m x y} → x ≈ y → m ↦ y → m ↦ x
    one-sound   : one ↦ 1#
    ·-sound     : ∀ {m n x y} → m ↦ x → n ↦ y → (m · n) ↦ (x * y)
    raise-sound : ∀ {m x} → m ↦ x → ∀ n → raise m n ↦ (x ^ n)
    atoms-sound : Pointwise _↦_ atoms ρ
    same-sound  : ∀ {m n x y} → True (same m n) → m ↦ x → n ↦ y → x ≈ y
