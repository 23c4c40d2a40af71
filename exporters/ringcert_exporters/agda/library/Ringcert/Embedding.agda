-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The natural numbers lie within every ordered ring, so what is proved there holds of them.
module Ringcert.Embedding where

open import Agda.Builtin.Equality using (_≡_) renaming (refl to same)
open import Agda.Primitive using (lzero)
open import Ringcert.Basis.Negation
import Ringcert.Basis.Naturals as ℕ
open import Ringcert.Extensions
open import Ringcert.Logic using (zero; suc)
open import Ringcert.Operations

-- N is any operations here, so that Agda does not unfold arithmetic while a claim is carried over.
record Embedding (N : Operations lzero lzero) {O : Operations lzero lzero} (order : Order O) : Set₁
  where
  no-eta-equality
  private
    module N = Operations N
    module O = Order order
  open Operations O
  infix 4 _<_ _≤_ _>_ _≥_
  field
    _<_ _≤_        : N.Carrier → N.Carrier → Set
    ⌜_⌝            : N.Carrier → Carrier
    embed-natural  : ∀ a → 0# O.≤ ⌜ a ⌝
    embed-variable : ∀ {a} → ⌜ a ⌝ ≈ ⌜ a ⌝
    embed-literal  : ∀ n → ⌜ N.literal n ⌝ ≈ literal n
    embed-sum      : ∀ {a b x y} → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → ⌜ a N.+ b ⌝ ≈ x + y
    embed-product  : ∀ {a b x y} → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → ⌜ a N.* b ⌝ ≈ x * y
    embed-power    : ∀ n {a x} → ⌜ a ⌝ ≈ x → ⌜ a N.^ n ⌝ ≈ x ^ n
    ≈-embed        : ∀ {a b x y} → a N.≈ b → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → x ≈ y
    <-embed        : ∀ {a b x y} → a < b → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → x O.< y
    ≤-embed        : ∀ {a b x y} → a ≤ b → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → x O.≤ y
    ≈-reflect      : ∀ {a b x y} → x ≈ y → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → a N.≈ b
    <-reflect      : ∀ {a b x y} → x O.< y → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → a < b
    ≤-reflect      : ∀ {a b x y} → x O.≤ y → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → a ≤ b

  _>_ _≥_ : N.Carrier → N.Carrier → Set
  a > b = b < a
  a ≥ b = b ≤ a

  ≉-embed : ∀ {a b x y} → ¬ a N.≈ b → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → ¬ x ≈ y
  ≉-embed unequal left right x≈y = unequal (≈-reflect x≈y left right)

  ≉-reflect : ∀ {a b x y} → ¬ x ≈ y → ⌜ a ⌝ ≈ x → ⌜ b ⌝ ≈ y → ¬ a N.≈ b
  ≉-reflect unequal left right a≈b = unequal (≈-embed a≈b left right)

private
  compare-naturals : ∀ m n → Trichotomy (m ℕ.< n) (m ≡ n) (n ℕ.< m)
  compare-naturals zero    zero    = equal same
  compare-naturals zero    (suc n) = less (ℕ.s≤s ℕ.z≤n)
  compare-naturals (suc m) zero    = greater (ℕ.s≤s ℕ.z≤n)
  compare-naturals (suc m) (suc n) with compare-naturals m n
  ... | less m<n    = less (ℕ.s≤s m<n)
  ... | equal same  = equal same
  ... | greater n<m = greater (ℕ.s≤s n<m)

  at-most : ∀ m n → ¬ n ℕ.< m → m ℕ.≤ n
  at-most zero    n       _   = ℕ.z≤n
  at-most (suc m) zero    n≮m = ⊥-elim (n≮m (ℕ.s≤s ℕ.z≤n))
  at-most (suc m) (suc n) n≮m = ℕ.s≤s (at-most m n λ n<m → n≮m (ℕ.s≤s n<m))

  not-above : ∀ {m n} → m ℕ.≤ n → ¬ n ℕ.< m
  not-above (ℕ.s≤s m≤n) (ℕ.s≤s n<m) = not-above m≤n n<m

