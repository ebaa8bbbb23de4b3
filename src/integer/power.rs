//! Whole powers and square roots.

use super::Integer;
use super::repr::SignedU128;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::word::widening_mul;
use crate::kernels::{Kernels, sqrt_of_limb, sqrt_of_two_limbs};
use crate::limits::Bounded;
use crate::{Error, Limits, Result};

/// # Powers and square roots
impl Integer {
    /// This to a power. For a negative or fractional one, whose result is of another class, see
    /// [`Real::pow`](crate::Real::pow).
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(2).pow(100)?.to_string(), "1267650600228229401496703205376");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    #[inline]
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.pow_within(exponent, Limits::DEFAULT)
    }

    /// [`pow`](Self::pow) under your own limits.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the result would pass them.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits};
    /// assert!(Integer::from(10).pow_within(100, Limits::DEFAULT.with_max_bits(256)).is_err());
    /// ```
    #[inline]
    pub fn pow_within(&self, exponent: u64, limits: Limits) -> Result<Self> {
        self.pow_in(exponent, limits)
    }

    #[inline]
    pub(crate) fn pow_in(&self, exponent: u64, budget: impl Bounded) -> Result<Self> {
        // A word is within any limits.
        Self::word_or_try(self.to_i64().and_then(|base| word_pow(base, exponent)), || {
            self.check_pow(exponent, budget.limits())?;
            Ok(self.unchecked_pow(exponent, budget.meter())?)
        })
    }

    #[inline]
    pub(crate) fn check_pow(&self, exponent: u64, limits: Limits) -> Result<()> {
        let bits = self.magnitude_bits();
        if bits <= 1 || bits.saturating_mul(exponent) <= limits.max_bits() {
            return Ok(());
        }
        self.check_pow_closely(exponent, limits)
    }

    /// Estimates the power's bits as `exponent * log2(self)`, where `check_pow`'s bound was too rough.
    fn check_pow_closely(&self, exponent: u64, limits: Limits) -> Result<()> {
        let bits = self.magnitude_bits();
        let dropped = bits.saturating_sub(64);
        let log2 = libm::log2(self.shifted_right(dropped).to_f64().abs()) + dropped as f64;
        if log2 * exponent as f64 >= limits.max_bits() as f64 {
            return Err(Error::exponent_too_large());
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn unchecked_pow(
        &self,
        exponent: u64,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let word = self.to_i64().and_then(|base| word_pow(base, exponent));
        Self::word_or_try(word, || match self.to_i64() {
            _ if exponent == 0 => Ok(Self::ONE),
            Some(-1) if exponent % 2 == 0 => Ok(Self::ONE),
            Some(-1..=1) => Ok(self.clone()),
            _ => self.large_pow(exponent, meter),
        })
    }

    /// The exponent is not zero.
    #[inline(never)]
    fn large_pow(&self, exponent: u64, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        let (is_negative, bits) = (self.is_negative() && exponent % 2 == 1, self.magnitude_bits());
        let most_bits = bits.saturating_mul(exponent);
        // A power of up to 128 bits is made in registers. `most_bits` is only an upper bound, which is
        // 152 for the 127 bits of 10^38, so the test below is a loose one, and the checked products decide.
        let base = SignedU128::of(self).and_then(|base| u64::try_from(base.magnitude).ok());
        if let Some(half) = base
            .filter(|_| !cfg!(for_size) && most_bits <= 160)
            .and_then(|base| base.checked_pow(exponent as u32 / 2))
        {
            let square = widening_mul(half, half);
            let last = base.filter(|_| exponent % 2 == 1).unwrap_or(1);
            if let Some(power) = square.checked_mul(last.into()) {
                return Ok(Self::from_signed_u128(is_negative, power));
            }
        }
        if exponent == 2 {
            return self.metered_product(self, meter);
        }
        // (odd * 2^k)^n is odd^n << (k * n), which has shorter products. That pays for a power of two,
        // and for a long power if k is at least a 32nd of the base's bits, as it is in 10.
        let twos = self.trailing_zeros();
        if twos + 1 == bits || 32 * twos >= bits && most_bits > 1_024 {
            let odd = self.shifted_right(twos).unchecked_pow(exponent, meter)?;
            return Ok(odd.shifted_left(twos * exponent));
        }
        // The last square is of half the result's limbs. Counting it now lets a lent meter stop at once.
        let half = usize::try_from(most_bits / 128).unwrap_or(usize::MAX);
        meter.count_product(most_bits / 2, most_bits / 2)?;
        let power =
            self.with_magnitude(|base| Kernels::for_work(half, half).pow(base, exponent, meter))?;
        Ok(Self::from_buffer(is_negative, power))
    }

    /// The square root, rounded down: `Integer.sqrt`.
    ///
    /// # Errors
    ///
    /// `Math::DomainError` if this is negative.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(24).sqrt()?, 4);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("isqrt"))]
    #[inline]
    pub fn sqrt(&self) -> Result<Self> {
        self.metered_sqrt(&Meter::Idle)
    }

    #[inline]
    pub(crate) fn metered_sqrt(&self, meter: &Meter<'_>) -> Result<Self> {
        if self.is_negative() {
            return Err(Error::out_of_domain("\"isqrt\""));
        }
        let limb = self.to_u128().and_then(|value| u64::try_from(value).ok());
        let root = limb.map(|limb| sqrt_of_limb(limb) as i64);
        Self::word_or_try(root, || self.large_sqrt(meter))
    }

    #[inline(never)]
    fn large_sqrt(&self, meter: &Meter<'_>) -> Result<Self> {
        match self.to_u128() {
            _ if cfg!(for_size) => self.sqrt_by_newton(meter),
            Some(value) => Ok(Self::from_u128(sqrt_of_two_limbs(value).into())),
            None => self.sqrt_of_limbs(meter),
        }
    }

    /// Several times slower than the kernels, but with none of their code. The root of the upper half gives
    /// a start that is too high and half right. Newton's steps then fall until they reach the root.
    fn sqrt_by_newton(&self, meter: &Meter<'_>) -> Result<Self> {
        let quarter = self.magnitude_bits() / 4;
        // The last division, so that a lent meter stops this at once.
        meter.count_product(2 * quarter, 2 * quarter)?;
        let upper = self.shifted_right(2 * quarter).metered_sqrt(meter)?;
        let mut root = upper.succ().shifted_left(quarter);
        loop {
            let next = (self.metered_div_rem(&root, meter)?.0 + &root).shifted_right(1);
            if next >= root {
                return Ok(root);
            }
            root = next;
        }
    }

    #[inline(never)]
    fn sqrt_of_limbs(&self, meter: &Meter<'_>) -> Result<Self> {
        self.with_magnitude(|limbs| {
            let (length, mut outcome) = (limbs.len().div_ceil(2), Ok(()));
            meter.count_limbs(length, length)?;
            let kernels = Kernels::for_work(limbs.len(), limbs.len() / 4);
            let root = Self::build(false, length, |root| {
                outcome = kernels.sqrt(limbs, root, meter).inspect_err(|_| root.fill(0));
            });
            outcome?;
            Ok(root)
        })
    }
}

/// The power, if the bits of the base show that it fits a word.
#[cfg_attr(not(compact), inline(always))]
fn word_pow(base: i64, exponent: u64) -> Option<i64> {
    let bits = (base.unsigned_abs() | 1).ilog2() + 1;
    (exponent < 64 && bits * (exponent as u32) < 64).then(|| base.wrapping_pow(exponent as u32))
}
