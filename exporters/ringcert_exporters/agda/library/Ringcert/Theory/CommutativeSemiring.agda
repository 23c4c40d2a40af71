-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- All that an exported proof may use in a commutative semiring.
module Ringcert.Theory.CommutativeSemiring
  {c ℓ} {O : Operations c ℓ} (L : CommutativeSemiringLaws O) where

open import Ringcert.Logic using (Nat; List)
open import Ringcert.Solver.Coefficients
open import Ringcert.Solver.Polynomials
open import Ringcert.Solver.Packed
open import Ringcert.Solver.Reflection (unsigned O)
  using (NormalForms; Solver; solver; SharingSolver; sharing-solver)

open Operations O using (Carrier; _≈_; _*_)
open Operations O public using (_^_; #_)
open Commutative L using (laws)
open Commutative L public using (*-comm)
open import Ringcert.Laws.Semiring laws public

^-product : ∀ x y n → (x * y) ^ n ≈ x ^ n * y ^ n
^-product = ^-distribute *-comm

private
  forms : (base : Nat) (ρ : List Carrier) → NormalForms ρ
  forms base ρ = polynomials (unsigned-laws laws) (naturals laws) (packed monoid *-comm base ρ)
    where open SemiringLaws (unsigned-laws laws) using () renaming (monoidLaws to monoid)

solve : ∀ base ρ → Solver (forms base ρ)
solve base ρ = solver (forms base ρ)

solve-sharing : ∀ base ρ → SharingSolver (forms base ρ)
solve-sharing base ρ = sharing-solver (forms base ρ)
