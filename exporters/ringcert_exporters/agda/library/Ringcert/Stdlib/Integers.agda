-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The standard library's integers are a commutative ring.
module Ringcert.Stdlib.Integers where

open import Data.Integer.Base using (ℤ; +_; _+_; _*_; _-_; -_)
open import Data.Integer.Properties
  using ( +-assoc; +-comm; +-identityˡ; +-inverseˡ; *-assoc; *-comm; *-identityˡ; *-identityʳ
        ; *-distribˡ-+; *-distribʳ-+; *-zeroˡ; *-zeroʳ )
open import Ringcert.Arithmetic using (_≡_; refl; sym; _then_; cong; cong₂)
open import Ringcert.Logic using (Nat; zero; suc)
open import Ringcert.Operations

-- Release 1.7 has no powers of integers.
infixr 8 _^_
_^_ : ℤ → Nat → ℤ
x ^ zero  = + 1
x ^ suc n = x * x ^ n

integer-laws :
  CommutativeRingLaws (operations ℤ _≡_ _+_ _*_ _-_ (λ i → - i) (+ 0) (+ 1) _^_ (λ n → + n))
integer-laws = commutative
  (record
    { semiringLaws = record
      { monoidLaws = record
        { refl = refl ; sym = sym ; trans = _then_ ; *-cong = cong₂ _*_ ; *-assoc = *-assoc
        ; *-identityˡ = *-identityˡ ; *-identityʳ = *-identityʳ
        ; ^-zero = λ _ → refl ; ^-suc = λ _ _ → refl
        }
      ; +-cong = cong₂ _+_ ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = +-identityˡ
      ; distribˡ = *-distribˡ-+ ; distribʳ = *-distribʳ-+ ; zeroˡ = *-zeroˡ ; zeroʳ = *-zeroʳ
      ; #-zero = refl ; #-suc = λ _ → refl
      }
    ; -‿cong = cong (λ i → - i) ; -‿inverseˡ = +-inverseˡ ; subtract = λ _ _ → refl
    })
  *-comm
