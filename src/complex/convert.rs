//! Conversions to and from the real classes.

use alloc::format;
use core::fmt::Display;

use super::{Complex, Parts};
use crate::operators::{conversions, with_primitives};
use crate::{Error, Float, Integer, Rational, Real, Result};

impl Complex {
    /// The real part, truncated.
    ///
    /// # Errors
    ///
    /// `RangeError` unless the imaginary part is an exact 0, and `FloatDomainError` if the real
    /// part is not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(2.5, 0).to_i()?, 2);
    /// assert!(Complex::new(2.5, 0.0).to_i().is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_i(&self) -> Result<Integer> {
        self.exact_real("Integer")?.truncate()
    }

    /// The real part as a Float.
    ///
    /// # Errors
    ///
    /// `RangeError` unless the imaginary part is an exact 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(2, 0).to_f()?, 2.0);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_f(&self) -> Result<Float> {
        Ok(self.exact_real("Float")?.to_f())
    }

    /// The real part as a Rational. This alone accepts an imaginary part of 0.0.
    ///
    /// # Errors
    ///
    /// `RangeError` unless the imaginary part is zero, and `FloatDomainError` if either part is
    /// not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Rational};
    /// assert_eq!(Complex::new(0.5, 0.0).to_r()?, Rational::new(1, 2)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_r(&self) -> Result<Rational> {
        if !self.0.im.to_r()?.is_zero() {
            return Err(Self::not_real(self, "Rational"));
        }
        self.0.re.to_r()
    }

    /// [`Real::rationalize`] of the real part.
    ///
    /// # Errors
    ///
    /// As for [`to_i`](Self::to_i).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Rational};
    /// assert_eq!(Complex::new(0.3, 0).rationalize(None)?, Rational::new(3, 10)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn rationalize(&self, tolerance: Option<&Real>) -> Result<Rational> {
        self.exact_real("Rational")?.rationalize(tolerance)
    }

    /// The least common denominator of the parts.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Rational};
    /// assert_eq!(Complex::new(Rational::new(1, 2)?, Rational::new(1, 3)?).denominator(), 6);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn denominator(&self) -> Integer {
        self.0.re.denominator().lcm(&self.0.im.denominator())
    }

    /// This times its [`denominator`](Self::denominator).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Rational};
    /// assert_eq!(Complex::new(Rational::new(1, 2)?, Rational::new(1, 3)?).numerator().to_string(), "3+2i");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[must_use]
    pub fn numerator(&self) -> Self {
        let common = self.denominator();
        let scale = |part: &Real| part.numerator() * common.div_exact(&part.denominator());
        Self::new(scale(&self.0.re), scale(&self.0.im))
    }

    /// The real part, if the imaginary one is an exact 0.
    pub(crate) fn as_real(&self) -> Option<&Real> {
        let imaginary = self.0.im.as_ref();
        (imaginary.is_zero() && !imaginary.is_float()).then_some(&self.0.re)
    }

    fn exact_real(&self, class: &str) -> Result<&Real> {
        self.as_real().ok_or_else(|| Self::not_real(self, class))
    }

    #[cold]
    pub(crate) fn not_real(text: impl Display, class: &str) -> Error {
        Error::range(format!("can't convert {text} into {class}"))
    }
}

/// Ruby's `to_c`.
impl From<Real> for Complex {
    fn from(value: Real) -> Self {
        Self(Parts::lifted(value))
    }
}

with_primitives!(conversions!(Complex, Real, Integer, Rational, Float, f32, f64));
