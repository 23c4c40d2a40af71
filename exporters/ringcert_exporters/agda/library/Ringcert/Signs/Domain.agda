-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Extensions
open import Ringcert.Operations

-- Which terms are not zero in a ring without zero divisors.
module Ringcert.Signs.Domain
  {c ℓ} {O : Operations c ℓ} (L : CommutativeRingLaws O) (domain : Domain O) where

open import Ringcert.Logic using (zero; suc)
open Operations O
open import Ringcert.Unequal _≈_
open import Ringcert.Laws.Ring (Commutative.laws L) using (sym; trans; ^-zero; ^-suc)
open Domain domain public

nonzero-empty-power : ∀ {x} → x ^ 0 ≉ 0#
nonzero-empty-power power = 1≉0 (trans (sym (^-zero _)) power)

nonzero-power : ∀ {x n} → x ≉ 0# → x ^ n ≉ 0#
nonzero-power {n = zero}  x       = nonzero-empty-power
nonzero-power {n = suc n} x power =
  nonzero-product x (nonzero-power x) (trans (sym (^-suc _ n)) power)
