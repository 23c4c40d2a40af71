-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- All that an exported proof may use in a commutative ring.
module Ringcert.Theory.CommutativeRing
  {c ℓ} {O : Operations c ℓ} (L : CommutativeRingLaws O) where

open import Agda.Builtin.Nat using () renaming (_-_ to _∸_)
open import Ringcert.Logic using (Nat; List; suc)
open import Ringcert.Solver.Coefficients
open import Ringcert.Solver.Polynomials
open import Ringcert.Solver.Packed
open import Ringcert.Solver.Reflection O
  using (NormalForms; Solver; solver; SharingSolver; sharing-solver)

open Operations O using (Carrier; _≈_; _*_; 0#)
open Operations O public using (_^_; #_)
open Commutative L using (laws)
open Commutative L public using (*-comm)
open import Ringcert.Laws.Ring laws public

^-product : ∀ x y n → (x * y) ^ n ≈ x ^ n * y ^ n
^-product = ^-distribute *-comm

private
  forms : (base : Nat) (ρ : List Carrier) → NormalForms ρ
  forms base ρ = polynomials semiringLaws (integers laws) (packed monoidLaws *-comm base ρ)

solve : ∀ base ρ → Solver (forms base ρ)
solve base ρ = solver (forms base ρ)

solve-sharing : ∀ base ρ → SharingSolver (forms base ρ)
solve-sharing base ρ = sharing-solver (forms base ρ)

-- The same where a positive number n is 0.
module _ (n : Nat) (characteristic : # suc (n ∸ 1) ≈ 0#) (base : Nat) (ρ : List Carrier) where
  private
    modular-forms : NormalForms ρ
    modular-forms = polynomials semiringLaws
      (residues laws (n ∸ 1) characteristic) (packed monoidLaws *-comm base ρ)

  solve-modulo : Solver modular-forms
  solve-modulo = solver modular-forms

  solve-sharing-modulo : SharingSolver modular-forms
  solve-sharing-modulo = sharing-solver modular-forms
