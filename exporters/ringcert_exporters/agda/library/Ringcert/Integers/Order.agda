-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The order of the integers.
module Ringcert.Integers.Order where

open import Ringcert.Arithmetic using (refl; sym; _then_; cong)
open import Ringcert.Basis.Negation
open import Ringcert.Extensions
open import Ringcert.Integers
open import Ringcert.Logic using (zero; suc)
open import Ringcert.Operations
open import Ringcert.Laws.Ring (Commutative.laws integer-laws)
  using (+-assoc; +-comm; +-identityˡ; +-identityʳ; -‿inverseˡ; -‿inverseʳ; #-*)

infix 4 _≤_ _<_ _≥_ _>_

data _≤_ (i j : ℤ) : Set where
  by : ∀ n → i + + n ≡ j → i ≤ j

data _<_ (i j : ℤ) : Set where
  by : ∀ n → i + + suc n ≡ j → i < j

_≥_ _>_ : ℤ → ℤ → Set
i ≥ j = j ≤ i
i > j = j < i

private
  cancel : ∀ i j → - i + (i + j) ≡ j
  cancel i j = sym (+-assoc (- i) i j) then cong (_+ j) (-‿inverseˡ i) then +-identityˡ j

  restore : ∀ i j → i + (- i + j) ≡ j
  restore i j = sym (+-assoc i (- i) j) then cong (_+ j) (-‿inverseʳ i) then +-identityˡ j

  irreflexive : ∀ {i} → ¬ i < i
  irreflexive {i} (by n same)
    with () ← sym (cancel i (+ suc n)) then cong (λ j → - i + j) same then -‿inverseˡ i

  <-≤-trans : ∀ {i j k} → i < j → j ≤ k → i < k
  <-≤-trans {i} (by m refl) (by n refl) = by _ (sym (+-assoc i (+ suc m) (+ n)))

  weaken : ∀ {i j} → i < j → i ≤ j
  weaken (by n sum) = by (suc n) sum

  by-gap : ∀ i gap {j} → i + gap ≡ j → Trichotomy (i < j) (i ≡ j) (j < i)
  by-gap i (+ zero)  sum  = equal (sym (+-identityʳ i) then sum)
  by-gap i (+ suc n) sum  = less (by n sum)
  by-gap i -[1+ n ]  refl = greater (by n
    (+-assoc i -[1+ n ] (+ suc n) then cong (λ j → i + j) (-‿inverseˡ (+ suc n)) then
     +-identityʳ i))

  compare : ∀ i j → Trichotomy (i < j) (i ≡ j) (j < i)
  compare i j = by-gap i (- i + j) (restore i j)

  not-less : ∀ {i j} → ¬ i < j → j ≤ i
  not-less {i} {j} i≮j with compare i j
  ... | less i<j    = ⊥-elim (i≮j i<j)
  ... | equal i≡j   = by 0 (+-identityʳ j then sym i≡j)
  ... | greater j<i = weaken j<i

  monotone : ∀ k {i j} → i < j → i + k < j + k
  monotone k {i} (by n refl) = by n
    (+-assoc i k (+ suc n) then cong (λ j → i + j) (+-comm k (+ suc n)) then
     sym (+-assoc i (+ suc n) k))

  positive : ∀ {i j} → + 0 < i → + 0 < j → + 0 < i * j
  positive (by m refl) (by n refl) = by _ (sym (#-* (suc m) (suc n)))

integer-order : Order (operations ℤ _≡_ _+_ _*_ _-_ (λ i → - i) (+ 0) (+ 1) _^_ (λ n → + n))
integer-order = record
  { _<_ = _<_ ; _≤_ = _≤_ ; <-transport = λ { i<j refl refl → i<j } ; <-irrefl = irreflexive
  ; <-trans = λ i<j j<k → <-≤-trans i<j (weaken j<k) ; compare = compare
  ; +-monoˡ-< = monotone ; *-positive = positive ; 0<1 = by 0 refl
  ; ≤⇒≯ = λ i≤j j<i → irreflexive (<-≤-trans j<i i≤j) ; ≮⇒≥ = not-less
  }

integer-discrete : Discrete _ integer-order
integer-discrete = record { at-least-one = λ { (by n sum) → by n sum } }
