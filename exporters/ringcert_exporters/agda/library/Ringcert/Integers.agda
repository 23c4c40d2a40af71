-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Arithmetic on Agda's built-in integers, and the proof that they are a commutative ring.
module Ringcert.Integers where

open import Agda.Builtin.Equality public using (_≡_)
open import Agda.Builtin.Int public using ()
  renaming (Int to ℤ; pos to infix 8 +_; negsuc to -[1+_])
open import Ringcert.Arithmetic as ℕ using (refl; sym; _then_; cong; cong₂)
open import Ringcert.Logic
open import Ringcert.Naturals using (natural-laws)
open import Ringcert.Operations
open import Ringcert.Term using (var; _⊕_; _⊗_)
open import Ringcert.Theory.CommutativeSemiring natural-laws using (solve)

infixl 6 _+_ _-_
infixl 7 _*_
infix  8 -_
infixr 8 _^_
infix  5 _⊖_
infix  9 _⁺ _⁻

-- Each integer i is the difference i ⁺ ⊖ i ⁻ of two natural numbers.
_⊖_ : Nat → Nat → ℤ
m ⊖ n = if m ℕ.< n then -[1+ n ℕ.- suc m ] else + (m ℕ.- n)

_⁺ _⁻ : ℤ → Nat
(+ n) ⁺    = n
-[1+ n ] ⁺ = 0
(+ n) ⁻    = 0
-[1+ n ] ⁻ = suc n

-_ : ℤ → ℤ
- i = i ⁻ ⊖ i ⁺

_+_ _*_ _-_ : ℤ → ℤ → ℤ
i + j = i ⁺ ℕ.+ j ⁺ ⊖ i ⁻ ℕ.+ j ⁻
i * j = i ⁺ ℕ.* j ⁺ ℕ.+ i ⁻ ℕ.* j ⁻ ⊖ i ⁺ ℕ.* j ⁻ ℕ.+ i ⁻ ℕ.* j ⁺
i - j = i + - j

_^_ : ℤ → Nat → ℤ
x ^ zero  = + 1
x ^ suc n = x * x ^ n

