//! The operators, across all four classes.

use core::ops::Neg;

use super::Number;
use crate::complex::{Operand, Parts, Quotient};
use crate::limits::{Budget, Unbounded};
use crate::operators::{fallible_operator, fold, narrower_operands, operator};
use crate::{Complex, Float, Integer, Limits, Rational, Real, Result};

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
        self.add_in(other, limits)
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
        self.sub_in(other, limits)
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
        self.mul_in(other, limits)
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
    pub fn divide_within(&self, divisor: &Self, mut limits: Limits) -> Result<Self> {
        if let (Ok(a), Ok(b)) = (self.split(), divisor.split()) {
            return a.divide(b, limits).map(Self::from);
        }
        self.as_complex_with(divisor, |a, b| a.divide(&mut limits, b, Quotient::Exact))
    }

    fn add_in<B: Budget>(&self, other: &Self, mut budget: B) -> Result<Self, B::Error> {
        match (self.split(), other.split()) {
            (Ok(a), Ok(b)) => a.add(b, budget).map(Self::from),
            _ => self.as_complex_with(other, |a, b| a.add(&mut budget, b)),
        }
    }

    fn sub_in<B: Budget>(&self, other: &Self, mut budget: B) -> Result<Self, B::Error> {
        match (self.split(), other.split()) {
            (Ok(a), Ok(b)) => a.sub(b, budget).map(Self::from),
            _ => self.as_complex_with(other, |a, b| a.sub(&mut budget, b)),
        }
    }

    fn mul_in<B: Budget>(&self, other: &Self, mut budget: B) -> Result<Self, B::Error> {
        match (self.split(), other.split()) {
            (Ok(a), Ok(b)) => a.mul(b, budget).map(Self::from),
            (Ok(a), Err(b)) => Ok(Complex(b.0.mul_from(&mut budget, &a.to_real())?).into()),
            _ => self.as_complex_with(other, |a, b| a.mul(&mut budget, b)),
        }
    }

    pub(super) fn as_complex_with<E>(
        &self,
        other: &Self,
        operation: impl FnOnce(&Parts<Real>, Operand<'_, Real>) -> Result<Parts<Real>, E>,
    ) -> Result<Self, E> {
        let left = match self.split() {
            Ok(real) => &Parts::lifted(real.to_real()),
            Err(complex) => &complex.0,
        };
        let parts = match other.split() {
            Ok(real) => operation(left, Operand::Real(&real.to_real())),
            Err(complex) => operation(left, Operand::Complex(&complex.0)),
        };
        parts.map(|parts| Complex(parts).into())
    }
}

operator!(Number, Add::add, AddAssign::add_assign, |a, b| Unbounded::value(Number::add_in(
    a, b, Unbounded
)));
operator!(Number, Sub::sub, SubAssign::sub_assign, |a, b| Unbounded::value(Number::sub_in(
    a, b, Unbounded
)));
operator!(Number, Mul::mul, MulAssign::mul_assign, |a, b| Unbounded::value(Number::mul_in(
    a, b, Unbounded
)));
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
        self.split().map_or_else(|complex| (-complex).into(), |real| (-real.to_real()).into())
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
