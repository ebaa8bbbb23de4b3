//! Powers whose result is real.

use super::{Real, RealRef};
use crate::float::float_pow;
use crate::limits::{Bounded, UpperClass};
use crate::{Error, ExceptionClass, Float, Integer, Rational, Result};

impl RealRef<'_> {
    /// Whether the power is Complex: a negative base, and an exponent that is not whole.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn has_complex_power(self, exponent: Self) -> bool {
        let is_fraction = |exponent| exponent != libm::round(exponent);
        !exponent.is_integer()
            && self.is_negative()
            && self.to_f64() < 0.0
            && is_fraction(exponent.to_f64())
    }

    /// NaN where [`has_complex_power`](Self::has_complex_power).
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn real_pow(self, exponent: Self, budget: impl Bounded) -> Result<Real> {
        match (self, exponent) {
            (Self::Integer(base), Self::Integer(exponent)) => {
                base.word_or_within(exponent, budget, word_pow, integer_pow)
            }
            (Self::Integer(base), Self::Rational(_)) => {
                rational_pow(&base.to_r(), exponent, budget)
            }
            (Self::Rational(base), Self::Integer(_) | Self::Rational(_)) => {
                rational_pow(base, exponent, budget)
            }
            // `0 ** Float::NAN` is 0.0, though `0.0 ** Float::NAN` is NaN (`fix_pow`).
            (Self::Integer(base), Self::Float(exponent)) if base.is_zero() && exponent.is_nan() => {
                Ok(0.0.into())
            }
            (Self::Float(base), Self::Integer(exponent)) => {
                Ok(whole_float_pow(base, exponent).into())
            }
            _ => Ok(float_pow(self.to_f64(), exponent.to_f64()).into()),
        }
    }
}

/// # Powers that stay Floats
///
/// Use these unless you want the Complex that [`pow`](Self::pow) gives for a negative base.
impl Float {
    /// Ruby's `**` with an Integer, which always gives a Float.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-1.5).powi(2), 2.25);
    /// ```
    #[doc(alias("**"))]
    #[inline]
    #[must_use]
    pub fn powi(self, exponent: impl Into<Integer>) -> Self {
        Self(whole_float_pow(self.0, &exponent.into()))
    }

    /// Ruby's `**` with a Float, where that gives a Float.
    ///
    /// # Errors
    ///
    /// `Math::DomainError` for a negative base and an exponent that is not whole. Ruby then gives a
    /// Complex, as [`pow`](Self::pow) does.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(9.0).powf(0.5)?, 3.0);
    /// assert!(Float::from(-9.0).powf(0.5).is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    #[inline]
    pub fn powf(self, exponent: impl Into<Self>) -> Result<Self> {
        let exponent = exponent.into().0;
        if RealRef::Float(self.0).has_complex_power(RealRef::Float(exponent)) {
            return Err(Error::new(ExceptionClass::MathDomainError, "the power is not real"));
        }
        Ok(Self(float_pow(self.0, exponent)))
    }
}

impl Rational {
    /// The powers that `rb_rational_pow` answers before it looks at the exponent's class, provided that
    /// it is no Float: anything to the 0, and 1 or 0 to anything. So `1r ** Complex(1, 1)` is `(1/1)`,
    /// and `0r ** Complex(1, 1)` raises `ArgumentError`, since a Complex has no sign.
    pub(crate) fn trivial_power<E: From<Error>>(
        &self,
        exponent_is_zero: bool,
        exponent_is_negative: impl FnOnce() -> Result<bool, E>,
    ) -> Result<Option<Self>, E> {
        if exponent_is_zero || *self == Self::ONE {
            return Ok(Some(Self::ONE));
        }
        if !self.is_zero() {
            return Ok(None);
        }
        if exponent_is_negative()? {
            Err(Error::zero_division().into())
        } else {
            Ok(Some(Self::ZERO))
        }
    }
}

#[inline]
fn whole_float_pow(base: f64, exponent: &Integer) -> f64 {
    // `rb_float_pow` multiplies for `x ** 2`, and a C library's `pow` need not round the same way.
    if *exponent == 2 { base * base } else { float_pow(base, exponent.to_f64()) }
}

#[inline]
pub(crate) fn word_pow(base: i64, exponent: i64) -> Option<i64> {
    base.checked_pow(exponent.try_into().ok()?)
}

fn integer_pow(base: &Integer, exponent: &Integer, budget: impl Bounded) -> Result<Real> {
    let exponent = word_exponent(base.magnitude_bits(), exponent)?;
    let power = base.pow_in(exponent.unsigned_abs(), budget)?;
    // The powers of 1 and -1 stay Integers even for a negative exponent.
    if exponent >= 0 || base.magnitude_bits() == 1 {
        return Ok(power.into());
    }
    let reciprocal = Rational::from(power).reciprocal()?;
    budget.require(UpperClass::Rational).map(|()| reciprocal.into())
}

fn rational_pow(base: &Rational, exponent: RealRef<'_>, budget: impl Bounded) -> Result<Real> {
    budget.require(UpperClass::Rational)?;
    let is_negative = || Ok::<_, Error>(exponent.is_negative());
    if let Some(power) = base.trivial_power(exponent.is_zero(), is_negative)? {
        return Ok(power.into());
    }
    match exponent.as_whole() {
        Some(whole) => base.pow_in(word_exponent(base.bits(), whole)?, budget).map(Real::from),
        None => Ok(float_pow(base.to_f64(), exponent.to_f64()).into()),
    }
}

/// The exponent as a word. A larger one is refused unless the base is 0, 1 or -1, where a small
/// exponent of the same sign and parity gives the same power.
fn word_exponent(base_bits: u64, exponent: &Integer) -> Result<i64> {
    match exponent.to_i64() {
        Some(exponent) => Ok(exponent),
        None if base_bits > 1 => Err(Error::exponent_too_large()),
        None if exponent.is_negative() => Ok(-2 - i64::from(exponent.is_odd())),
        None => Ok(2 + i64::from(exponent.is_odd())),
    }
}
