-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Large terms as postfix text. Agda reads a string far faster than it checks an expression.
--
--   "0v1v+2^3n-"  is  (var 0 ⊕ var 1) ↑ 2 ⊖ lit 3,  and ~ is negation.
--
-- Nothing is proved about the reader, and nothing need be: Agda compares the value of whichever
-- term it gives with the claim.
module Ringcert.Postfix where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.Nat using (_+_; _*_; _-_)
open import Agda.Builtin.Strict using (primForce)
open import Agda.Builtin.String using (String; primStringToList)
open import Ringcert.Logic using (Nat; List)
open import Ringcert.Term

private
  -- The rest of the text, the number whose digits have just been read, and the terms so far.
  read : List String → List Char → Nat → List Term → Term
  read []             []         n (t ∷ _)      = t
  read []             []         n []           = lit 0
  read (line ∷ lines) []         n ts           = read lines (primStringToList line) n ts
  read lines          ('v' ∷ cs) n ts           = read lines cs 0 (var n ∷ ts)
  read lines          ('n' ∷ cs) n ts           = read lines cs 0 (lit n ∷ ts)
  read lines          ('^' ∷ cs) n (a ∷ ts)     = read lines cs 0 (a ↑ n ∷ ts)
  read lines          ('~' ∷ cs) n (a ∷ ts)     = read lines cs 0 (⊝ a ∷ ts)
  read lines          ('+' ∷ cs) n (b ∷ a ∷ ts) = read lines cs 0 (a ⊕ b ∷ ts)
  read lines          ('-' ∷ cs) n (b ∷ a ∷ ts) = read lines cs 0 (a ⊖ b ∷ ts)
  read lines          ('*' ∷ cs) n (b ∷ a ∷ ts) = read lines cs 0 (a ⊗ b ∷ ts)
  read lines          (c   ∷ cs) n ts           =
    primForce (10 * n + (primCharToNat c - 48)) λ m → read lines cs m ts

postfix : List String → Term
postfix lines = read lines [] 0 []
