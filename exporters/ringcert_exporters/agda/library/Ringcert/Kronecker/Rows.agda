-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- Kronecker substitution: a term's normal form is its value at one huge point, so a product of
-- polynomials is one product of built-in numbers. The bases are hints, given as powers of 2.
-- With one that is too small, `same-rows` says no.
module Ringcert.Kronecker.Rows {c ℓ} {O : Operations c ℓ} (L : CommutativeSemiringLaws O) where

open import Ringcert.Logic
open import Ringcert.Arithmetic as ℕ using (_≡_; _==_; _<_)
open import Ringcert.Kronecker.Digits L
import Ringcert.Solver.Powers
open Operations O
open Commutative L
open import Ringcert.Laws.Semiring laws

-- The values of Ringcert.Kronecker.Digits, as data that Agda can share. The last repeats for ever.
data Row : Set where
  always : Nat → Row
  _▹_    : Nat → Row → Row

values : Row → Values
values (always n) _       = n
values (n ▹ _)    zero    = n
values (_ ▹ r)    (suc i) = values r i

zip : (Nat → Nat → Nat) → Row → Row → Row
zip f (always m) (always n) = always (f m n)
zip f (always m) (n ▹ s)    = f m n ▹ zip f (always m) s
zip f (m ▹ r)    (always n) = f m n ▹ zip f r (always n)
zip f (m ▹ r)    (n ▹ s)    = f m n ▹ zip f r s

zip-values : ∀ f r s i → values (zip f r s) i ≡ f (values r i) (values s i)
zip-values f (always m) (always n) i       = ℕ.refl
zip-values f (always m) (n ▹ s)    zero    = ℕ.refl
zip-values f (always m) (n ▹ s)    (suc i) = zip-values f (always m) s i
zip-values f (m ▹ r)    (always n) zero    = ℕ.refl
zip-values f (m ▹ r)    (always n) (suc i) = zip-values f r (always n) i
zip-values f (m ▹ r)    (n ▹ s)    zero    = ℕ.refl
zip-values f (m ▹ r)    (n ▹ s)    (suc i) = zip-values f r s i

infixl 6 _+ʳ_
infixl 7 _*ʳ_
_+ʳ_ _*ʳ_ : Row → Row → Row
_+ʳ_ = zip ℕ._+_
_*ʳ_ = zip ℕ._*_

fits : Point → Values → Bool
fits []           f = true
fits (_ at b ∷ p) f = f 1 < b and fits p (rest f)

same-rows : Point → Row → Row → Bool
same-rows p r s = fits p (values r) and fits p (values s) and values r 0 == values s 0

open Ringcert.Solver.Powers 1 ℕ._*_ (λ _ _ _ → false) using (power)

point : List Nat → List Carrier → Point
point _        []      = []
point []       (a ∷ ρ) = a at 0 ∷ point [] ρ
point (b ∷ bs) (a ∷ ρ) = a at power 2 b ∷ point bs ρ

lifted : List Row → List Row
lifted []       = []
lifted (r ∷ rs) = (values r 0 ▹ r) ∷ lifted rs

atom-rows : Point → List Row
atom-rows []           = []
atom-rows (_ at b ∷ p) = (b ▹ always 1) ∷ lifted (atom-rows p)

infix 4 _⊢_⇒_
_⊢_⇒_ : Point → Row → Carrier → Set (c ⊔ ℓ)
p ⊢ r ⇒ x = Encodes p (values r) x

sum-row : ∀ {p x y} r s → p ⊢ r ⇒ x → p ⊢ s ⇒ y → p ⊢ r +ʳ s ⇒ (x + y)
sum-row r s x y = respects (zip-values ℕ._+_ r s) refl (sum x y)

product-row : ∀ {p x y} r s → p ⊢ r ⇒ x → p ⊢ s ⇒ y → p ⊢ r *ʳ s ⇒ (x * y)
product-row r s x y = respects (zip-values ℕ._*_ r s) refl (product _ x y)

fits-sound : ∀ p f → True (fits p f) → Fits p f
fits-sound []           f _     = tt
fits-sound (_ at b ∷ p) f holds = first _ holds , fits-sound p (rest f) (second (f 1 < b) holds)

lifted-sound : ∀ {a b p rs σ} → Pointwise (p ⊢_⇒_) rs σ →
               Pointwise ((a at b ∷ p) ⊢_⇒_) (lifted rs) σ
lifted-sound []       = []
lifted-sound (r ∷ rs) = lift ℕ.refl (λ _ → ℕ.refl) r ∷ lifted-sound rs

first-atom : ∀ a b p → (a at b ∷ p) ⊢ b ▹ always 1 ⇒ a
first-atom a b p = respects (λ _ → ℕ.refl) (sym (*-congʳ #-one then *-identityˡ a))
  (shift {f = values (b ▹ always 1)} (ℕ.sym (ℕ.+-zero b)) (λ _ → ℕ.refl) (number _ 1))

atom-rows-sound : ∀ bs ρ → Pointwise (point bs ρ ⊢_⇒_) (atom-rows (point bs ρ)) ρ
atom-rows-sound _        []      = []
atom-rows-sound []       (a ∷ ρ) = first-atom a 0 _ ∷ lifted-sound (atom-rows-sound [] ρ)
atom-rows-sound (b ∷ bs) (a ∷ ρ) = first-atom a _ _ ∷ lifted-sound (atom-rows-sound bs ρ)

same-rows-sound : ∀ p r s {x y} → True (same-rows p r s) → p ⊢ r ⇒ x → p ⊢ s ⇒ y → x ≈ y
same-rows-sound p r s holds x y = injective x y
  (fits-sound p (values r) (first _ holds)) (fits-sound p (values s) (first _ others))
  (ℕ.==-sound _ _ (second (fits p (values s)) others))
  where others = second (fits p (values r)) holds

literal-row : ∀ p n → p ⊢ always n ⇒ literal n
literal-row p n = respects (λ _ → ℕ.refl) (literal≈# n) (number p n)
