-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Agda's built-in natural numbers are a commutative semiring.
module Ringcert.Naturals where

open import Agda.Builtin.Equality public using (_≡_)
open import Agda.Builtin.Nat public using (_+_; _*_) renaming (Nat to ℕ)
open import Ringcert.Arithmetic hiding (_≡_; _+_; _*_)
open import Ringcert.Logic
open import Ringcert.Operations

infixr 8 _^_
_^_ : ℕ → ℕ → ℕ
x ^ zero  = 1
x ^ suc n = x * x ^ n

-- The standard library has the same sums and products, and powers of its own.
laws-for : (power : ℕ → ℕ → ℕ) → (∀ x → power x 0 ≡ 1) →
           (∀ x n → power x (suc n) ≡ x * power x n) →
           CommutativeSemiringLaws (operations ℕ _≡_ _+_ _*_ _+_ (λ x → x) 0 1 power (λ n → n))
laws-for power power-zero power-suc = commutative
  (record
    { monoidLaws = record
      { refl = refl ; sym = sym ; trans = _then_ ; *-cong = cong₂ _*_ ; *-assoc = *-assoc
      ; *-identityˡ = +-zero ; *-identityʳ = λ x → *-comm x 1 then +-zero x
      ; ^-zero = power-zero ; ^-suc = power-suc
      }
    ; +-cong = cong₂ _+_ ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = λ _ → refl
    ; distribˡ = distribˡ ; distribʳ = distribʳ ; zeroˡ = λ _ → refl ; zeroʳ = *-zero
    ; #-zero = refl ; #-suc = λ _ → refl
    })
  *-comm

natural-laws : CommutativeSemiringLaws (operations ℕ _≡_ _+_ _*_ _+_ (λ x → x) 0 1 _^_ (λ n → n))
natural-laws = laws-for _^_ (λ _ → refl) (λ _ _ → refl)
