//! Powers under a modulus.

use super::Integer;
use crate::hint::select_unpredictable;
use crate::interrupt::{Interrupted, Meter, Work};
use crate::kernels::word::{divide_two_limbs, inverse_of_odd, widening_mul};
use crate::kernels::{Exponent, Kernels};
use crate::{Error, Result};

/// # Modular powers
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
        self.metered_pow_mod(exponent, modulus, &Meter::Idle)
    }

    /// [`pow_mod`](Self::pow_mod), which takes a product for each bit of the exponent, with a way to
    /// stop it. `check` runs about every millisecond, or between products that take longer.
    ///
    /// # Errors
    ///
    /// As for `pow_mod`, and the first error from `check`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Error, ExceptionClass, Integer};
    /// use std::time::{Duration, Instant};
    ///
    /// let deadline = Instant::now() + Duration::from_millis(10);
    /// let check = || match Instant::now() < deadline {
    ///     true => Ok(()),
    ///     false => Err(Error::new(ExceptionClass::RuntimeError, "execution expired")),
    /// };
    /// let huge = Integer::from(10).pow(100_000)? + 1;
    /// let error = Integer::from(3).pow_mod_interruptible(&(&huge - 1), &huge, check).unwrap_err();
    /// assert_eq!(error.message(), "execution expired");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn pow_mod_interruptible<E: From<Error>>(
        &self,
        exponent: &Self,
        modulus: &Self,
        check: impl FnMut() -> Result<(), E>,
    ) -> Result<Self, E> {
        Meter::checking(check, |meter| self.metered_pow_mod(exponent, modulus, meter))
    }

    #[inline]
    pub(crate) fn metered_pow_mod(
        &self,
        exponent: &Self,
        modulus: &Self,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        match (self.to_i64(), exponent.to_i64(), modulus.to_i64()) {
            (Some(base @ 0..), Some(exponent @ 0..), Some(modulus @ 2..0x8000_0000))
                if !cfg!(for_size) =>
            {
                Ok(Self::new(short_pow_mod(base as u64, exponent as u64, modulus as u64) as i64))
            }
            _ => self.any_pow_mod(exponent, modulus, meter),
        }
    }

    fn any_pow_mod(&self, exponent: &Self, modulus: &Self, meter: &Meter<'_>) -> Result<Self> {
        exponent.check_modular_exponent()?;
        if modulus.is_negative() {
            return self.any_pow_mod(exponent, &-modulus, meter)?.modulo(modulus);
        }
        // The whole loop, since a lent meter cannot add up its steps.
        let step = Work::of_product(modulus.magnitude_bits(), modulus.magnitude_bits());
        meter.count(step.times(exponent.magnitude_bits()))?;
        self.count_division(modulus, meter)?;
        let base = self.modulo(modulus)?;
        if let (false, Some(base), Some(modulus)) =
            (cfg!(for_size), base.to_primitive(), modulus.to_primitive())
        {
            let power = |limbs: &[u64]| word_pow_mod(base, Exponent { limbs, meter }, modulus);
            return Ok(exponent.with_magnitude(power)?.into());
        }
        if base.is_zero() || exponent.is_zero() {
            return Ok((exponent.is_zero() && !modulus.is_one()).into());
        }
        if cfg!(for_size) {
            return Ok(base.pow_mod_by_bits(exponent, modulus, step, meter)?);
        }
        let mut slots = [0; 3];
        let [base_slot, exponent_slot, modulus_slot] = &mut slots;
        let (base, exponent) = (base.signed(base_slot).limbs, exponent.signed(exponent_slot).limbs);
        let modulus = modulus.signed(modulus_slot).limbs;
        // A product and its reduction, for each of a limb's 64 bits in the exponent.
        let kernels = Kernels::for_work(
            modulus.len(),
            modulus.len().saturating_mul(exponent.len()).saturating_mul(128),
        );
        let power = kernels.pow_mod(base, Exponent { limbs: exponent, meter }, modulus)?;
        Ok(Self::from_buffer(false, power))
    }

    /// Slower than the kernels, which take several bits at once and reuse their buffers, but with none of
    /// their code. None of the three is negative.
    fn pow_mod_by_bits(
        &self,
        exponent: &Self,
        modulus: &Self,
        step: Work,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let times = |a: &Self, b: &Self| {
            meter.count(step)?;
            a.metered_product(b, meter)?.metered_div_rem(modulus, meter).map(|(_, rest)| rest)
        };
        let mut power = Self::ONE;
        for position in (0..exponent.magnitude_bits()).rev() {
            power = times(&power, &power)?;
            if exponent.bit(position) {
                power = times(&power, self)?;
            }
        }
        Ok(power)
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

/// For a modulus under 2^31, such as `10**9 + 7`, by Barrett's reduction, which has less to set up than Montgomery's.
fn short_pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    // The reciprocal is at most 1 below `2^64 / modulus`, so a quotient is at most 1 too low. What is left is then
    // under twice the modulus, and the product of two such numbers fits a word.
    let reciprocal = u64::MAX / modulus;
    let reduce = |word: u64| word - (widening_mul(word, reciprocal) >> 64) as u64 * modulus;
    let power = Meter::to_the_end(|meter| {
        square_and_multiply(reduce(base), 1, Exponent { limbs: &[exponent], meter }, |a, b| {
            reduce(a * b)
        })
    });
    power.checked_sub(modulus).unwrap_or(power)
}

