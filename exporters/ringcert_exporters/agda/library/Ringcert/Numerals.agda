-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- What x ^ n and # n mean in an abstract structure.
--
-- Both are sealed, so Agda never unfolds them. The n stays one of Agda's built-in binary numbers,
-- and a numeral or an exponent costs its digits and not its value.
module Ringcert.Numerals {a} {A : Set a} where

open import Agda.Builtin.Equality using (_≡_; refl)
open import Agda.Builtin.Nat using (Nat; zero; suc)

abstract
  -- x ∙ (x ∙ … (x ∙ ε)), with n copies of x. So x ^ n is `repeat _*_ 1# x n`,
  -- and # n is `repeat _+_ 0# 1# n`.
  repeat : (A → A → A) → A → A → Nat → A
  repeat _∙_ ε x zero    = ε
  repeat _∙_ ε x (suc n) = x ∙ repeat _∙_ ε x n

  repeat-zero : ∀ _∙_ ε x → repeat _∙_ ε x 0 ≡ ε
  repeat-zero _∙_ ε x = refl

  repeat-suc : ∀ _∙_ ε x n → repeat _∙_ ε x (suc n) ≡ x ∙ repeat _∙_ ε x n
  repeat-suc _∙_ ε x n = refl
