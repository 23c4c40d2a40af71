-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Negation, from the standard library.
module Ringcert.Basis.Negation where

open import Data.Empty public using (⊥; ⊥-elim)
open import Relation.Binary.PropositionalEquality.Core public using (_≢_)
open import Relation.Nullary public using (¬_)
