-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The standard library's integers are an ordered ring.
module Ringcert.Stdlib.IntegerOrder where

open import Agda.Builtin.Equality using (_≡_; refl)
open import Data.Integer.Base using (ℤ; +_; _+_; _*_; _-_; -_; _<_; _≤_; +<+; +≤+)
open import Data.Integer.Properties using (<-cmp; <-irrefl; <-trans; +-monoˡ-<; ≤⇒≯; ≮⇒≥)
open import Data.Nat.Base using (z≤n; s≤s)
open import Relation.Binary.Definitions using (tri<; tri≈; tri>)
open import Ringcert.Extensions
open import Ringcert.Operations using (operations)
open import Ringcert.Stdlib.Integers using (_^_)

private
  compare : ∀ i j → Trichotomy (i < j) (i ≡ j) (j < i)
  compare i j with <-cmp i j
  ... | tri< i<j _ _ = less i<j
  ... | tri≈ _ i≡j _ = equal i≡j
  ... | tri> _ _ j<i = greater j<i

  positive : ∀ {i j} → + 0 < i → + 0 < j → + 0 < i * j
  positive (+<+ (s≤s _)) (+<+ (s≤s _)) = +<+ (s≤s z≤n)

integer-order : Order (operations ℤ _≡_ _+_ _*_ _-_ (λ i → - i) (+ 0) (+ 1) _^_ (λ n → + n))
integer-order = record
  { _<_ = _<_ ; _≤_ = _≤_ ; <-transport = λ { i<j refl refl → i<j } ; <-irrefl = <-irrefl refl
  ; <-trans = <-trans ; compare = compare ; +-monoˡ-< = λ k → +-monoˡ-< k
  ; *-positive = positive ; 0<1 = +<+ (s≤s z≤n) ; ≤⇒≯ = ≤⇒≯ ; ≮⇒≥ = ≮⇒≥
  }

integer-discrete : Discrete _ integer-order
integer-discrete = record { at-least-one = λ { (+<+ positive) → +≤+ positive } }
