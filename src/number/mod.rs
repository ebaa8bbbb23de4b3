//! The whole tower as one type.

mod arithmetic;
mod clamp;
mod end;
mod hash_key;
mod power;
mod sum;

use core::fmt;

pub use end::End;
pub use hash_key::HashKey;
pub use sum::Summation;

use crate::operators::{conversions, with_primitives};
use crate::real::RealRef;
use crate::{Complex, Error, Float, Integer, Rational, Real, Result};

/// A number of any of Ruby's four classes: what a literal or a power can be.
///
/// Most code needs only `from`, the operators, [`pow`](Self::pow) and [`into_real`](Self::into_real).
///
/// The operators take any number. `/` can raise, so it gives a `Result`. For ordering, rounding
/// and the other kinds of division, take the [`Real`] out with [`into_real`](Self::into_real).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Number;
/// assert_eq!(Number::from(-4).pow(&Number::from(0.5))?.to_string(), "0.0+2.0i");
/// assert_eq!(Number::from(2).pow(&Number::from(-2))? + 1, 1.25);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone)]
pub enum Number {
    /// A whole number.
    Integer(Integer),
    /// An exact fraction.
    Rational(Rational),
    /// A floating-point number.
    Float(Float),
    /// A complex number, even if its imaginary part is 0.
    Complex(Complex),
}

/// A borrowed number, of which the rules ask first whether it is real.
#[derive(Clone, Copy)]
pub(crate) enum NumberRef<'a> {
    Real(RealRef<'a>),
    Complex(&'a Complex),
}

impl NumberRef<'_> {
    /// The bits in the largest exact part.
    pub(crate) fn bits(self) -> u64 {
        match self {
            Self::Real(real) => real.bits(),
            Self::Complex(Complex(parts)) => parts.re.as_ref().bits().max(parts.im.as_ref().bits()),
        }
    }
}

/// # Class and conversion
impl Number {
    /// The same value as a [`Real`], or `None` if its class is Complex.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Number, Real};
    /// assert_eq!(Number::from(1.5).into_real(), Some(Real::from(1.5)));
    /// ```
    #[doc(alias("real?"))]
    pub fn into_real(self) -> Option<Real> {
        match self {
            Self::Integer(value) => Some(value.into()),
            Self::Rational(value) => Some(value.into()),
            Self::Float(value) => Some(value.into()),
            Self::Complex(_) => None,
        }
    }

    /// The value as a Complex.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Number;
    /// assert_eq!(Number::from(2).to_c().to_string(), "2+0i");
    /// ```
    pub fn to_c(&self) -> Complex {
        match self.as_ref() {
            NumberRef::Real(real) => real.to_real().into(),
            NumberRef::Complex(complex) => complex.clone(),
        }
    }

    /// The name of the Ruby class.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Number;
    /// assert_eq!(Number::from(1.5).class_name(), "Float");
    /// ```
    #[doc(alias("class"))]
    pub fn class_name(&self) -> &'static str {
        match self.as_ref() {
            NumberRef::Real(real) => real.class_name(),
            NumberRef::Complex(_) => "Complex",
        }
    }

    /// Whether class and value are both the same.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Number;
    /// assert!(!Number::from(1).eql(&Number::from(1.0)));
    /// ```
    #[doc(alias("eql?"))]
    pub fn eql(&self, other: &Self) -> bool {
        match (self.as_ref(), other.as_ref()) {
            (NumberRef::Real(a), NumberRef::Real(b)) => a.eql(b),
            (NumberRef::Complex(a), NumberRef::Complex(b)) => a.eql(b),
            _ => false,
        }
    }

    #[inline]
    pub(crate) fn as_ref(&self) -> NumberRef<'_> {
        match self {
            Self::Integer(value) => NumberRef::Real(RealRef::Integer(value)),
            Self::Rational(value) => NumberRef::Real(RealRef::Rational(value)),
            Self::Float(value) => NumberRef::Real(RealRef::Float(value.0)),
            Self::Complex(value) => NumberRef::Complex(value),
        }
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::Integer(Integer::ZERO)
    }
}

impl From<Real> for Number {
    #[inline]
    fn from(value: Real) -> Self {
        match value {
            Real::Integer(value) => Self::Integer(value),
            Real::Rational(value) => Self::Rational(value),
            Real::Float(value) => Self::Float(value),
        }
    }
}

impl From<Complex> for Number {
    fn from(value: Complex) -> Self {
        Self::Complex(value)
    }
}

impl From<&Number> for Number {
    fn from(value: &Number) -> Self {
        value.clone()
    }
}

with_primitives!(conversions!(
    Number, Real, Integer, &Integer, Rational, &Rational, Float, f32, f64
));

macro_rules! classes {
    ($($Class:ident),+) => {$(
        /// Fails with `TypeError` for a number of another class.
        impl TryFrom<Number> for $Class {
            type Error = Error;

            fn try_from(number: Number) -> Result<Self> {
                match number {
                    Number::$Class(value) => Ok(value),
                    other => Err(Error::wrong_type(other.class_name(), stringify!($Class))),
                }
            }
        }
    )+};
}

classes!(Integer, Rational, Float, Complex);

/// Fails with `TypeError` for a Complex.
impl TryFrom<Number> for Real {
    type Error = Error;

    fn try_from(number: Number) -> Result<Self> {
        number.into_real().ok_or_else(Error::not_a_real)
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (self.as_ref(), other.as_ref()) {
            (NumberRef::Real(a), NumberRef::Real(b)) => a.equals(b),
            (NumberRef::Real(real), NumberRef::Complex(complex))
            | (NumberRef::Complex(complex), NumberRef::Real(real)) => *complex == real.to_real(),
            (NumberRef::Complex(a), NumberRef::Complex(b)) => a == b,
        }
    }
}

impl<R: Clone + Into<Real>> PartialEq<R> for Number {
    fn eq(&self, real: &R) -> bool {
        self.eq(&Self::from(real.clone().into()))
    }
}

/// Ruby's `to_s`.
impl fmt::Display for Number {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_ref() {
            NumberRef::Real(real) => fmt::Display::fmt(&real.to_real(), f),
            NumberRef::Complex(complex) => fmt::Display::fmt(complex, f),
        }
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Number {
    #[doc(alias("inspect"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_ref() {
            NumberRef::Real(real) => fmt::Debug::fmt(&real.to_real(), f),
            NumberRef::Complex(complex) => fmt::Debug::fmt(complex, f),
        }
    }
}
