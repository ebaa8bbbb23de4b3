//! Conversions to and from the real classes.

use alloc::format;
use core::fmt::Display;

use super::arithmetic::mul;
use super::{Complex, Parts, is_exact_zero};
use crate::operators::{conversions, with_primitives};
use crate::real::{Arithmetic, Computed, RealRef, Reals, Ring};
use crate::{Error, Float, Integer, Limits, Rational, Real, Result};

/// A method that turns a Complex into a real, by passing itself on to the real part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ToReal {
    Integer,
    Float,
    Rational,
    Rationalize,
}

impl ToReal {
    #[cold]
    pub(crate) fn refusal(self, complex: impl Display) -> Error {
        let class = match self {
            Self::Integer => "Integer",
            Self::Float => "Float",
            Self::Rational | Self::Rationalize => "Rational",
        };
        Error::range(format!("can't convert {complex} into {class}"))
    }
}

impl<V> Parts<V> {
    /// Whether the imaginary part is an exact zero. `to_r` alone also takes whatever converts to one:
    /// `Complex(1, 0.0).to_r` is `(1/1)`, where `to_i` raises (`nucomp_to_r`).
    pub(crate) fn allows<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        conversion: ToReal,
    ) -> Computed<A, bool> {
        let is_zero = is_exact_zero(on, &self.im)?;
        if is_zero || conversion != ToReal::Rational {
            return Ok(is_zero);
        }
        on.try_to_r(&self.im)?.map_or(Ok(false), |exact| on.is_zero(&exact))
    }
}

impl<V: Clone> Parts<V> {
    pub(crate) fn denominator<R: Ring<Value = V>>(&self, on: &mut R) -> Computed<R, Integer> {
        let (re, im) = (denominator_of::<R>(&self.re), denominator_of::<R>(&self.im));
        on.run_loop(|meter| re.gcdlcm_in(&im, meter)).map(|(_, multiple)| multiple)
    }

    pub(crate) fn numerator<R: Ring<Value = V>>(&self, on: &mut R) -> Computed<R, Self> {
        let common = self.denominator(on)?;
        let mut scale = |part: &V| {
            let numerator =
                R::as_real(part).map_or(part.clone(), |real| R::constant(real.numerator()));
            let own = denominator_of::<R>(part);
            let factor = on.run_loop(|meter| common.clone().into_cancelled(&own, meter))?;
            mul(on, &numerator, &R::constant(factor))
        };
        Ok(Self { re: scale(&self.re)?, im: scale(&self.im)? })
    }
}

/// CRuby's `f_denominator` does not ask a part of a user's class, and takes it for a whole number.
fn denominator_of<R: Ring>(part: &R::Value) -> Integer {
    R::as_real(part).map_or(Integer::ONE, RealRef::denominator)
}

/// # Conversion to a real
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
        self.real_for(ToReal::Integer)?.truncate()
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
        Ok(self.real_for(ToReal::Float)?.to_f())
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
        self.real_for(ToReal::Rational)?.to_r()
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
        self.real_for(ToReal::Rationalize)?.rationalize(tolerance)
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
        Reals::unbounded(|on| self.0.denominator(on))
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
        Self(Reals::unbounded(|on| self.0.numerator(on)))
    }

    fn real_for(&self, conversion: ToReal) -> Result<&Real> {
        match self.0.allows(&mut Reals(Limits::DEFAULT), conversion)? {
            true => Ok(&self.0.re),
            false => Err(conversion.refusal(self)),
        }
    }
}

/// Ruby's `to_c`.
impl From<Real> for Complex {
    fn from(value: Real) -> Self {
        Self(Parts::lifted(value))
    }
}

with_primitives!(conversions!(Complex, Real, Integer, Rational, Float, f32, f64));
