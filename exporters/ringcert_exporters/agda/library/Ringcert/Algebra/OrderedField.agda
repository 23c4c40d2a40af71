-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The fields about which theorems over `Q` and `R` are stated. Both are among them.
module Ringcert.Algebra.OrderedField where

open import Ringcert.Algebra.CharacteristicZeroField
open import Ringcert.Algebra.Field
open import Ringcert.Basis.Negation
open import Ringcert.Extensions
open import Ringcert.Logic using (lsuc; _⊔_)

record OrderedField c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field
    underlying : Field c ℓ

  open Field underlying public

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
    -- So x ≤ y says that y < x is false.
    ≤⇒≯         : ∀ {x y} → x ≤ y → ¬ y < x
    ≮⇒≥         : ∀ {x y} → ¬ x < y → y ≤ x

  _>_ _≥_ : Carrier → Carrier → Set ℓ
  x > y = y < x
  x ≥ y = y ≤ x

-- The same in the form that proofs use.
module OrderedFieldLaws {c ℓ} (F : OrderedField c ℓ) where
  open OrderedField F
  open FieldLaws underlying public

  order : Order signature
  order = record
    { _<_ = _<_ ; _≤_ = _≤_ ; <-transport = <-transport ; <-irrefl = <-irrefl ; <-trans = <-trans
    ; compare = compare ; +-monoˡ-< = +-monoˡ-< ; *-positive = *-positive ; 0<1 = 0<1
    ; ≤⇒≯ = ≤⇒≯ ; ≮⇒≥ = ≮⇒≥
    }

-- So a theorem over `C` holds in every ordered field.
characteristic-zero : ∀ {c ℓ} → OrderedField c ℓ → CharacteristicZeroField c ℓ
characteristic-zero F = record
  { underlying      = OrderedField.underlying F
  ; nonzero-numeral = λ n → CharacteristicZero.nonzero-numeral ordered-characteristic {n}
  }
  where
  open OrderedFieldLaws F using (laws; order)
  open import Ringcert.Signs.Order laws order using (ordered-characteristic)
