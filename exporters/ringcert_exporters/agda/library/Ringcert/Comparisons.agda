-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Extensions
open import Ringcert.Operations

-- The order of two given numbers, by computing it.
module Ringcert.Comparisons
  {c ℓ} {O : Operations c ℓ} (L : CommutativeRingLaws O) (order : Order O) where

open import Ringcert.Basis.Negation
open import Ringcert.Logic using (⊤)
open Order order
open import Ringcert.Laws.Ring (Commutative.laws L) using (refl)

Less AtMost : ∀ {x y} → Trichotomy (x < y) (Operations._≈_ O x y) (y < x) → Set
Less (less _) = ⊤
Less _        = ⊥
AtMost (greater _) = ⊥
AtMost _           = ⊤

is-< : ∀ x y → Less (compare x y) → x < y
is-< x y holds with compare x y
... | less x<y  = x<y
... | equal _   = ⊥-elim holds
... | greater _ = ⊥-elim holds

is-≤ : ∀ x y → AtMost (compare x y) → x ≤ y
is-≤ x y holds with compare x y
... | less x<y  = ≮⇒≥ λ y<x → <-irrefl (<-trans x<y y<x)
... | equal x≈y = ≮⇒≥ λ y<x → <-irrefl (<-transport y<x refl x≈y)
... | greater _ = ⊥-elim holds

not-< : ∀ x y → AtMost (compare y x) → ¬ x < y
not-< x y holds = ≤⇒≯ (is-≤ y x holds)

not-≤ : ∀ x y → Less (compare y x) → ¬ x ≤ y
not-≤ x y holds x≤y = ≤⇒≯ x≤y (is-< y x holds)
