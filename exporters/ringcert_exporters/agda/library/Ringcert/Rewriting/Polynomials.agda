-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Polynomials with natural coefficients, and their comparison coefficient by coefficient.
module Ringcert.Rewriting.Polynomials where

open import Ringcert.Arithmetic
open import Ringcert.Logic
open import Ringcert.Rewriting.Inequalities

-- `split p q` is p + x q, where x is the first indeterminate and p has only the later ones.
-- So a sum or a comparison walks two trees together, and never sorts.
data Polynomial : Set where
  constant : Nat → Polynomial
  split    : Polynomial → Polynomial → Polynomial

later : (Nat → Nat) → Nat → Nat
later ρ i = ρ (suc i)

⟦_⟧ : Polynomial → (Nat → Nat) → Nat
⟦ constant a ⟧ ρ = a
⟦ split p q ⟧  ρ = ⟦ p ⟧ (later ρ) + ρ 0 * ⟦ q ⟧ ρ

indeterminate : Nat → Polynomial
indeterminate zero    = split (constant 0) (constant 1)
indeterminate (suc i) = split (indeterminate i) (constant 0)

add : Polynomial → Polynomial → Polynomial
add (constant zero) q            = q
add (constant a)    (constant b) = constant (a + b)
add (constant a)    (split r s)  = split (add (constant a) r) s
add (split p q)     (constant b) = split (add p (constant b)) q
add (split p q)     (split r s)  = split (add p r) (add q s)

scale : Nat → Polynomial → Polynomial
scale a (constant b) = constant (a * b)
scale a (split p q)  = split (scale a p) (scale a q)

-- The product with the first indeterminate.
raise : Polynomial → Polynomial
raise (constant zero) = constant 0
raise p               = split (constant 0) p

-- The first factor of `multiply-later` has only the later indeterminates.
multiply multiply-later : Polynomial → Polynomial → Polynomial
multiply (constant zero) r = constant 0
multiply (constant a)    r = scale a r
multiply (split p q)     r = add (multiply-later p r) (raise (multiply q r))
multiply-later (constant zero) r               = constant 0
multiply-later (constant a)    r               = scale a r
multiply-later p@(split _ _)   (constant zero) = constant 0
multiply-later p@(split _ _)   (constant b)    = split (scale b p) (constant 0)
multiply-later p@(split _ _)   (split r s)     = split (multiply p r) (multiply-later p s)

-- Whether no coefficient of the first is below that of the second, and the constant is greater
-- by at least the margin.
covers : (margin : Nat) → Polynomial → Polynomial → Bool
covers m (constant a) (constant b) = m + b < suc a
covers m (constant a) (split r s)  = covers m (constant a) r and covers 0 (constant 0) s
covers m (split p q)  (constant b) = covers m p (constant b)
covers m (split p q)  (split r s)  = covers m p r and covers 0 q s

private
  *-swap : ∀ a b c → a * (b * c) ≡ b * (a * c)
  *-swap a b c = sym (*-assoc a b c) then cong (_* c) (*-comm a b) then *-assoc b a c

  spread : ∀ a b x c → a * b + x * (a * c) ≡ a * (b + x * c)
  spread a b x c = cong (a * b +_) (*-swap x a c) then sym (distribˡ a b (x * c))

  plus-nothing : ∀ a x → a + x * 0 ≡ a
  plus-nothing a x = cong (a +_) (*-zero x) then +-zero a

indeterminate-sound : ∀ i ρ → ⟦ indeterminate i ⟧ ρ ≡ ρ i
indeterminate-sound zero    ρ = *-comm (ρ 0) 1 then +-zero (ρ 0)
indeterminate-sound (suc i) ρ = plus-nothing _ (ρ 0) then indeterminate-sound i (later ρ)

add-sound : ∀ p q ρ → ⟦ add p q ⟧ ρ ≡ ⟦ p ⟧ ρ + ⟦ q ⟧ ρ
add-sound (constant zero)    q            ρ = refl
add-sound (constant (suc a)) (constant b) ρ = refl
add-sound (constant (suc a)) (split r s)  ρ =
  cong (_+ ρ 0 * ⟦ s ⟧ ρ) (add-sound (constant (suc a)) r (later ρ)) then +-assoc (suc a) _ _
