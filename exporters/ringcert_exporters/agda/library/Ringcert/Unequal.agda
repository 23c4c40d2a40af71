-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The negation of an equality.
module Ringcert.Unequal {c ℓ} {A : Set c} (_≈_ : A → A → Set ℓ) where

open import Ringcert.Basis.Negation using (¬_)

infix 4 _≉_
_≉_ : A → A → Set ℓ
x ≉ y = ¬ (x ≈ y)