module _ {O : Operations lzero lzero} (L : CommutativeRingLaws O) (order : Order O) where
  open Operations O
  open Commutative L using (laws)
  open import Ringcert.Laws.Ring laws
    using ( refl; sym; _then_; +-cong; *-cong; +-comm; +-identityˡ; ^-zero; ^-suc
          ; #-zero; #-one; #-suc; #-+; #-*; #-cong )
  open Order order

  private
    N : Operations lzero lzero
    N = operations ℕ.ℕ _≡_ ℕ._+_ ℕ._*_ ℕ._+_ (λ n → n) 0 1 ℕ._^_ (λ n → n)

    next : ∀ n → # n < # suc n
    next n = <-transport (+-monoˡ-< (# n) 0<1) (+-identityˡ _) (sym (#-suc n))

    increasing : ∀ m n → m ℕ.< n → # m < # n
    increasing zero    (suc zero)    _           = next 0
    increasing zero    (suc (suc n)) _           =
      <-trans (increasing zero (suc n) (ℕ.s≤s ℕ.z≤n)) (next (suc n))
    increasing (suc m) (suc n)       (ℕ.s≤s m<n) = <-transport (+-monoˡ-< 1# (increasing m n m<n))
      (+-comm _ _ then sym (#-suc m)) (+-comm _ _ then sym (#-suc n))

    ordered : ∀ m n → # m < # n → m ℕ.< n
    ordered m n below with compare-naturals m n
    ... | less m<n    = m<n
    ... | equal same  = ⊥-elim (<-irrefl below)
    ... | greater n<m = ⊥-elim (<-irrefl (<-trans below (increasing n m n<m)))

    injective : ∀ m n → # m ≈ # n → m ≡ n
    injective m n m≈n with compare-naturals m n
    ... | less m<n    = ⊥-elim (<-irrefl (<-transport (increasing m n m<n) m≈n refl))
    ... | equal m≡n   = m≡n
    ... | greater n<m = ⊥-elim (<-irrefl (<-transport (increasing n m n<m) refl m≈n))

    monotone : ∀ {m n x y} → m ℕ.≤ n → # m ≈ x → # n ≈ y → x ≤ y
    monotone m≤n left right =
      ≮⇒≥ λ y<x → not-above m≤n (ordered _ _ (<-transport y<x (sym right) (sym left)))

    power : ∀ n {m x} → # m ≈ x → # (m ℕ.^ n) ≈ x ^ n
    power zero        base = #-one then sym (^-zero _)
    power (suc n) {m} base = sym (#-* m _) then *-cong base (power n base) then sym (^-suc _ n)

    numeral : ∀ n → # Operations.literal N n ≈ literal n
    numeral 0             = #-zero
    numeral 1             = #-one
    numeral (suc (suc _)) = refl

  embedding : Embedding N order
  embedding = record
    { _<_ = ℕ._<_ ; _≤_ = ℕ._≤_ ; ⌜_⌝ = #_
    ; embed-natural = λ _ → monotone ℕ.z≤n #-zero refl
    ; embed-variable = refl ; embed-literal = numeral ; embed-power = power
    ; embed-sum     = λ {m} {n} left right → sym (#-+ m n) then +-cong left right
    ; embed-product = λ {m} {n} left right → sym (#-* m n) then *-cong left right
    ; ≈-embed   = λ m≡n left right → sym left then #-cong m≡n then right
    ; <-embed   = λ m<n → <-transport (increasing _ _ m<n)
    ; ≤-embed   = monotone
    ; ≈-reflect = λ x≈y left right → injective _ _ (left then x≈y then sym right)
    ; <-reflect = λ x<y left right → ordered _ _ (<-transport x<y (sym left) (sym right))
    ; ≤-reflect = λ x≤y left right →
        at-most _ _ λ n<m → ≤⇒≯ x≤y (<-transport (increasing _ _ n<m) right left)
    }
