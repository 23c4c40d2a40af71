-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Logic

-- If t rewrites to a term that holds an instance of t, then that instance does the same.
module Ringcert.Rewriting.Loops (arities : List Nat) where

open import Agda.Builtin.Maybe using (Maybe; just; nothing)
open import Ringcert.Arithmetic
open import Ringcert.Rewriting
open import Ringcert.Rewriting.Methods arities using (no-step)
open import Ringcert.Rewriting.Relations
open import Ringcert.Rewriting.Terms arities
open Over arities

-- Arguments are counted from 0.
Position : Set
Position = List Nat

-- A step by the strict or the weak rule of this number, at a position, gives the term.
data Move : Set where
  by-rule by-weak-rule : Nat → Position → Term → Move

-- The moves lead from the term to one that has an instance of it at the position.
data Loop : Set where
  loop : Term → List Move → Position → Loop

private
  -- A guess at the substitution that turns patterns into terms. It is checked, so needs no proof.
  Bindings : Set
  Bindings = List (Nat × Term)

  match  : Term → Term → Bindings → Bindings
  match* : ∀ {m n} → Terms m → Terms n → Bindings → Bindings
  match (var x)    t          rest = (x , t) ∷ rest
  match (fun _ ps) (fun _ ts) rest = match* ps ts rest
  match _          _          rest = rest
  match* (p ∷ ps) (t ∷ ts) rest = match p t (match* ps ts rest)
  match* _        _        rest = rest

  bound : Bindings → Nat → Term
  bound []               x = var x
  bound ((y , t) ∷ rest) x = if x == y then t else bound rest x

  instance-by : Bindings → Term → Term → Bool
  instance-by found p t = equal (p ⟨ bound found ⟩) t

  both-by : Bindings → Rule → Term → Term → Bool
  both-by found (l ⟶ r) s t = instance-by found l s and instance-by found r t

  rewrites  : Rule → Position → Term → Term → Bool
  rewrites* : ∀ {m n} → Rule → Nat → Position → Terms m → Terms n → Bool
  rewrites (l ⟶ r) []       s          t          = both-by (match l s (match r t [])) (l ⟶ r) s t
  rewrites rule    (i ∷ at) (fun f ss) (fun g ts) = number f == number g and rewrites* rule i at ss ts
  rewrites _       _        _          _          = false
  rewrites* rule zero    at (s ∷ ss) (t ∷ ts) = rewrites rule at s t and equal* ss ts
  rewrites* rule (suc i) at (s ∷ ss) (t ∷ ts) = equal s t and rewrites* rule i at ss ts
  rewrites* _    _       _  _        _        = false

  rewrites-by : List Rule → Nat → Position → Term → Term → Bool
  rewrites-by []         _       _ _ _ = false
  rewrites-by (rule ∷ _) zero          = rewrites rule
  rewrites-by (_ ∷ R)    (suc n)       = rewrites-by R n

  holds-instance  : Term → Position → Term → Bool
  holds-instance* : ∀ {n} → Term → Nat → Position → Terms n → Bool
  holds-instance p []       t          = instance-by (match p t []) p t
  holds-instance p (i ∷ at) (fun _ ts) = holds-instance* p i at ts
  holds-instance p (_ ∷ _)  (var _)    = false
  holds-instance* p _       _  []       = false
  holds-instance* p zero    at (t ∷ _)  = holds-instance p at t
  holds-instance* p (suc i) at (_ ∷ ts) = holds-instance* p i at ts

  follows : (R S : List Rule) (start : Term) → Position → Term → List Move → Bool
  follows R S start end s []                         = holds-instance start end s
  follows R S start end s (by-rule n at t ∷ ms)      = rewrites-by R n at s t and follows R S start end t ms
  follows R S start end s (by-weak-rule n at t ∷ ms) = rewrites-by S n at s t and follows R S start end t ms

  some-strict : List Move → Bool
  some-strict []                        = false
  some-strict (by-rule _ _ _ ∷ _)       = true
  some-strict (by-weak-rule _ _ _ ∷ ms) = some-strict ms

