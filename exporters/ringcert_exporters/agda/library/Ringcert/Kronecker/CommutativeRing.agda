-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Operations

-- The solver by Kronecker substitution for commutative rings. A polynomial with signs is the
-- difference of two without.
module Ringcert.Kronecker.CommutativeRing
  {c ℓ} {O : Operations c ℓ} (L : CommutativeRingLaws O) where

open import Ringcert.Logic
open import Ringcert.Term using (Term; var; lit; _⊕_; _⊖_; _⊗_; ⊝_; _↑_; computed)
open import Ringcert.Solver.Reflection O
open import Ringcert.Theory.CommutativeRing L
  using ( semiringLaws; monoidLaws; *-comm; refl; sym; _then_
        ; +-cong; *-cong; -‿cong; minus-cong; subtract; solve )
open import Ringcert.Kronecker.Digits (commutative semiringLaws *-comm) using (Point)
open import Ringcert.Kronecker.Rows (commutative semiringLaws *-comm)
open Operations O

private
  infix 5 _less_
  data Form : Set where
    _less_ : Row → Row → Form

  positive : Row → Form
  positive r = r less always 0

  negate : Form → Form
  negate (p less q) = q less p

  plus times : Form → Form → Form
  plus  (p less q) (r less s) = p +ʳ r less q +ʳ s
  times (p less q) (r less s) = p *ʳ r +ʳ q *ʳ s less p *ʳ s +ʳ q *ʳ r

  same : Point → Form → Form → Bool
  same at (p less q) (r less s) = same-rows at (p +ʳ s) (r +ʳ q)

open import Ringcert.Solver.Powers (positive (always 1)) times (λ _ _ _ → false)

private
  normal : List Form → Term → Form
  normal fs (var i) = lookup (positive (always 1)) fs i
  normal fs (lit n) = positive (always n)
  normal fs (a ⊕ b) = plus (normal fs a) (normal fs b)
  normal fs (a ⊖ b) = plus (normal fs a) (negate (normal fs b))
  normal fs (a ⊗ b) = times (normal fs a) (normal fs b)
  normal fs (⊝ a)   = negate (normal fs a)
  normal fs (a ↑ n) = power (normal fs a) n

  positives : List Row → List Form
  positives []       = []
  positives (r ∷ rs) = positive r ∷ positives rs

  data Denotes (at : Point) : Form → Carrier → Set (c ⊔ ℓ) where
    parts : ∀ {x} p q u v → at ⊢ p ⇒ u → at ⊢ q ⇒ v → x ≈ u - v → Denotes at (p less q) x

  pattern U  = var 0
  pattern V  = var 1
  pattern U′ = var 2
  pattern V′ = var 3

  module _ {at : Point} where
    respects : ∀ {f x y} → x ≈ y → Denotes at f y → Denotes at f x
    respects equal (parts p q u v pu qv y) = parts p q u v pu qv (equal then y)

    positive-sound : ∀ r {u} → at ⊢ r ⇒ u → Denotes at (positive r) u
    positive-sound r {u} ru =
      parts r _ u 0# ru (literal-row at 0) (solve 2 (u ∷ []) U (U ⊖ lit 0) computed)

    literal-sound : ∀ n → Denotes at (positive (always n)) (literal n)
    literal-sound n = positive-sound _ (literal-row at n)

    negate-sound : ∀ {f x} → Denotes at f x → Denotes at (negate f) (- x)
    negate-sound (parts p q u v pu qv x) =
      parts q p v u qv pu (-‿cong x then solve 2 (u ∷ v ∷ []) (⊝ (U ⊖ V)) (V ⊖ U) computed)

    plus-sound : ∀ {f g x y} → Denotes at f x → Denotes at g y → Denotes at (plus f g) (x + y)
    plus-sound (parts p q u v pu qv x) (parts r s u′ v′ ru sv y) =
      parts _ _ _ _ (sum-row p r pu ru) (sum-row q s qv sv) (+-cong x y then
        solve 2 (u ∷ v ∷ u′ ∷ v′ ∷ []) (U ⊖ V ⊕ (U′ ⊖ V′)) (U ⊕ U′ ⊖ (V ⊕ V′)) computed)

    times-sound : ∀ {f g x y} → Denotes at f x → Denotes at g y → Denotes at (times f g) (x * y)
    times-sound (parts p q u v pu qv x) (parts r s u′ v′ ru sv y) = parts _ _ _ _
      (sum-row (p *ʳ r) (q *ʳ s) (product-row p r pu ru) (product-row q s qv sv))
      (sum-row (p *ʳ s) (q *ʳ r) (product-row p s pu sv) (product-row q r qv ru))
      (*-cong x y then solve 3 (u ∷ v ∷ u′ ∷ v′ ∷ [])
        ((U ⊖ V) ⊗ (U′ ⊖ V′)) (U ⊗ U′ ⊕ V ⊗ V′ ⊖ (U ⊗ V′ ⊕ V ⊗ U′)) computed)

    same-sound : ∀ {f g x y} → True (same at f g) → Denotes at f x → Denotes at g y → x ≈ y
    same-sound holds (parts p q u v pu qv x) (parts r s u′ v′ ru sv y) =
      x then solve 2 ρ (U ⊖ V) (U ⊕ V′ ⊖ (V ⊕ V′)) computed then minus-cong sums refl then
      solve 2 ρ (U′ ⊕ V ⊖ (V ⊕ V′)) (U′ ⊖ V′) computed then sym y
      where
      ρ    = u ∷ v ∷ u′ ∷ v′ ∷ []
      sums = same-rows-sound at (p +ʳ s) (r +ʳ q) holds (sum-row p s pu sv) (sum-row r q ru qv)

    sound : ∀ {fs σ} → Pointwise (Denotes at) fs σ → ∀ t → Denotes at (normal fs t) (value σ t)
    sound known (var i) = lookup-related (literal-sound 1) known i
    sound known (lit n) = literal-sound n
    sound known (a ⊕ b) = plus-sound (sound known a) (sound known b)
    sound known (a ⊖ b) =
      respects (subtract _ _) (plus-sound (sound known a) (negate-sound (sound known b)))
    sound known (a ⊗ b) = times-sound (sound known a) (sound known b)
    sound known (⊝ a)   = negate-sound (sound known a)
    sound known (a ↑ n) =
      power-sound monoidLaws (Denotes at) respects (literal-sound 1) times-sound (sound known a) n

    each : ∀ {rs σ} → Pointwise (at ⊢_⇒_) rs σ → Pointwise (Denotes at) (positives rs) σ
    each []       = []
    each (r ∷ rs) = positive-sound _ r ∷ each rs

  forms : (bits : List Nat) (ρ : List Carrier) → NormalForms ρ
  forms bits ρ = record
    { Form = Form ; atoms = positives (atom-rows at) ; normal = normal ; same = same at
    ; _↦_ = Denotes at ; respects = respects ; atoms-sound = each (atom-rows-sound bits ρ)
    ; normal-sound = sound ; same-sound = same-sound
    }
    where at = point bits ρ

kronecker : ∀ bits ρ → Solver (forms bits ρ)
kronecker bits ρ = solver (forms bits ρ)

kronecker-sharing : ∀ bits ρ → SharingSolver (forms bits ρ)
kronecker-sharing bits ρ = sharing-solver (forms bits ρ)
