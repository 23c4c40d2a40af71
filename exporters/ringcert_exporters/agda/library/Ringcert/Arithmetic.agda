-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

-- Facts about Agda's built-in natural numbers.
module Ringcert.Arithmetic where

open import Agda.Builtin.Equality public using (_≡_; refl)
open import Agda.Builtin.Nat public using (_+_; _*_; _-_; _==_; _<_; div-helper; mod-helper)
open import Ringcert.Logic

sym : {A : Set} {x y : A} → x ≡ y → y ≡ x
sym refl = refl

infixr 2 _then_
_then_ : {A : Set} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
refl then q = q

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

cong₂ : {A B : Set} (f : A → A → B) {x y u v : A} → x ≡ y → u ≡ v → f x u ≡ f y v
cong₂ f refl refl = refl

+-assoc : ∀ a b c → a + b + c ≡ a + (b + c)
+-assoc zero    b c = refl
+-assoc (suc a) b c = cong suc (+-assoc a b c)

+-zero : ∀ a → a + 0 ≡ a
+-zero zero    = refl
+-zero (suc a) = cong suc (+-zero a)

+-suc : ∀ a b → a + suc b ≡ suc (a + b)
+-suc zero    b = refl
+-suc (suc a) b = cong suc (+-suc a b)

+-comm : ∀ a b → a + b ≡ b + a
+-comm zero    b = sym (+-zero b)
+-comm (suc a) b = cong suc (+-comm a b) then sym (+-suc b a)

+-swap : ∀ a b c → a + (b + c) ≡ b + (a + c)
+-swap a b c = sym (+-assoc a b c) then cong (_+ c) (+-comm a b) then +-assoc b a c

+-interchange : ∀ a b c d → (a + b) + (c + d) ≡ (a + c) + (b + d)
+-interchange a b c d =
  +-assoc a b (c + d) then cong (a +_) (+-swap b c d) then sym (+-assoc a c (b + d))

*-zero : ∀ a → a * 0 ≡ 0
*-zero zero    = refl
*-zero (suc a) = *-zero a

*-suc : ∀ a b → a * suc b ≡ a + a * b
*-suc zero    b = refl
*-suc (suc a) b = cong suc (cong (b +_) (*-suc a b) then +-swap b a (a * b))

*-comm : ∀ a b → a * b ≡ b * a
*-comm zero    b = sym (*-zero b)
*-comm (suc a) b = cong (b +_) (*-comm a b) then sym (*-suc b a)

distribʳ : ∀ a b c → (b + c) * a ≡ b * a + c * a
distribʳ a zero    c = refl
distribʳ a (suc b) c = cong (a +_) (distribʳ a b c) then sym (+-assoc a (b * a) (c * a))

distribˡ : ∀ a b c → a * (b + c) ≡ a * b + a * c
distribˡ a b c = *-comm a (b + c) then distribʳ a b c then cong₂ _+_ (*-comm b a) (*-comm c a)

*-assoc : ∀ a b c → a * b * c ≡ a * (b * c)
*-assoc zero    b c = refl
*-assoc (suc a) b c = distribʳ c b (a * b) then cong (b * c +_) (*-assoc a b c)

==-sound : ∀ a b → True (a == b) → a ≡ b
==-sound zero    zero    _     = refl
==-sound (suc a) (suc b) equal = cong suc (==-sound a b equal)

==-refl : ∀ a → True (a == a)
==-refl zero    = tt
==-refl (suc a) = ==-refl a

suc-injective : ∀ {a b} → suc a ≡ suc b → a ≡ b
suc-injective refl = refl

+-cancelˡ : ∀ a {b c} → a + b ≡ a + c → b ≡ c
+-cancelˡ zero    equal = equal
+-cancelˡ (suc a) equal = +-cancelˡ a (suc-injective equal)

-- If a + b is below c, so is a.
<-summand : ∀ a b c → True (a + b < c) → True (a < c)
<-summand zero    b (suc c) _     = tt
<-summand (suc a) b (suc c) below = <-summand a b c below

<-cancelˡ : ∀ a b c → True (a + b < a + c) → True (b < c)
<-cancelˡ zero    b c below = below
<-cancelˡ (suc a) b c below = <-cancelˡ a b c below

<-cancel-factor : ∀ a b c → True (a * c < b * c) → True (a < b)
<-cancel-factor zero    (suc b) c _     = tt
<-cancel-factor (suc a) (suc b) c below = <-cancel-factor a b c (<-cancelˡ c _ _ below)

<-irreflexive : ∀ a b → ¬ True (a + b < a)
<-irreflexive (suc a) b below = <-irreflexive a b below

transport : ∀ {p} {A : Set} (P : A → Set p) {x y} → x ≡ y → P x → P y
transport P refl holds = holds

-- The last digit of a number, and the digits before it, are determined by the number.
digits-unique : ∀ base d e k l → True (d < base) → True (e < base) →
                d + k * base ≡ e + l * base → Σ (d ≡ e) λ _ → k ≡ l
digits-unique base d e zero zero _ _ equal = (sym (+-zero d) then equal then +-zero e) , refl
digits-unique base d e zero (suc l) small _ equal
  with () ← <-irreflexive base _
    (transport (λ n → True (n < base)) (sym (+-zero d) then equal then +-swap e base _) small)
digits-unique base d e (suc k) zero _ small equal
  with () ← <-irreflexive base _
    (transport (λ n → True (n < base)) (sym (+-zero e) then sym equal then +-swap d base _) small)
digits-unique base d e (suc k) (suc l) d-small e-small equal
  with digit , rest ← digits-unique base d e k l d-small e-small
         (+-cancelˡ base (+-swap base d _ then equal then +-swap e base _))
  = digit , cong suc rest
