-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Logic

-- A proof of termination is a list of methods. Each leaves a problem to the next.
module Ringcert.Rewriting.Methods (arities : List Nat) where

open import Agda.Builtin.Maybe public using (Maybe; just; nothing)
open import Ringcert.Arithmetic
open import Ringcert.Rewriting
open import Ringcert.Rewriting.Relations
open Over arities

data Problem : Set where
  _/_ : List Rule → List Rule → Problem

Solved : Problem → Set
Solved (R / S) = Terminating R relative-to S

-- `apply` gives nothing if a condition of the method fails.
record Method : Set where
  field
    apply : Problem → Maybe Problem
    sound : ∀ p {q} → apply p ≡ just q → Solved q → Solved p

solves : List Method → Maybe Problem → Bool
solves _        nothing             = false
solves []       (just ([] / _))     = true
solves []       (just ((_ ∷ _) / _)) = false
solves (m ∷ ms) (just p)            = solves ms (Method.apply m p)

no-step : ∀ {s t} → ¬ Step [] s t
no-step (inside _ _ step) = no-step step

solves-sound : ∀ ms p → solves ms (just p) ≡ true → Solved p
solves-sound [] ([] / _) _ _ = acc λ { (_ before step) → absurd (no-step step) }
solves-sound (m ∷ ms) p holds with Method.apply m p | Method.sound m p
... | just q | sound = sound refl (solves-sound ms q holds)

terminates-relative : ∀ R S ms → solves ms (just (R / S)) ≡ true → Terminating R relative-to S
terminates-relative R S ms = solves-sound ms (R / S)

terminates : ∀ R ms → solves ms (just (R / [])) ≡ true → Terminating R
terminates R ms holds t = simulate (λ s → s) ([] before_) (terminates-relative R [] ms holds t)
