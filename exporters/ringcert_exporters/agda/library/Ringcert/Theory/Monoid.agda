-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- All that an exported proof may use in a monoid.
module Ringcert.Theory.Monoid
  {c ℓ} {O : Operations c ℓ} (laws : MonoidLaws O) where

open import Ringcert.Logic using (Nat; List)
open import Ringcert.Solver.Products
open import Ringcert.Solver.Words
open import Ringcert.Solver.Reflection O
  using (NormalForms; Solver; solver; SharingSolver; sharing-solver)

open Operations O using (Carrier)
open Operations O public using (_^_)
open import Ringcert.Laws.Monoid laws public

private
  forms : (ρ : List Carrier) → NormalForms ρ
  forms ρ = monomial-forms (words laws ρ)

solve : ∀ ρ → Solver (forms ρ)
solve ρ = solver (forms ρ)

solve-sharing : ∀ ρ → SharingSolver (forms ρ)
solve-sharing ρ = sharing-solver (forms ρ)