is-loop : (R S : List Rule) → Loop → Bool
is-loop R S (loop start ms end) = some-strict ms and follows R S start end start ms

private
  data StepIn (R : List Rule) {n} : Terms n → Terms n → Set where
    at-gap : ∀ {s t} gap → Step R s t → StepIn R (fill gap s) (fill gap t)

  rewrites-sound  : ∀ {R rule} → rule ∈ R → ∀ at s t → True (rewrites rule at s t) → Step R s t
  rewrites*-sound : ∀ {R rule n} → rule ∈ R → ∀ i at (ss ts : Terms n) →
                    True (rewrites* rule i at ss ts) → StepIn R ss ts
  rewrites-sound {R} {l ⟶ r} member [] s t holds =
    transport (λ u → Step R u t) (equal-sound (l ⟨ σ ⟩) s (first _ holds))
      (transport (Step R _) (equal-sound (r ⟨ σ ⟩) t (second (equal (l ⟨ σ ⟩) s) holds)) (root member σ))
    where σ = bound (match l s (match r t []))
  rewrites-sound {rule = _ ⟶ _} member (i ∷ at) (fun f ss) (fun g ts) holds
    with refl ← same-symbol f g (first _ holds)
    with at-gap gap step ← rewrites*-sound member i at ss ts (second (number f == number f) holds)
    = inside f gap step
  rewrites*-sound {rule = rule} member zero at (s ∷ ss) (t ∷ ts) holds
    with refl ← equal*-sound ss ts (second (rewrites rule at s t) holds)
    = at-gap (□∷ ss) (rewrites-sound member at s t (first _ holds))
  rewrites*-sound member (suc i) at (s ∷ ss) (t ∷ ts) holds
    with refl ← equal-sound s t (first _ holds)
    with at-gap gap step ← rewrites*-sound member i at ss ts (second (equal s s) holds)
    = at-gap (s ∷ gap) step

  rewrites-by-sound : ∀ R n at s t → True (rewrites-by R n at s t) → Step R s t
  rewrites-by-sound R = among R λ member → member
    where
    among : ∀ Q → (∀ {rule} → rule ∈ Q → rule ∈ R) →
            ∀ n at s t → True (rewrites-by Q n at s t) → Step R s t
    among (_ ∷ _) part zero    = rewrites-sound (part here)
    among (_ ∷ Q) part (suc n) = among Q (λ member → part (there member)) n

  compose  : ∀ t σ τ → (t ⟨ σ ⟩) ⟨ τ ⟩ ≡ t ⟨ (λ x → σ x ⟨ τ ⟩) ⟩
  compose* : ∀ {n} (ts : Terms n) σ τ → (ts ⟨ σ ⟩*) ⟨ τ ⟩* ≡ ts ⟨ (λ x → σ x ⟨ τ ⟩) ⟩*
  compose (var _)    σ τ = refl
  compose (fun f ts) σ τ = cong (fun f) (compose* ts σ τ)
  compose* []       σ τ = refl
  compose* (t ∷ ts) σ τ rewrite compose t σ τ | compose* ts σ τ = refl

  substitute-gap : ∀ {n} → Gap n → (Nat → Term) → Gap n
  substitute-gap (□∷ ts)   σ = □∷ (ts ⟨ σ ⟩*)
  substitute-gap (t ∷ gap) σ = t ⟨ σ ⟩ ∷ substitute-gap gap σ

  substitute-fill : ∀ {n} (gap : Gap n) t σ → fill gap t ⟨ σ ⟩* ≡ fill (substitute-gap gap σ) (t ⟨ σ ⟩)
  substitute-fill (□∷ _)    t σ = refl
  substitute-fill (u ∷ gap) t σ = cong (u ⟨ σ ⟩ ∷_) (substitute-fill gap t σ)

  -- Substitutions and contexts are maps of terms that keep steps.
  Keeps : (Term → Term) → Set
  Keeps e = ∀ {R s t} → Step R s t → Step R (e s) (e t)

  substitution-keeps : ∀ τ → Keeps (_⟨ τ ⟩)
  substitution-keeps τ (root {l} {r} member σ) rewrite compose l σ τ | compose r σ τ = root member _
  substitution-keeps τ (inside {s} {t} f gap step)
    rewrite substitute-fill gap s τ | substitute-fill gap t τ
    = inside f (substitute-gap gap τ) (substitution-keeps τ step)

  data Holds (p : Term) : Term → Set where
    image : ∀ e → Keeps e → Holds p (e p)

  data HoldsIn (p : Term) {n} : Terms n → Set where
    at-gap : ∀ {t} gap → Holds p t → HoldsIn p (fill gap t)

  holds-sound  : ∀ p at t → True (holds-instance p at t) → Holds p t
  holds*-sound : ∀ {n} p i at (ts : Terms n) → True (holds-instance* p i at ts) → HoldsIn p ts
  holds-sound p [] t holds =
    transport (Holds p) (equal-sound (p ⟨ σ ⟩) t holds) (image (_⟨ σ ⟩) (substitution-keeps σ))
    where σ = bound (match p t [])
  holds-sound p (i ∷ at) (fun f ts) holds with at-gap gap (image e keeps) ← holds*-sound p i at ts holds =
    image (λ t → fun f (fill gap (e t))) λ step → inside f gap (keeps step)
  holds*-sound p zero at (t ∷ ts) holds = at-gap (□∷ ts) (holds-sound p at t holds)
  holds*-sound p (suc i) at (t ∷ ts) holds with at-gap gap found ← holds*-sound p i at ts holds =
    at-gap (t ∷ gap) found

  module Endless (R S : List Rule) (start : Term) (end : Position) (moves : List Move)
    (productive : True (some-strict moves)) (valid : True (follows R S start end start moves)) where

    Ends : Term → Set
    Ends = Acc (Relative (Step R) (Step S))

    -- An accessible term u cannot reach an image of a term of the loop. Each strict move leads to
    -- a smaller proof of accessibility, and each round has one.
    onward    : ∀ {u} → Ends u → ∀ e → Keeps e → ∀ s ms → Star (Step S) u (e s) →
                ¬ True (follows R S start end s ms)
    to-strict : ∀ {u} → Ends u → ∀ e → Keeps e → ∀ s ms → Star (Step S) u (e s) →
                True (some-strict ms) → ¬ True (follows R S start end s ms)

    onward ends e keeps s [] path holds with image d also ← holds-sound start end s holds =
      to-strict ends (λ t → e (d t)) (λ step → keeps (also step)) start moves path productive valid
    onward ends e keeps s ms@(by-rule _ _ _ ∷ _) path holds = to-strict ends e keeps s ms path tt holds
    onward ends e keeps s (by-weak-rule n at t ∷ ms) path holds =
      onward ends e keeps t ms (path ▷ keeps (rewrites-by-sound S n at s t (first _ holds)))
        (second (rewrites-by S n at s t) holds)

    to-strict (acc next) e keeps s (by-rule n at t ∷ ms) path _ holds =
      onward (next (path before keeps (rewrites-by-sound R n at s t (first _ holds)))) e keeps t ms []
        (second (rewrites-by R n at s t) holds)
    to-strict ends e keeps s (by-weak-rule n at t ∷ ms) path strict holds =
      to-strict ends e keeps t ms (path ▷ keeps (rewrites-by-sound S n at s t (first _ holds))) strict
        (second (rewrites-by S n at s t) holds)

loops-relative : ∀ R S l → is-loop R S l ≡ true → ¬ (Terminating R relative-to S)
loops-relative R S (loop start ms end) checked terminating =
  Endless.onward R S start end ms (first _ holds) valid
    (terminating start) (λ t → t) (λ step → step) start ms [] valid
  where
  holds = transport True (sym checked) tt
  valid = second (some-strict ms) holds

loops : ∀ R l → is-loop R [] l ≡ true → ¬ Terminating R
loops R l checked terminating =
  loops-relative R [] l checked λ t → simulate (λ s → s) strict (terminating t)
  where
  strict : ∀ {s t} → Relative (Step R) (Step []) s t → Step R s t
  strict ([] before step)      = step
  strict ((step ∷ _) before _) = absurd (no-step step)
