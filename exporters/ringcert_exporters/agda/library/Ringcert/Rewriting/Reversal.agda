-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Logic

-- Where all symbols are unary, the mirror image of a step is a step by the mirrored rule.
module Ringcert.Rewriting.Reversal (arities : List Nat) where

open import Ringcert.Arithmetic
open import Ringcert.Rewriting
open import Ringcert.Rewriting.Inequalities
open import Ringcert.Rewriting.Methods arities
open import Ringcert.Rewriting.Relations
open import Ringcert.Rewriting.Terms arities
open Over arities

private
  copies : ∀ n → Term → Terms n
  copies zero    t = []
  copies (suc n) t = t ∷ copies n t

  -- The letters of the first term, backwards, and then the second term.
  onto  : Term → Term → Term
  onto* : ∀ {n} → Terms n → Term → Term
  onto (var _)    end = end
  onto (fun f ts) end = onto* ts (fun f (copies (arity f) end))
  onto* []      end = end
  onto* (t ∷ _) end = onto t end

  -- The variable at the end of a string.
  tip  : Term → Nat
  tip* : ∀ {n} → Terms n → Nat
  tip (var x)    = x
  tip (fun _ ts) = tip* ts
  tip* []      = 0
  tip* (t ∷ _) = tip t

  mirror : Rule → Rule
  mirror (l ⟶ r) = onto l (var 0) ⟶ onto r (var 0)

  one-variable : Rule → Bool
  one-variable (l ⟶ r) = tip l == tip r

  all-unary : Bool
  all-unary = all-below (length arities) λ f → lookup 0 arities f == 1

  copies-substituted : ∀ n t σ → copies n t ⟨ σ ⟩* ≡ copies n (t ⟨ σ ⟩)
  copies-substituted zero    t σ = refl
  copies-substituted (suc n) t σ = cong (t ⟨ σ ⟩ ∷_) (copies-substituted n t σ)

  onto-end  : ∀ t end σ → onto t end ⟨ σ ⟩ ≡ onto t (end ⟨ σ ⟩)
  onto*-end : ∀ {n} (ts : Terms n) end σ → onto* ts end ⟨ σ ⟩ ≡ onto* ts (end ⟨ σ ⟩)
  onto-end (var _)    end σ = refl
  onto-end (fun f ts) end σ =
    onto*-end ts _ σ then cong (λ us → onto* ts (fun f us)) (copies-substituted (arity f) end σ)
  onto*-end []      end σ = refl
  onto*-end (t ∷ _) end σ = onto-end t end σ

  module Strings (holds : True all-unary) where

    unary : ∀ f → arity f ≡ 1
    unary f = ==-sound _ 1 (all-below-sound (length arities) _ holds (declared f))

    onto-instance  : ∀ t σ end → onto (t ⟨ σ ⟩) end ≡ onto (σ (tip t)) (onto t end)
    onto*-instance : ∀ {n} (ts : Terms n) → n ≡ 1 → ∀ σ end →
                     onto* (ts ⟨ σ ⟩*) end ≡ onto (σ (tip* ts)) (onto* ts end)
    onto-instance (var _)    σ end = refl
    onto-instance (fun f ts) σ end = onto*-instance ts (unary f) σ _
    onto*-instance (t ∷ _) _ = onto-instance t

    under : ∀ {R s t} f → Step R s t → Step R (fun f (copies (arity f) s)) (fun f (copies (arity f) t))
    under {R} {s} {t} f step = letter (unary f) (fun f) λ gap → inside f gap step
      where
      letter : ∀ {n} → n ≡ 1 → (g : Terms n → Term) → (∀ gap → Step R (g (fill gap s)) (g (fill gap t))) →
               Step R (g (copies n s)) (g (copies n t))
      letter refl g steps = steps (□∷ [])

    onto-step  : ∀ {R s t} u → Step R s t → Step R (onto u s) (onto u t)
    onto*-step : ∀ {R s t n} (us : Terms n) → Step R s t → Step R (onto* us s) (onto* us t)
    onto-step (var _)    step = step
    onto-step (fun f us) step = onto*-step us (under f step)
    onto*-step []      step = step
    onto*-step (u ∷ _) step = onto-step u step

    onto*-fill : ∀ {n} (gap : Gap n) → n ≡ 1 → ∀ t end → onto* (fill gap t) end ≡ onto t end
    onto*-fill (□∷ _)          _  t end = refl
    onto*-fill (_ ∷ (□∷ _))    ()
    onto*-fill (_ ∷ (_ ∷ _))   ()

    mirrored : ∀ {R} → True (all one-variable R) →
               ∀ end {s t} → Step R s t → Step (map mirror R) (onto s end) (onto t end)
    mirrored strings end (root {l} {r} member σ)
      rewrite onto-instance l σ end | onto-instance r σ end
            | ==-sound (tip l) (tip r) (∈-all one-variable strings member)
            | sym (onto-end l (var 0) λ _ → end) | sym (onto-end r (var 0) λ _ → end)
      = onto-step (σ (tip r)) (root (∈-map mirror member) λ _ → end)
    mirrored strings end (inside {s} {t} f gap step)
      rewrite onto*-fill gap (unary f) s (fun f (copies (arity f) end))
            | onto*-fill gap (unary f) t (fun f (copies (arity f) end))
      = mirrored strings _ step

    solved : ∀ {R S} → True (all one-variable R) → True (all one-variable S) →
             Solved (map mirror R / map mirror S) → Solved (R / S)
    solved strict weak rest t = simulate image
      (λ { (steps before last) →
           star-map image (mirrored weak (var 0)) steps before mirrored strict (var 0) last })
      (rest (image t))
      where
      image : Term → Term
      image s = onto s (var 0)

  applies : Problem → Bool
  applies (R / S) = all-unary and all one-variable R and all one-variable S

reversal : Method
Method.apply reversal (R / S) = if applies (R / S) then just (map mirror R / map mirror S) else nothing
Method.sound reversal (R / S) {q} =
  branch (λ result → result ≡ just q → Solved q → Solved (R / S)) (applies (R / S))
    (λ { holds refl → let rules = second all-unary holds in
         Strings.solved (first all-unary holds) (first _ rules) (second (all one-variable R) rules) })
    λ ()
