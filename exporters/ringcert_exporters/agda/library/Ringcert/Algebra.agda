-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The structures about which the `agda` target states its theorems.
module Ringcert.Algebra where

open import Ringcert.Logic

record Monoid c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  infix  4 _≈_
  infixl 7 _*_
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

record CommutativeMonoid c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field monoid : Monoid c ℓ
  open Monoid monoid public
  field *-comm : ∀ x y → x * y ≈ y * x

record Semiring c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field *-monoid : Monoid c ℓ
  open Monoid *-monoid public
  infixl 6 _+_
  field
    _+_         : Carrier → Carrier → Carrier
    0#          : Carrier
    +-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x + u ≈ y + v
    +-assoc     : ∀ x y z → (x + y) + z ≈ x + (y + z)
    +-comm      : ∀ x y → x + y ≈ y + x
    +-identityˡ : ∀ x → 0# + x ≈ x
    distribˡ    : ∀ x y z → x * (y + z) ≈ x * y + x * z
    distribʳ    : ∀ x y z → (y + z) * x ≈ y * x + z * x
    zeroˡ       : ∀ x → 0# * x ≈ 0#
    zeroʳ       : ∀ x → x * 0# ≈ 0#

record CommutativeSemiring c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field semiring : Semiring c ℓ
  open Semiring semiring public
  field *-comm : ∀ x y → x * y ≈ y * x

record Ring c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field semiring : Semiring c ℓ
  open Semiring semiring public
  infix  8 -_
  infixl 6 _-_
  field
    -_         : Carrier → Carrier
    -‿cong     : ∀ {x y} → x ≈ y → - x ≈ - y
    -‿inverseˡ : ∀ x → - x + x ≈ 0#

  _-_ : Carrier → Carrier → Carrier
  x - y = x + - y

record CommutativeRing c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field ring : Ring c ℓ
  open Ring ring public
  field *-comm : ∀ x y → x * y ≈ y * x
