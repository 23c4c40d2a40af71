-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- What a proof with hypotheses may ask of a ring beyond its laws.
module Ringcert.Extensions where

open import Ringcert.Basis.Negation
open import Ringcert.Logic using (suc; lsuc; _⊔_)
open import Ringcert.Operations
import Ringcert.Unequal

data Trichotomy {ℓ} (Less Equal Greater : Set ℓ) : Set ℓ where
  less    : Less → Trichotomy Less Equal Greater
  equal   : Equal → Trichotomy Less Equal Greater
  greater : Greater → Trichotomy Less Equal Greater

module _ {c ℓ} (O : Operations c ℓ) where
  open Operations O
  open Ringcert.Unequal _≈_

  record Domain : Set (c ⊔ ℓ) where
    no-eta-equality
    field
      1≉0             : 1# ≉ 0#
      ≈-stable        : ∀ {x y} → ¬ x ≉ y → x ≈ y
      nonzero-product : ∀ {x y} → x ≉ 0# → y ≉ 0# → x * y ≉ 0#

  record CharacteristicZero : Set ℓ where
    no-eta-equality
    field
      nonzero-numeral : ∀ {n} → # suc n ≉ 0#

  record Division : Set (c ⊔ ℓ) where
    no-eta-equality
    infixl 7 _/_
    field
      _/_        : Carrier → Carrier → Carrier
      /-cong     : ∀ {x y u v} → x ≈ y → u ≈ v → x / u ≈ y / v
      /-*-cancel : ∀ {x y} → y ≉ 0# → x / y * y ≈ x

  record Order : Set (c ⊔ lsuc ℓ) where
    no-eta-equality
    infix 4 _<_ _≤_ _>_ _≥_
    field
      _<_ _≤_     : Carrier → Carrier → Set ℓ
      <-transport : ∀ {x y u v} → x < u → x ≈ y → u ≈ v → y < v
      <-irrefl    : ∀ {x} → ¬ x < x
      <-trans     : ∀ {x y z} → x < y → y < z → x < z
      compare     : ∀ x y → Trichotomy (x < y) (x ≈ y) (y < x)
      +-monoˡ-<   : ∀ z {x y} → x < y → x + z < y + z
      *-positive  : ∀ {x y} → 0# < x → 0# < y → 0# < x * y
      0<1         : 0# < 1#
      ≤⇒≯         : ∀ {x y} → x ≤ y → ¬ y < x
      ≮⇒≥         : ∀ {x y} → ¬ x < y → y ≤ x

    _>_ _≥_ : Carrier → Carrier → Set ℓ
    x > y = y < x
    x ≥ y = y ≤ x

  -- As in the integers, nothing lies between 0 and 1.
  record Discrete (order : Order) : Set (c ⊔ ℓ) where
    no-eta-equality
    open Order order
    field
      at-least-one : ∀ {x} → 0# < x → 1# ≤ x
