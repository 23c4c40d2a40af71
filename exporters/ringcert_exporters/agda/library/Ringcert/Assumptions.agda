-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- Reasoning from equations and their negations, in any structure.
module Ringcert.Assumptions {c ℓ} {O : Operations c ℓ} (laws : MonoidLaws O) where

open import Ringcert.Basis.Negation using (¬_)
open import Ringcert.Basis.Negation public using (⊥-elim)
open Operations O using (_≈_)
open import Ringcert.Laws.Monoid laws using (sym; ≈-transport)

-- Names a proof for use in what follows. Agda's `let` would copy it to each use.
given : ∀ {b} {B : Set b} (A : Set ℓ) → A → (A → B) → B
given A proof rest = rest proof

contradicts : ∀ {A B : Set ℓ} → ¬ A → A → B
contradicts no yes = ⊥-elim (no yes)

≉-sym : ∀ {a} {A : Set a} {x y} → (x ≈ y → A) → y ≈ x → A
≉-sym unequal equal = unequal (sym equal)

≉-transport : ∀ {x y u v} → ¬ x ≈ u → x ≈ y → u ≈ v → ¬ y ≈ v
≉-transport unequal left right equal = unequal (≈-transport equal (sym left) (sym right))