/// Works modulo the odd part and modulo 2^64, neither of which needs a division per step, and
/// joins the two by the Chinese remainder theorem.
fn word_pow_mod(base: u64, exponent: Exponent<'_>, modulus: u64) -> Result<u64, Interrupted> {
    let twos = modulus.trailing_zeros();
    let ring = WordMontgomery::new(modulus >> twos);
    let power =
        square_and_multiply(ring.to_montgomery(base), ring.to_montgomery(1), exponent, |a, b| {
            ring.reduce(widening_mul(a, b))
        })?;
    let by_odd = ring.reduce(power.into());
    if twos == 0 {
        return Ok(by_odd);
    }
    let by_twos = square_and_multiply(base, 1, exponent, u64::wrapping_mul)?;
    // Adding `lift` times the odd part keeps the first residue, and corrects the one modulo 2^`twos`.
    let lift = by_twos.wrapping_sub(by_odd).wrapping_mul(ring.inverse) & ((1 << twos) - 1);
    Ok(by_odd + lift * ring.modulus)
}

/// Goes from the lowest bit up, so that the processor overlaps the squares with the products.
#[inline]
fn square_and_multiply(
    mut square: u64,
    mut power: u64,
    Exponent { limbs: exponent, meter }: Exponent<'_>,
    multiply: impl Fn(u64, u64) -> u64,
) -> Result<u64, Interrupted> {
    for (index, &limb) in exponent.iter().enumerate() {
        meter.count(Work::STEP.times(u64::BITS.into()))?;
        let unused = if index + 1 == exponent.len() { limb.leading_zeros() } else { 0 };
        for bit in 0..u64::BITS - unused {
            power = select_unpredictable(limb >> bit & 1 == 1, multiply(power, square), power);
            square = multiply(square, square);
        }
    }
    Ok(power)
}

/// Montgomery's arithmetic ("Modular multiplication without trial division"). A residue `x` of an odd
/// modulus is kept as `x * 2^64`, so a product is reduced by dividing by 2^64, which needs no division.
struct WordMontgomery {
    modulus: u64,
    /// The modulus's inverse modulo 2^64.
    inverse: u64,
}

impl WordMontgomery {
    fn new(modulus: u64) -> Self {
        Self { modulus, inverse: inverse_of_odd(modulus) }
    }

    fn to_montgomery(&self, value: u64) -> u64 {
        divide_two_limbs(0, value % self.modulus, self.modulus).1
    }

    /// Divides by 2^64, modulo the modulus.
    #[inline]
    fn reduce(&self, wide: u128) -> u64 {
        // `multiple` has the same low limb as `wide`, so their difference is that of the high limbs times 2^64.
        let factor = (wide as u64).wrapping_mul(self.inverse);
        let multiple = widening_mul(factor, self.modulus);
        let (high, borrowed) = ((wide >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        select_unpredictable(borrowed, high.wrapping_add(self.modulus), high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn barrett_and_montgomery_agree() {
        let random = &mut fastrand::Rng::with_seed(5);
        for _ in 0..20_000 {
            let [base, exponent] = [(); 2].map(|()| random.u64(..) >> random.u32(1..64));
            let modulus = [2, 1 << 30, (1 << 31) - 1, random.u64(2..1 << 31)][random.usize(..4)];
            let expected = word_pow_mod(
                base % modulus,
                Exponent { limbs: &[exponent], meter: &Meter::Idle },
                modulus,
            );
            assert_eq!(Some(short_pow_mod(base, exponent, modulus)), expected.ok());
        }
    }
}
