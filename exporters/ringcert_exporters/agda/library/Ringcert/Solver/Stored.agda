-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- Large polynomials that a proof stores as data, and the solver for equations that mention them.
module Ringcert.Solver.Stored {c ℓ} {O : Operations c ℓ} (L : CommutativeRingLaws O) where

open import Ringcert.Logic
open import Ringcert.Solver.Coefficients using (integers)
open import Ringcert.Solver.Packed using (packed)
open import Ringcert.Solver.Polynomials using (polynomials)
open import Ringcert.Solver.Reflection O using (NormalForms; SharingSolver; sharing-solver; value)
open import Ringcert.Term using (Term)
open Operations O using (Carrier; _≈_)
open Commutative L using (laws; *-comm)
open RingLaws laws using (semiringLaws)
open SemiringLaws semiringLaws using (monoidLaws)

-- Sealed, so that Agda compares two such values by name and never by their terms.
abstract
  value-at : List Carrier → Term → Carrier
  value-at = value

  unsealed : ∀ point p → value-at point p ≈ value point p
  unsealed point p = MonoidLaws.refl monoidLaws

private
  _++_ : List Carrier → List Carrier → List Carrier
  []       ++ ys = ys
  (x ∷ xs) ++ ys = x ∷ (xs ++ ys)

  values : List Carrier → List Term → List Carrier → List Carrier
  values point []       ρ = ρ
  values point (p ∷ ps) ρ = value-at point p ∷ values point ps ρ

  module _ (point : List Carrier) {ρ} (N : NormalForms ρ) where
    open NormalForms N

    past : List Carrier → List Form → List Form
    past (_ ∷ xs) (_ ∷ fs) = past xs fs
    past _        fs       = fs

    past-sound : ∀ xs {fs} → Pointwise _↦_ fs (xs ++ point) → Pointwise _↦_ (past xs fs) point
    past-sound []       known       = known
    past-sound (_ ∷ xs) (_ ∷ known) = past-sound xs known

    normals : List Form → List Term → List Form
    normals fs []       = atoms
    normals fs (p ∷ ps) = normal fs p ∷ normals fs ps

    normals-sound : ∀ {fs} → Pointwise _↦_ fs point →
                    ∀ ps → Pointwise _↦_ (normals fs ps) (values point ps ρ)
    normals-sound known []       = atoms-sound
    normals-sound known (p ∷ ps) =
      respects (unsealed point p) (normal-sound known p) ∷ normals-sound known ps

  forms : Nat → ∀ point others ps → NormalForms (values point ps (others ++ point))
  forms base point others ps = record
    { NormalForms N hiding (atoms; atoms-sound)
    ; atoms       = normals point N (past point N others atoms) ps
    ; atoms-sound = normals-sound point N (past-sound point N others atoms-sound) ps
    }
    where
    N = polynomials semiringLaws (integers laws) (packed monoidLaws *-comm base (others ++ point))
    open NormalForms N using (atoms; atoms-sound)

-- The equation's variables are the stored polynomials, then the other atoms, then the point.
solve-stored : ∀ base point others ps → SharingSolver (forms base point others ps)
solve-stored base point others ps = sharing-solver (forms base point others ps)
