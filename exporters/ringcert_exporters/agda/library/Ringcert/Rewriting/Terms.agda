-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Logic

-- Facts about terms: their equality, and the place of a gap.
module Ringcert.Rewriting.Terms (arities : List Nat) where

open import Ringcert.Arithmetic
open import Ringcert.Rewriting
open import Ringcert.Rewriting.Inequalities
open Over arities
open Symbol public using (number)

place : ∀ {n} → Gap n → Nat
place (□∷ _)    = 0
place (_ ∷ gap) = suc (place gap)

place-below : ∀ {n} (gap : Gap n) → suc (place gap) ≤ n
place-below (□∷ _)    = suc zero
place-below (_ ∷ gap) = suc (place-below gap)

-- Whether p holds of each symbol's number and each of its argument places.
each-place : (Nat → Nat → Bool) → Bool
each-place p = all-below (length arities) λ f → all-below (lookup 0 arities f) (p f)

declared : ∀ f → suc (number f) ≤ length arities
declared (symbol n {below}) = <-sound n _ (recover _ below)
  where
  recover : ∀ b → .(True b) → True b
  recover true _ = tt

each-place-sound : ∀ p → True (each-place p) →
                   ∀ f (gap : Gap (arity f)) → True (p (number f) (place gap))
each-place-sound p holds f gap =
  all-below-sound (arity f) _ (all-below-sound (length arities) _ holds (declared f)) (place-below gap)

same-symbol : ∀ f g → True (number f == number g) → f ≡ g
same-symbol (symbol m) (symbol n) holds with refl ← ==-sound m n holds = refl

equal  : Term → Term → Bool
equal* : ∀ {m n} → Terms m → Terms n → Bool
equal (var x)    (var y)    = x == y
equal (fun f ss) (fun g ts) = number f == number g and equal* ss ts
equal _          _          = false
equal* (s ∷ ss) (t ∷ ts) = equal s t and equal* ss ts
equal* _        _        = true

equal-sound  : ∀ s t → True (equal s t) → s ≡ t
equal*-sound : ∀ {n} (ss ts : Terms n) → True (equal* ss ts) → ss ≡ ts
equal-sound (var x)    (var y)    holds = cong var (==-sound x y holds)
equal-sound (fun f ss) (fun g ts) holds with refl ← same-symbol f g (first _ holds) =
  cong (fun f) (equal*-sound ss ts (second (number f == number f) holds))
equal*-sound []       []       _     = refl
equal*-sound (s ∷ ss) (t ∷ ts) holds with refl ← equal-sound s t (first _ holds) =
  cong (s ∷_) (equal*-sound ss ts (second (equal s s) holds))
