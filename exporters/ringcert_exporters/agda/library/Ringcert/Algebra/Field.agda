-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The fields about which theorems over `field` are stated.
module Ringcert.Algebra.Field where

open import Ringcert.Basis.Negation
open import Ringcert.Basis.Rings
open import Ringcert.Extensions
open import Ringcert.Logic using (Nat; lsuc; _⊔_)
open import Ringcert.Numerals using (repeat)
open import Ringcert.Operations

record Field c ℓ : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  field
    commutativeRing : CommutativeRing c ℓ

  open CommutativeRing commutativeRing public using (Carrier; _≈_; _+_; _*_; _-_; -_; 0#; 1#)

  infix  4 _≉_
  infixl 7 _/_
  infixr 8 _^_
  infix  9 #_

  _≉_ : Carrier → Carrier → Set ℓ
  x ≉ y = ¬ x ≈ y

  field
    -- Nothing is said of the value of x / 0#.
    _/_        : Carrier → Carrier → Carrier
    /-cong     : ∀ {x y u v} → x ≈ y → u ≈ v → x / u ≈ y / v
    /-*-cancel : ∀ {x y} → y ≉ 0# → x / y * y ≈ x
    1≉0        : 1# ≉ 0#
    -- Proof by contradiction, for equations. It holds classically, and if ≈ is decidable.
    ≈-stable   : ∀ {x y} → ¬ x ≉ y → x ≈ y

  _^_ : Carrier → Nat → Carrier
  x ^ n = repeat _*_ 1# x n

  #_ : Nat → Carrier
  # n = repeat _+_ 0# 1# n

-- The same in the form that proofs use.
module FieldLaws {c ℓ} (F : Field c ℓ) where
  open Field F
  open import Ringcert.Laws.Ring (Commutative.laws (commutative-ring-laws commutativeRing))
    using (sym; _then_; *-assoc; *-congˡ; *-congʳ; *-identityˡ; zeroʳ)

  private
    operations-of : ∀ {O : Operations c ℓ} → CommutativeRingLaws O → Operations c ℓ
    operations-of {O} _ = O

  signature : Operations c ℓ
  signature = operations-of (commutative-ring-laws commutativeRing)

  laws : CommutativeRingLaws signature
  laws = commutative-ring-laws commutativeRing

  division : Division signature
  division = record { _/_ = _/_ ; /-cong = /-cong ; /-*-cancel = /-*-cancel }

  domain : Domain signature
  domain = record
    { 1≉0 = 1≉0 ; ≈-stable = ≈-stable
    ; nonzero-product = λ {x} {y} x≉0 y≉0 product → y≉0
        (sym (*-congʳ (/-*-cancel x≉0) then *-identityˡ y) then
         *-assoc (1# / x) x y then *-congˡ product then zeroʳ _)
    }
