-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- What a symbol may mean: sums and products of numbers and of entries of its arguments.
module Ringcert.Rewriting.Expressions where

open import Ringcert.Arithmetic
open import Ringcert.Logic
open import Ringcert.Rewriting.Inequalities
open import Ringcert.Rewriting.Polynomials
open import Ringcert.Rewriting.Relations

infixl 6 _⊕_
infixl 7 _⊗_

data Expression : Set where
  #       : Nat → Expression
  arg     : (argument entry : Nat) → Expression
  _⊕_ _⊗_ : Expression → Expression → Expression

Arguments : Set
Arguments = Nat → Nat → Nat

evaluate : Arguments → Expression → Nat
evaluate xs (# a)     = a
evaluate xs (arg i j) = xs i j
evaluate xs (a ⊕ b)   = evaluate xs a + evaluate xs b
evaluate xs (a ⊗ b)   = evaluate xs a * evaluate xs b

entry : List Polynomial → Nat → Polynomial
entry = lookup (constant 0)

expand : List (List Polynomial) → Expression → Polynomial
expand ps (# a)     = constant a
expand ps (arg i j) = entry (lookup [] ps i) j
expand ps (a ⊕ b)   = add (expand ps a) (expand ps b)
expand ps (a ⊗ b)   = multiply (expand ps a) (expand ps b)

expand-sound : ∀ {ps xs ρ} → (∀ i j → ⟦ entry (lookup [] ps i) j ⟧ ρ ≡ xs i j) →
               ∀ a → ⟦ expand ps a ⟧ ρ ≡ evaluate xs a
expand-sound same (# a)     = refl
expand-sound same (arg i j) = same i j
expand-sound {ps} {ρ = ρ} same (a ⊕ b) =
  add-sound (expand ps a) _ ρ then cong₂ _+_ (expand-sound same a) (expand-sound same b)
expand-sound {ps} {ρ = ρ} same (a ⊗ b) =
  multiply-sound (expand ps a) _ ρ then cong₂ _*_ (expand-sound same a) (expand-sound same b)

expand-all : List (List Polynomial) → List Expression → List Polynomial
expand-all ps []       = []
expand-all ps (a ∷ as) = expand ps a ∷ expand-all ps as

expand-all-sound : ∀ {ps xs ρ} → (∀ i j → ⟦ entry (lookup [] ps i) j ⟧ ρ ≡ xs i j) →
                   ∀ as j → ⟦ entry (expand-all ps as) j ⟧ ρ ≡ evaluate xs (lookup (# 0) as j)
expand-all-sound same []       _       = refl
expand-all-sound same (a ∷ _)  zero    = expand-sound same a
expand-all-sound same (_ ∷ as) (suc j) = expand-all-sound same as j

positive : Expression → Bool
positive (# a) = 0 < a
positive _     = false

-- Whether the expression grows with the first entry of argument i, whatever the others are.
grows : Nat → Expression → Bool
grows i (# _)     = false
grows i (arg k j) = k == i and j == 0
grows i (a ⊕ b)   = grows i a or grows i b
grows i (a ⊗ b)   = (positive a or grows i a) and grows i b

module _ {xs ys : Arguments} (weak : ∀ i j → xs i j ≤ ys i j) where

  monotone : ∀ a → evaluate xs a ≤ evaluate ys a
  monotone (# a)     = ≤-refl
  monotone (arg i j) = weak i j
  monotone (a ⊕ b)   = +-monotone (monotone a) (monotone b)
  monotone (a ⊗ b)   = *-monotone (monotone a) (monotone b)

  grows-sound : ∀ {i} → suc (xs i 0) ≤ ys i 0 →
                ∀ a → True (grows i a) → suc (evaluate xs a) ≤ evaluate ys a
  grows-sound {i} strict (arg k j) holds
    with refl ← ==-sound k i (first _ holds) | refl ← ==-sound j 0 (second (k == i) holds) = strict
  grows-sound {i} strict (a ⊕ b) holds with either (grows i a) holds
  ... | left  in-a = +-monotone (grows-sound strict a in-a) (monotone b)
  ... | right in-b = +-strict (monotone a) (grows-sound strict b in-b)
  grows-sound {i} strict (a ⊗ b) holds =
    *-strict (monotone a) factor (grows-sound strict b (second (positive a or grows i a) holds))
    where
    number : ∀ a → True (positive a) → 1 ≤ evaluate ys a
    number (# n) = <-sound 0 n

    factor : 1 ≤ evaluate ys a
    factor with either (positive a) (first _ holds)
    ... | left  literal = number a literal
    ... | right in-a    = ≤-trans (suc zero) (grows-sound strict a in-a)
