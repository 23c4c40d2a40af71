-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.Equality using (_≡_) renaming (refl to same)

-- Powers and numerals for a structure that has none of its own, with their defining equations.
module Ringcert.Notation {c ℓ} {A : Set c} (_≈_ : A → A → Set ℓ) (refl : ∀ {x} → x ≈ x) where

open import Agda.Builtin.Nat using (suc)
open import Ringcert.Numerals
open import Ringcert.Operations

private
  equal : ∀ {x y} → x ≡ y → x ≈ y
  equal same = refl

with-signs : (_+_ _*_ _-_ : A → A → A) (-_ : A → A) (0# 1# : A) → Operations c ℓ
with-signs _+_ _*_ _-_ -_ 0# 1# =
  operations A _≈_ _+_ _*_ _-_ -_ 0# 1# (repeat _*_ 1#) (repeat _+_ 0# 1#)

with-sums : (_+_ _*_ : A → A → A) (0# 1# : A) → Operations c ℓ
with-sums _+_ _*_ 0# 1# = with-signs _+_ _*_ _+_ (λ x → x) 0# 1#

with-products : (_*_ : A → A → A) (1# : A) → Operations c ℓ
with-products _*_ 1# = with-sums _*_ _*_ 1# 1#

start : ∀ {_∙_ ε x} → repeat _∙_ ε x 0 ≈ ε
start = equal (repeat-zero _ _ _)

next : ∀ {_∙_ ε x} n → repeat _∙_ ε x (suc n) ≈ (x ∙ repeat _∙_ ε x n)
next n = equal (repeat-suc _ _ _ n)
