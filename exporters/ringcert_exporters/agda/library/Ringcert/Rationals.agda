-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The rational numbers, which show that there are fields of each kind. No theorem imports them.
module Ringcert.Rationals where

open import Agda.Primitive using (lzero)
open import Ringcert.Algebra.CommutativeRing using (CommutativeRing)
open import Ringcert.Algebra.Field using (Field)
open import Ringcert.Algebra.OrderedField using (OrderedField)
open import Ringcert.Basis.Negation
open import Ringcert.Extensions
open import Ringcert.Integers using (integer-laws)
open import Ringcert.Integers.Order using (integer-order)
open import Ringcert.Logic using (List)
open import Ringcert.Operations
open import Ringcert.Term

-- The fractions of any ordered ring.
module Fractions {O : Operations lzero lzero} (L : CommutativeRingLaws O) (order : Order O) where
  open Operations O
  open import Ringcert.Theory.CommutativeRing L
    using ( refl; sym; _then_; +-cong; +-identityˡ; *-cong; *-congʳ; *-identityʳ; zeroˡ
          ; -‿cong; -‿inverseʳ; neg-productˡ; solve )
  open Order order
  open import Ringcert.Signs.Order L order using (ordered-domain)
  open Domain ordered-domain

  record Fraction : Set where
    constructor fraction
    field
      top bottom : Carrier
      positive   : 0# < bottom

  open Fraction

  infix 4 _≃_ _≺_

  record _≃_ (p q : Fraction) : Set where
    constructor same
    field crosswise : top p * bottom q ≈ top q * bottom p

  record _≺_ (p q : Fraction) : Set where
    constructor smaller
    field crosswise : top p * bottom q < top q * bottom p

  private
    -- To the solver, up to four fractions are a/b, c/d, e/f and g/h.
    pattern a = var 0
    pattern b = var 1
    pattern c = var 2
    pattern d = var 3
    pattern e = var 4
    pattern f = var 5
    pattern g = var 6
    pattern h = var 7

    infixr 5 _&_
    _&_ : Fraction → List Carrier → List Carrier
    p & ρ = top p ∷ bottom p ∷ ρ

    scale : ∀ {x y z} → 0# < z → x < y → x * z < y * z
    scale {x} {y} {z} 0<z x<y = <-transport
      (+-monoˡ-< (x * z) (*-positive (<-transport (+-monoˡ-< (- x) x<y) (-‿inverseʳ x) refl) 0<z))
      (+-identityˡ _) (solve 3 (x ∷ y ∷ z ∷ []) ((b ⊕ ⊝ a) ⊗ c ⊕ a ⊗ c) (b ⊗ c) computed)

    unscale : ∀ {x y z} → 0# < z → x * z < y * z → x < y
    unscale {x} {y} 0<z scaled with compare x y
    ... | less x<y    = x<y
    ... | equal x≈y   = ⊥-elim (<-irrefl (<-transport scaled (*-congʳ x≈y) refl))
    ... | greater y<x = ⊥-elim (<-irrefl (<-trans scaled (scale 0<z y<x)))

    cancel : ∀ {x y z} → 0# < z → x * z ≈ y * z → x ≈ y
    cancel {x} {y} 0<z scaled with compare x y
    ... | less x<y    = ⊥-elim (<-irrefl (<-transport (scale 0<z x<y) scaled refl))
    ... | equal x≈y   = x≈y
    ... | greater y<x = ⊥-elim (<-irrefl (<-transport (scale 0<z y<x) refl scaled))

    square-positive : ∀ {x} → ¬ x ≈ 0# → 0# < x * x
    square-positive {x} x≉0 with compare x 0#
    ... | equal x≈0   = ⊥-elim (x≉0 x≈0)
    ... | greater 0<x = *-positive 0<x 0<x
    ... | less x<0    =
      <-transport (*-positive 0<-x 0<-x) refl (solve 3 (x ∷ []) (⊝ a ⊗ ⊝ a) (a ⊗ a) computed)
      where 0<-x = <-transport (+-monoˡ-< (- x) x<0) (-‿inverseʳ x) (+-identityˡ _)

    both : ∀ p q → 0# < bottom p * bottom q
    both p q = *-positive (positive p) (positive q)

  whole : Carrier → Fraction
  whole x = fraction x 1# 0<1

  plus times : Fraction → Fraction → Fraction
  plus  p q = fraction (top p * bottom q + top q * bottom p) _ (both p q)
  times p q = fraction (top p * top q) _ (both p q)

  private
    ≃-sym : ∀ {p q} → p ≃ q → q ≃ p
    ≃-sym (same pq) = same (sym pq)

    ≃-trans : ∀ {p q r} → p ≃ q → q ≃ r → p ≃ r
    ≃-trans {p} {q} {r} (same pq) (same qr) = same (cancel (positive q)
      (solve 4 ρ (a ⊗ f ⊗ d) (a ⊗ d ⊗ f) computed then *-congʳ pq then
       solve 4 ρ (c ⊗ b ⊗ f) (c ⊗ f ⊗ b) computed then *-congʳ qr then
       solve 4 ρ (e ⊗ d ⊗ b) (e ⊗ b ⊗ d) computed))
      where ρ = p & q & r & []

    times-cong : ∀ {p q r s} → p ≃ q → r ≃ s → times p r ≃ times q s
    times-cong {p} {q} {r} {s} (same pq) (same rs) = same
      (solve 5 ρ (a ⊗ e ⊗ (d ⊗ h)) (a ⊗ d ⊗ (e ⊗ h)) computed then *-cong pq rs then
       solve 5 ρ (c ⊗ b ⊗ (g ⊗ f)) (c ⊗ g ⊗ (b ⊗ f)) computed)
      where ρ = p & q & r & s & []

    plus-cong : ∀ {p q r s} → p ≃ q → r ≃ s → plus p r ≃ plus q s
    plus-cong {p} {q} {r} {s} (same pq) (same rs) = same
      (solve 5 ρ ((a ⊗ f ⊕ e ⊗ b) ⊗ (d ⊗ h)) (a ⊗ d ⊗ (f ⊗ h) ⊕ e ⊗ h ⊗ (b ⊗ d)) computed then
       +-cong (*-congʳ pq) (*-congʳ rs) then
       solve 5 ρ (c ⊗ b ⊗ (f ⊗ h) ⊕ g ⊗ f ⊗ (b ⊗ d)) ((c ⊗ h ⊕ g ⊗ d) ⊗ (b ⊗ f)) computed)
      where ρ = p & q & r & s & []

  ring : CommutativeRing lzero lzero
  ring = record
    { Carrier = Fraction ; _≈_ = _≃_ ; _+_ = plus ; _*_ = times ; 0# = whole 0# ; 1# = whole 1#
    ; -_ = λ p → fraction (- top p) _ (positive p)
    ; refl = same refl ; sym = ≃-sym ; trans = ≃-trans ; *-cong = times-cong ; +-cong = plus-cong
    ; -‿cong = λ (same pq) → same (neg-productˡ _ _ then -‿cong pq then sym (neg-productˡ _ _))
    ; *-assoc = λ p q r → same (solve 7 (p & q & r & [])
        (a ⊗ c ⊗ e ⊗ (b ⊗ (d ⊗ f))) (a ⊗ (c ⊗ e) ⊗ (b ⊗ d ⊗ f)) computed)
    ; *-identityˡ = λ p → same (solve 3 (p & []) (lit 1 ⊗ a ⊗ b) (a ⊗ (lit 1 ⊗ b)) computed)
    ; *-identityʳ = λ p → same (solve 3 (p & []) (a ⊗ lit 1 ⊗ b) (a ⊗ (b ⊗ lit 1)) computed)
    ; *-comm = λ p q → same (solve 5 (p & q & []) (a ⊗ c ⊗ (d ⊗ b)) (c ⊗ a ⊗ (b ⊗ d)) computed)
    ; +-assoc = λ p q r → same (solve 7 (p & q & r & [])
        (((a ⊗ d ⊕ c ⊗ b) ⊗ f ⊕ e ⊗ (b ⊗ d)) ⊗ (b ⊗ (d ⊗ f)))
        ((a ⊗ (d ⊗ f) ⊕ (c ⊗ f ⊕ e ⊗ d) ⊗ b) ⊗ (b ⊗ d ⊗ f)) computed)
    ; +-comm = λ p q → same (solve 5 (p & q & [])
        ((a ⊗ d ⊕ c ⊗ b) ⊗ (d ⊗ b)) ((c ⊗ b ⊕ a ⊗ d) ⊗ (b ⊗ d)) computed)
    ; +-identityˡ = λ p → same (solve 3 (p & [])
        ((lit 0 ⊗ b ⊕ a ⊗ lit 1) ⊗ b) (a ⊗ (lit 1 ⊗ b)) computed)
    ; distribˡ = λ p q r → same (solve 8 (p & q & r & [])
        (a ⊗ (c ⊗ f ⊕ e ⊗ d) ⊗ (b ⊗ d ⊗ (b ⊗ f)))
        ((a ⊗ c ⊗ (b ⊗ f) ⊕ a ⊗ e ⊗ (b ⊗ d)) ⊗ (b ⊗ (d ⊗ f))) computed)
    ; distribʳ = λ p q r → same (solve 8 (p & q & r & [])
        ((c ⊗ f ⊕ e ⊗ d) ⊗ a ⊗ (d ⊗ b ⊗ (f ⊗ b)))
        ((c ⊗ a ⊗ (f ⊗ b) ⊕ e ⊗ a ⊗ (d ⊗ b)) ⊗ (d ⊗ f ⊗ b)) computed)
    ; zeroˡ = λ p → same (solve 3 (p & []) (lit 0 ⊗ a ⊗ lit 1) (lit 0 ⊗ (lit 1 ⊗ b)) computed)
    ; zeroʳ = λ p → same (solve 3 (p & []) (a ⊗ lit 0 ⊗ lit 1) (lit 0 ⊗ (b ⊗ lit 1)) computed)
    ; -‿inverseˡ = λ p → same (solve 3 (p & [])
        ((⊝ a ⊗ b ⊕ a ⊗ b) ⊗ lit 1) (lit 0 ⊗ (b ⊗ b)) computed)
    }

  private
    data Inverse (p : Fraction) : Set where
      none : top p ≈ 0# → Inverse p
      some : ¬ top p ≈ 0# → Inverse p

    inverse? : ∀ p → Inverse p
    inverse? p with compare (top p) 0#
    ... | less p<0    = some λ p≈0 → <-irrefl (<-transport p<0 p≈0 refl)
    ... | equal p≈0   = none p≈0
    ... | greater 0<p = some λ p≈0 → <-irrefl (<-transport 0<p refl p≈0)

    inverse : ∀ {p} → Inverse p → Fraction
    inverse     (none _)   = whole 0#
    inverse {p} (some p≉0) = fraction (top p * bottom p) _ (square-positive p≉0)

    zero-top : ∀ {p q} → p ≃ q → top p ≈ 0# → top q ≈ 0#
    zero-top {p} (same pq) p≈0 =
      cancel (positive p) (sym pq then *-congʳ p≈0 then zeroˡ _ then sym (zeroˡ _))

    inverse-cong : ∀ {p q} → p ≃ q → (i : Inverse p) (j : Inverse q) → inverse i ≃ inverse j
    inverse-cong _  (none _)   (none _)   = same refl
    inverse-cong pq (none p≈0) (some q≉0) = ⊥-elim (q≉0 (zero-top pq p≈0))
    inverse-cong pq (some p≉0) (none q≈0) = ⊥-elim (p≉0 (zero-top (≃-sym pq) q≈0))
    inverse-cong {p} {q} (same pq) (some _) (some _) = same
      (solve 5 (p & q & []) (a ⊗ b ⊗ (c ⊗ c)) (c ⊗ b ⊗ (a ⊗ c)) computed then *-congʳ (sym pq) then
       solve 5 (p & q & []) (a ⊗ d ⊗ (a ⊗ c)) (c ⊗ d ⊗ (a ⊗ a)) computed)

    divides : ∀ p {q} (i : Inverse q) → ¬ q ≃ whole 0# → times (times p (inverse i)) q ≃ p
    divides p (none q≈0) q≄0 = ⊥-elim (q≄0 (same (*-identityʳ _ then q≈0 then sym (zeroˡ _))))
    divides p {q} (some _) _ = same (solve 6 (p & q & [])
      (a ⊗ (c ⊗ d) ⊗ c ⊗ b) (a ⊗ (b ⊗ (c ⊗ c) ⊗ d)) computed)

  fractions : Field lzero lzero
  fractions = record
    { commutativeRing = ring
    ; _/_        = λ p q → times p (inverse (inverse? q))
    ; /-cong     = λ {_} {_} {r} {s} pq rs →
        times-cong pq (inverse-cong rs (inverse? r) (inverse? s))
    ; /-*-cancel = λ {p} {q} → divides p (inverse? q)
    ; 1≉0        = λ (same ones) → 1≉0 (cancel 0<1 ones)
    ; ≈-stable   = λ not-unequal → same (≈-stable λ unequal → not-unequal λ (same pq) → unequal pq)
    }

  private
    ≺-transport : ∀ {p q r s} → p ≺ r → p ≃ q → r ≃ s → q ≺ s
    ≺-transport {p} {q} {r} {s} (smaller pr) (same pq) (same rs) =
      smaller (unscale (both p r) (<-transport (scale (both q s) pr)
        (solve 5 ρ (a ⊗ f ⊗ (d ⊗ h)) (a ⊗ d ⊗ (f ⊗ h)) computed then *-congʳ pq then
         solve 5 ρ (c ⊗ b ⊗ (f ⊗ h)) (c ⊗ h ⊗ (b ⊗ f)) computed)
        (solve 5 ρ (e ⊗ b ⊗ (d ⊗ h)) (e ⊗ h ⊗ (b ⊗ d)) computed then *-congʳ rs then
         solve 5 ρ (g ⊗ f ⊗ (b ⊗ d)) (g ⊗ d ⊗ (b ⊗ f)) computed)))
      where ρ = p & q & r & s & []

    ≺-trans : ∀ {p q r} → p ≺ q → q ≺ r → p ≺ r
    ≺-trans {p} {q} {r} (smaller pq) (smaller qr) = smaller (unscale (positive q) (<-trans
      (<-transport (scale (positive r) pq)
        (solve 4 ρ (a ⊗ d ⊗ f) (a ⊗ f ⊗ d) computed) (solve 4 ρ (c ⊗ b ⊗ f) (c ⊗ f ⊗ b) computed))
      (<-transport (scale (positive p) qr) refl (solve 4 ρ (e ⊗ d ⊗ b) (e ⊗ b ⊗ d) computed))))
      where ρ = p & q & r & []

    ≺-compare : ∀ p q → Trichotomy (p ≺ q) (p ≃ q) (q ≺ p)
    ≺-compare p q with compare (top p * bottom q) (top q * bottom p)
    ... | less pq    = less (smaller pq)
    ... | equal pq   = equal (same pq)
    ... | greater qp = greater (smaller qp)

    monotone : ∀ r {p q} → p ≺ q → plus p r ≺ plus q r
    monotone r {p} {q} (smaller pq) = smaller (<-transport (+-monoˡ-< _ (scale (both r r) pq))
      (solve 5 ρ (a ⊗ d ⊗ (f ⊗ f) ⊕ e ⊗ b ⊗ d ⊗ f) ((a ⊗ f ⊕ e ⊗ b) ⊗ (d ⊗ f)) computed)
      (solve 5 ρ (c ⊗ b ⊗ (f ⊗ f) ⊕ e ⊗ b ⊗ d ⊗ f) ((c ⊗ f ⊕ e ⊗ d) ⊗ (b ⊗ f)) computed))
      where ρ = p & q & r & []

    positive-top : ∀ {p} → whole 0# ≺ p → 0# < top p
    positive-top (smaller 0<p) = <-transport 0<p (zeroˡ _) (*-identityʳ _)

    above-zero : ∀ {p} → 0# < top p → whole 0# ≺ p
    above-zero 0<p = smaller (<-transport 0<p (sym (zeroˡ _)) (sym (*-identityʳ _)))

  ordered : OrderedField lzero lzero
  ordered = record
    { underlying = fractions ; _<_ = _≺_ ; _≤_ = λ p q → ¬ q ≺ p
    ; <-transport = ≺-transport ; <-irrefl = λ (smaller pp) → <-irrefl pp ; <-trans = ≺-trans
    ; compare = ≺-compare ; +-monoˡ-< = monotone ; 0<1 = above-zero 0<1
    ; *-positive = λ p q → above-zero (*-positive (positive-top p) (positive-top q))
    ; ≤⇒≯ = λ p≤q → p≤q ; ≮⇒≥ = λ p≮q → p≮q
    }

rationals : OrderedField lzero lzero
rationals = Fractions.ordered integer-laws integer-order