private
  parts : ∀ i → i ⁺ ⊖ i ⁻ ≡ i
  parts (+ n)    = refl
  parts -[1+ n ] = refl

  shift : ∀ k m n → k ℕ.+ m ⊖ k ℕ.+ n ≡ m ⊖ n
  shift zero    m n = refl
  shift (suc k) m n = shift k m n

  +-comm : ∀ i j → i + j ≡ j + i
  +-comm i j = cong₂ _⊖_ (ℕ.+-comm (i ⁺) (j ⁺)) (ℕ.+-comm (i ⁻) (j ⁻))

  *-comm : ∀ i j → i * j ≡ j * i
  *-comm i j = cong₂ _⊖_
    (cong₂ ℕ._+_ (ℕ.*-comm (i ⁺) (j ⁺)) (ℕ.*-comm (i ⁻) (j ⁻)))
    (ℕ.+-comm (i ⁺ ℕ.* j ⁻) _ then cong₂ ℕ._+_ (ℕ.*-comm (i ⁻) (j ⁺)) (ℕ.*-comm (i ⁺) (j ⁻)))

  -- Any two numbers with the same difference may stand for an integer.
  difference-+ : ∀ m n j → (m ⊖ n) + j ≡ m ℕ.+ j ⁺ ⊖ n ℕ.+ j ⁻
  difference-+ m       zero    j = refl
  difference-+ zero    (suc n) j = refl
  difference-+ (suc m) (suc n) j = difference-+ m n j

  difference-* : ∀ m n j → (m ⊖ n) * j ≡ m ℕ.* j ⁺ ℕ.+ n ℕ.* j ⁻ ⊖ m ℕ.* j ⁻ ℕ.+ n ℕ.* j ⁺
  difference-* m       zero    j = refl
  difference-* zero    (suc n) j = refl
  difference-* (suc m) (suc n) j =
    difference-* m n j then sym (shift (j ⁺ ℕ.+ j ⁻) _ _) then cong₂ _⊖_
      (ℕ.+-interchange (j ⁺) (j ⁻) _ _)
      (cong₂ ℕ._+_ (ℕ.+-comm (j ⁺) (j ⁻)) refl then ℕ.+-interchange (j ⁻) (j ⁺) _ _)

  +-assoc : ∀ i j k → (i + j) + k ≡ i + (j + k)
  +-assoc i j k =
    difference-+ (i ⁺ ℕ.+ j ⁺) (i ⁻ ℕ.+ j ⁻) k then
    cong₂ _⊖_ (rotate (i ⁺) _ _) (rotate (i ⁻) _ _) then
    sym (+-comm i (j + k) then difference-+ (j ⁺ ℕ.+ k ⁺) (j ⁻ ℕ.+ k ⁻) i)
    where
    rotate : ∀ a b c → a ℕ.+ b ℕ.+ c ≡ b ℕ.+ c ℕ.+ a
    rotate a b c = ℕ.+-assoc a b c then ℕ.+-comm a _

  -- The parts of three integers, as the solver sees them.
  values : ℤ → ℤ → ℤ → List Nat
  values i j k = i ⁺ ∷ i ⁻ ∷ j ⁺ ∷ j ⁻ ∷ k ⁺ ∷ k ⁻ ∷ []

  pattern i⁺ = var 0
  pattern i⁻ = var 1
  pattern j⁺ = var 2
  pattern j⁻ = var 3
  pattern k⁺ = var 4
  pattern k⁻ = var 5

  like unlike : ℤ → ℤ → Nat
  like   i j = i ⁺ ℕ.* j ⁺ ℕ.+ i ⁻ ℕ.* j ⁻
  unlike i j = i ⁺ ℕ.* j ⁻ ℕ.+ i ⁻ ℕ.* j ⁺

  *-assoc : ∀ i j k → (i * j) * k ≡ i * (j * k)
  *-assoc i j k =
    difference-* (like i j) (unlike i j) k then
    cong₂ _⊖_
      (solve 4 (values i j k) ((i⁺ ⊗ j⁺ ⊕ i⁻ ⊗ j⁻) ⊗ k⁺ ⊕ (i⁺ ⊗ j⁻ ⊕ i⁻ ⊗ j⁺) ⊗ k⁻)
                              ((j⁺ ⊗ k⁺ ⊕ j⁻ ⊗ k⁻) ⊗ i⁺ ⊕ (j⁺ ⊗ k⁻ ⊕ j⁻ ⊗ k⁺) ⊗ i⁻) refl)
      (solve 4 (values i j k) ((i⁺ ⊗ j⁺ ⊕ i⁻ ⊗ j⁻) ⊗ k⁻ ⊕ (i⁺ ⊗ j⁻ ⊕ i⁻ ⊗ j⁺) ⊗ k⁺)
                              ((j⁺ ⊗ k⁺ ⊕ j⁻ ⊗ k⁻) ⊗ i⁻ ⊕ (j⁺ ⊗ k⁻ ⊕ j⁻ ⊗ k⁺) ⊗ i⁺) refl) then
    sym (*-comm i (j * k) then difference-* (like j k) (unlike j k) i)

  distribʳ : ∀ i j k → (j + k) * i ≡ j * i + k * i
  distribʳ i j k =
    difference-* (j ⁺ ℕ.+ k ⁺) (j ⁻ ℕ.+ k ⁻) i then
    cong₂ _⊖_
      (solve 3 (values i j k) ((j⁺ ⊕ k⁺) ⊗ i⁺ ⊕ (j⁻ ⊕ k⁻) ⊗ i⁻)
                              ((j⁺ ⊗ i⁺ ⊕ j⁻ ⊗ i⁻) ⊕ (k⁺ ⊗ i⁺ ⊕ k⁻ ⊗ i⁻)) refl)
      (solve 3 (values i j k) ((j⁺ ⊕ k⁺) ⊗ i⁻ ⊕ (j⁻ ⊕ k⁻) ⊗ i⁺)
                              ((j⁺ ⊗ i⁻ ⊕ j⁻ ⊗ i⁺) ⊕ (k⁺ ⊗ i⁻ ⊕ k⁻ ⊗ i⁺)) refl) then
    sym (differences (like j i) (unlike j i) (like k i) (unlike k i))
    where
    differences : ∀ a b c d → (a ⊖ b) + (c ⊖ d) ≡ a ℕ.+ c ⊖ b ℕ.+ d
    differences a b zero    zero    = difference-+ a b (+ 0)
    differences a b (suc c) zero    = difference-+ a b (+ suc c)
    differences a b zero    (suc d) = difference-+ a b -[1+ d ]
    differences a b (suc c) (suc d) =
      differences a b c d then sym (cong₂ _⊖_ (ℕ.+-suc a c) (ℕ.+-suc b d))

  *-identityˡ : ∀ i → + 1 * i ≡ i
  *-identityˡ i = cong₂ _⊖_ (twice (i ⁺)) (twice (i ⁻)) then parts i
    where
    twice : ∀ n → n ℕ.+ 0 ℕ.+ 0 ≡ n
    twice n = ℕ.+-zero _ then ℕ.+-zero n

  inverseˡ : ∀ i → - i + i ≡ + 0
  inverseˡ i = difference-+ (i ⁻) (i ⁺) i then
    cong₂ _⊖_ (ℕ.+-comm (i ⁻) (i ⁺) then sym (ℕ.+-zero _)) (sym (ℕ.+-zero (i ⁺ ℕ.+ i ⁻))) then
    shift (i ⁺ ℕ.+ i ⁻) 0 0

integer-laws :
  CommutativeRingLaws (operations ℤ _≡_ _+_ _*_ _-_ (λ i → - i) (+ 0) (+ 1) _^_ (λ n → + n))
integer-laws = commutative
  (record
    { semiringLaws = record
      { monoidLaws = record
        { refl = refl ; sym = sym ; trans = _then_ ; *-cong = cong₂ _*_ ; *-assoc = *-assoc
        ; *-identityˡ = *-identityˡ ; *-identityʳ = λ i → *-comm i (+ 1) then *-identityˡ i
        ; ^-zero = λ _ → refl ; ^-suc = λ _ _ → refl
        }
      ; +-cong = cong₂ _+_ ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = parts
      ; distribˡ = λ i j k →
          *-comm i (j + k) then distribʳ i j k then cong₂ _+_ (*-comm j i) (*-comm k i)
      ; distribʳ = distribʳ ; zeroˡ = λ _ → refl ; zeroʳ = λ i → *-comm i (+ 0)
      ; #-zero = refl ; #-suc = λ _ → refl
      }
    ; -‿cong = cong (λ i → - i) ; -‿inverseˡ = inverseˡ ; subtract = λ _ _ → refl
    })
  *-comm
