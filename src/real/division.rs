//! Ruby's seven ways to divide, across classes.

use core::mem::ManuallyDrop;

use super::{Pair, Real, RealRef, Reals, numeric};
use crate::integer::{float_div, word_div_rounded};
use crate::interrupt::Meter;
use crate::limits::{Bounded, Interruptible, UpperClass};
use crate::operators::fallible_operator;
use crate::{Error, Float, Integer, Limits, Rational, Result, Rounding};

impl RealRef<'_> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn divide(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        Ok(match self.pair(divisor) {
            Pair::Integers(a, b) => a.div(b)?.into(),
            Pair::Rationals(a, b) => a.quo(b, budget)?.into(),
            Pair::Floats(a, b) => float_div(a, b).into(),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn div(self, divisor: Self, budget: impl Bounded) -> Result<Integer> {
        match self.pair(divisor) {
            Pair::Integers(a, b) => a.div(b),
            Pair::Rationals(a, b) => {
                budget.require(UpperClass::Rational)?;
                a.div(b, budget.meter())
            }
            Pair::Floats(..) if divisor.is_zero() => Err(Error::zero_division()),
            // A Bignum truncates where all else rounds down: `(-2**64).div(1e19)` is -1, and
            // `(-2**64).to_f.div(1e19)` is -2 (`rb_big_divide`).
            Pair::Floats(a, b) if self.is_cruby_bignum() => Float(a / b).truncate(),
            Pair::Floats(a, b) => Float(a / b).floor(),
        }
    }

    pub(crate) fn ceildiv(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        numeric::ceildiv(&mut Reals(budget), &self.to_real(), &divisor.to_real())
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn modulo(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        Ok(match (self, self.pair(divisor)) {
            (_, Pair::Integers(a, b)) => a.modulo(b)?.into(),
            (Self::Rational(_), _) | (_, Pair::Rationals(..)) => {
                self.derived_modulo(divisor, budget)?
            }
            (_, Pair::Floats(a, b)) => Float(a).modulo(Float(b))?.into(),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn divmod(self, divisor: Self, budget: impl Bounded) -> Result<(Integer, Real)> {
        match (self, self.pair(divisor)) {
            (_, Pair::Integers(a, b)) => a.divmod(b).map(|(q, r)| (q, r.into())),
            (Self::Rational(_), _) | (_, Pair::Rationals(..)) => {
                self.derived_divmod(divisor, budget)
            }
            (_, Pair::Floats(a, b)) => Float(a).divmod(Float(b)).map(|(q, r)| (q, r.into())),
        }
    }

    /// Rational inherits Numeric's `%` and `divmod`, which compute `a - b * a.div(b)`. So
    /// `1r % Float::INFINITY` is NaN, where `1 % Float::INFINITY` is 1.0.
    fn derived_modulo(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        budget.require(UpperClass::Rational)?;
        numeric::modulo(&mut Reals(budget), &self.to_real(), &divisor.to_real())
    }

    fn derived_divmod(self, divisor: Self, budget: impl Bounded) -> Result<(Integer, Real)> {
        budget.require(UpperClass::Rational)?;
        Ok((self.div(divisor, budget)?, self.derived_modulo(divisor, budget)?))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn remainder(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        match (self, self.pair(divisor)) {
            (_, Pair::Integers(a, b)) => a.remainder(b).map(Real::from),
            // The answer of `mixed_remainder`, with the two Floats kept in registers.
            (Self::Float(_), Pair::Floats(a, b))
                if !cfg!(for_size) && divisor.is_fixnum_or_float() =>
            {
                let floats = ManuallyDrop::new([Real::from(a), Real::from(b)]);
                numeric::remainder(&mut Reals(budget), &floats[0], &floats[1])
            }
            _ => self.mixed_remainder(divisor, budget),
        }
    }

    fn mixed_remainder(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        // `rb_big_remainder` coerces a Bignum to meet a Float, while a Fixnum stays as it is:
        // `5.remainder(-Float::INFINITY)` is 5, but with `2**64 + 1` for 5 the answer is a Float.
        let is_rounded_first = self.is_cruby_bignum() && divisor.is_float();
        let dividend = if is_rounded_first { self.to_f64().into() } else { self.to_real() };
        numeric::remainder(&mut Reals(budget), &dividend, &divisor.to_real())
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn quo(self, divisor: Self, budget: impl Bounded) -> Result<Real> {
        match self.pair(divisor) {
            Pair::Integers(a, b) => Rational::new_in(a.clone(), b.clone(), budget).map(Real::from),
            Pair::Floats(..) if matches!(self, Self::Integer(_)) => {
                self.fdiv(divisor, budget).map(Real::from)
            }
            _ => self.divide(divisor, budget),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn fdiv(self, divisor: Self, budget: impl Bounded) -> Result<f64> {
        match (self, self.pair(divisor)) {
            (_, Pair::Integers(a, b)) => a.metered_fdiv(b, budget.meter()),
            (Self::Integer(a), Pair::Floats(_, b)) => a.fdiv_f64(b),
            (Self::Float(_), Pair::Floats(a, b)) => Ok(float_div(a, b)),
            // A Rational ignores the sign of zero: `1r.fdiv(-0.0)` is Infinity, and `1.fdiv(-0.0)` is
            // -Infinity (`nurat_fdiv`).
            _ if divisor.is_zero() => Ok(float_div(self.to_f64(), 0.0)),
            (_, Pair::Rationals(a, b)) => {
                budget.require(UpperClass::Rational)?;
                a.fdiv(b, budget.meter())
            }
            (_, Pair::Floats(a, b)) => Ok(a / b),
        }
    }
}

/// # Division
///
/// `/` is Ruby's, and rounds down only for two Integers. Whatever the classes, [`div`](Self::div) gives
/// an Integer, [`fdiv`](Self::fdiv) a Float, and [`quo`](Self::quo) keeps exact operands exact.
impl Real {
    /// The quotient, rounded down to an Integer. As in CRuby, a Bignum over a Float is truncated
    /// instead.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is zero, and `FloatDomainError` if the quotient is not
    /// finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-7.5).div(&Real::from(2))?, -4);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn div(&self, divisor: &Self) -> Result<Integer> {
        self.as_ref().div(divisor.as_ref(), Limits::DEFAULT)
    }

    /// The remainder with the sign of `divisor`.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is zero, and `FloatDomainError` for a Rational over a Float if
    /// the quotient is not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-7.5).modulo(&Real::from(2))?, 0.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("%"))]
    pub fn modulo(&self, divisor: &Self) -> Result<Self> {
        self.as_ref().modulo(divisor.as_ref(), Limits::DEFAULT)
    }

    /// The quotient and the [`modulo`](Self::modulo). With a Float the quotient may differ from
    /// [`div`](Self::div)'s, as in Ruby: `1.0.div(0.1)` is 10, and `1.0.divmod(0.1)` has 9.
    ///
    /// # Errors
    ///
    /// As for `div`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Real};
    /// assert_eq!(Real::from(-7.5).divmod(&Real::from(2))?, (Integer::from(-4), Real::from(0.5)));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn divmod(&self, divisor: &Self) -> Result<(Integer, Self)> {
        self.as_ref().divmod(divisor.as_ref(), Limits::DEFAULT)
    }

    /// The remainder with the sign of `self`.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is zero, and `FloatDomainError` for a Rational over a Float if
    /// the quotient is not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-7.5).remainder(&Real::from(2))?, -1.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        self.as_ref().remainder(divisor.as_ref(), Limits::DEFAULT)
    }

    /// The most exact quotient: a Rational, unless an operand is a Float.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if both are exact and `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(7).quo(&Real::from(2))?.to_string(), "7/2");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        self.as_ref().quo(divisor.as_ref(), Limits::DEFAULT)
    }

    /// The quotient as a Float.
    ///
    /// # Errors
    ///
    /// As for [`Integer::fdiv`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(7).fdiv(&Real::from(2))?, 3.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn fdiv(&self, divisor: &Self) -> Result<Float> {
        self.as_ref().fdiv(divisor.as_ref(), Limits::DEFAULT).map(Float)
    }
}

/// # Division, rounded up
impl Integer {
    /// The quotient, rounded up.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(13).ceildiv(&Integer::from(4))?, 4);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn ceildiv(&self, divisor: &Self) -> Result<Self> {
        self.metered_ceildiv(divisor, &Meter::Idle)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_ceildiv(&self, divisor: &Self, meter: &Meter<'_>) -> Result<Self> {
        fn large(a: &Integer, b: &Integer, budget: Interruptible<'_>) -> Result<Integer> {
            a.count_division(b, budget)?;
            Ok(-a.div(&-b)?)
        }
        let on_words = |a, b| (b > 0).then(|| word_div_rounded(a, b, Rounding::Ceil));
        self.word_or_within(divisor, Interruptible(Limits::WIDEST, meter), on_words, large)
    }
}

/// # Division to a Float
impl Rational {
    /// The quotient as a Float, which for a divisor of 0 is an infinity or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(1, 2)?.fdiv(&Rational::new(2, 1)?), 0.25);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn fdiv(&self, divisor: &Self) -> Float {
        RealRef::Rational(self)
            .fdiv(RealRef::Rational(divisor), Limits::DEFAULT)
            .map_or(Float::NAN, Float)
    }
}

fallible_operator!(Real, Div::div, |a: &Real, b: &Real| a
    .as_ref()
    .divide(b.as_ref(), Limits::DEFAULT));
fallible_operator!(Real, Rem::rem, Real::modulo);
