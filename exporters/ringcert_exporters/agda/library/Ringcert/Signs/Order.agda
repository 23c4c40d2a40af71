-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Extensions
open import Ringcert.Operations

-- The signs of terms in an ordered ring.
module Ringcert.Signs.Order
  {c ℓ} {O : Operations c ℓ} (L : CommutativeRingLaws O) (order : Order O) where

open import Agda.Builtin.Nat using () renaming (_+_ to _plus_)
open import Ringcert.Basis.Negation
open import Ringcert.Logic using (Bool; true; false; zero; suc)
open Operations O
open import Ringcert.Unequal _≈_
open Order order public
open Commutative L using (laws)
open import Ringcert.Laws.Ring laws
  using ( refl; sym; _then_; +-comm; +-congˡ; +-congʳ; +-identityˡ; +-identityʳ
        ; -‿cong; -‿inverseʳ; subtract; neg-zero; neg-neg; neg-sum; neg-productˡ; neg-productʳ
        ; ^-zero; ^-suc; ^-add; #-zero; #-suc )
open import Ringcert.Signs.Zero laws using (zero-negation; zero-productˡ; zero-productʳ; ≈⇒zero)

≤-transport : ∀ {x y u v} → x ≤ u → x ≈ y → u ≈ v → y ≤ v
≤-transport x≤u left right = ≮⇒≥ λ v<y → ≤⇒≯ x≤u (<-transport v<y (sym right) (sym left))

≰⇒> : ∀ {x y} → ¬ x ≤ y → y < x
≰⇒> {x} {y} x≰y with compare x y
... | less x<y    = ⊥-elim (x≰y (≮⇒≥ λ y<x → <-irrefl (<-trans x<y y<x)))
... | equal x≈y   = ⊥-elim (x≰y (≮⇒≥ λ y<x → <-irrefl (<-transport y<x refl x≈y)))
... | greater y<x = y<x

-- With `true`, x is positive. With `false`, it may also be zero.
data Cone (x : Carrier) : Bool → Set ℓ where
  inside : ∀ {strict} → 0# < x → Cone x strict
  apex   : x ≈ 0# → Cone x false

private
  move : ∀ {s x y} → x ≈ y → Cone y s → Cone x s
  move x≈y (inside y) = inside (<-transport y refl (sym x≈y))
  move x≈y (apex y)   = apex (x≈y then y)

  add : ∀ {s x y} → Cone x s → Cone y false → Cone (x + y) s
  add x          (apex y)   = move (+-congˡ y then +-identityʳ _) x
  add (apex x)   (inside y) = move (+-congʳ x then +-identityˡ _) (inside y)
  add (inside x) (inside y) = inside (<-trans y (<-transport (+-monoˡ-< _ x) (+-identityˡ _) refl))

  multiply : ∀ {s x y} → Cone x s → Cone y s → Cone (x * y) s
  multiply (apex x)   _          = apex (zero-productˡ x)
  multiply (inside _) (apex y)   = apex (zero-productʳ y)
  multiply (inside x) (inside y) = inside (*-positive x y)

  not-zero : ∀ {x} → Cone x true → x ≉ 0#
  not-zero (inside x) x≈0 = <-irrefl (<-transport x refl x≈0)

  gap : ∀ {s x y} → x < y → Cone (y - x) s
  gap x<y = inside (<-transport (+-monoˡ-< _ x<y) (-‿inverseʳ _) (sym (subtract _ _)))

  weak-gap : ∀ {x y} → x ≤ y → Cone (y - x) false
  weak-gap {x} {y} x≤y with compare x y
  ... | less x<y    = gap x<y
  ... | equal x≈y   = apex (≈⇒zero (sym x≈y))
  ... | greater y<x = ⊥-elim (≤⇒≯ x≤y y<x)

  minus-zero : ∀ x → x ≈ x - 0#
  minus-zero x = sym (subtract x 0# then +-congˡ neg-zero then +-identityʳ x)

  from-zero : ∀ x → - x ≈ 0# - x
  from-zero x = sym (subtract 0# x then +-identityˡ (- x))

  reversed : ∀ x y → - (x - y) ≈ y - x
  reversed x y = -‿cong (subtract x y) then neg-sum x (- y) then +-congˡ (neg-neg y) then
    +-comm (- x) y then sym (subtract y x)

  both-negated : ∀ x y → x * y ≈ - x * - y
  both-negated x y = sym (neg-productˡ x (- y) then -‿cong (neg-productʳ x y) then neg-neg _)

data Side : Set where
  above below : Side

other : Side → Side
other above = below
other below = above

-- x is on this side of zero: strictly so, or else perhaps zero.
data Bound (strict : Bool) (x : Carrier) : Side → Set ℓ where
  up   : Cone x strict → Bound strict x above
  down : Cone (- x) strict → Bound strict x below

private
  shift : ∀ {s p x y} → x ≈ y → Bound s y p → Bound s x p
  shift x≈y (up y)   = up (move x≈y y)
  shift x≈y (down y) = down (move (-‿cong x≈y) y)

-- Bounds from facts.

>0⇒bound : ∀ {s x} → 0# < x → Bound s x above
>0⇒bound x = up (inside x)

<0⇒bound : ∀ {s x} → x < 0# → Bound s x below
<0⇒bound x = down (move (from-zero _) (gap x))

≥0⇒bound : ∀ {x} → 0# ≤ x → Bound false x above
≥0⇒bound x = up (move (minus-zero _) (weak-gap x))

≤0⇒bound : ∀ {x} → x ≤ 0# → Bound false x below
≤0⇒bound x = down (move (from-zero _) (weak-gap x))

>⇒bound : ∀ {s x y} → y < x → Bound s (x - y) above
>⇒bound y<x = up (gap y<x)

<⇒bound : ∀ {s x y} → x < y → Bound s (x - y) below
<⇒bound x<y = down (move (reversed _ _) (gap x<y))

≥⇒bound : ∀ {x y} → y ≤ x → Bound false (x - y) above
≥⇒bound y≤x = up (weak-gap y≤x)

≤⇒bound : ∀ {x y} → x ≤ y → Bound false (x - y) below
≤⇒bound x≤y = down (move (reversed _ _) (weak-gap x≤y))

zero⇒bound : ∀ {p x} → x ≈ 0# → Bound false x p
zero⇒bound {above} x = up (apex x)
zero⇒bound {below} x = down (apex (zero-negation x))

bound-strictly : ∀ {p x} → Bound false x p → x ≉ 0# → Bound true x p
bound-strictly (up (inside x))   _   = up (inside x)
bound-strictly (down (inside x)) _   = down (inside x)
bound-strictly (up (apex x))     x≉0 = ⊥-elim (x≉0 x)
bound-strictly (down (apex x))   x≉0 = ⊥-elim (x≉0 (sym (neg-neg _) then zero-negation x))

-- Facts from bounds.

bound⇒nonzero : ∀ p {x} → Bound true x p → x ≉ 0#
bound⇒nonzero _ (up x)       = not-zero x
bound⇒nonzero _ (down x) x≈0 = not-zero x (zero-negation x≈0)

opposite-sides : ∀ p {x y} → x ≈ y → Bound true x p → Bound false y (other p) → ⊥
opposite-sides _ x≈y (up x)   (down y) = not-zero (add x y) (+-congʳ x≈y then -‿inverseʳ _)
opposite-sides _ x≈y (down x) (up y)   =
  not-zero (add x y) (+-comm _ _ then +-congʳ (sym x≈y) then -‿inverseʳ _)

bounds⇒zero : ∀ {x} → Bound false x above → Bound false x below → x ≈ 0#
bounds⇒zero (up (apex x))   _ = x
bounds⇒zero (up (inside x)) y = ⊥-elim (opposite-sides above refl (up (inside x)) y)

-- Bounds by the shape of a term.

bound-sumˡ : ∀ {s p x y} → Bound s x p → Bound false y p → Bound s (x + y) p
bound-sumˡ (up x)   (up y)   = up (add x y)
bound-sumˡ (down x) (down y) = down (move (neg-sum _ _) (add x y))

bound-sumʳ : ∀ {s p x y} → Bound false x p → Bound s y p → Bound s (x + y) p
bound-sumʳ x y = shift (+-comm _ _) (bound-sumˡ y x)

bound-negation : ∀ {s p x} → Bound s x (other p) → Bound s (- x) p
bound-negation {p = above} (down x) = up x
bound-negation {p = below} (up x)   = down (move (neg-neg _) x)

bound-differenceˡ : ∀ {s p x y} → Bound s x p → Bound false y (other p) → Bound s (x - y) p
bound-differenceˡ x y = shift (subtract _ _) (bound-sumˡ x (bound-negation y))

bound-differenceʳ : ∀ {s p x y} → Bound false x p → Bound s y (other p) → Bound s (x - y) p
bound-differenceʳ x y = shift (subtract _ _) (bound-sumʳ x (bound-negation y))

above-times : ∀ {s p x y} → Bound s x above → Bound s y p → Bound s (x * y) p
above-times (up x) (up y)   = up (multiply x y)
above-times (up x) (down y) = down (move (sym (neg-productʳ _ _)) (multiply x y))

below-times : ∀ {s p x y} → Bound s x below → Bound s y (other p) → Bound s (x * y) p
below-times (down x) y = shift (both-negated _ _) (above-times (up x) (bound-negation y))

bound-one : ∀ {s} → Bound s 1# above
bound-one = >0⇒bound 0<1

bound-numeral : ∀ {s n} → Bound s (# suc n) above
bound-numeral {n = zero}  = shift (#-suc 0) (bound-sumˡ bound-one (zero⇒bound #-zero))
bound-numeral {n = suc n} = shift (#-suc (suc n)) (bound-sumˡ bound-one (bound-numeral {n = n}))

private
  square : ∀ x → Bound false (x * x) above
  square x with compare x 0#
  ... | less x<0    = below-times (<0⇒bound x<0) (<0⇒bound x<0)
  ... | equal x≈0   = zero⇒bound (zero-productˡ x≈0)
  ... | greater 0<x = above-times (>0⇒bound 0<x) (>0⇒bound 0<x)

even-power : ∀ half {x} → Bound false (x ^ (half plus half)) above
even-power half = shift (sym (^-add _ half half)) (square _)

-- A strict bound on an odd power follows from this one and `nonzero-power`.
odd-power : ∀ half {p x} → Bound false x p → Bound false (x ^ suc (half plus half)) p
odd-power half x@(up _)   = shift (^-suc _ _) (above-times x (even-power half))
odd-power half x@(down _) = shift (^-suc _ _) (below-times x (even-power half))

ordered-domain : Domain O
ordered-domain = record
  { 1≉0 = bound⇒nonzero above bound-one ; ≈-stable = stable ; nonzero-product = product }
  where
  stable : ∀ {x y} → ¬ x ≉ y → x ≈ y
  stable {x} {y} not-unequal with compare x y
  ... | less x<y    = ⊥-elim (not-unequal λ x≈y → <-irrefl (<-transport x<y x≈y refl))
  ... | equal x≈y   = x≈y
  ... | greater y<x = ⊥-elim (not-unequal λ x≈y → <-irrefl (<-transport y<x refl x≈y))

  product : ∀ {x y} → x ≉ 0# → y ≉ 0# → x * y ≉ 0#
  product {x} {y} x≉0 y≉0 with compare x 0# | compare y 0#
  ... | equal x≈0 | _         = ⊥-elim (x≉0 x≈0)
  ... | _         | equal y≈0 = ⊥-elim (y≉0 y≈0)
  ... | less p    | less q    = bound⇒nonzero above (below-times (<0⇒bound p) (<0⇒bound q))
  ... | less p    | greater q = bound⇒nonzero below (below-times (<0⇒bound p) (>0⇒bound q))
  ... | greater p | less q    = bound⇒nonzero below (above-times (>0⇒bound p) (<0⇒bound q))
  ... | greater p | greater q = bound⇒nonzero above (above-times (>0⇒bound p) (>0⇒bound q))

ordered-characteristic : CharacteristicZero O
ordered-characteristic = record { nonzero-numeral = bound⇒nonzero above bound-numeral }
