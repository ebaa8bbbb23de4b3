//! Powers under a modulus.

use super::Integer;
use crate::hint::select_unpredictable;
use crate::kernels::Kernels;
use crate::kernels::word::{divide_two_limbs, inverse_of_odd, widening_mul};
use crate::{Error, Result};

impl Integer {
    /// `self.pow(exponent) % modulus`, without the huge power: Ruby's `pow` with two arguments.
    ///
    /// # Errors
    ///
    /// `RangeError` if `exponent` is negative, and `ZeroDivisionError` if `modulus` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(10).pow_mod(&Integer::from(20), &Integer::from(7))?, 2);
    /// assert_eq!(Integer::from(10).pow_mod(&Integer::from(20), &Integer::from(-7))?, -5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Result<Self> {
        exponent.check_modular_exponent()?;
        if modulus.is_negative() {
            return self.pow_mod(exponent, &-modulus)?.modulo(modulus);
        }
        let base = self.modulo(modulus)?;
        if let (Some(base), Some(modulus)) = (base.to_primitive(), modulus.to_primitive()) {
            return Ok(exponent
                .with_magnitude(|exponent| word_pow_mod(base, exponent, modulus))
                .into());
        }
        if base.is_zero() || exponent.is_zero() {
            return Ok(exponent.is_zero().into());
        }
        let mut slots = [0; 3];
        let [base_slot, exponent_slot, modulus_slot] = &mut slots;
        let (base, exponent) = (base.signed(base_slot).limbs, exponent.signed(exponent_slot).limbs);
        let modulus = modulus.signed(modulus_slot).limbs;
        let kernels = Kernels::for_work(
            modulus.len(),
            modulus.len().saturating_mul(exponent.len()).saturating_mul(128),
        );
        Ok(Self::from_buffer(false, kernels.pow_mod(base, exponent, modulus)))
    }

    pub(crate) fn check_modular_exponent(&self) -> Result<()> {
        if self.is_negative() {
            return Err(Error::range(
                "Integer#pow() 1st argument cannot be negative when 2nd argument specified",
            ));
        }
        Ok(())
    }
}

/// Works modulo the odd part and modulo 2^64, neither of which needs a division per step, and
/// joins the two by the Chinese remainder theorem.
fn word_pow_mod(base: u64, exponent: &[u64], modulus: u64) -> u64 {
    let twos = modulus.trailing_zeros();
    let ring = Montgomery::new(modulus >> twos);
    let power = square_and_multiply(ring.enter(base), ring.enter(1), exponent, |a, b| {
        ring.reduce(widening_mul(a, b))
    });
    let by_odd = ring.reduce(power.into());
    if twos == 0 {
        return by_odd;
    }
    let by_twos = square_and_multiply(base, 1, exponent, u64::wrapping_mul);
    let lift = by_twos.wrapping_sub(by_odd).wrapping_mul(ring.inverse) & ((1 << twos) - 1);
    by_odd + lift * ring.modulus
}

/// Goes from the lowest bit up, so that the processor overlaps the squares with the products.
#[inline]
fn square_and_multiply(
    mut square: u64,
    mut power: u64,
    exponent: &[u64],
    multiply: impl Fn(u64, u64) -> u64,
) -> u64 {
    for (index, &limb) in exponent.iter().enumerate() {
        let unused = if index + 1 == exponent.len() { limb.leading_zeros() } else { 0 };
        for bit in 0..u64::BITS - unused {
            power = select_unpredictable(limb >> bit & 1 == 1, multiply(power, square), power);
            square = multiply(square, square);
        }
    }
    power
}

/// Residues of an odd modulus, scaled by 2^64.
struct Montgomery {
    modulus: u64,
    /// The modulus's inverse modulo 2^64.
    inverse: u64,
}

impl Montgomery {
    fn new(modulus: u64) -> Self {
        Self { modulus, inverse: inverse_of_odd(modulus) }
    }

    fn enter(&self, value: u64) -> u64 {
        divide_two_limbs(0, value % self.modulus, self.modulus).1
    }

    /// Divides by 2^64, modulo the modulus.
    #[inline]
    fn reduce(&self, wide: u128) -> u64 {
        let factor = (wide as u64).wrapping_mul(self.inverse);
        let multiple = widening_mul(factor, self.modulus);
        let (high, borrowed) = ((wide >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        select_unpredictable(borrowed, high.wrapping_add(self.modulus), high)
    }
}
