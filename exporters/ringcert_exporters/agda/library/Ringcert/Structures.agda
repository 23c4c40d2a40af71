-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Each structure of Ringcert.Algebra has the laws from which proofs are written.
module Ringcert.Structures where

open import Ringcert.Algebra
open import Ringcert.Operations
import Ringcert.Notation

module _ {c ℓ} (M : Monoid c ℓ) where
  open Monoid M
  open Ringcert.Notation _≈_ refl

  products : ∀ {_+_ _-_ negate 0#} → MonoidLaws (with-signs _+_ _*_ _-_ negate 0# 1#)
  products = record { Monoid M ; ^-zero = λ _ → start ; ^-suc = λ _ → next }

  monoid-laws : MonoidLaws (with-products _*_ 1#)
  monoid-laws = products

module _ {c ℓ} (R : Semiring c ℓ) where
  open Semiring R
  open Ringcert.Notation _≈_ refl

  sums : ∀ {_-_ negate} → SemiringLaws (with-signs _+_ _*_ _-_ negate 0# 1#)
  sums = record { Semiring R ; monoidLaws = products *-monoid ; #-zero = start ; #-suc = next }

  semiring-laws : SemiringLaws (with-sums _+_ _*_ 0# 1#)
  semiring-laws = sums

module _ {c ℓ} (R : Ring c ℓ) where
  open Ring R
  open Ringcert.Notation _≈_ refl

  ring-laws : RingLaws (with-signs _+_ _*_ _-_ (λ x → - x) 0# 1#)
  ring-laws = record { Ring R ; semiringLaws = sums semiring ; subtract = λ _ _ → refl }

module _ {c ℓ} (M : CommutativeMonoid c ℓ) where
  open CommutativeMonoid M

  commutative-monoid-laws : CommutativeMonoidLaws _
  commutative-monoid-laws = commutative (monoid-laws monoid) *-comm

module _ {c ℓ} (R : CommutativeSemiring c ℓ) where
  open CommutativeSemiring R

  commutative-semiring-laws : CommutativeSemiringLaws _
  commutative-semiring-laws = commutative (semiring-laws semiring) *-comm

module _ {c ℓ} (R : CommutativeRing c ℓ) where
  open CommutativeRing R

  commutative-ring-laws : CommutativeRingLaws _
  commutative-ring-laws = commutative (ring-laws ring) *-comm
