-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The normal forms of monoids: a term is one monomial.
module Ringcert.Solver.Products where

open import Ringcert.Logic
open import Ringcert.Operations
open import Ringcert.Term
open import Ringcert.Solver.Monomials
open import Ringcert.Solver.Reflection using (NormalForms; value)

module _ {c ℓ} {O : Operations c ℓ} {ρ} (M : Monomials O ρ) where
  open Operations O
  open Monomials M

  private
    -- A term with an operation that monoids lack has no normal form, and is equal to nothing.
    data Form : Set where
      foreign  : Form
      monomial : Monomial → Form

    times : Form → Form → Form
    times (monomial m) (monomial n) = monomial (m · n)
    times _            _            = foreign

    to-the : Form → Nat → Form
    to-the (monomial m) n = monomial (raise m n)
    to-the foreign      n = foreign

    equal : Form → Form → Bool
    equal (monomial m) (monomial n) = same m n
    equal _            _            = false

    normal : List Form → Term → Form
    normal fs (var i) = lookup (monomial one) fs i
    normal fs (lit 1) = monomial one
    normal fs (a ⊗ b) = times (normal fs a) (normal fs b)
    normal fs (a ↑ n) = to-the (normal fs a) n
    normal fs _       = foreign

    forms : List Monomial → List Form
    forms []       = []
    forms (m ∷ ms) = monomial m ∷ forms ms

    data _⇒_ : Form → Carrier → Set (c ⊔ ℓ) where
      foreign  : ∀ {x} → foreign ⇒ x
      monomial : ∀ {m x} → m ↦ x → monomial m ⇒ x

    ⇒-respects : ∀ {f x y} → x ≈ y → f ⇒ y → f ⇒ x
    ⇒-respects _     foreign      = foreign
    ⇒-respects equal (monomial m) = monomial (respects equal m)

    times-sound : ∀ {f g x y} → f ⇒ x → g ⇒ y → times f g ⇒ (x * y)
    times-sound foreign      _            = foreign
    times-sound (monomial _) foreign      = foreign
    times-sound (monomial m) (monomial n) = monomial (·-sound m n)

    to-the-sound : ∀ {f x} → f ⇒ x → ∀ n → to-the f n ⇒ (x ^ n)
    to-the-sound foreign      n = foreign
    to-the-sound (monomial m) n = monomial (raise-sound m n)

    equal-sound : ∀ {f g x y} → True (equal f g) → f ⇒ x → g ⇒ y → x ≈ y
    equal-sound holds (monomial m) (monomial n) = same-sound holds m n

    normal-sound : ∀ {fs σ} → Pointwise _⇒_ fs σ → ∀ t → normal fs t ⇒ value O σ t
    normal-sound known (var i)             = lookup-related (monomial one-sound) known i
    normal-sound known (lit 0)             = foreign
    normal-sound known (lit 1)             = monomial one-sound
    normal-sound known (lit (suc (suc _))) = foreign
    normal-sound known (a ⊕ b)             = foreign
    normal-sound known (a ⊖ b)             = foreign
    normal-sound known (⊝ a)               = foreign
    normal-sound known (a ⊗ b) = times-sound (normal-sound known a) (normal-sound known b)
    normal-sound known (a ↑ n) = to-the-sound (normal-sound known a) n

    forms-sound : ∀ {ms σ} → Pointwise _↦_ ms σ → Pointwise _⇒_ (forms ms) σ
    forms-sound []       = []
    forms-sound (m ∷ ms) = monomial m ∷ forms-sound ms

  monomial-forms : NormalForms O ρ
  monomial-forms = record
    { Form = Form ; atoms = forms atoms ; normal = normal ; same = equal ; _↦_ = _⇒_
    ; respects = ⇒-respects ; atoms-sound = forms-sound atoms-sound
    ; normal-sound = normal-sound ; same-sound = equal-sound
    }
