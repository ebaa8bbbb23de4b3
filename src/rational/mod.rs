//! Ruby's Rational.

mod arithmetic;
mod compare;
mod display;
mod division;
mod round;
mod simplest;
mod words;

use core::num::NonZeroI64;

pub(crate) use simplest::simplest_between_floats;
pub(crate) use words::Words;

use crate::limits::{Bounded, Budget, UpperClass};
use crate::operators::{conversions, with_primitives};
use crate::{Error, Integer, Limits, Result};

/// Ruby's Rational: an exact fraction, always in lowest terms with a positive denominator.
///
/// Most code needs only [`new`](Self::new) and `str::parse` to make one, the operators and
/// [`pow`](Self::pow) to compute, and [`numerator`](Self::numerator), [`denominator`](Self::denominator),
/// [`rounded_to`](Self::rounded_to) and [`to_f`](Self::to_f) to read the result.
///
/// Nothing is allocated while both parts fit an `i64`.
///
/// The operators `+ - * / %` take Rationals, Integers and primitive integers, on either side. `/`
/// and `%` panic on zero; [`quo`](Self::quo) and [`modulo`](Self::modulo) return the error
/// instead. With a precision, as in `{:.2}`, it prints as an exact decimal. A primitive on the right may
/// be borrowed.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Rational;
/// let half = Rational::new(1, 3)? + Rational::new(1, 6)?;
/// assert_eq!(half.to_string(), "1/2");
/// assert_eq!(format!("{half:?} is {half:.2}"), "(1/2) is 0.50");
/// assert_eq!("0.75".parse::<Rational>()? * 2, Rational::new(3, 2)?);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    pub(crate) numerator: Integer,
    pub(crate) denominator: Integer,
}