add-sound (split p q) (constant b) ρ =
  cong (_+ ρ 0 * ⟦ q ⟧ ρ) (add-sound p (constant b) (later ρ) then +-comm _ b)
  then +-assoc b _ _ then +-comm b _
add-sound (split p q) (split r s) ρ =
  cong₂ _+_ (add-sound p r (later ρ)) (cong (ρ 0 *_) (add-sound q s ρ) then distribˡ (ρ 0) _ _)
  then +-interchange (⟦ p ⟧ (later ρ)) _ _ _

scale-sound : ∀ a p ρ → ⟦ scale a p ⟧ ρ ≡ a * ⟦ p ⟧ ρ
scale-sound a (constant b) ρ = refl
scale-sound a (split p q)  ρ =
  cong₂ _+_ (scale-sound a p (later ρ)) (cong (ρ 0 *_) (scale-sound a q ρ)) then spread a _ (ρ 0) _

raise-sound : ∀ p ρ → ⟦ raise p ⟧ ρ ≡ ρ 0 * ⟦ p ⟧ ρ
raise-sound (constant zero)    ρ = sym (*-zero (ρ 0))
raise-sound (constant (suc a)) ρ = refl
raise-sound (split p q)        ρ = refl

multiply-sound       : ∀ p r ρ → ⟦ multiply p r ⟧ ρ ≡ ⟦ p ⟧ ρ * ⟦ r ⟧ ρ
multiply-later-sound : ∀ p r ρ → ⟦ multiply-later p r ⟧ ρ ≡ ⟦ p ⟧ (later ρ) * ⟦ r ⟧ ρ
multiply-sound (constant zero)    r ρ = refl
multiply-sound (constant (suc a)) r ρ = scale-sound (suc a) r ρ
multiply-sound (split p q)        r ρ =
  add-sound (multiply-later p r) _ ρ
  then cong₂ _+_ (multiply-later-sound p r ρ)
         (raise-sound (multiply q r) ρ then cong (ρ 0 *_) (multiply-sound q r ρ)
          then sym (*-assoc (ρ 0) _ _))
  then sym (distribʳ (⟦ r ⟧ ρ) (⟦ p ⟧ (later ρ)) _)
multiply-later-sound (constant zero)    r ρ = refl
multiply-later-sound (constant (suc a)) r ρ = scale-sound (suc a) r ρ
multiply-later-sound p@(split _ _) (constant zero)    ρ = sym (*-zero (⟦ p ⟧ (later ρ)))
multiply-later-sound p@(split _ _) (constant (suc b)) ρ =
  plus-nothing _ (ρ 0) then scale-sound (suc b) p (later ρ) then *-comm (suc b) (⟦ p ⟧ (later ρ))
multiply-later-sound p@(split _ _) (split r s) ρ =
  cong₂ _+_ (multiply-sound p r (later ρ)) (cong (ρ 0 *_) (multiply-later-sound p s ρ))
  then spread (⟦ p ⟧ (later ρ)) _ (ρ 0) _

covers-sound : ∀ m p q ρ → True (covers m p q) → m + ⟦ q ⟧ ρ ≤ ⟦ p ⟧ ρ
covers-sound m (constant a) (constant b) ρ holds = ≤-sound (m + b) a holds
covers-sound m (constant a) (split r s)  ρ holds =
  ≤-between (+-assoc m _ _) (plus-nothing a (ρ 0))
    (+-monotone (covers-sound m (constant a) r (later ρ) (first _ holds))
      (*-monotone (≤-refl {ρ 0})
        (covers-sound 0 (constant 0) s ρ (second (covers m (constant a) r) holds))))
covers-sound m (split p q) (constant b) ρ holds =
  ≤-between (+-zero _) refl (+-monotone (covers-sound m p (constant b) (later ρ) holds) zero)
covers-sound m (split p q) (split r s) ρ holds =
  ≤-between (+-assoc m _ _) refl
    (+-monotone (covers-sound m p r (later ρ) (first _ holds))
      (*-monotone (≤-refl {ρ 0}) (covers-sound 0 q s ρ (second (covers m p r) holds))))
