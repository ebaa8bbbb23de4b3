//! The operators, across all four classes.

use core::ops::Neg;

use super::{Number, NumberRef};
use crate::complex::{PartDivision, Parts, RightSide};
use crate::limits::{Bounded, Budget, Unbounded};
use crate::operators::{fallible_operator, fold, narrower_operands, operator};
use crate::real::Reals;
use crate::{Complex, Float, Integer, Limits, Rational, Real, Result};

/// # Arithmetic within limits
impl Number {
    /// `+` for operands that you do not trust.
    ///
    /// # Errors
    ///
    /// `RangeError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Number};
    /// assert_eq!(Number::from(1).add_within(&Number::from(0.5), Limits::DEFAULT)?, 1.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn add_within(&self, other: &Self, limits: Limits) -> Result<Self> {
        self.as_ref().add(other.as_ref(), limits)
    }

    /// `-` for operands that you do not trust.
    ///
    /// # Errors
    ///
    /// `RangeError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Number};
    /// assert_eq!(Number::from(1).sub_within(&Number::from(0.5), Limits::DEFAULT)?, 0.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn sub_within(&self, other: &Self, limits: Limits) -> Result<Self> {
        self.as_ref().sub(other.as_ref(), limits)
    }

    /// `*` for operands that you do not trust.
    ///
    /// # Errors
    ///
    /// `RangeError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Number};
    /// assert!(Number::from(u64::MAX).mul_within(&Number::from(4), Limits::DEFAULT.with_max_bits(64)).is_err());
    /// ```
    pub fn mul_within(&self, other: &Self, limits: Limits) -> Result<Self> {
        self.as_ref().mul(other.as_ref(), limits)
    }

    /// `/` under your own limits.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` for exact operands over 0, and `RangeError` if the result would pass
    /// the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Number};
    /// assert_eq!(Number::from(7).divide_within(&Number::from(2), Limits::DEFAULT)?, 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn divide_within(&self, divisor: &Self, limits: Limits) -> Result<Self> {
        self.as_ref().divide(divisor.as_ref(), limits)
    }
}

impl NumberRef<'_> {
    pub(crate) fn add<B: Budget>(self, other: Self, budget: B) -> Result<Number, B::Error> {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => a.add(b, budget).map(Number::from),
            _ => self.as_complex_with(other, |a, b| a.add(&mut Reals(budget), b)),
        }
    }

    pub(crate) fn sub<B: Budget>(self, other: Self, budget: B) -> Result<Number, B::Error> {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => a.sub(b, budget).map(Number::from),
            _ => self.as_complex_with(other, |a, b| a.sub(&mut Reals(budget), b)),
        }
    }

    pub(crate) fn mul<B: Budget>(self, other: Self, budget: B) -> Result<Number, B::Error> {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => a.mul(b, budget).map(Number::from),
            (Self::Real(a), Self::Complex(b)) => {
                Ok(Complex(b.0.mul_from(&mut Reals(budget), &a.to_real())?).into())
            }
            _ => self.as_complex_with(other, |a, b| a.mul(&mut Reals(budget), b)),
        }
    }

    pub(crate) fn divide(self, divisor: Self, budget: impl Bounded) -> Result<Number> {
        match (self, divisor) {
            (Self::Real(a), Self::Real(b)) => a.divide(b, budget).map(Number::from),
            _ => self.as_complex_with(divisor, |a, b| {
                a.divide(&mut Reals(budget), b, PartDivision::Exact)
            }),
        }
    }

    /// Lends this as the right side of one of Complex's operations.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn as_operand<T>(self, operation: impl FnOnce(RightSide<'_, Real>) -> T) -> T {
        let real;
        operation(match self {
            Self::Real(lent) => {
                real = lent.to_real();
                RightSide::Real(&real)
            }
            Self::Complex(complex) => RightSide::Complex(&complex.0),
        })
    }

    pub(super) fn as_complex_with<E>(
        self,
        other: Self,
        operation: impl FnOnce(&Parts<Real>, RightSide<'_, Real>) -> Result<Parts<Real>, E>,
    ) -> Result<Number, E> {
        let left = match self {
            Self::Real(real) => &Parts::lifted(real.to_real()),
            Self::Complex(complex) => &complex.0,
        };
        other.as_operand(|right| operation(left, right)).map(|parts| Complex(parts).into())
    }
}

/// Complex's operations on a borrowed number of any class.
impl Complex {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn add_in(&self, other: NumberRef<'_>, budget: impl Bounded) -> Result<Parts<Real>> {
        other.as_operand(
            #[cfg_attr(not(compact), inline(always))]
            |other| self.0.add(&mut Reals(budget), other),
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn sub_in(&self, other: NumberRef<'_>, budget: impl Bounded) -> Result<Parts<Real>> {
        other.as_operand(
            #[cfg_attr(not(compact), inline(always))]
            |other| self.0.sub(&mut Reals(budget), other),
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn mul_in(&self, other: NumberRef<'_>, budget: impl Bounded) -> Result<Parts<Real>> {
        other.as_operand(
            #[cfg_attr(not(compact), inline(always))]
            |other| self.0.mul(&mut Reals(budget), other),
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn equals(&self, other: NumberRef<'_>) -> Result<bool> {
        other.as_operand(
            #[cfg_attr(not(compact), inline(always))]
            |other| self.0.equals(&mut Reals(Limits::DEFAULT), other),
        )
    }

    #[inline]
    pub(crate) fn divide_in(
        &self,
        divisor: NumberRef<'_>,
        quotient: PartDivision,
        budget: impl Bounded,
    ) -> Result<Parts<Real>> {
        divisor.as_operand(|divisor| self.0.divide(&mut Reals(budget), divisor, quotient))
    }
}

operator!(Number, Add::add, AddAssign::add_assign, |a: &Number, b: &Number| {
    Unbounded::value(a.as_ref().add(b.as_ref(), Unbounded))
});
operator!(Number, Sub::sub, SubAssign::sub_assign, |a: &Number, b: &Number| {
    Unbounded::value(a.as_ref().sub(b.as_ref(), Unbounded))
});
operator!(Number, Mul::mul, MulAssign::mul_assign, |a: &Number, b: &Number| {
    Unbounded::value(a.as_ref().mul(b.as_ref(), Unbounded))
});
fallible_operator!(Number, Div::div, |a, b| Number::divide_within(a, b, Limits::DEFAULT));
narrower_operands! {
    Number, Add::add, AddAssign::add_assign, f64, Integer, Rational, Float, Real, Complex
}
narrower_operands! {
    Number, Sub::sub, SubAssign::sub_assign, f64, Integer, Rational, Float, Real, Complex
}
narrower_operands! {
    Number, Mul::mul, MulAssign::mul_assign, f64, Integer, Rational, Float, Real, Complex
}

fold!(Number, Product::product, |items: I| items
    .fold(Number::from(1), |product, item| product * item));

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        match self.as_ref() {
            NumberRef::Real(real) => real.neg().into(),
            NumberRef::Complex(complex) => (-complex).into(),
        }
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
