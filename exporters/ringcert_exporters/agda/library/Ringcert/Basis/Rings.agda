-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The rings on which fields are built. An export for the standard library has that library's.
module Ringcert.Basis.Rings where

open import Ringcert.Algebra.CommutativeRing public using (CommutativeRing; commutative-ring-laws)
