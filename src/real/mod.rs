//! Integer, Rational or Float, and Ruby's rules for mixing them.

mod algebra;
mod arithmetic;
mod compare;
mod convert;
mod division;
mod fraction;
mod logarithm;
pub(crate) mod numeric;
mod order;
mod power;
mod relation;
mod round;

use core::fmt;

pub(crate) use algebra::{Arithmetic, Computed, Operation, Reals, Ring};
use fraction::Fraction;
pub(crate) use power::word_pow;
pub(crate) use relation::{Relation, comparison_failed};

use crate::{Float, Integer, Limits, Rational, Result};

/// A real number of any class, for arithmetic whose result class is known only at run time.
///
/// Most code needs only `from`, the operators, [`divmod`](Self::divmod), [`pow`](Self::pow),
/// [`round_to`](Self::round_to), [`to_i`](Self::to_i) and [`to_f`](Self::to_f).
///
/// Two Integers give an Integer, a Rational with either exact class gives a Rational, and a Float
/// with anything gives a Float. The operators take any real operand. `/` and `%` can raise, so
/// they give a `Result`.
///
/// `==` is Ruby's, and holds across classes. To use one as a key, see
/// [`HashKey`](crate::HashKey).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{Rational, Real};
/// assert_eq!((Real::from(7) / 2)?.to_string(), "3");
/// assert_eq!((Real::from(7) / 2.0)?.to_string(), "3.5");
/// assert_eq!(Real::from(7) + Rational::new(1, 2)?, 7.5);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub enum Real {
    /// A whole number.
    Integer(Integer),
    /// An exact fraction, even if its denominator is 1.
    Rational(Rational),
    /// A floating-point number.
    Float(Float),
}

/// By hand, so that a copy of a Float is no call.
impl Clone for Real {
    #[cfg_attr(not(compact), inline(always))]
    fn clone(&self) -> Self {
        match self {
            Self::Integer(integer) => Self::Integer(integer.clone()),
            Self::Rational(rational) => Self::Rational(rational.clone()),
            Self::Float(float) => Self::Float(*float),
        }
    }
}

/// A borrowed real. The rules are written on this, so that a host can lend its own values.
#[derive(Clone, Copy)]
pub(crate) enum RealRef<'a> {
    Integer(&'a Integer),
    Rational(&'a Rational),
    Float(f64),
}

/// Two reals brought to one class, as `coerce` would.
enum Pair<'a> {
    Integers(&'a Integer, &'a Integer),
    Rationals(Fraction<'a>, Fraction<'a>),
    Floats(f64, f64),
}

