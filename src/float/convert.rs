//! Conversions between Floats and exact numbers.

use super::Float;
use crate::integer::split_f64;
use crate::interrupt::Meter;
use crate::limits::{Bounded, UpperClass};
use crate::operators::{conversions, with_primitives};
use crate::{Integer, Limits, Rational, Result};

/// # Conversion to exact numbers
impl Float {
    /// The whole part.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-2.9).to_i()?, -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_int"))]
    #[inline]
    pub fn to_i(self) -> Result<Integer> {
        Integer::from_f64(self.0)
    }

    /// The exact value.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(0.3).to_r()?.to_string(), "5404319552844595/18014398509481984");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("numerator", "denominator"))]
    pub fn to_r(self) -> Result<Rational> {
        Rational::from_f64(self.0)
    }

    /// The simplest fraction within half a unit of this Float's last bit. From 2^52 up it is the exact
    /// value. For a tolerance of your own see [`Real::rationalize`](crate::Real::rationalize).
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Float, Rational};
    /// assert_eq!(Float::from(0.3).rationalize()?, Rational::new(3, 10)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn rationalize(self) -> Result<Rational> {
        self.rationalize_in(Limits::DEFAULT)
    }

    pub(crate) fn rationalize_in(self, budget: impl Bounded) -> Result<Rational> {
        let (mantissa, exponent) = split_f64(self.0.abs());
        if !self.is_finite() || mantissa == 0 || exponent >= 0 {
            // CRuby's `float_rationalize` drops the sign first, so the message of
            // `(-Float::INFINITY).rationalize` is "Infinity".
            let exact = self.abs().to_r()?;
            return budget.require(UpperClass::Rational).map(|()| exact.with_sign_of(self));
        }
        budget.require(UpperClass::Rational)?;
        let scale = Integer::ONE << (exponent.unsigned_abs() + 1);
        let low = (Integer::new(2 * mantissa - 1), scale.clone());
        let high = (Integer::new(2 * mantissa + 1), scale);
        let simplest = Meter::to_the_end(|meter| Rational::simplest_between(low, high, meter));
        Ok(simplest.with_sign_of(self))
    }
}

/// # Conversion to Float
impl Integer {
    /// The nearest Float, or an infinity beyond their range.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(10).pow(23)?.to_f().to_string(), "1.0e+23");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn to_f(&self) -> Float {
        Float(self.to_f64())
    }

    /// The quotient as a Float, even where the operands are beyond a Float's range.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if the divisor is 0 and the dividend is beyond a Float's range, as in
    /// `(10**400).fdiv(0)`. Any other dividend over 0 gives an infinity or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(10).pow(400)?.fdiv(&Integer::from(10).pow(399)?)?, 10.0);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn fdiv(&self, divisor: &Self) -> Result<Float> {
        self.fdiv_integer(divisor).map(Float)
    }
}

/// # Conversion to Float
impl Rational {
    /// The value as a Float, for parts of any size.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(1, 4)?.to_f(), 0.25);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn to_f(&self) -> Float {
        Float(self.to_f64())
    }

    fn with_sign_of(self, sign: Float) -> Self {
        if sign.is_negative() { -self } else { self }
    }
}

impl From<f64> for Float {
    #[inline]
    fn from(value: f64) -> Self {
        Self(value)
    }
}

impl From<&Float> for Float {
    #[inline]
    fn from(value: &Float) -> Self {
        *value
    }
}

impl From<Float> for f64 {
    #[inline]
    fn from(value: Float) -> Self {
        value.0
    }
}

macro_rules! from_exact {
    ($($Exact:ty),+) => {$(
        /// Ruby's `to_f`, which may round.
        impl From<$Exact> for Float {
            #[inline]
            fn from(value: $Exact) -> Self {
                value.to_f()
            }
        }
    )+};
}

from_exact!(Integer, &Integer, Rational, &Rational);
conversions!(Float, f64, f32);
with_primitives!(conversions!(Float, Integer));
