-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- Equational reasoning, and the laws of powers.
module Ringcert.Laws.Monoid {c ℓ} {O : Operations c ℓ} (laws : MonoidLaws O) where

open import Ringcert.Logic
import Ringcert.Arithmetic as ℕ
open Operations O
open MonoidLaws laws public

infix  1 begin_
infixr 2 step-≈
infix  3 _∎

begin_ : ∀ {x y} → x ≈ y → x ≈ y
begin proof = proof

-- The rest of the chain comes first, so that Agda knows both ends of a step before it checks it.
step-≈ : ∀ x {y z} → y ≈ z → x ≈ y → x ≈ z
step-≈ x rest proof = trans proof rest

syntax step-≈ x rest proof = x ≈⟨ proof ⟩ rest

_∎ : ∀ x → x ≈ x
x ∎ = refl

infixr 2 _then_
_then_ : ∀ {x y z} → x ≈ y → y ≈ z → x ≈ z
_then_ = trans

-- Names a proof for use in what follows. Agda's `let` would copy it to each use.
given-equal : ∀ {B : Set ℓ} x y → x ≈ y → (x ≈ y → B) → B
given-equal x y proof rest = rest proof

≈-transport : ∀ {x y u v} → x ≈ u → x ≈ y → u ≈ v → y ≈ v
≈-transport equal left right = trans (sym left) (trans equal right)

*-congˡ : ∀ {x y z} → y ≈ z → x * y ≈ x * z
*-congˡ = *-cong refl

*-congʳ : ∀ {x y z} → y ≈ z → y * x ≈ z * x
*-congʳ equal = *-cong equal refl

^-congˡ : ∀ n {x y} → x ≈ y → x ^ n ≈ y ^ n
^-congˡ zero    equal = ^-zero _ then sym (^-zero _)
^-congˡ (suc n) equal = ^-suc _ n then *-cong equal (^-congˡ n equal) then sym (^-suc _ n)

^-congʳ : ∀ x {m n} → m ℕ.≡ n → x ^ m ≈ x ^ n
^-congʳ x ℕ.refl = refl

^-one : ∀ x → x ^ 1 ≈ x
^-one x = ^-suc x 0 then *-congˡ (^-zero x) then *-identityʳ x

^-two : ∀ x → x ^ 2 ≈ x * x
^-two x = ^-suc x 1 then *-congˡ (^-one x)

^-add : ∀ x m n → x ^ m * x ^ n ≈ x ^ (m ℕ.+ n)
^-add x zero    n = *-congʳ (^-zero x) then *-identityˡ (x ^ n)
^-add x (suc m) n = begin
  x ^ suc m * x ^ n    ≈⟨ *-congʳ (^-suc x m) ⟩
  x * x ^ m * x ^ n    ≈⟨ *-assoc x (x ^ m) (x ^ n) ⟩
  x * (x ^ m * x ^ n)  ≈⟨ *-congˡ (^-add x m n) ⟩
  x * x ^ (m ℕ.+ n)    ≈⟨ sym (^-suc x (m ℕ.+ n)) ⟩
  x ^ suc (m ℕ.+ n)    ∎

^-stepˡ : ∀ x n → x * x ^ n ≈ x ^ suc n
^-stepˡ x n = sym (^-suc x n)

^-stepʳ : ∀ x n → x ^ n * x ≈ x ^ suc n
^-stepʳ x n = *-congˡ (sym (^-one x)) then ^-add x n 1 then ^-congʳ x (ℕ.+-comm n 1)

^-mul : ∀ x m n → (x ^ m) ^ n ≈ x ^ (n ℕ.* m)
^-mul x m zero    = ^-zero (x ^ m) then sym (^-zero x)
^-mul x m (suc n) = ^-suc (x ^ m) n then *-congˡ (^-mul x m n) then ^-add x m (n ℕ.* m)

-- Only the two inner factors need to commute.
*-interchange : ∀ {x y u v} → y * u ≈ u * y → (x * y) * (u * v) ≈ (x * u) * (y * v)
*-interchange {x} {y} {u} {v} commute = begin
  (x * y) * (u * v)  ≈⟨ *-assoc x y (u * v) ⟩
  x * (y * (u * v))  ≈⟨ *-congˡ (sym (*-assoc y u v)) ⟩
  x * ((y * u) * v)  ≈⟨ *-congˡ (*-congʳ commute) ⟩
  x * ((u * y) * v)  ≈⟨ *-congˡ (*-assoc u y v) ⟩
  x * (u * (y * v))  ≈⟨ sym (*-assoc x u (y * v)) ⟩
  (x * u) * (y * v)  ∎

^-distribute : (∀ x y → x * y ≈ y * x) → ∀ x y n → (x * y) ^ n ≈ x ^ n * y ^ n
^-distribute comm x y zero = ^-zero _ then sym (*-cong (^-zero x) (^-zero y) then *-identityˡ 1#)
^-distribute comm x y (suc n) = begin
  (x * y) ^ suc n            ≈⟨ ^-suc (x * y) n ⟩
  (x * y) * (x * y) ^ n      ≈⟨ *-congˡ (^-distribute comm x y n) ⟩
  (x * y) * (x ^ n * y ^ n)  ≈⟨ *-interchange (comm y (x ^ n)) ⟩
  (x * x ^ n) * (y * y ^ n)  ≈⟨ *-cong (^-stepˡ x n) (^-stepˡ y n) ⟩
  x ^ suc n * y ^ suc n      ∎
