-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Facts about lists, sequences of steps and accessibility, for any relations.
module Ringcert.Rewriting.Relations where

open import Ringcert.Logic
open import Ringcert.Rewriting

absurd : {A : Set} → .⊥ → A
absurd ()

infixr 2 _×_
_×_ : Set → Set → Set
A × B = Σ A λ _ → B

data Either (A B : Set) : Set where
  left  : A → Either A B
  right : B → Either A B

infixr 0 _or_
_or_ : Bool → Bool → Bool
true  or b = true
false or b = b

either : ∀ a {b} → True (a or b) → Either (True a) (True b)
either true  _     = left tt
either false holds = right holds

map : {A B : Set} → (A → B) → List A → List B
map f []       = []
map f (x ∷ xs) = f x ∷ map f xs

all : {A : Set} → (A → Bool) → List A → Bool
all p []       = true
all p (x ∷ xs) = p x and all p xs

∈-map : {A B : Set} (f : A → B) {x : A} {xs : List A} → x ∈ xs → f x ∈ map f xs
∈-map f here           = here
∈-map f (there member) = there (∈-map f member)

∈-all : {A : Set} (p : A → Bool) {x : A} {xs : List A} → True (all p xs) → x ∈ xs → True (p x)
∈-all p {x}          holds here           = first (p x) holds
∈-all p {xs = y ∷ _} holds (there member) = ∈-all p (second (p y) holds) member

module _ {A : Set} {P : A → A → Set} where

  infixl 5 _▷_
  _▷_ : ∀ {x y z} → Star P x y → P y z → Star P x z
  []             ▷ last = last ∷ []
  (step ∷ steps) ▷ last = step ∷ (steps ▷ last)

  star-map : {B : Set} {Q : B → B → Set} (f : A → B) →
             (∀ {x y} → P x y → Q (f x) (f y)) → ∀ {x y} → Star P x y → Star Q (f x) (f y)
  star-map f image []             = []
  star-map f image (step ∷ steps) = image step ∷ star-map f image steps

  -- If each step has an image, then a point is accessible when its image is.
  simulate : {B : Set} {Q : B → B → Set} (f : A → B) →
             (∀ {x y} → P x y → Q (f x) (f y)) → ∀ {x} → Acc Q (f x) → Acc P x
  simulate f image (acc next) = acc λ step → simulate f image (next (image step))
