-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The standard library's rational numbers, which show that there are fields of each kind.
--
-- No theorem imports them. This is written for release 1.7: its reciprocal differs in 2.x.
module Ringcert.Rationals where

open import Agda.Primitive using (lzero)
open import Data.Integer.Base using (+_; -[1+_]; +<+)
open import Data.Nat.Base using (zero; suc; z≤n; s≤s)
open import Data.Rational.Base using (ℚ; mkℚ; 0ℚ; 1ℚ; _*_; 1/_; _<_; _≤_; *<*; positive)
open import Data.Rational.Properties
  using ( +-*-commutativeRing; _≟_; ↥p≡0⇒p≡0; *-assoc; *-identityʳ; *-inverseˡ; *-zeroˡ
        ; <-cmp; <-irrefl; <-trans; <-≤-trans; ≮⇒≥; +-monoˡ-<; *-monoˡ-<-pos )
open import Relation.Binary.Definitions using (tri<; tri≈; tri>)
open import Relation.Binary.PropositionalEquality using (_≡_; refl; trans; cong; cong₂; subst)
open import Relation.Nullary.Negation using (decidable-stable)
open import Ringcert.Algebra.OrderedField using (OrderedField)
open import Ringcert.Basis.Negation
open import Ringcert.Extensions

private
  inverse : ℚ → ℚ
  inverse (mkℚ (+ zero) _ _)    = 0ℚ
  inverse p@(mkℚ (+ suc _) _ _) = 1/ p
  inverse p@(mkℚ -[1+ _ ] _ _)  = 1/ p

  inverts : ∀ p → p ≢ 0ℚ → inverse p * p ≡ 1ℚ
  inverts p@(mkℚ (+ zero) _ _)  p≢0 = ⊥-elim (p≢0 (↥p≡0⇒p≡0 p refl))
  inverts p@(mkℚ (+ suc _) _ _) _   = *-inverseˡ p
  inverts p@(mkℚ -[1+ _ ] _ _)  _   = *-inverseˡ p

  compare : ∀ p q → Trichotomy (p < q) (p ≡ q) (q < p)
  compare p q with <-cmp p q
  ... | tri< p<q _ _ = less p<q
  ... | tri≈ _ p≡q _ = equal p≡q
  ... | tri> _ _ q<p = greater q<p

rationals : OrderedField lzero lzero
rationals = record
  { underlying = record
    { commutativeRing = +-*-commutativeRing
    ; _/_        = λ p q → p * inverse q
    ; /-cong     = cong₂ λ p q → p * inverse q
    ; /-*-cancel = λ {p} {q} q≢0 →
        trans (*-assoc p (inverse q) q) (trans (cong (p *_) (inverts q q≢0)) (*-identityʳ p))
    ; 1≉0        = λ ()
    ; ≈-stable   = λ {p} {q} → decidable-stable (p ≟ q)
    }
  ; _<_ = _<_ ; _≤_ = _≤_ ; <-transport = λ { p<q refl refl → p<q } ; <-irrefl = <-irrefl refl
  ; <-trans = <-trans ; compare = compare ; +-monoˡ-< = λ r → +-monoˡ-< r
  ; *-positive = λ {p} {q} 0<p 0<q →
      subst (_< p * q) (*-zeroˡ q) (*-monoˡ-<-pos q (positive 0<q) 0<p)
  ; 0<1 = *<* (+<+ (s≤s z≤n))
  ; ≤⇒≯ = λ p≤q q<p → <-irrefl refl (<-≤-trans q<p p≤q) ; ≮⇒≥ = ≮⇒≥
  }
