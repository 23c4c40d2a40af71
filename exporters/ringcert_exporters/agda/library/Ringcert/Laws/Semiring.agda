-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- The laws of sums, and the proof that numerals are a homomorphism from the natural numbers.
module Ringcert.Laws.Semiring {c ℓ} {O : Operations c ℓ} (laws : SemiringLaws O) where

open import Ringcert.Logic
import Ringcert.Arithmetic as ℕ
open Operations O
open SemiringLaws laws public
open import Ringcert.Laws.Monoid monoidLaws public

+-congˡ : ∀ {x y z} → y ≈ z → x + y ≈ x + z
+-congˡ = +-cong refl

+-congʳ : ∀ {x y z} → y ≈ z → y + x ≈ z + x
+-congʳ equal = +-cong equal refl

+-identityʳ : ∀ x → x + 0# ≈ x
+-identityʳ x = +-comm x 0# then +-identityˡ x

+-swap : ∀ x y z → x + (y + z) ≈ y + (x + z)
+-swap x y z = sym (+-assoc x y z) then +-congʳ (+-comm x y) then +-assoc y x z

+-interchange : ∀ x y u v → (x + y) + (u + v) ≈ (x + u) + (y + v)
+-interchange x y u v = +-assoc x y _ then +-congˡ (+-swap y u v) then sym (+-assoc x u _)

#-cong : ∀ {m n} → m ℕ.≡ n → # m ≈ # n
#-cong ℕ.refl = refl

#-one : # 1 ≈ 1#
#-one = #-suc 0 then +-congˡ #-zero then +-identityʳ 1#

#-+ : ∀ m n → # m + # n ≈ # (m ℕ.+ n)
#-+ zero    n = +-congʳ #-zero then +-identityˡ (# n)
#-+ (suc m) n = begin
  # suc m + # n     ≈⟨ +-congʳ (#-suc m) ⟩
  1# + # m + # n    ≈⟨ +-assoc 1# (# m) (# n) ⟩
  1# + (# m + # n)  ≈⟨ +-congˡ (#-+ m n) ⟩
  1# + # (m ℕ.+ n)  ≈⟨ sym (#-suc (m ℕ.+ n)) ⟩
  # suc (m ℕ.+ n)   ∎

#-* : ∀ m n → # m * # n ≈ # (m ℕ.* n)
#-* zero    n = *-congʳ #-zero then zeroˡ (# n) then sym #-zero
#-* (suc m) n = begin
  # suc m * # n         ≈⟨ *-congʳ (#-suc m) ⟩
  (1# + # m) * # n      ≈⟨ distribʳ (# n) 1# (# m) ⟩
  1# * # n + # m * # n  ≈⟨ +-cong (*-identityˡ (# n)) (#-* m n) ⟩
  # n + # (m ℕ.* n)     ≈⟨ #-+ n (m ℕ.* n) ⟩
  # (suc m ℕ.* n)       ∎

#-central : ∀ x n → x * # n ≈ # n * x
#-central x zero    = *-congˡ #-zero then zeroʳ x then sym (*-congʳ #-zero then zeroˡ x)
#-central x (suc n) = begin
  x * # suc n       ≈⟨ *-congˡ (#-suc n) ⟩
  x * (1# + # n)    ≈⟨ distribˡ x 1# (# n) ⟩
  x * 1# + x * # n  ≈⟨ +-cong (*-identityʳ x then sym (*-identityˡ x)) (#-central x n) ⟩
  1# * x + # n * x  ≈⟨ sym (distribʳ x 1# (# n)) ⟩
  (1# + # n) * x    ≈⟨ *-congʳ (sym (#-suc n)) ⟩
  # suc n * x       ∎

literal≈# : ∀ n → literal n ≈ # n
literal≈# 0             = sym #-zero
literal≈# 1             = sym #-one
literal≈# (suc (suc n)) = refl

add-literals : ∀ m n → literal m + literal n ≈ literal (m ℕ.+ n)
add-literals m n = +-cong (literal≈# m) (literal≈# n) then #-+ m n then sym (literal≈# (m ℕ.+ n))

multiply-literals : ∀ m n → literal m * literal n ≈ literal (m ℕ.* n)
multiply-literals m n =
  *-cong (literal≈# m) (literal≈# n) then #-* m n then sym (literal≈# (m ℕ.* n))

literal-comm : ∀ x n → x * literal n ≈ literal n * x
literal-comm x n = *-congˡ (literal≈# n) then #-central x n then *-congʳ (sym (literal≈# n))
