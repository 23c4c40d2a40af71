-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The standard library's natural numbers are a commutative semiring.
module Ringcert.Stdlib.Naturals where

open import Agda.Builtin.Equality using (_≡_; refl)
open import Data.Nat.Base using (ℕ; _+_; _*_; _^_)
open import Ringcert.Naturals using (laws-for)
open import Ringcert.Operations

natural-laws : CommutativeSemiringLaws (operations ℕ _≡_ _+_ _*_ _+_ (λ x → x) 0 1 _^_ (λ n → n))
natural-laws = laws-for _^_ (λ _ → refl) (λ _ _ → refl)
