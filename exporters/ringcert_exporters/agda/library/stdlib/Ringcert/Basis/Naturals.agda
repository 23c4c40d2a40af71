-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The natural numbers with their order, from the standard library.
module Ringcert.Basis.Naturals where

open import Data.Nat.Base public using (ℕ; _+_; _*_; _^_; _≤_; _<_; _≥_; _>_; z≤n; s≤s)
