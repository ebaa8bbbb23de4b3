//! Powers, which can change the class.

use super::{Number, NumberRef};
use crate::complex::{Parts, RightSide};
use crate::limits::{Bounded, UpperClass};
use crate::real::{RealRef, Reals, comparison_failed};
use crate::{Complex, Float, Limits, Real, Result};

impl RealRef<'_> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn pow(self, exponent: Self, budget: impl Bounded) -> Result<Number> {
        if self.has_complex_power(exponent) {
            budget.require(UpperClass::Complex)?;
            return Ok(Complex::negative_power(self.to_f64(), exponent.to_f64()).into());
        }
        self.real_pow(exponent, budget).map(Number::from)
    }
}

/// # Powers
impl Number {
    /// Ruby's `**`.
    ///
    /// An exact base to a whole power stays exact. Otherwise the result is a Float, or a Complex
    /// for a negative base.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` for an exact 0 to an exact negative power, and `ArgumentError` if the
    /// result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Number};
    /// assert_eq!(Number::from(2).pow(&Number::from(-2))?.to_string(), "1/4");
    /// assert_eq!(Number::from(Complex::new(1, 1)).pow(&Number::from(2))?.to_string(), "0+2i");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    pub fn pow(&self, exponent: &Self) -> Result<Self> {
        self.pow_within(exponent, Limits::DEFAULT)
    }

    /// [`pow`](Self::pow) under your own limits.
    ///
    /// # Errors
    ///
    /// As for `pow`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Number};
    /// assert!(Number::from(10).pow_within(&Number::from(-100), Limits::DEFAULT.with_max_bits(256)).is_err());
    /// ```
    pub fn pow_within(&self, exponent: &Self, limits: Limits) -> Result<Self> {
        match (self.as_ref(), exponent.as_ref()) {
            (NumberRef::Real(base), NumberRef::Real(exponent)) => {
                return base.pow(exponent, limits);
            }
            (NumberRef::Real(RealRef::Rational(base)), NumberRef::Complex(exponent)) => {
                let has_no_sign = || Err(comparison_failed("Complex", "0"));
                if let Some(power) = base.trivial_power(exponent.is_zero(), has_no_sign)? {
                    return Ok(power.into());
                }
            }
            _ => {}
        }
        let power = |base: &Parts<Real>, exponent: RightSide<'_, Real>| {
            base.pow(&mut Reals(limits), exponent)
        };
        self.as_ref().as_complex_with(exponent.as_ref(), power)
    }
}

/// # Powers
impl Real {
    /// Ruby's `**`, as in [`Number::pow`].
    ///
    /// # Errors
    ///
    /// As for `Number::pow`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, Real};
    /// assert_eq!(Real::from(9).pow(&Real::from(Rational::new(1, 2)?))?.to_string(), "3.0");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    pub fn pow(&self, exponent: &Self) -> Result<Number> {
        self.as_ref().pow(exponent.as_ref(), Limits::DEFAULT)
    }
}

/// # Powers that may be Complex
impl Float {
    /// Ruby's `**`: a Float, or a Complex for a negative base and an exponent that is not whole.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-4.0).pow(Float::from(0.5)).to_string(), "0.0+2.0i");
    /// ```
    #[doc(alias("**"))]
    pub fn pow(self, exponent: Self) -> Number {
        let power = RealRef::Float(self.0).pow(RealRef::Float(exponent.0), Limits::DEFAULT);
        power.unwrap_or(Self::NAN.into())
    }
}

/// # Powers
impl Complex {
    /// Ruby's `**`. A whole exponent keeps exact parts exact.
    ///
    /// # Errors
    ///
    /// As for [`Number::pow`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Number};
    /// assert_eq!(Complex::new(1, 2).pow(&Number::from(2))?.to_string(), "-3+4i");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    pub fn pow(&self, exponent: &Number) -> Result<Self> {
        self.pow_in(exponent.as_ref(), Limits::DEFAULT)
    }

    pub(crate) fn pow_in(&self, exponent: NumberRef<'_>, budget: impl Bounded) -> Result<Self> {
        exponent.as_operand(|exponent| self.0.pow(&mut Reals(budget), exponent)).map(Self)
    }
}
