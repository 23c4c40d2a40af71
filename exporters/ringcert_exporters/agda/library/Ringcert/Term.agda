-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Terms as data, for the solvers to compute with.
module Ringcert.Term where

open import Agda.Builtin.Equality public using () renaming (refl to computed)
open import Agda.Builtin.List public using ([]; _∷_)
open import Agda.Builtin.Nat using (Nat)
open import Agda.Builtin.Sigma public using (_,_)

infixl 6 _⊕_ _⊖_
infixl 7 _⊗_
infix  8 ⊝_
infixr 8 _↑_

data Term : Set where
  var         : Nat → Term  -- a position in a list of values
  lit         : Nat → Term
  _⊕_ _⊖_ _⊗_ : Term → Term → Term
  ⊝_          : Term → Term
  _↑_         : Term → Nat → Term

-- A value, and the term whose value it is.
infix 5.5 _≔_
data Definition {a} (A : Set a) : Set a where
  _≔_ : A → Term → Definition A

-- The end of a sequence of proofs.
record Done ℓ : Set ℓ where
  constructor done
