-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The natural numbers with their order. An export for the standard library has that library's.
module Ringcert.Basis.Naturals where

open import Ringcert.Logic using (zero; suc)
open import Ringcert.Naturals public using (ℕ; _+_; _*_; _^_)

infix 4 _≤_ _<_ _≥_ _>_

data _≤_ : ℕ → ℕ → Set where
  z≤n : ∀ {n} → zero ≤ n
  s≤s : ∀ {m n} → m ≤ n → suc m ≤ suc n

_<_ _≥_ _>_ : ℕ → ℕ → Set
m < n = suc m ≤ n
m ≥ n = n ≤ m
m > n = n < m
