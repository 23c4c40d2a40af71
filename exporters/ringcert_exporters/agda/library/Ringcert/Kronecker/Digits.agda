-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- Why Kronecker substitution is sound, for polynomials with natural coefficients.
--
-- Give the atoms the bases bₙ, …, b₁. Of a polynomial P keep only the numbers
--
--   P(bₙ, …, b₁),  P(1, bₙ₋₁, …, b₁),  …,  P(1, …, 1).
--
-- If the second is below bₙ, then the digits of the first, in that base, are the values of P's
-- coefficients in its first atom. If each is below the base before it, the first determines P.
module Ringcert.Kronecker.Digits {c ℓ} {O : Operations c ℓ} (L : CommutativeSemiringLaws O) where

open import Ringcert.Logic
open import Ringcert.Arithmetic as ℕ using (_≡_; _<_)
open Operations O
open Commutative L
open import Ringcert.Laws.Semiring laws

infix 6 _at_
data Atom : Set c where
  _at_ : Carrier → (base : Nat) → Atom

Point : Set c
Point = List Atom

-- The numbers above, by position.
Values : Set
Values = Nat → Nat

rest : Values → Values
rest f i = f (suc i)

-- The values are those of a polynomial whose value at the atoms is x. It is in Horner's form.
data Encodes : Point → Values → Carrier → Set (c ⊔ ℓ) where
  constant : ∀ {f x} → (∀ i → f i ≡ f 0) → x ≈ # f 0 → Encodes [] f x
  nothing  : ∀ {a b p f x} → (∀ i → f i ≡ 0) → x ≈ 0# → Encodes (a at b ∷ p) f x
  horner   : ∀ {a b p f x g y h z} → Encodes p g y → Encodes (a at b ∷ p) h z →
             f 0 ≡ g 0 ℕ.+ h 0 ℕ.* b → (∀ i → rest f i ≡ g i ℕ.+ rest h i) → x ≈ y + z * a →
             Encodes (a at b ∷ p) f x

