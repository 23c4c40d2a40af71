-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Monomials in atoms that commute, each packed into one built-in number, its key.
--
-- The digits of a key are the exponents, and above them stands the total degree. So a product of
-- monomials is one addition, and a key below a limit shows that no digit has overflowed. The base
-- is a hint: with one that is too small, `same` says no.
module Ringcert.Solver.Packed where

open import Ringcert.Logic
open import Ringcert.Operations
open import Ringcert.Solver.Monomials
open import Ringcert.Arithmetic as ℕ using (_≡_; _==_; _<_)
import Ringcert.Laws.Monoid

private
  module Keys {a} {A : Set a} (base : Nat) where
    -- The place value of the degree.
    top : List A → Nat
    top []      = 1
    top (_ ∷ ρ) = top ρ ℕ.* base

    shifted : List Nat → List Nat
    shifted []       = []
    shifted (k ∷ ks) = k ℕ.* base ∷ shifted ks

    keys : List A → List Nat
    keys []      = []
    keys (_ ∷ ρ) = suc (top ρ ℕ.* base) ∷ shifted (keys ρ)

  same-below : Nat → Nat → Nat → Bool
  same-below limit k l = k == l and k < limit

  add-digits : ∀ base e k f l → (e ℕ.+ k ℕ.* base) ℕ.+ (f ℕ.+ l ℕ.* base)
                              ≡ (e ℕ.+ f) ℕ.+ (k ℕ.+ l) ℕ.* base
  add-digits base e k f l =
    ℕ.+-interchange e _ f _ ℕ.then ℕ.cong (e ℕ.+ f ℕ.+_) (ℕ.sym (ℕ.distribʳ base k l))

