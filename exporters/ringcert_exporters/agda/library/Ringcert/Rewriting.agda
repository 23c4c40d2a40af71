-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- What it means that a rewrite system terminates. The statement of an exported theorem depends on
-- this page and on `True`, `¬_` and `lookup`. The modules under Rewriting/ only prove things.
module Ringcert.Rewriting where

open import Agda.Builtin.Nat using (_<_)
open import Ringcert.Logic using (List; []; _∷_; Nat; zero; suc; True; lookup)

length : {A : Set} → List A → Nat
length []       = 0
length (_ ∷ xs) = suc (length xs)

infix 4 _∈_
data _∈_ {A : Set} (x : A) : List A → Set where
  here  : ∀ {xs} → x ∈ x ∷ xs
  there : ∀ {y xs} → x ∈ xs → x ∈ y ∷ xs

-- Any number of steps, or none.
data Star {A : Set} (_↝_ : A → A → Set) (x : A) : A → Set where
  []  : Star _↝_ x x
  _∷_ : ∀ {y z} → x ↝ y → Star _↝_ y z → Star _↝_ x z

-- Any number of weak steps, and then one strict step.
data Relative {A : Set} (Strict Weak : A → A → Set) (x z : A) : Set where
  _before_ : ∀ {y} → Star Weak x y → Strict y z → Relative Strict Weak x z

-- x is accessible if all that it steps to is. The type is inductive, so every path from x ends.
data Acc {A : Set} (_↝_ : A → A → Set) (x : A) : Set where
  acc : (∀ {y} → x ↝ y → Acc _↝_ y) → Acc _↝_ x

-- A signature is the list of the arities of its symbols.
module Over (arities : List Nat) where

  record Symbol : Set where
    constructor symbol
    field
      number      : Nat
      .{declared} : True (number < length arities)

  arity : Symbol → Nat
  arity f = lookup 0 arities (Symbol.number f)

  infixr 5 _∷_
  data Term : Set
  data Terms : Nat → Set

  data Term where
    var : Nat → Term
    fun : (f : Symbol) → Terms (arity f) → Term

  data Terms where
    []  : Terms 0
    _∷_ : ∀ {n} → Term → Terms n → Terms (suc n)

  -- Substitution: each `var x` becomes `σ x`.
  _⟨_⟩  : Term → (Nat → Term) → Term
  _⟨_⟩* : ∀ {n} → Terms n → (Nat → Term) → Terms n
  var x    ⟨ σ ⟩  = σ x
  fun f ts ⟨ σ ⟩  = fun f (ts ⟨ σ ⟩*)
  []       ⟨ σ ⟩* = []
  (t ∷ ts) ⟨ σ ⟩* = t ⟨ σ ⟩ ∷ ts ⟨ σ ⟩*

  -- n arguments, of which one is missing.
  data Gap : Nat → Set where
    □∷_ : ∀ {n} → Terms n → Gap (suc n)
    _∷_ : ∀ {n} → Term → Gap n → Gap (suc n)

  fill : ∀ {n} → Gap n → Term → Terms n
  fill (□∷ ts)   s = s ∷ ts
  fill (t ∷ gap) s = t ∷ fill gap s

  infix 4 _⟶_
  data Rule : Set where
    _⟶_ : Term → Term → Rule

  -- `for 2 λ x y → l ⟶ r` is the rule in which x and y are two different variables.
  Binding : Nat → Set → Set
  Binding zero    A = A
  Binding (suc n) A = Term → Binding n A

  for : {A : Set} (n : Nat) → Binding n A → A
  for zero    body = body
  for (suc n) body = for n (body (var n))

  -- The rewrite relation: an instance of a rule, in any context.
  data Step (R : List Rule) : Term → Term → Set where
    root   : ∀ {l r} → (l ⟶ r) ∈ R → ∀ σ → Step R (l ⟨ σ ⟩) (r ⟨ σ ⟩)
    inside : ∀ {s t} f gap → Step R s t → Step R (fun f (fill gap s)) (fun f (fill gap t))

  -- No term starts an infinite sequence of steps.
  Terminating : List Rule → Set
  Terminating R = ∀ t → Acc (Step R) t

  -- No sequence of steps by R and S has infinitely many by R.
  Terminating_relative-to_ : List Rule → List Rule → Set
  Terminating R relative-to S = ∀ t → Acc (Relative (Step R) (Step S)) t