respects : ∀ {p f g x y} → (∀ i → f i ≡ g i) → x ≈ y → Encodes p g y → Encodes p f x
respects f x (constant g y) =
  constant (λ i → f i ℕ.then g i ℕ.then ℕ.sym (f 0)) (x then y then #-cong (ℕ.sym (f 0)))
respects f x (nothing g y)  = nothing (λ i → f i ℕ.then g i) (x then y)
respects f x (horner low high top others y) =
  horner low high (f 0 ℕ.then top) (λ i → f (suc i) ℕ.then others i) (x then y)

private
  only-low : ∀ {y a} → y ≈ y + 0# * a
  only-low = sym (+-congˡ (zeroˡ _) then +-identityʳ _)

-- A polynomial in which the first atom does not occur.
lift : ∀ {a b p f g y} → f 0 ≡ g 0 → (∀ i → rest f i ≡ g i) → Encodes p g y →
       Encodes (a at b ∷ p) f y
lift top others low = horner {h = λ _ → 0} low (nothing (λ _ → ℕ.refl) refl)
  (top ℕ.then ℕ.sym (ℕ.+-zero _)) (λ i → others i ℕ.then ℕ.sym (ℕ.+-zero _)) only-low

number : ∀ p n → Encodes p (λ _ → n) (# n)
number []           n = constant (λ _ → ℕ.refl) refl
number (_ at _ ∷ p) n = lift ℕ.refl (λ _ → ℕ.refl) (number p n)

-- The product with the first atom.
shift : ∀ {a b p f h z} → f 0 ≡ h 0 ℕ.* b → (∀ i → rest f i ≡ rest h i) →
        Encodes (a at b ∷ p) h z → Encodes (a at b ∷ p) f (z * a)
shift top others high =
  horner (number _ 0) high top others (sym (+-congʳ #-zero then +-identityˡ _))

sum : ∀ {p f g x y} → Encodes p f x → Encodes p g y → Encodes p (λ i → f i ℕ.+ g i) (x + y)
sum (constant f x) (constant g y) =
  constant (λ i → ℕ.cong₂ ℕ._+_ (f i) (g i)) (+-cong x y then #-+ _ _)
sum (nothing f x) right =
  respects (λ i → ℕ.cong₂ ℕ._+_ (f i) ℕ.refl) (+-congʳ x then +-identityˡ _) right
sum {f = f} left@(horner _ _ _ _ _) (nothing g y) =
  respects (λ i → ℕ.cong (f i ℕ.+_) (g i) ℕ.then ℕ.+-zero _) (+-congˡ y then +-identityʳ _) left
sum (horner {b = b} {g = g} {h = h} low high top others x)
    (horner {g = g′} {h = h′} low′ high′ top′ others′ y) =
  horner (sum low low′) (sum high high′)
    (ℕ.cong₂ ℕ._+_ top top′ ℕ.then ℕ.+-interchange (g 0) _ (g′ 0) _ ℕ.then
     ℕ.cong (g 0 ℕ.+ g′ 0 ℕ.+_) (ℕ.sym (ℕ.distribʳ b (h 0) (h′ 0))))
    (λ i → ℕ.cong₂ ℕ._+_ (others i) (others′ i) ℕ.then ℕ.+-interchange (g i) _ (g′ i) _)
    (+-cong x y then +-interchange _ _ _ _ then +-congˡ (sym (distribʳ _ _ _)))

product : ∀ p {f g x y} → Encodes p f x → Encodes p g y → Encodes p (λ i → f i ℕ.* g i) (x * y)
product [] (constant f x) (constant g y) =
  constant (λ i → ℕ.cong₂ ℕ._*_ (f i) (g i)) (*-cong x y then #-* _ _)
product point@(a at b ∷ p) {g = k} {y = w} left right = rows left
  where
  scaled : Values → Values → Values
  scaled g f zero    = g 0 ℕ.* f 0
  scaled g f (suc i) = g i ℕ.* rest f i

  scale : ∀ {g y f x} → Encodes p g y → Encodes point f x → Encodes point (scaled g f) (y * x)
  scale {g} factor (nothing f x) = nothing
    (λ { zero    → ℕ.cong (g 0 ℕ.*_) (f 0) ℕ.then ℕ.*-zero (g 0)
       ; (suc i) → ℕ.cong (g i ℕ.*_) (f (suc i)) ℕ.then ℕ.*-zero (g i) })
    (*-congˡ x then zeroʳ _)
  scale {g} factor (horner {g = l} {h = h} low high top others x) =
    horner (product p factor low) (scale factor high)
      (ℕ.cong (g 0 ℕ.*_) top ℕ.then ℕ.distribˡ (g 0) (l 0) _ ℕ.then
       ℕ.cong (g 0 ℕ.* l 0 ℕ.+_) (ℕ.sym (ℕ.*-assoc (g 0) (h 0) b)))
      (λ i → ℕ.cong (g i ℕ.*_) (others i) ℕ.then ℕ.distribˡ (g i) (l i) _)
      (*-congˡ x then distribˡ _ _ _ then +-congˡ (sym (*-assoc _ _ _)))

  rows : ∀ {f x} → Encodes point f x → Encodes point (λ i → f i ℕ.* k i) (x * w)
  rows (nothing f x) = nothing (λ i → ℕ.cong (ℕ._* k i) (f i)) (*-congʳ x then zeroˡ _)
  rows (horner {g = g} {h = h} low high top others x) = respects
    (λ { zero    → ℕ.cong (ℕ._* k 0) top ℕ.then ℕ.distribʳ (k 0) (g 0) _
       ; (suc i) → ℕ.cong (ℕ._* rest k i) (others i) ℕ.then ℕ.distribʳ (rest k i) (g i) _ })
    (*-congʳ x then distribʳ _ _ _ then
     +-congˡ (*-assoc _ _ _ then *-congˡ (*-comm _ _) then sym (*-assoc _ _ _)))
    (sum (scale low right) (shift {f = shifted} swap (λ _ → ℕ.refl) (rows high)))
    where
    shifted : Values
    shifted zero    = h 0 ℕ.* b ℕ.* k 0
    shifted (suc i) = rest h i ℕ.* rest k i

    swap : h 0 ℕ.* b ℕ.* k 0 ≡ h 0 ℕ.* k 0 ℕ.* b
    swap = ℕ.*-assoc (h 0) b _ ℕ.then ℕ.cong (h 0 ℕ.*_) (ℕ.*-comm b _) ℕ.then
           ℕ.sym (ℕ.*-assoc (h 0) _ b)

-- Each value is below the base before it.
Fits : Point → Values → Set
Fits []           f = ⊤
Fits (_ at b ∷ p) f = Σ (True (f 1 < b)) λ _ → Fits p (rest f)

private
  fits-summand : ∀ p {f g h : Values} → (∀ i → f i ≡ g i ℕ.+ h i) → Fits p f → Fits p g
  fits-summand []           _     _ = tt
  fits-summand (_ at b ∷ p) {g = g} {h} parts (small , fits) =
    ℕ.<-summand (g 1) (h 1) b (ℕ.transport (λ n → True (n < b)) (parts 1) small) ,
    fits-summand p (λ i → parts (suc i)) fits

  low-fits : ∀ {a b} p {f g h : Values} → (∀ i → rest f i ≡ g i ℕ.+ rest h i) →
             Fits (a at b ∷ p) f → Σ (True (g 0 < b)) λ _ → Fits p g
  low-fits {b = b} p {g = g} {h} others (small , fits) =
    ℕ.<-summand (g 0) (h 1) b (ℕ.transport (λ n → True (n < b)) (others 0) small) ,
    fits-summand p others fits

  high-fits : ∀ {a b} p {f g h : Values} → (∀ i → rest f i ≡ g i ℕ.+ rest h i) →
              Fits (a at b ∷ p) f → Fits (a at b ∷ p) h
  high-fits {a} {b} p {f} {g} {h} others =
    low-fits {a} {b} p {f} {rest h} {λ i → g (i ℕ.- 1)} λ i → others i ℕ.then ℕ.+-comm (g i) _

  positive : ∀ m b → True (m < b) → True (0 < b)
  positive m (suc b) _ = tt

  vanishes : ∀ {p f x} → Encodes p f x → Fits p f → f 0 ≡ 0 → x ≈ 0#
  vanishes (constant _ x) _ none = x then #-cong none then #-zero
  vanishes (nothing _ x)  _ _    = x
  vanishes {f = f} (horner {a} {b} {p} {g = g} {h = h} low high top others x) fits none =
    let small , below = low-fits {a} {b} p {f} {g} {h} others fits
        digit , more  = ℕ.digits-unique b (g 0) 0 (h 0) 0 small (positive (g 0) b small)
                          (ℕ.sym top ℕ.then none)
    in x then +-cong (vanishes low below digit)
                     (*-congʳ (vanishes high (high-fits {a} {b} p {f} {g} {h} others fits) more))
         then sym only-low

injective : ∀ {p f g x y} → Encodes p f x → Encodes p g y → Fits p f → Fits p g → f 0 ≡ g 0 → x ≈ y
injective (constant _ x) (constant _ y) _ _ equal = x then #-cong equal then sym y
injective (nothing f x) right _ fits equal =
  x then sym (vanishes right fits (ℕ.sym equal ℕ.then f 0))
injective left@(horner _ _ _ _ _) (nothing g y) fits _ equal =
  vanishes left fits (equal ℕ.then g 0) then sym y
injective {f = f} {f′} (horner {a} {b} {p} {g = g} {h = h} low high top others x)
                       (horner {g = g′} {h = h′} low′ high′ top′ others′ y) fits fits′ equal =
  let small  , below  = low-fits {a} {b} p {f} {g} {h} others fits
      small′ , below′ = low-fits {a} {b} p {f′} {g′} {h′} others′ fits′
      digit  , more   = ℕ.digits-unique b (g 0) (g′ 0) (h 0) (h′ 0) small small′
                          (ℕ.sym top ℕ.then equal ℕ.then top′)
  in x then +-cong (injective low low′ below below′ digit)
                   (*-congʳ (injective high high′
                     (high-fits {a} {b} p {f} {g} {h} others fits)
                     (high-fits {a} {b} p {f′} {g′} {h′} others′ fits′) more))
       then sym y