module _ {c ℓ} {O : Operations c ℓ} (laws : MonoidLaws O) (let open Operations O)
  (*-comm : ∀ x y → x * y ≈ y * x) (base : Nat) where

  open Ringcert.Laws.Monoid laws
    using ( refl; sym; _then_; *-cong; *-congʳ; *-identityˡ; *-identityʳ; *-interchange
          ; ^-zero; ^-one; ^-suc; ^-add; ^-congʳ )
  open Keys {A = Carrier} base

  private
    -- `Packs d ρ k x`: k is the key of x, and d, its degree, bounds each exponent.
    data Packs (d : Nat) : List Carrier → Nat → Carrier → Set (c ⊔ ℓ) where
      degree : ∀ {k x} → k ≡ d → x ≈ 1# → Packs d [] k x
      digit  : ∀ {a ρ k x l y} e slack → e ℕ.+ slack ≡ d → Packs d ρ l y →
               k ≡ e ℕ.+ l ℕ.* base → x ≈ a ^ e * y → Packs d (a ∷ ρ) k x

    Key : List Carrier → Nat → Carrier → Set (c ⊔ ℓ)
    Key ρ k x = Σ Nat λ d → Packs d ρ k x

    respects : ∀ {ρ k x y} → x ≈ y → Key ρ k y → Key ρ k x
    respects equal (d , degree k y)             = d , degree k (equal then y)
    respects equal (d , digit e s bound at k y) = d , digit e s bound at k (equal then y)

    zero-digit : ∀ {d a ρ k x} → Packs d ρ k x → Packs d (a ∷ ρ) (k ℕ.* base) x
    zero-digit rest = digit 0 _ ℕ.refl rest ℕ.refl (sym (*-congʳ (^-zero _) then *-identityˡ _))

    packs-one : ∀ ρ → Packs 0 ρ 0 1#
    packs-one []      = degree ℕ.refl refl
    packs-one (_ ∷ ρ) = zero-digit (packs-one ρ)

    packs-top : ∀ ρ → Packs 1 ρ (top ρ) 1#
    packs-top []      = degree ℕ.refl refl
    packs-top (_ ∷ ρ) = zero-digit (packs-top ρ)

    shifted-sound : ∀ {a ρ ks σ} → Pointwise (Key ρ) ks σ → Pointwise (Key (a ∷ ρ)) (shifted ks) σ
    shifted-sound []               = []
    shifted-sound ((d , k) ∷ rest) = (d , zero-digit k) ∷ shifted-sound rest

    keys-sound : ∀ ρ → Pointwise (Key ρ) (keys ρ) ρ
    keys-sound []      = []
    keys-sound (a ∷ ρ) =
      (1 , digit 1 0 ℕ.refl (packs-top ρ) ℕ.refl (sym (*-identityʳ _ then ^-one a))) ∷
      shifted-sound (keys-sound ρ)

    packs-* : ∀ {d d′ ρ k l x y} → Packs d ρ k x → Packs d′ ρ l y →
              Packs (d ℕ.+ d′) ρ (k ℕ.+ l) (x * y)
    packs-* (degree k x) (degree l y) =
      degree (ℕ.cong₂ ℕ._+_ k l) (*-cong x y then *-identityˡ 1#)
    packs-* (digit {l = k} e s e≤ left k≡ x) (digit {l = l} f t f≤ right l≡ y) =
      digit (e ℕ.+ f) (s ℕ.+ t) (ℕ.+-interchange e f s t ℕ.then ℕ.cong₂ ℕ._+_ e≤ f≤)
        (packs-* left right)
        (ℕ.cong₂ ℕ._+_ k≡ l≡ ℕ.then add-digits base e k f l)
        (*-cong x y then *-interchange (*-comm _ _) then *-congʳ (^-add _ e f))

    ·-sound : ∀ {ρ k l x y} → Key ρ k x → Key ρ l y → Key ρ (k ℕ.+ l) (x * y)
    ·-sound (_ , left) (_ , right) = _ , packs-* left right

    raise-sound : ∀ {ρ k x} → Key ρ k x → ∀ n → Key ρ (n ℕ.* k) (x ^ n)
    raise-sound key zero    = respects (^-zero _) (0 , packs-one _)
    raise-sound key (suc n) = respects (^-suc _ n) (·-sound key (raise-sound key n))

    degree-small : ∀ {d ρ k x} → Packs d ρ k x → True (k < base ℕ.* top ρ) → True (d < base)
    degree-small {d} (degree ℕ.refl _) small =
      ℕ.transport (λ n → True (d < n)) (ℕ.*-comm base 1 ℕ.then ℕ.+-zero base) small
    degree-small (digit {ρ = ρ} {l = l} e _ _ rest ℕ.refl _) small =
      degree-small rest (ℕ.<-cancel-factor l (base ℕ.* top ρ) base
        (ℕ.<-summand (l ℕ.* base) e (base ℕ.* top ρ ℕ.* base) (ℕ.transport True
          (ℕ.cong₂ _<_ (ℕ.+-comm e _) (ℕ.sym (ℕ.*-assoc base (top ρ) base))) small)))

    packs-unique : ∀ {d d′ ρ k l x y} → True (d < base) → True (d′ < base) → k ≡ l →
                   Packs d ρ k x → Packs d′ ρ l y → x ≈ y
    packs-unique _ _ _ (degree _ x) (degree _ y) = x then sym y
    packs-unique small small′ equal
      (digit {l = k} e s ℕ.refl left ℕ.refl x) (digit {l = l} f t ℕ.refl right ℕ.refl y)
      with e≡f , k≡l ← ℕ.digits-unique base e f k l
             (ℕ.<-summand e s base small) (ℕ.<-summand f t base small′) equal
      = x then *-cong (^-congʳ _ e≡f) (packs-unique small small′ k≡l left right) then sym y

    same-sound : ∀ {ρ k l x y} → True (same-below (base ℕ.* top ρ) k l) →
                 Key ρ k x → Key ρ l y → x ≈ y
    same-sound {ρ} {k} {l} holds (_ , left) (_ , right) = packs-unique
      (degree-small left small)
      (degree-small right (ℕ.transport (λ n → True (n < base ℕ.* top ρ)) equal small))
      equal left right
      where
      equal = ℕ.==-sound k l (first _ holds)
      small = second (k == l) holds

    -- The limit is an argument, so that it is computed once.
    below : ∀ ρ limit → limit ≡ base ℕ.* top ρ → Monomials O ρ
    below ρ limit is-limit = record
      { Monomial = Nat ; one = 0 ; _·_ = ℕ._+_ ; raise = λ k n → n ℕ.* k ; atoms = keys ρ
      ; same = same-below limit ; before = _<_ ; _↦_ = Key ρ ; respects = respects
      ; one-sound = 0 , packs-one ρ ; ·-sound = ·-sound ; raise-sound = raise-sound
      ; atoms-sound = keys-sound ρ
      ; same-sound = λ {k} {l} holds →
          same-sound (ℕ.transport (λ n → True (same-below n k l)) is-limit holds)
      }

  packed : ∀ ρ → Monomials O ρ
  packed ρ = below ρ (base ℕ.* top ρ) ℕ.refl
