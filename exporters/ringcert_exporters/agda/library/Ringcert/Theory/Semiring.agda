-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- All that an exported proof may use in a semiring.
module Ringcert.Theory.Semiring
  {c ℓ} {O : Operations c ℓ} (laws : SemiringLaws O) where

open import Ringcert.Logic using (Nat; List)
open import Ringcert.Solver.Coefficients
open import Ringcert.Solver.Polynomials
open import Ringcert.Solver.Words
open import Ringcert.Solver.Reflection (unsigned O)
  using (NormalForms; Solver; solver; SharingSolver; sharing-solver)

open Operations O using (Carrier)
open Operations O public using (_^_; #_)
open import Ringcert.Laws.Semiring laws public

private
  forms : (ρ : List Carrier) → NormalForms ρ
  forms ρ = polynomials (unsigned-laws laws) (naturals laws) (words monoid ρ)
    where open SemiringLaws (unsigned-laws laws) using () renaming (monoidLaws to monoid)

solve : ∀ ρ → Solver (forms ρ)
solve ρ = solver (forms ρ)

solve-sharing : ∀ ρ → SharingSolver (forms ρ)
solve-sharing ρ = sharing-solver (forms ρ)
