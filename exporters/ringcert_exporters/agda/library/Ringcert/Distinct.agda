-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Two different numerals are not equal. The test is built in, so it costs their digits.
module Ringcert.Distinct where

open import Agda.Builtin.Int using (Int; pos; negsuc)
open import Agda.Builtin.Equality using (_≡_; refl)
open import Ringcert.Arithmetic using (_==_; ==-refl)
open import Ringcert.Logic

private
  same : Int → Int → Bool
  same (pos m)    (pos n)    = m == n
  same (negsuc m) (negsuc n) = m == n
  same _          _          = false

  False : Bool → Set
  False true  = ⊥
  False false = ⊤

  absurd : {A : Set} (b : Bool) → True b → False b → A
  absurd true _ ()

-- Anything follows, so these serve whichever empty type a negation is written with.
distinct-naturals : {A : Set} (m n : Nat) → False (m == n) → m ≡ n → A
distinct-naturals m _ differ refl = absurd _ (==-refl m) differ

distinct-integers : {A : Set} (i j : Int) → False (same i j) → i ≡ j → A
distinct-integers (pos m)    _ differ refl = absurd _ (==-refl m) differ
distinct-integers (negsuc m) _ differ refl = absurd _ (==-refl m) differ
