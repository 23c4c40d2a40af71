-- Written by ringcert, which may overwrite this file.
{-# OPTIONS --safe --without-K #-}

open import Ringcert.Logic

-- Powers in a number of products that follows the digits of the exponent.
--
-- `stepwise b h r`, where r is b to the h, advises that h more products with b are less work than
-- squaring r. Either answer gives the same power.
module Ringcert.Solver.Powers
  {Form : Set} (one : Form) (_·_ : Form → Form → Form) (stepwise : Form → Nat → Form → Bool) where

open import Ringcert.Operations
import Ringcert.Arithmetic as ℕ
import Ringcert.Laws.Monoid

private
  repeatedly : Form → Nat → Form → Form
  repeatedly b zero    r = r
  repeatedly b (suc n) r = b · repeatedly b n r

  double : Form → Nat → Form → Form
  double b h r = if stepwise b h r then repeatedly b h r else r · r

  -- That h is half of n is tested here, which spares a theory of division.
  from-half : Form → Nat → Nat → Form → Form
  from-half b n h r =
    if h ℕ.+ h ℕ.== n then double b h r
    else if suc (h ℕ.+ h) ℕ.== n then b · double b h r
    else repeatedly b n one

  halving : (fuel : Nat) → Form → Nat → Form
  halving zero       b n = repeatedly b n one
  halving (suc fuel) b n =
    if 1 ℕ.== n then b
    else from-half b n (ℕ.div-helper 0 1 n 1) (halving fuel b (ℕ.div-helper 0 1 n 1))

power : Form → Nat → Form
power b n = halving n b n

module _ {c ℓ} {O : Operations c ℓ} (laws : MonoidLaws O) (let open Operations O)
  (_↦_ : Form → Carrier → Set (c ⊔ ℓ))
  (respects : ∀ {f x y} → x ≈ y → f ↦ y → f ↦ x)
  (one-sound : one ↦ 1#)
  (·-sound : ∀ {f g x y} → f ↦ x → g ↦ y → (f · g) ↦ (x * y))
  {b x} (base : b ↦ x)
  where

  open Ringcert.Laws.Monoid laws using
    (sym; _then_; *-congʳ; *-assoc; *-identityˡ; *-identityʳ; ^-zero; ^-one; ^-suc; ^-add; ^-congʳ)

  private
    repeatedly-sound : ∀ n {r y} → r ↦ y → repeatedly b n r ↦ (x ^ n * y)
    repeatedly-sound zero    start = respects (*-congʳ (^-zero x) then *-identityˡ _) start
    repeatedly-sound (suc n) start =
      respects (*-congʳ (^-suc x n) then *-assoc x _ _) (·-sound base (repeatedly-sound n start))

    slowly : ∀ n → repeatedly b n one ↦ (x ^ n)
    slowly n = respects (sym (*-identityʳ _)) (repeatedly-sound n one-sound)

    double-sound : ∀ h {r} → r ↦ (x ^ h) → double b h r ↦ (x ^ (h ℕ.+ h))
    double-sound h {r} half = respects (sym (^-add x h h))
      (branch (_↦ _) (stepwise b h r) (λ _ → repeatedly-sound h half) (·-sound half half))

    tested : ∀ m n {f} → f ↦ (x ^ m) → True (m ℕ.== n) → f ↦ (x ^ n)
    tested m n known equal = respects (sym (^-congʳ x (ℕ.==-sound m n equal))) known

    from-half-sound : ∀ n h {r} → r ↦ (x ^ h) → from-half b n h r ↦ (x ^ n)
    from-half-sound n h half =
      branch (_↦ _) (h ℕ.+ h ℕ.== n) (tested _ n (double-sound h half))
        (branch (_↦ _) (suc (h ℕ.+ h) ℕ.== n)
          (tested _ n (respects (^-suc x _) (·-sound base (double-sound h half))))
          (slowly n))

    halving-sound : ∀ fuel n → halving fuel b n ↦ (x ^ n)
    halving-sound zero       n = slowly n
    halving-sound (suc fuel) n =
      branch (_↦ _) (1 ℕ.== n) (tested 1 n (respects (^-one x) base))
        (from-half-sound n _ (halving-sound fuel (ℕ.div-helper 0 1 n 1)))

  power-sound : ∀ n → power b n ↦ (x ^ n)
  power-sound n = halving-sound n n
