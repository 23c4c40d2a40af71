-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The rings on which fields are built, from the standard library.
module Ringcert.Basis.Rings where

open import Algebra.Bundles public using (CommutativeRing)
open import Ringcert.Stdlib.Structures public using (commutative-ring-laws)
