//! Whole powers and square roots.

use super::{Integer, Repr, backend};
use crate::{Error, Limits, Result};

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
        self.check_pow(exponent, limits)?;
        Ok(self.unchecked_pow(exponent))
    }

    #[inline]
    pub(crate) fn check_pow(&self, exponent: u64, limits: Limits) -> Result<()> {
        let bits = self.magnitude_bits();
        if bits <= 1 || bits.saturating_mul(exponent) <= limits.max_bits() {
            return Ok(());
        }
        self.check_pow_closely(exponent, limits)
    }

    fn check_pow_closely(&self, exponent: u64, limits: Limits) -> Result<()> {
        let bits = self.magnitude_bits();
        let dropped = bits.saturating_sub(64);
        let log2 = libm::log2(self.shifted_right(dropped).to_f64().abs()) + dropped as f64;
        if log2 * exponent as f64 >= limits.max_bits() as f64 {
            return Err(Error::exponent_too_large());
        }
        Ok(())
    }

    pub(crate) fn unchecked_pow(&self, exponent: u64) -> Self {
        match self.0 {
            _ if exponent == 0 => Self::ONE,
            Repr::Small(-1) if exponent % 2 == 0 => Self::ONE,
            Repr::Small(-1..=1) => self.clone(),
            Repr::Small(base) if self.magnitude_bits().saturating_mul(exponent) < 128 => {
                Self::from(i128::from(base).pow(exponent as u32))
            }
            // Whatever the base, this leaves at least 2^64, or a bignum to the first power.
            _ => Self(Repr::Big(self.with_big(|base| backend::pow(base, exponent)))),
        }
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
        if self.is_negative() {
            return Err(Error::out_of_domain("\"isqrt\""));
        }
        Ok(match &self.0 {
            Repr::Small(value) => Self::new(value.isqrt()),
            Repr::Big(big) => match backend::to_sign_u128(big) {
                Some((_, wide)) => Self::from(wide.isqrt()),
                None => Self(Repr::Big(backend::sqrt(big))),
            },
        })
    }
}
