-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- The coefficients of polynomials: natural numbers, integers, or residues.
--
-- They are built-in numbers and not elements of the ring, so the solver can test them for zero.
module Ringcert.Solver.Coefficients where

open import Ringcert.Logic
open import Ringcert.Operations
open import Ringcert.Arithmetic as ℕ using (_≡_; _==_; _<_)
import Ringcert.Laws.Ring
import Ringcert.Laws.Semiring

record Coefficients {c ℓ} (O : Operations c ℓ) : Set (lsuc (c ⊔ ℓ)) where
  no-eta-equality
  open Operations O
  field
    Number        : Set
    number        : Nat → Number
    plus times    : Number → Number → Number
    is-zero       : Number → Bool
    equal         : Number → Number → Bool
    ⟦_⟧           : Number → Carrier
    number-sound  : ∀ n → ⟦ number n ⟧ ≈ # n
    plus-sound    : ∀ a b → ⟦ plus a b ⟧ ≈ ⟦ a ⟧ + ⟦ b ⟧
    times-sound   : ∀ a b → ⟦ times a b ⟧ ≈ ⟦ a ⟧ * ⟦ b ⟧
    is-zero-sound : ∀ a → True (is-zero a) → ⟦ a ⟧ ≈ 0#
    equal-sound   : ∀ a b → True (equal a b) → ⟦ a ⟧ ≈ ⟦ b ⟧
    central       : ∀ x a → x * ⟦ a ⟧ ≈ ⟦ a ⟧ * x
    sign          : Number
    sign-sound    : ∀ x → - x ≈ ⟦ sign ⟧ * x
    minus-sound   : ∀ x y → x - y ≈ x + - y

-- A semiring has no negation. Where the identity stands in for it, the sign is 1.
unsigned : ∀ {c ℓ} → Operations c ℓ → Operations c ℓ
unsigned O = record O { -_ = λ x → x ; _-_ = Operations._+_ O }

unsigned-laws : ∀ {c ℓ} {O : Operations c ℓ} → SemiringLaws O → SemiringLaws (unsigned O)
unsigned-laws laws = record
  { SemiringLaws laws hiding (monoidLaws)
  ; monoidLaws = record { MonoidLaws (SemiringLaws.monoidLaws laws) }
  }