/// # Construction, parts and sign
///
/// Use [`new`](Self::new), or [`from_words`](Self::from_words) in a constant.
impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self::from_integer(Integer::ZERO);
    /// The number 1.
    pub const ONE: Self = Self::from_integer(Integer::ONE);

    /// The fraction in lowest terms: Ruby's `Rational(n, d)`.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `denominator` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(6, -4)?.to_string(), "-3/2");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        Self::new_in(numerator.into(), denominator.into(), Limits::WIDEST)
    }

    #[inline]
    pub(crate) fn new_in(
        numerator: Integer,
        denominator: Integer,
        budget: impl Bounded,
    ) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::zero_division());
        }
        budget.require(UpperClass::Rational)?;
        Self::reduced(numerator, denominator, budget)
    }

    /// [`new`](Self::new) without the gcd, for a host that keeps its own fractions in lowest terms.
    /// Parts that share a factor give a Rational that is not equal to the reduced one.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `denominator` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Rational};
    /// assert_eq!(Rational::from_coprime(Integer::from(2), Integer::from(-3))?, Rational::new(-2, 3)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn from_coprime(numerator: Integer, denominator: Integer) -> Result<Self> {
        match denominator.is_positive() {
            true => Ok(Self::coprime(numerator, denominator)),
            false => Self::coprime(denominator, numerator).reciprocal(),
        }
    }

    /// `Rational::from` for use in constants.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Rational};
    /// const TWO: Rational = Rational::from_integer(Integer::new(2));
    /// assert_eq!(TWO.to_string(), "2/1");
    /// ```
    #[inline]
    pub const fn from_integer(value: Integer) -> Self {
        Self::coprime(value, Integer::ONE)
    }

    /// [`new`](Self::new) for use in constants. `None` if `denominator` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// const TAX: Rational = Rational::from_words(20, 100).unwrap();
    /// assert_eq!(TAX.to_string(), "1/5");
    /// ```
    pub const fn from_words(numerator: i64, denominator: u32) -> Option<Self> {
        if denominator == 0 {
            return None;
        }
        let common = crate::integer::gcd_u64(numerator.unsigned_abs(), denominator as u64) as i64;
        let (numerator, denominator) = (numerator / common, denominator as i64 / common);
        Some(Self::coprime(Integer::new(numerator), Integer::new(denominator)))
    }

    /// The numerator, which carries the sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(6, -4)?.numerator(), -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn numerator(&self) -> Integer {
        self.numerator.clone()
    }

    /// The denominator, which is positive.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(6, -4)?.denominator(), 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn denominator(&self) -> Integer {
        self.denominator.clone()
    }

    /// Numerator and denominator, without a copy.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Rational};
    /// assert_eq!(Rational::new(2, 4)?.into_parts(), (Integer::from(1), Integer::from(2)));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn into_parts(self) -> (Integer, Integer) {
        (self.numerator, self.denominator)
    }

    /// Whether this is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert!(Rational::new(0, 5)?.is_zero());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("zero?"))]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is less than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert!(Rational::new(1, -2)?.is_negative());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("negative?"))]
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// Whether this is greater than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert!(Rational::new(1, 2)?.is_positive());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("positive?"))]
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.numerator.is_positive()
    }

    /// Both parts, if they are words.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_words(&self) -> Option<(i64, NonZeroI64)> {
        Some((self.numerator.to_i64()?, NonZeroI64::new(self.denominator.to_i64()?)?))
    }

    /// The inverse of [`to_words`](Self::to_words).
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn of_words((numerator, denominator): (i64, NonZeroI64)) -> Self {
        Self::coprime(Integer::new(numerator), Integer::new(denominator.get()))
    }

    /// The value as an Integer, if the denominator is 1.
    #[inline]
    pub(crate) fn as_whole(&self) -> Option<&Integer> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// The parts are already in lowest terms, and the denominator is positive.
    #[inline]
    pub(crate) const fn coprime(numerator: Integer, denominator: Integer) -> Self {
        Self { numerator, denominator }
    }

    /// The denominator is not zero.
    #[inline]
    fn reduced<B: Budget>(
        numerator: Integer,
        denominator: Integer,
        budget: B,
    ) -> Result<Self, B::Error> {
        let common = numerator.gcd_in(&denominator, budget)?;
        let (numerator, denominator) = (
            numerator.into_cancelled(&common, budget)?,
            denominator.into_cancelled(&common, budget)?,
        );
        let flip = denominator.is_negative();
        Ok(Self::coprime(numerator.negated_if(flip), denominator.negated_if(flip)))
    }

    #[inline]
    pub(crate) fn to_f64(&self) -> f64 {
        self.numerator.fdiv_coprime(&self.denominator)
    }

    /// The exact value of a float.
    pub(crate) fn from_f64(value: f64) -> Result<Self> {
        if !value.is_finite() {
            return Err(Error::not_finite(value));
        }
        let (mantissa, exponent) = crate::integer::split_f64(value);
        if exponent >= 0 || mantissa == 0 {
            return Integer::from_f64(value).map(Self::from);
        }
        let shared = mantissa.trailing_zeros().min(exponent.unsigned_abs());
        let denominator = Integer::ONE << (exponent.unsigned_abs() - shared);
        Ok(Self::coprime(Integer::new(mantissa >> shared), denominator))
    }

    /// The bytes that this number holds on the heap, beyond its own size. A VM tells them to its
    /// collector, which otherwise takes a long number for a small object.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Rational};
    /// assert!(Rational::new(1, Integer::ONE << 8_000)?.heap_bytes() > 1_000);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn heap_bytes(&self) -> usize {
        self.numerator.heap_bytes() + self.denominator.heap_bytes()
    }

    /// The bits in the larger part.
    pub(crate) fn bits(&self) -> u64 {
        self.numerator.magnitude_bits().max(self.denominator.magnitude_bits())
    }
}

/// # As a Rational
impl Integer {
    /// This over 1.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(3).to_r().to_string(), "3/1");
    /// ```
    #[doc(alias("rationalize"))]
    #[inline]
    pub fn to_r(&self) -> Rational {
        Rational::from(self)
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(value: Integer) -> Self {
        Self::from_integer(value)
    }
}

with_primitives!(conversions!(Rational, Integer, &Integer));

/// Exact, like `Float#to_r`. Fails with `FloatDomainError` for NaN and the infinities.
impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        Self::from_f64(value)
    }
}

/// As for `f64`.
impl TryFrom<f32> for Rational {
    type Error = Error;

    fn try_from(value: f32) -> Result<Self> {
        Self::from_f64(value.into())
    }
}
