-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The operations in which a claim is written, and the laws that each structure asks of them.
--
-- Proofs are written against these records alone. That is how one proof serves ringcert's own
-- structures, the standard library's bundles, and the numbers.
module Ringcert.Operations where

open import Ringcert.Logic

-- A structure that lacks an operation fills its place with any function: no law mentions it.
record Operations c ℓ : Set (lsuc (c ⊔ ℓ)) where
  constructor operations
  infix  4 _≈_
  infixl 6 _+_ _-_
  infixl 7 _*_
  infix  8 -_
  infixr 8 _^_
  infix  9 #_
  field
    Carrier     : Set c
    _≈_         : Carrier → Carrier → Set ℓ
    _+_ _*_ _-_ : Carrier → Carrier → Carrier
    -_          : Carrier → Carrier
    0# 1#       : Carrier
    _^_         : Carrier → Nat → Carrier
    #_          : Nat → Carrier

  -- A literal as claims write it.
  literal : Nat → Carrier
  literal 0 = 0#
  literal 1 = 1#
  literal n@(suc (suc _)) = # n

module _ {c ℓ} (O : Operations c ℓ) where
  open Operations O

  record MonoidLaws : Set (c ⊔ ℓ) where
    no-eta-equality
    field
      refl        : ∀ {x} → x ≈ x
      sym         : ∀ {x y} → x ≈ y → y ≈ x
      trans       : ∀ {x y z} → x ≈ y → y ≈ z → x ≈ z
      *-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x * u ≈ y * v
      *-assoc     : ∀ x y z → (x * y) * z ≈ x * (y * z)
      *-identityˡ : ∀ x → 1# * x ≈ x
      *-identityʳ : ∀ x → x * 1# ≈ x
      ^-zero      : ∀ x → x ^ 0 ≈ 1#
      ^-suc       : ∀ x n → x ^ suc n ≈ x * x ^ n

  record SemiringLaws : Set (c ⊔ ℓ) where
    no-eta-equality
    field
      monoidLaws  : MonoidLaws
      +-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x + u ≈ y + v
      +-assoc     : ∀ x y z → (x + y) + z ≈ x + (y + z)
      +-comm      : ∀ x y → x + y ≈ y + x
      +-identityˡ : ∀ x → 0# + x ≈ x
      distribˡ    : ∀ x y z → x * (y + z) ≈ x * y + x * z
      distribʳ    : ∀ x y z → (y + z) * x ≈ y * x + z * x
      zeroˡ       : ∀ x → 0# * x ≈ 0#
      zeroʳ       : ∀ x → x * 0# ≈ 0#
      #-zero      : # 0 ≈ 0#
      #-suc       : ∀ n → # suc n ≈ 1# + # n

  record RingLaws : Set (c ⊔ ℓ) where
    no-eta-equality
    field
      semiringLaws : SemiringLaws
      -‿cong       : ∀ {x y} → x ≈ y → - x ≈ - y
      -‿inverseˡ   : ∀ x → - x + x ≈ 0#
      subtract     : ∀ x y → x - y ≈ x + - y

  record Commutative (Laws : Set (c ⊔ ℓ)) : Set (c ⊔ ℓ) where
    constructor commutative
    no-eta-equality
    field
      laws   : Laws
      *-comm : ∀ x y → x * y ≈ y * x

  CommutativeMonoidLaws CommutativeSemiringLaws CommutativeRingLaws : Set (c ⊔ ℓ)
  CommutativeMonoidLaws   = Commutative MonoidLaws
  CommutativeSemiringLaws = Commutative SemiringLaws
  CommutativeRingLaws     = Commutative RingLaws
