-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- All that an exported proof may use in a ring.
module Ringcert.Theory.Ring
  {c ℓ} {O : Operations c ℓ} (laws : RingLaws O) where

open import Ringcert.Logic using (Nat; List)
open import Ringcert.Solver.Coefficients
open import Ringcert.Solver.Polynomials
open import Ringcert.Solver.Words
open import Ringcert.Solver.Reflection O
  using (NormalForms; Solver; solver; SharingSolver; sharing-solver)

open Operations O using (Carrier)
open Operations O public using (_^_; #_)
open import Ringcert.Laws.Ring laws public

private
  forms : (ρ : List Carrier) → NormalForms ρ
  forms ρ = polynomials semiringLaws (integers laws) (words monoidLaws ρ)

solve : ∀ ρ → Solver (forms ρ)
solve ρ = solver (forms ρ)

solve-sharing : ∀ ρ → SharingSolver (forms ρ)
solve-sharing ρ = sharing-solver (forms ρ)
