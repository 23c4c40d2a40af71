-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The fields about which theorems over `C` are stated. The complex numbers are one of them.
module Ringcert.Algebra.CharacteristicZeroField where

open import Ringcert.Algebra.Field
open import Ringcert.Extensions
open import Ringcert.Logic using (suc; lsuc; _⊔_)

record CharacteristicZeroField c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field
    underlying : Field c ℓ

  open Field underlying public

  field
    nonzero-numeral : ∀ n → # suc n ≉ 0#

-- The same in the form that proofs use.
module CharacteristicZeroFieldLaws {c ℓ} (F : CharacteristicZeroField c ℓ) where
  open CharacteristicZeroField F using (underlying; nonzero-numeral)
  open FieldLaws underlying public

  numerals : CharacteristicZero signature
  numerals = record { nonzero-numeral = nonzero-numeral _ }
