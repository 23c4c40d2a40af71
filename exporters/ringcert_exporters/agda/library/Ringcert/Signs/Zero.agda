-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- Which terms are zero, and which are not, in any ring.
module Ringcert.Signs.Zero {c ℓ} {O : Operations c ℓ} (laws : RingLaws O) where

open import Ringcert.Logic using (suc)
open Operations O
open import Ringcert.Laws.Ring laws
  using ( sym; _then_; +-cong; +-congˡ; +-congʳ; +-identityˡ; +-identityʳ; *-congˡ; *-congʳ
        ; zeroˡ; zeroʳ; ^-suc; -‿cong; -‿inverseʳ; subtract; inverse-unique; neg-zero; neg-neg )

zero-sum : ∀ {x y} → x ≈ 0# → y ≈ 0# → x + y ≈ 0#
zero-sum x y = +-cong x y then +-identityˡ 0#

zero-negation : ∀ {x} → x ≈ 0# → - x ≈ 0#
zero-negation x = -‿cong x then neg-zero

zero-difference : ∀ {x y} → x ≈ 0# → y ≈ 0# → x - y ≈ 0#
zero-difference x y = subtract _ _ then zero-sum x (zero-negation y)

zero-productˡ : ∀ {x y} → x ≈ 0# → x * y ≈ 0#
zero-productˡ x = *-congʳ x then zeroˡ _

zero-productʳ : ∀ {x y} → y ≈ 0# → x * y ≈ 0#
zero-productʳ y = *-congˡ y then zeroʳ _

zero-power : ∀ {x n} → x ≈ 0# → x ^ suc n ≈ 0#
zero-power x = ^-suc _ _ then zero-productˡ x

≈⇒zero : ∀ {x y} → x ≈ y → x - y ≈ 0#
≈⇒zero equal = subtract _ _ then +-congʳ equal then -‿inverseʳ _

-- "x is not zero" is x ≈ 0# → A. With ⊥ for A that is its usual meaning. With the goal for A, an
-- argument by contradiction is a direct proof, which a ring without a test for zero needs.
module _ {a} {A : Set a} where
  ≉⇒nonzero : ∀ {x y} → (x ≈ y → A) → x - y ≈ 0# → A
  ≉⇒nonzero unequal gap = unequal (inverse-unique (sym (subtract _ _) then gap) then neg-neg _)

  nonzero-sumˡ : ∀ {x y} → (x ≈ 0# → A) → y ≈ 0# → x + y ≈ 0# → A
  nonzero-sumˡ x y sum = x (sym (+-congˡ y then +-identityʳ _) then sum)

  nonzero-sumʳ : ∀ {x y} → x ≈ 0# → (y ≈ 0# → A) → x + y ≈ 0# → A
  nonzero-sumʳ x y sum = y (sym (+-congʳ x then +-identityˡ _) then sum)

  nonzero-negation : ∀ {x} → (x ≈ 0# → A) → - x ≈ 0# → A
  nonzero-negation x negation = x (sym (neg-neg _) then zero-negation negation)

  nonzero-differenceˡ : ∀ {x y} → (x ≈ 0# → A) → y ≈ 0# → x - y ≈ 0# → A
  nonzero-differenceˡ x y = ≉⇒nonzero λ equal → x (equal then y)

  nonzero-differenceʳ : ∀ {x y} → x ≈ 0# → (y ≈ 0# → A) → x - y ≈ 0# → A
  nonzero-differenceʳ x y = ≉⇒nonzero λ equal → y (sym equal then x)

  only-right-zero : ∀ {x y} → x ≈ y → (x ≈ 0# → A) → y ≈ 0# → A
  only-right-zero equal x y = x (equal then y)

  only-left-zero : ∀ {x y} → x ≈ y → x ≈ 0# → (y ≈ 0# → A) → A
  only-left-zero equal x y = y (sym equal then x)
