-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The little logic that the other modules need.
module Ringcert.Logic where

open import Agda.Builtin.Bool public using (Bool; true; false)
open import Agda.Builtin.List public using (List; []; _∷_)
open import Agda.Builtin.Nat public using (Nat; zero; suc)
open import Agda.Builtin.Sigma public using (Σ; _,_)
open import Agda.Builtin.Unit public using (⊤; tt)
open import Agda.Primitive public using (Level; lsuc; _⊔_)

data ⊥ : Set where

infix 3 ¬_
¬_ : Set → Set
¬ A = A → ⊥

True : Bool → Set
True true  = ⊤
True false = ⊥

infix 0 if_then_else_
if_then_else_ : {A : Set} → Bool → A → A → A
if true  then x else y = x
if false then x else y = y

infixr 1 _and_
_and_ : Bool → Bool → Bool
true  and b = b
false and b = false

first : ∀ a {b} → True (a and b) → True a
first true _ = tt

second : ∀ a {b} → True (a and b) → True b
second true holds = holds

-- What holds of both branches holds of the conditional.
branch : ∀ {p} {A : Set} (P : A → Set p) b {x y} →
         (True b → P x) → P y → P (if b then x else y)
branch P true  yes no = yes tt
branch P false yes no = no

lookup : ∀ {a} {A : Set a} → A → List A → Nat → A
lookup default []       i       = default
lookup default (x ∷ xs) zero    = x
lookup default (x ∷ xs) (suc i) = lookup default xs i

data Pointwise {a r} {N : Set} {A : Set a} (R : N → A → Set r) : List N → List A → Set (a ⊔ r) where
  []  : Pointwise R [] []
  _∷_ : ∀ {n x ns xs} → R n x → Pointwise R ns xs → Pointwise R (n ∷ ns) (x ∷ xs)

lookup-related : ∀ {a r} {N : Set} {A : Set a} {R : N → A → Set r} {n x ns xs} →
                 R n x → Pointwise R ns xs → ∀ i → R (lookup n ns i) (lookup x xs i)
lookup-related default []       i       = default
lookup-related default (r ∷ rs) zero    = r
lookup-related default (r ∷ rs) (suc i) = lookup-related default rs i
