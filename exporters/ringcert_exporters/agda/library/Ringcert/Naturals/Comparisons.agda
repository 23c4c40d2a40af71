-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The order of two given natural numbers, by computing it among the integers.
module Ringcert.Naturals.Comparisons where

open import Agda.Builtin.Equality using (refl)
open import Ringcert.Basis.Naturals using (_<_; _≤_)
open import Ringcert.Basis.Negation using (¬_)
open import Ringcert.Embedding using (Embedding; embedding)
open import Ringcert.Extensions using (module Order)
open import Ringcert.Integers using (+_; integer-laws)
open import Ringcert.Integers.Order using (integer-order)
import Ringcert.Comparisons
private module ℤ = Ringcert.Comparisons integer-laws integer-order
open Embedding (embedding integer-laws integer-order)
  using (<-embed; ≤-embed; <-reflect; ≤-reflect)
open Order integer-order using (compare)

is-< : ∀ m n → ℤ.Less (compare (+ m) (+ n)) → m < n
is-< m n holds = <-reflect (ℤ.is-< (+ m) (+ n) holds) refl refl

is-≤ : ∀ m n → ℤ.AtMost (compare (+ m) (+ n)) → m ≤ n
is-≤ m n holds = ≤-reflect (ℤ.is-≤ (+ m) (+ n) holds) refl refl

not-< : ∀ m n → ℤ.AtMost (compare (+ n) (+ m)) → ¬ m < n
not-< m n holds m<n = ℤ.not-< (+ m) (+ n) holds (<-embed m<n refl refl)

not-≤ : ∀ m n → ℤ.Less (compare (+ n) (+ m)) → ¬ m ≤ n
not-≤ m n holds m≤n = ℤ.not-≤ (+ m) (+ n) holds (≤-embed m≤n refl refl)
