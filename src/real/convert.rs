//! Conversions between the classes.

use core::f64::consts::PI;

use super::{Pair, Real, RealRef};
use crate::interrupt::Work;
use crate::limits::{Bounded, Interruptible, UpperClass};
use crate::operators::{conversions, with_primitives};
use crate::rational::simplest_between_floats;
use crate::{Float, Integer, Limits, Rational, Result};

impl<'a> RealRef<'a> {
    /// `to_f`.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value.to_f64(),
            Self::Rational(value) => value.to_f64(),
            Self::Float(value) => value,
        }
    }

    /// CRuby's implicit conversion, as in Math and `Float()`. It rounds the parts of a Rational one by
    /// one (`rat2dbl_without_to_f`). For `r = Rational(10**400 + 1, 10**400)`, `r.to_f` is 1.0 and
    /// `Float(r)` is NaN.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_c_double(self) -> f64 {
        match self {
            Self::Rational(value) => value.numerator.to_f64() / value.denominator.to_f64(),
            other => other.to_f64(),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_r(self) -> Result<Rational> {
        match self {
            Self::Integer(value) => Ok(value.to_r()),
            Self::Rational(value) => Ok(value.clone()),
            Self::Float(value) => Float(value).to_r(),
        }
    }

    /// For a Rational that a host will get.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_r_in(self, budget: impl Bounded) -> Result<Rational> {
        let exact = self.to_r()?;
        budget.require(UpperClass::Rational).map(|()| exact)
    }

    /// The value of an Integer, or of a Rational over 1.
    pub(crate) fn as_whole(self) -> Option<&'a Integer> {
        match self {
            Self::Integer(value) => Some(value),
            Self::Rational(value) => value.as_whole(),
            Self::Float(_) => None,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn numerator(self) -> Real {
        match self {
            Self::Integer(value) => value.into(),
            Self::Rational(value) => value.numerator().into(),
            Self::Float(value) => {
                Float(value).to_r().map_or(value.into(), |exact| exact.numerator.into())
            }
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn denominator(self) -> Integer {
        match self {
            Self::Integer(_) => Integer::ONE,
            Self::Rational(value) => value.denominator(),
            Self::Float(value) => {
                Float(value).to_r().map_or(Integer::ONE, |exact| exact.denominator)
            }
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn arg(self) -> Real {
        match self {
            Self::Float(value) if value.is_nan() => value.into(),
            _ if self.has_minus_sign() => PI.into(),
            _ => 0.into(),
        }
    }

    pub(crate) fn rationalize(
        self,
        tolerance: Option<Self>,
        budget: impl Bounded,
    ) -> Result<Rational> {
        let tolerance = match (self, tolerance) {
            (Self::Float(value), None) => return Float(value).rationalize_in(budget),
            (Self::Integer(_), _) | (_, None) => return self.to_r_in(budget),
            (_, Some(tolerance)) => tolerance,
        };
        let Pair::Floats(centre, radius) = self.pair(tolerance) else {
            budget.require(UpperClass::Rational)?;
            // The whole loop, since a lent meter cannot add up its steps. The continued fraction has fewer
            // terms than the operands have bits, and each takes a few passes over them.
            let (bits, meter) = (self.bits() + tolerance.bits(), budget.meter());
            meter.count(Work::of_pass(bits).times(bits))?;
            let budget = Interruptible(Limits::WIDEST, meter);
            return self.to_r()?.rationalize_in(&tolerance.to_r()?, budget);
        };
        let (low, high) = (centre.abs() - radius.abs(), centre.abs() + radius.abs());
        let magnitude = if low == high {
            self.abs().as_ref().to_r_in(budget)?
        } else {
            simplest_between_floats(low, high, budget)?
        };
        Ok(if self.is_negative() { -magnitude } else { magnitude })
    }
}

/// # Conversion
impl Real {
    /// The value as a Float.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, Real};
    /// assert_eq!(Real::from(Rational::new(1, 4)?).to_f(), 0.25);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_f(&self) -> Float {
        Float(self.as_ref().to_f64())
    }

    /// The exact value as a Rational.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, Real};
    /// assert_eq!(Real::from(0.25).to_r()?, Rational::new(1, 4)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_r(&self) -> Result<Rational> {
        self.as_ref().to_r()
    }

    /// The simplest fraction within `tolerance`. With none, a Float takes its own precision.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, Real};
    /// assert_eq!(Real::from(3.14159).rationalize(Some(&Real::from(0.01)))?, Rational::new(22, 7)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn rationalize(&self, tolerance: Option<&Self>) -> Result<Rational> {
        self.as_ref().rationalize(tolerance.map(Self::as_ref), Limits::DEFAULT)
    }

    /// The numerator of [`to_r`](Self::to_r). NaN and the infinities are their own.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(0.75).numerator(), 3);
    /// ```
    #[must_use]
    pub fn numerator(&self) -> Self {
        self.as_ref().numerator()
    }

    /// The denominator of [`to_r`](Self::to_r), or 1 for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(0.75).denominator(), 4);
    /// ```
    pub fn denominator(&self) -> Integer {
        self.as_ref().denominator()
    }

    /// The angle in the complex plane: the Integer 0, or π for a negative sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-1).arg(), std::f64::consts::PI);
    /// ```
    #[doc(alias("angle", "phase"))]
    #[must_use]
    pub fn arg(&self) -> Self {
        self.as_ref().arg()
    }
}

macro_rules! variants {
    ($($Class:ident),+) => {$(
        impl From<$Class> for Real {
            #[cfg_attr(not(compact), inline(always))]
            fn from(value: $Class) -> Self {
                Self::$Class(value)
            }
        }

        impl From<&$Class> for Real {
            #[cfg_attr(not(compact), inline(always))]
            fn from(value: &$Class) -> Self {
                Self::$Class($Class::clone(value))
            }
        }
    )+};
}

variants!(Integer, Rational, Float);
conversions!(Real, Float, f32, f64);
with_primitives!(conversions!(Real, Integer));

impl From<&Real> for Real {
    #[cfg_attr(not(compact), inline(always))]
    fn from(value: &Real) -> Self {
        value.clone()
    }
}

/// # Conversion to an exact number
impl Real {
    /// The same value as an Integer if it is whole, and otherwise as a Rational. Ruby's Time converts
    /// its numeric arguments in this way.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for an infinity or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(format!("{:?}", [Real::from(2.0).to_exact()?, Real::from(0.5).to_exact()?]), "[2, (1/2)]");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("num_exact"))]
    pub fn to_exact(&self) -> Result<Self> {
        let exact = self.to_r()?;
        Ok(if exact.denominator.is_one() { exact.numerator.into() } else { exact.into() })
    }
}