impl<'a> RealRef<'a> {
    #[cfg_attr(not(compact), inline(always))]
    fn pair(self, other: Self) -> Pair<'a> {
        use Fraction::{Ratio, Whole};
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Pair::Integers(a, b),
            (Self::Float(a), b) => Pair::Floats(a, b.to_f64()),
            (a, Self::Float(b)) => Pair::Floats(a.to_f64(), b),
            (Self::Rational(a), Self::Rational(b)) => Pair::Rationals(Ratio(a), Ratio(b)),
            (Self::Rational(a), Self::Integer(b)) => Pair::Rationals(Ratio(a), Whole(b)),
            (Self::Integer(a), Self::Rational(b)) => Pair::Rationals(Whole(a), Ratio(b)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn to_real(self) -> Real {
        match self {
            Self::Integer(value) => Real::Integer(value.clone()),
            Self::Rational(value) => Real::Rational(value.clone()),
            Self::Float(value) => Real::from(value),
        }
    }

    pub(crate) fn class_name(self) -> &'static str {
        match self {
            Self::Integer(_) => "Integer",
            Self::Rational(_) => "Rational",
            Self::Float(_) => "Float",
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Self::Integer(_))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_float(self) -> bool {
        matches!(self, Self::Float(_))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_zero(self) -> bool {
        match self {
            Self::Integer(value) => value.is_zero(),
            Self::Rational(value) => value.is_zero(),
            Self::Float(value) => value == 0.0,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_negative(self) -> bool {
        match self {
            Self::Integer(value) => value.is_negative(),
            Self::Rational(value) => value.is_negative(),
            Self::Float(value) => value < 0.0,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_positive(self) -> bool {
        match self {
            Self::Float(value) => value > 0.0,
            exact => !exact.is_zero() && !exact.is_negative(),
        }
    }

    /// Like `is_negative`, but true of -0.0.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn has_minus_sign(self) -> bool {
        match self {
            Self::Float(value) => !value.is_nan() && value.is_sign_negative(),
            exact => exact.is_negative(),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_cruby_bignum(self) -> bool {
        matches!(self, Self::Integer(value) if value.to_cruby_fixnum().is_none())
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_cruby_fixnum(self) -> bool {
        self.is_integer() && !self.is_cruby_bignum()
    }

    /// Whether this is a Fixnum of CRuby's, or any Float: what messages show as itself and not by its
    /// class.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_fixnum_or_float(self) -> bool {
        !self.is_cruby_bignum() && !matches!(self, Self::Rational(_))
    }

    /// Whether it is a Fixnum or a flonum, which 64-bit CRuby keeps in a tagged word. `equal?` cannot
    /// tell those from a copy. A row that returns any other operand must return the object itself.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_special_const(self) -> bool {
        if let Self::Float(value) = self {
            Float(value).is_flonum()
        } else {
            self.is_cruby_fixnum()
        }
    }

    /// Whether it is a Rational with a term that CRuby keeps as an object.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn has_bignum_term(self) -> bool {
        let Self::Rational(value) = self else { return false };
        value.numerator.to_cruby_fixnum().and(value.denominator.to_cruby_fixnum()).is_none()
    }

    /// Whether this is an Integer that becomes an infinite Float.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn overflows_f64(self) -> bool {
        matches!(self, Self::Integer(value) if value.magnitude_bits() >= 1_024 && value.to_f64().is_infinite())
    }

    /// The same for the implicit conversion, which takes the parts of a Rational one by one.
    pub(crate) fn overflows_c_double(self) -> bool {
        match self {
            Self::Rational(value) => [&value.numerator, &value.denominator]
                .into_iter()
                .any(|part| RealRef::Integer(part).overflows_f64()),
            other => other.overflows_f64(),
        }
    }

    /// Whether arithmetic between the two turns an Integer into an infinite Float.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn overflows_beside(self, other: Self) -> bool {
        other.is_float() && self.overflows_f64() || self.is_float() && other.overflows_f64()
    }

    pub(crate) fn check_text(self, limits: Limits) -> Result<()> {
        match self {
            Self::Integer(value) => value.check_text(10, limits),
            Self::Rational(value) => {
                value.numerator.check_text(10, limits).and(value.denominator.check_text(10, limits))
            }
            Self::Float(_) => Ok(()),
        }
    }

    /// The bits in the largest exact part.
    #[inline]
    pub(crate) fn bits(self) -> u64 {
        match self {
            Self::Integer(value) => value.magnitude_bits(),
            Self::Rational(value) => value.bits(),
            Self::Float(_) => 0,
        }
    }
}

/// # Sign and kind
impl Real {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn as_ref(&self) -> RealRef<'_> {
        match self {
            Self::Integer(value) => RealRef::Integer(value),
            Self::Rational(value) => RealRef::Rational(value),
            Self::Float(value) => RealRef::Float(value.0),
        }
    }

    /// Whether this equals 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert!(Real::from(-0.0).is_zero());
    /// ```
    #[doc(alias("zero?", "nonzero?"))]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_ref().is_zero()
    }

    /// Whether this is less than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert!(Real::from(-1).is_negative());
    /// ```
    #[doc(alias("negative?"))]
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.as_ref().is_negative()
    }

    /// Whether this is greater than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert!(!Real::from(f64::NAN).is_positive());
    /// ```
    #[doc(alias("positive?"))]
    pub fn is_positive(&self) -> bool {
        self.as_ref().is_positive()
    }

    /// Whether the class is Integer, whatever the value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert!(!Real::from(1.0).is_integer());
    /// ```
    #[doc(alias("integer?"))]
    #[inline]
    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Integer(_))
    }

    /// Whether this is neither NaN nor an infinity.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Real};
    /// assert!(Real::from(Integer::from(10).pow(400)?).is_finite());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("finite?"))]
    #[inline]
    pub fn is_finite(&self) -> bool {
        !matches!(self, Self::Float(value) if !value.is_finite())
    }

    /// Whether this is an infinity, of either sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert!(Real::from(f64::INFINITY).is_infinite());
    /// ```
    #[doc(alias("infinite?"))]
    pub fn is_infinite(&self) -> bool {
        matches!(self, Self::Float(value) if value.is_infinite())
    }
}

impl Default for Real {
    fn default() -> Self {
        Self::Integer(Integer::ZERO)
    }
}

/// Ruby's `to_s`.
impl fmt::Display for Real {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) if f.precision().is_some() => fmt::Display::fmt(&value.to_r(), f),
            Self::Integer(value) => fmt::Display::fmt(value, f),
            Self::Rational(value) => fmt::Display::fmt(value, f),
            Self::Float(value) => fmt::Display::fmt(value, f),
        }
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Real {
    #[doc(alias("inspect"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rational(value) => fmt::Debug::fmt(value, f),
            _ => fmt::Display::fmt(self, f),
        }
    }
}