module _ {c ℓ} {O : Operations c ℓ} (laws : SemiringLaws O) where
  open Operations O
  open Ringcert.Laws.Semiring laws
    using (refl; sym; _then_; *-congʳ; *-identityˡ; #-zero; #-one; #-cong; #-+; #-*; #-central)

  naturals : Coefficients (unsigned O)
  naturals = record
    { Number = Nat ; number = λ n → n ; plus = ℕ._+_ ; times = ℕ._*_
    ; is-zero = _== 0 ; equal = _==_ ; ⟦_⟧ = #_
    ; number-sound  = λ _ → refl
    ; plus-sound    = λ a b → sym (#-+ a b)
    ; times-sound   = λ a b → sym (#-* a b)
    ; is-zero-sound = λ a holds → #-cong (ℕ.==-sound a 0 holds) then #-zero
    ; equal-sound   = λ a b holds → #-cong (ℕ.==-sound a b holds)
    ; central       = #-central
    ; sign          = 1
    ; sign-sound    = λ x → sym (*-congʳ #-one then *-identityˡ x)
    ; minus-sound   = λ _ _ → refl
    }

data Signed : Set where
  positive negative : Nat → Signed

private
  difference : Nat → Nat → Signed
  difference m n = if m < n then negative (n ℕ.- m) else positive (m ℕ.- n)

  plus times : Signed → Signed → Signed
  plus (positive m) (positive n) = positive (m ℕ.+ n)
  plus (positive m) (negative n) = difference m n
  plus (negative m) (positive n) = difference n m
  plus (negative m) (negative n) = negative (m ℕ.+ n)
  times (positive m) (positive n) = positive (m ℕ.* n)
  times (positive m) (negative n) = negative (m ℕ.* n)
  times (negative m) (positive n) = negative (m ℕ.* n)
  times (negative m) (negative n) = positive (m ℕ.* n)

  is-zero : Signed → Bool
  is-zero (positive n) = n == 0
  is-zero (negative n) = n == 0

  equal : Signed → Signed → Bool
  equal (positive m) (positive n) = m == n
  equal (negative m) (negative n) = m == n
  equal _            _            = false

module _ {c ℓ} {O : Operations c ℓ} (laws : RingLaws O) where
  open Operations O
  open Ringcert.Laws.Ring laws
    using ( refl; sym; _then_; begin_; step-≈; _∎; *-congʳ; *-identityˡ
          ; +-cong; +-congˡ; +-congʳ; +-comm; +-identityˡ; +-identityʳ; +-interchange
          ; #-zero; #-one; #-suc; #-cong; #-+; #-*; #-central; -‿cong; -‿inverseʳ; subtract
          ; inverse-unique; neg-zero; neg-neg; neg-sum; neg-productˡ; neg-productʳ )

  private
    ⟦_⟧ : Signed → Carrier
    ⟦ positive n ⟧ = # n
    ⟦ negative n ⟧ = - # n

    minus-zero : - # 0 ≈ 0#
    minus-zero = -‿cong #-zero then neg-zero

    difference-sound : ∀ m n → ⟦ difference m n ⟧ ≈ # m + - # n
    difference-sound m       zero    = sym (+-congˡ minus-zero then +-identityʳ _)
    difference-sound zero    (suc n) = sym (+-congʳ #-zero then +-identityˡ _)
    difference-sound (suc m) (suc n) = difference-sound m n then sym (begin
      # suc m + - # suc n          ≈⟨ +-cong (#-suc m) (-‿cong (#-suc n) then neg-sum _ _) ⟩
      (1# + # m) + (- 1# + - # n)  ≈⟨ +-interchange _ _ _ _ ⟩
      (1# + - 1#) + (# m + - # n)  ≈⟨ +-congʳ (-‿inverseʳ 1#) then +-identityˡ _ ⟩
      # m + - # n                  ∎)

    plus-sound : ∀ a b → ⟦ plus a b ⟧ ≈ ⟦ a ⟧ + ⟦ b ⟧
    plus-sound (positive m) (positive n) = sym (#-+ m n)
    plus-sound (positive m) (negative n) = difference-sound m n
    plus-sound (negative m) (positive n) = difference-sound n m then +-comm _ _
    plus-sound (negative m) (negative n) = -‿cong (sym (#-+ m n)) then neg-sum _ _

    times-sound : ∀ a b → ⟦ a ⟧ * ⟦ b ⟧ ≈ ⟦ times a b ⟧
    times-sound (positive m) (positive n) = #-* m n
    times-sound (positive m) (negative n) = neg-productʳ _ _ then -‿cong (#-* m n)
    times-sound (negative m) (positive n) = neg-productˡ _ _ then -‿cong (#-* m n)
    times-sound (negative m) (negative n) =
      neg-productˡ _ _ then -‿cong (neg-productʳ _ _) then neg-neg _ then #-* m n

    is-zero-sound : ∀ a → True (is-zero a) → ⟦ a ⟧ ≈ 0#
    is-zero-sound (positive zero) _ = #-zero
    is-zero-sound (negative zero) _ = minus-zero

    equal-sound : ∀ a b → True (equal a b) → ⟦ a ⟧ ≈ ⟦ b ⟧
    equal-sound (positive m) (positive n) holds = #-cong (ℕ.==-sound m n holds)
    equal-sound (negative m) (negative n) holds = -‿cong (#-cong (ℕ.==-sound m n holds))

    central : ∀ x a → x * ⟦ a ⟧ ≈ ⟦ a ⟧ * x
    central x (positive n) = #-central x n
    central x (negative n) =
      neg-productʳ _ _ then -‿cong (#-central x n) then sym (neg-productˡ _ _)

    minus-one : ∀ x → - x ≈ - # 1 * x
    minus-one x = sym (neg-productˡ _ x then -‿cong (*-congʳ #-one then *-identityˡ x))

  integers : Coefficients O
  integers = record
    { Number = Signed ; number = positive ; plus = plus ; times = times
    ; is-zero = is-zero ; equal = equal ; ⟦_⟧ = ⟦_⟧
    ; number-sound = λ _ → refl ; plus-sound = plus-sound
    ; times-sound = λ a b → sym (times-sound a b)
    ; is-zero-sound = is-zero-sound ; equal-sound = equal-sound ; central = central
    ; sign = negative 1 ; sign-sound = minus-one ; minus-sound = subtract
    }

  -- The residues modulo m + 1.
  module _ (m : Nat) (characteristic : # suc m ≈ 0#) where
    private
      -- The built-in remainder counts n down while k counts up, and starts k again at m + 1.
      remainder : ∀ k n j → k ℕ.+ j ≡ m → # ℕ.mod-helper k m n j ≈ # k + # n
      remainder k zero    j       _      = sym (+-congˡ #-zero then +-identityʳ _)
      remainder k (suc n) (suc j) k+j≡m =
        remainder (suc k) n j (ℕ.sym (ℕ.+-suc k j) ℕ.then k+j≡m) then
        #-+ (suc k) n then #-cong (ℕ.sym (ℕ.+-suc k n)) then sym (#-+ k (suc n))
      remainder k (suc n) zero    k+0≡m = begin
        # ℕ.mod-helper 0 m n m  ≈⟨ remainder 0 n m ℕ.refl ⟩
        # 0 + # n               ≈⟨ +-congʳ (#-zero then sym characteristic) ⟩
        # suc m + # n           ≈⟨ +-congʳ (#-cong (ℕ.cong suc (ℕ.sym k+0≡m ℕ.then ℕ.+-zero k))) ⟩
        # suc k + # n           ≈⟨ #-+ (suc k) n then #-cong (ℕ.sym (ℕ.+-suc k n)) ⟩
        # (k ℕ.+ suc n)         ≈⟨ sym (#-+ k (suc n)) ⟩
        # k + # suc n           ∎

      reduced : ∀ n → # ℕ.mod-helper 0 m n m ≈ # n
      reduced n = remainder 0 n m ℕ.refl then #-+ 0 n

    residues : Coefficients O
    residues = record
      { Number = Nat ; number = λ n → ℕ.mod-helper 0 m n m
      ; plus  = λ a b → ℕ.mod-helper 0 m (a ℕ.+ b) m
      ; times = λ a b → ℕ.mod-helper 0 m (a ℕ.* b) m
      ; is-zero = _== 0 ; equal = _==_ ; ⟦_⟧ = #_
      ; number-sound  = reduced
      ; plus-sound    = λ a b → reduced _ then sym (#-+ a b)
      ; times-sound   = λ a b → reduced _ then sym (#-* a b)
      ; is-zero-sound = λ a → is-zero-sound (positive a)
      ; equal-sound   = λ a b → equal-sound (positive a) (positive b)
      ; central       = #-central
      ; sign = m ; minus-sound = subtract
      ; sign-sound = λ x → minus-one x then *-congʳ (sym (inverse-unique
          (+-comm _ _ then #-+ 1 m then characteristic)))
      }
