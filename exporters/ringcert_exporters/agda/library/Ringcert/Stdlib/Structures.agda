-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Each bundle of the standard library has the laws from which proofs are written.
--
-- Bundles are only taken apart here, never built, because their fields differ between releases.
module Ringcert.Stdlib.Structures where

open import Algebra.Bundles
  using (Monoid; CommutativeMonoid; Semiring; CommutativeSemiring; Ring; CommutativeRing)
open import Ringcert.Operations
import Ringcert.Notation

module _ {c ℓ} (M : Monoid c ℓ) where
  open Monoid M
  open Ringcert.Notation _≈_ refl

  products : ∀ {_+_ _-_ negate 0#} → MonoidLaws (with-signs _+_ _∙_ _-_ negate 0# ε)
  products = record
    { refl = refl ; sym = sym ; trans = trans ; *-cong = ∙-cong ; *-assoc = assoc
    ; *-identityˡ = identityˡ ; *-identityʳ = identityʳ
    ; ^-zero = λ _ → start ; ^-suc = λ _ → next
    }

  monoid-laws : MonoidLaws (with-products _∙_ ε)
  monoid-laws = products

module _ {c ℓ} (R : Semiring c ℓ) where
  open Semiring R
  open Ringcert.Notation _≈_ refl

  sums : ∀ {_-_ negate} → SemiringLaws (with-signs _+_ _*_ _-_ negate 0# 1#)
  sums = record
    { monoidLaws = products *-monoid
    ; +-cong = +-cong ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = +-identityˡ
    ; distribˡ = distribˡ ; distribʳ = distribʳ ; zeroˡ = zeroˡ ; zeroʳ = zeroʳ
    ; #-zero = start ; #-suc = next
    }

  semiring-laws : SemiringLaws (with-sums _+_ _*_ 0# 1#)
  semiring-laws = sums

module _ {c ℓ} (R : Ring c ℓ) where
  open Ring R
  open Ringcert.Notation _≈_ refl

  ring-laws : RingLaws (with-signs _+_ _*_ _-_ (λ x → - x) 0# 1#)
  ring-laws = record
    { semiringLaws = sums semiring
    ; -‿cong = -‿cong ; -‿inverseˡ = -‿inverseˡ ; subtract = λ _ _ → refl
    }

module _ {c ℓ} (M : CommutativeMonoid c ℓ) where
  open CommutativeMonoid M using (monoid; comm)

  commutative-monoid-laws : CommutativeMonoidLaws _
  commutative-monoid-laws = commutative (monoid-laws monoid) comm

module _ {c ℓ} (R : CommutativeSemiring c ℓ) where
  open CommutativeSemiring R using (semiring; *-comm)

  commutative-semiring-laws : CommutativeSemiringLaws _
  commutative-semiring-laws = commutative (semiring-laws semiring) *-comm

module _ {c ℓ} (R : CommutativeRing c ℓ) where
  open CommutativeRing R using (ring; *-comm)

  commutative-ring-laws : CommutativeRingLaws _
  commutative-ring-laws = commutative (ring-laws ring) *-comm
