-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Sparse polynomials as sorted lists of terms: the normal forms of semirings and rings.
module Ringcert.Solver.Polynomials where

open import Ringcert.Logic
open import Ringcert.Operations
open import Ringcert.Term
open import Ringcert.Solver.Coefficients using (Coefficients)
open import Ringcert.Solver.Monomials using (Monomials)
open import Ringcert.Solver.Reflection using (NormalForms; value)
import Ringcert.Arithmetic as ℕ
import Ringcert.Laws.Semiring
import Ringcert.Solver.Powers

data Polynomial (Number Monomial : Set) : Set where
  nil  : Polynomial Number Monomial
  term : Number → Monomial → Polynomial Number Monomial → Polynomial Number Monomial

module Calculation {c ℓ} {O : Operations c ℓ} {ρ} (C : Coefficients O) (M : Monomials O ρ) where
  open Coefficients C using (Number; number; plus; times; is-zero; equal; sign)
  open Monomials M using (Monomial; one; _·_; raise; same; before)

  Form : Set
  Form = Polynomial Number Monomial

  nonzero : Number → Monomial → Form → Form
  nonzero a m p = if is-zero a then p else term a m p

  constant : Nat → Form
  constant n = nonzero (number n) one nil

  merge : Form → Form → Form
  merge nil            q              = q
  merge p@(term _ _ _) nil            = p
  merge p@(term a m r) q@(term b n s) =
    if before m n then term a m (merge r q)
    else if same m n then nonzero (plus a b) m (merge r s)
    else term b n (merge p s)

  -- Many polynomials are added in rounds of pairs. One at a time, n terms would cost n².
  pairs : List Form → List Form
  pairs (p ∷ q ∷ ps) = merge p q ∷ pairs ps
  pairs ps           = ps

  total : (rounds : Nat) → List Form → Form
  total _       []             = nil
  total _       (p ∷ [])       = p
  total zero    (p ∷ q ∷ ps)   = merge p (total zero (q ∷ ps))
  total (suc k) ps@(_ ∷ _ ∷ _) = total k (pairs ps)

  scale : Number → Monomial → Form → Form
  scale a m nil          = nil
  scale a m (term b n q) = nonzero (times a b) (m · n) (scale a m q)

  rows : Form → Form → List Form
  rows nil          q = []
  rows (term a m p) q = scale a m q ∷ rows p q

  multiply : Form → Form → Form
  multiply (term a m nil) q = scale a m q
  multiply p              q = total 64 (rows p q)

  size : Form → Nat
  size nil          = 0
  size (term _ _ p) = 1 ℕ.+ size p

  module Powers =
    Ringcert.Solver.Powers (constant 1) multiply (λ p h r → h ℕ.* size p ℕ.< 2 ℕ.* size r)

  power : Form → Nat → Form
  power p@(term a m nil) n = if equal a (number 1) then term a (raise m n) nil else Powers.power p n
  power p                n = Powers.power p n

  normal   : List Form → Term → Form
  summands : List Form → Term → List Form → List Form

  normal fs (var i) = lookup (constant 1) fs i
  normal fs (lit n) = constant n
  normal fs (a ⊕ b) = total 64 (summands fs a (summands fs b []))
  normal fs (a ⊖ b) = total 64 (summands fs a (scale sign one (normal fs b) ∷ []))
  normal fs (a ⊗ b) = multiply (normal fs a) (normal fs b)
  normal fs (⊝ a)   = scale sign one (normal fs a)
  normal fs (a ↑ n) = power (normal fs a) n

  summands fs (a ⊕ b) ps = summands fs a (summands fs b ps)
  summands fs (a ⊖ b) ps = summands fs a (scale sign one (normal fs b) ∷ ps)
  summands fs t       ps = normal fs t ∷ ps

  identical : Form → Form → Bool
  identical nil          nil          = true
  identical (term a m p) (term b n q) = equal a b and same m n and identical p q
  identical _            _            = false

  indeterminates : List Monomial → List Form
  indeterminates []       = []
  indeterminates (m ∷ ms) = term (number 1) m nil ∷ indeterminates ms

