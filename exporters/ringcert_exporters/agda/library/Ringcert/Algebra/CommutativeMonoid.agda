-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The commutative monoids about which the `agda` target states its theorems.
module Ringcert.Algebra.CommutativeMonoid where

open import Ringcert.Logic using (Nat; lsuc; _⊔_)
open import Ringcert.Numerals using (repeat)
open import Ringcert.Operations
import Ringcert.Notation

record CommutativeMonoid c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  infix  4 _≈_
  infixl 7 _*_
  infixr 8 _^_
  field
    Carrier     : Set c
    _≈_         : Carrier → Carrier → Set ℓ
    _*_         : Carrier → Carrier → Carrier
    1#          : Carrier
    refl        : ∀ {x} → x ≈ x
    sym         : ∀ {x y} → x ≈ y → y ≈ x
    trans       : ∀ {x y z} → x ≈ y → y ≈ z → x ≈ z
    *-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x * u ≈ y * v
    *-assoc     : ∀ x y z → (x * y) * z ≈ x * (y * z)
    *-identityˡ : ∀ x → 1# * x ≈ x
    *-identityʳ : ∀ x → x * 1# ≈ x
    *-comm      : ∀ x y → x * y ≈ y * x

  _^_ : Carrier → Nat → Carrier
  x ^ n = repeat _*_ 1# x n

module _ {c ℓ} (M : CommutativeMonoid c ℓ) where
  open CommutativeMonoid M
  open Ringcert.Notation _≈_ refl

  private
    O : Operations c ℓ
    O = with-products _*_ 1#

    products : MonoidLaws O
    products = record
      { refl = refl ; sym = sym ; trans = trans ; *-cong = *-cong ; *-assoc = *-assoc
      ; *-identityˡ = *-identityˡ ; *-identityʳ = *-identityʳ
      ; ^-zero = λ _ → start ; ^-suc = λ _ → next
      }

  commutative-monoid-laws : CommutativeMonoidLaws O
  commutative-monoid-laws = commutative products *-comm
