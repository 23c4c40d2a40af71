-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The commutative rings about which the `agda` target states its theorems.
module Ringcert.Algebra.CommutativeRing where

open import Ringcert.Logic using (Nat; lsuc; _⊔_)
open import Ringcert.Numerals using (repeat)
open import Ringcert.Operations
import Ringcert.Notation

record CommutativeRing c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  infix  4 _≈_
  infixl 6 _+_ _-_
  infixl 7 _*_
  infix  8 -_
  infixr 8 _^_
  infix  9 #_
  field
    Carrier     : Set c
    _≈_         : Carrier → Carrier → Set ℓ
    _+_ _*_     : Carrier → Carrier → Carrier
    -_          : Carrier → Carrier
    0# 1#       : Carrier
    refl        : ∀ {x} → x ≈ x
    sym         : ∀ {x y} → x ≈ y → y ≈ x
    trans       : ∀ {x y z} → x ≈ y → y ≈ z → x ≈ z
    *-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x * u ≈ y * v
    *-assoc     : ∀ x y z → (x * y) * z ≈ x * (y * z)
    *-identityˡ : ∀ x → 1# * x ≈ x
    *-identityʳ : ∀ x → x * 1# ≈ x
    *-comm      : ∀ x y → x * y ≈ y * x
    +-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x + u ≈ y + v
    +-assoc     : ∀ x y z → (x + y) + z ≈ x + (y + z)
    +-comm      : ∀ x y → x + y ≈ y + x
    +-identityˡ : ∀ x → 0# + x ≈ x
    distribˡ    : ∀ x y z → x * (y + z) ≈ x * y + x * z
    distribʳ    : ∀ x y z → (y + z) * x ≈ y * x + z * x
    zeroˡ       : ∀ x → 0# * x ≈ 0#
    zeroʳ       : ∀ x → x * 0# ≈ 0#
    -‿cong      : ∀ {x y} → x ≈ y → - x ≈ - y
    -‿inverseˡ  : ∀ x → - x + x ≈ 0#

  _-_ : Carrier → Carrier → Carrier
  x - y = x + - y

  _^_ : Carrier → Nat → Carrier
  x ^ n = repeat _*_ 1# x n

  #_ : Nat → Carrier
  # n = repeat _+_ 0# 1# n

module _ {c ℓ} (R : CommutativeRing c ℓ) where
  open CommutativeRing R
  open Ringcert.Notation _≈_ refl

  private
    O : Operations c ℓ
    O = with-signs _+_ _*_ _-_ (λ x → - x) 0# 1#

    products : MonoidLaws O
    products = record
      { refl = refl ; sym = sym ; trans = trans ; *-cong = *-cong ; *-assoc = *-assoc
      ; *-identityˡ = *-identityˡ ; *-identityʳ = *-identityʳ
      ; ^-zero = λ _ → start ; ^-suc = λ _ → next
      }

    sums : SemiringLaws O
    sums = record
      { monoidLaws = products
      ; +-cong = +-cong ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = +-identityˡ
      ; distribˡ = distribˡ ; distribʳ = distribʳ ; zeroˡ = zeroˡ ; zeroʳ = zeroʳ
      ; #-zero = start ; #-suc = next
      }

    signs : RingLaws O
    signs = record
      { semiringLaws = sums ; -‿cong = -‿cong ; -‿inverseˡ = -‿inverseˡ ; subtract = λ _ _ → refl }

  commutative-ring-laws : CommutativeRingLaws O
  commutative-ring-laws = commutative signs *-comm
