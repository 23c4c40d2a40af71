-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Negation. An export for the standard library has that library's in this place.
module Ringcert.Basis.Negation where

open import Agda.Builtin.Equality using (_≡_)
open import Ringcert.Logic public using (⊥)

infix 3 ¬_
infix 4 _≢_

¬_ : ∀ {a} → Set a → Set a
¬ A = A → ⊥

_≢_ : ∀ {a} {A : Set a} → A → A → Set a
x ≢ y = ¬ x ≡ y

⊥-elim : ∀ {a} {A : Set a} → ⊥ → A
⊥-elim ()