module Soundness {c ℓ} {O : Operations c ℓ} {ρ}
  (laws : SemiringLaws O) (C : Coefficients O) (M : Monomials O ρ) where

  open Operations O
  open Ringcert.Laws.Semiring laws
    using ( monoidLaws; refl; sym; _then_; *-cong; *-congˡ; *-congʳ; *-identityˡ; *-identityʳ
          ; *-interchange; ^-congˡ; +-cong; +-congˡ; +-congʳ; +-assoc; +-identityˡ; +-identityʳ
          ; +-swap; +-interchange; distribˡ; distribʳ; zeroˡ; zeroʳ; #-one; literal≈# )
  open Coefficients C
  open Monomials M hiding (respects)
  open Calculation C M

  infix 4 _⇒_ _⇛_

  -- The polynomial has this value.
  data _⇒_ : Form → Carrier → Set (c ⊔ ℓ) where
    nil  : ∀ {x} → x ≈ 0# → nil ⇒ x
    term : ∀ {a m p x u y} → x ≈ ⟦ a ⟧ * u + y → m ↦ u → p ⇒ y → term a m p ⇒ x

  -- The polynomials have this sum.
  data _⇛_ : List Form → Carrier → Set (c ⊔ ℓ) where
    none : ∀ {x} → x ≈ 0# → [] ⇛ x
    more : ∀ {p ps x y z} → x ≈ y + z → p ⇒ y → ps ⇛ z → p ∷ ps ⇛ x

  respects : ∀ {p x y} → x ≈ y → p ⇒ y → p ⇒ x
  respects x (nil y)      = nil (x then y)
  respects x (term y m p) = term (x then y) m p

  sum-respects : ∀ {ps x y} → x ≈ y → ps ⇛ y → ps ⇛ x
  sum-respects x (none y)      = none (x then y)
  sum-respects x (more y p ps) = more (x then y) p ps

  nonzero-sound : ∀ a {m p x u y} → x ≈ ⟦ a ⟧ * u + y → m ↦ u → p ⇒ y → nonzero a m p ⇒ x
  nonzero-sound a x m p = branch (_⇒ _) (is-zero a)
    (λ a≈0 → respects
      (x then +-congʳ (*-congʳ (is-zero-sound a a≈0) then zeroˡ _) then +-identityˡ _) p)
    (term x m p)

  constant-sound : ∀ n → constant n ⇒ literal n
  constant-sound n = nonzero-sound (number n)
    (literal≈# n then sym (+-identityʳ _ then *-identityʳ _ then number-sound n))
    one-sound (nil refl)

  merge-sound : ∀ {p q x y} → p ⇒ x → q ⇒ y → merge p q ⇒ x + y
  merge-sound (nil x)        q       = respects (+-congʳ x then +-identityˡ _) q
  merge-sound p@(term _ _ _) (nil y) = respects (+-congˡ y then +-identityʳ _) p
  merge-sound {term a m _} {term b n _} p@(term x u r) q@(term y v s) =
    branch (_⇒ _) (before m n) (λ _ → term (+-congʳ x then +-assoc _ _ _) u (merge-sound r q))
      (branch (_⇒ _) (same m n)
        (λ like → nonzero-sound (plus a b)
          (+-cong x y then +-interchange _ _ _ _ then +-congʳ
            (+-congˡ (*-congˡ (sym (same-sound like u v))) then
             sym (*-congʳ (plus-sound a b) then distribʳ _ _ _)))
          u (merge-sound r s))
        (term (+-congˡ y then +-swap _ _ _) v (merge-sound p s)))

  pairs-sound : ∀ {ps x} → ps ⇛ x → pairs ps ⇛ x
  pairs-sound ps@(none _)              = ps
  pairs-sound ps@(more _ _ (none _))   = ps
  pairs-sound (more x p (more y q ps)) =
    more (x then +-congˡ y then sym (+-assoc _ _ _)) (merge-sound p q) (pairs-sound ps)

  total-sound : ∀ rounds {ps x} → ps ⇛ x → total rounds ps ⇒ x
  total-sound _       (none x)                   = nil x
  total-sound _       (more x p (none y))        = respects (x then +-congˡ y then +-identityʳ _) p
  total-sound zero    (more x p ps@(more _ _ _)) = respects x (merge-sound p (total-sound zero ps))
  total-sound (suc k) ps@(more _ _ (more _ _ _)) = total-sound k (pairs-sound ps)

  scale-sound : ∀ a {m u q y} → m ↦ u → q ⇒ y → scale a m q ⇒ ⟦ a ⟧ * u * y
  scale-sound a u (nil y)          = nil (*-congˡ y then zeroʳ _)
  scale-sound a u (term {b} y v q) = nonzero-sound (times a b)
    (*-congˡ y then distribˡ _ _ _ then
     +-congʳ (*-interchange (central _ b) then *-congʳ (sym (times-sound a b))))
    (·-sound u v) (scale-sound a u q)

  rows-sound : ∀ {p q x y} → p ⇒ x → q ⇒ y → rows p q ⇛ x * y
  rows-sound (nil x)      q = none (*-congʳ x then zeroˡ _)
  rows-sound (term x u p) q =
    more (*-congʳ x then distribʳ _ _ _) (scale-sound _ u q) (rows-sound p q)

  multiply-sound : ∀ {p q x y} → p ⇒ x → q ⇒ y → multiply p q ⇒ x * y
  multiply-sound p@(nil _)                 q = total-sound 64 (rows-sound p q)
  multiply-sound p@(term _ _ (nil _))      q = total-sound 64 (rows-sound p q)
  multiply-sound p@(term _ _ (term _ _ _)) q = total-sound 64 (rows-sound p q)

  negate-sound : ∀ {p x} → p ⇒ x → scale sign one p ⇒ - x
  negate-sound p =
    respects (sign-sound _ then *-congʳ (sym (*-identityʳ _))) (scale-sound sign one-sound p)

  monic : ∀ a {u y} → ⟦ a ⟧ ≈ ⟦ number 1 ⟧ → y ≈ 0# → ⟦ a ⟧ * u + y ≈ u
  monic a a≈1 y = +-congˡ y then +-identityʳ _ then
    *-congʳ (a≈1 then number-sound 1 then #-one) then *-identityˡ _

  by-halving : ∀ {p x} → p ⇒ x → ∀ n → Powers.power p n ⇒ x ^ n
  by-halving = Powers.power-sound monoidLaws _⇒_ respects (constant-sound 1) multiply-sound

  power-sound : ∀ {p x} → p ⇒ x → ∀ n → power p n ⇒ x ^ n
  power-sound p@(nil _)                 n = by-halving p n
  power-sound p@(term _ _ (term _ _ _)) n = by-halving p n
  power-sound p@(term {a} x u (nil y))  n = branch (_⇒ _) (equal a (number 1))
    (λ holds → let a≈1 = equal-sound a _ holds in
      term (^-congˡ n (x then monic a a≈1 y) then sym (monic a a≈1 refl))
           (raise-sound u n) (nil refl))
    (by-halving p n)

  module _ {fs σ} (known : Pointwise _⇒_ fs σ) where
    normal-sound   : ∀ t → normal fs t ⇒ value O σ t
    summands-sound : ∀ t {ps y} → ps ⇛ y → summands fs t ps ⇛ value O σ t + y

    normal-sound (var i) = lookup-related (constant-sound 1) known i
    normal-sound (lit n) = constant-sound n
    normal-sound (a ⊕ b) = respects (+-congˡ (sym (+-identityʳ _)))
      (total-sound 64 (summands-sound a (summands-sound b (none refl))))
    normal-sound (a ⊖ b) = respects (minus-sound _ _) (total-sound 64
      (summands-sound a (more (sym (+-identityʳ _)) (negate-sound (normal-sound b)) (none refl))))
    normal-sound (a ⊗ b) = multiply-sound (normal-sound a) (normal-sound b)
    normal-sound (⊝ a)   = negate-sound (normal-sound a)
    normal-sound (a ↑ n) = power-sound (normal-sound a) n

    summands-sound (a ⊕ b) ps =
      sum-respects (+-assoc _ _ _) (summands-sound a (summands-sound b ps))
    summands-sound (a ⊖ b) ps = sum-respects (+-congʳ (minus-sound _ _) then +-assoc _ _ _)
      (summands-sound a (more refl (negate-sound (normal-sound b)) ps))
    summands-sound t@(var _) ps = more refl (normal-sound t) ps
    summands-sound t@(lit _) ps = more refl (normal-sound t) ps
    summands-sound t@(_ ⊗ _) ps = more refl (normal-sound t) ps
    summands-sound t@(⊝ _)   ps = more refl (normal-sound t) ps
    summands-sound t@(_ ↑ _) ps = more refl (normal-sound t) ps

  identical-sound : ∀ {p q x y} → True (identical p q) → p ⇒ x → q ⇒ y → x ≈ y
  identical-sound _     (nil x)              (nil y)              = x then sym y
  identical-sound holds (term {a} {m} x u p) (term {b} {n} y v q) = x then
    +-cong (*-cong (equal-sound a b (first _ holds)) (same-sound (first _ rest) u v))
           (identical-sound (second (same m n) rest) p q)
    then sym y
    where rest = second (equal a b) holds

  indeterminates-sound : ∀ {ms σ} → Pointwise _↦_ ms σ → Pointwise _⇒_ (indeterminates ms) σ
  indeterminates-sound []       = []
  indeterminates-sound (m ∷ ms) =
    term (sym (monic (number 1) refl refl)) m (nil refl) ∷ indeterminates-sound ms

  polynomials : NormalForms O ρ
  polynomials = record
    { Form = Form ; atoms = indeterminates atoms ; normal = normal ; same = identical
    ; _↦_ = _⇒_ ; respects = respects ; atoms-sound = indeterminates-sound atoms-sound
    ; normal-sound = normal-sound ; same-sound = identical-sound
    }

open Soundness public using (polynomials)
