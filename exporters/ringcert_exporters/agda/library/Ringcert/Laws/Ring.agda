-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- The rules of signs.
module Ringcert.Laws.Ring {c ℓ} {O : Operations c ℓ} (laws : RingLaws O) where

open Operations O
open RingLaws laws public
open import Ringcert.Laws.Semiring semiringLaws public

-‿inverseʳ : ∀ x → x + - x ≈ 0#
-‿inverseʳ x = +-comm x (- x) then -‿inverseˡ x

minus-cong : ∀ {x y u v} → x ≈ y → u ≈ v → x - u ≈ y - v
minus-cong left right = subtract _ _ then +-cong left (-‿cong right) then sym (subtract _ _)

minus-congˡ : ∀ {x y z} → y ≈ z → x - y ≈ x - z
minus-congˡ = minus-cong refl

minus-congʳ : ∀ {x y z} → y ≈ z → y - x ≈ z - x
minus-congʳ equal = minus-cong equal refl

inverse-unique : ∀ {x y} → x + y ≈ 0# → x ≈ - y
inverse-unique {x} {y} cancel = begin
  x              ≈⟨ sym (+-identityʳ x) ⟩
  x + 0#         ≈⟨ +-congˡ (sym (-‿inverseʳ y)) ⟩
  x + (y + - y)  ≈⟨ sym (+-assoc x y (- y)) ⟩
  (x + y) + - y  ≈⟨ +-congʳ cancel ⟩
  0# + - y       ≈⟨ +-identityˡ (- y) ⟩
  - y            ∎

neg-zero : - 0# ≈ 0#
neg-zero = sym (inverse-unique (+-identityˡ 0#))

neg-neg : ∀ x → - (- x) ≈ x
neg-neg x = sym (inverse-unique (-‿inverseʳ x))

neg-sum : ∀ x y → - (x + y) ≈ - x + - y
neg-sum x y = sym (inverse-unique
  (+-interchange _ _ x y then +-cong (-‿inverseˡ x) (-‿inverseˡ y) then +-identityˡ 0#))

neg-productˡ : ∀ x y → - x * y ≈ - (x * y)
neg-productˡ x y =
  inverse-unique (sym (distribʳ y (- x) x) then *-congʳ (-‿inverseˡ x) then zeroˡ y)

neg-productʳ : ∀ x y → x * - y ≈ - (x * y)
neg-productʳ x y =
  inverse-unique (sym (distribˡ x (- y) y) then *-congˡ (-‿inverseˡ y) then zeroʳ x)
