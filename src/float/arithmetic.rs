//! The operators, and floored division.

use core::ops::Neg;

use super::Float;
use crate::integer::float_div;
use crate::operators::{fallible_operator, fold, narrower_operands, operator};
use crate::{Error, Integer, Rational, Result};

/// # Floored division
impl Float {
    /// The remainder with the sign of `divisor`.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-7.5).modulo(Float::from(2.0))?, 0.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("%"))]
    #[inline]
    pub fn modulo(self, divisor: Self) -> Result<Self> {
        Ok(Self(floored(self.0, divisor.0)?.1))
    }

    /// The quotient, rounded down, and the [`modulo`](Self::modulo).
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is zero, and `FloatDomainError` if the quotient is not
    /// finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Float, Integer};
    /// assert_eq!(Float::from(-7.5).divmod(Float::from(2.0))?, (Integer::from(-4), Float::from(0.5)));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn divmod(self, divisor: Self) -> Result<(Integer, Self)> {
        let (quotient, modulus) = floored(self.0, divisor.0)?;
        Ok((Integer::from_f64(libm::round(quotient))?, Self(modulus)))
    }
}

/// The quotient, which is whole but for rounding error, and the modulus.
#[inline]
fn floored(dividend: f64, divisor: f64) -> Result<(f64, f64)> {
    if divisor == 0.0 {
        return Err(Error::zero_division());
    }
    // Of two NaNs it is the divisor that comes out, which `pack` can tell.
    let remainder = if divisor.is_nan() { divisor } else { dividend % divisor };
    let overflows = dividend.is_infinite() && divisor.is_finite();
    let quotient = if overflows { dividend } else { (dividend - remainder) / divisor };
    // CRuby's `flodivmod` compares the signs by this product, and misses a difference if it underflows:
    // `-1e-200 % 3e-200` is -1.0e-200, though the divisor is positive.
    Ok(if divisor * remainder < 0.0 {
        (quotient - 1.0, remainder + divisor)
    } else {
        (quotient, remainder)
    })
}

operator!(Float, Add::add, AddAssign::add_assign, |a: &Float, b: &Float| Float(a.0 + b.0));
operator!(Float, Sub::sub, SubAssign::sub_assign, |a: &Float, b: &Float| Float(a.0 - b.0));
operator!(Float, Mul::mul, MulAssign::mul_assign, |a: &Float, b: &Float| Float(a.0 * b.0));
operator!(Float, Div::div, DivAssign::div_assign, |a: &Float, b: &Float| Float(float_div(
    a.0, b.0
)));
fallible_operator!(Float, Rem::rem, |a: &Float, b: &Float| a.modulo(*b));
narrower_operands! {
    Float, Add::add, AddAssign::add_assign, f64, Integer, &Integer, Rational, &Rational
}
narrower_operands! {
    Float, Sub::sub, SubAssign::sub_assign, f64, Integer, &Integer, Rational, &Rational
}
narrower_operands! {
    Float, Mul::mul, MulAssign::mul_assign, f64, Integer, &Integer, Rational, &Rational
}
narrower_operands! {
    Float, Div::div, DivAssign::div_assign, f64, Integer, &Integer, Rational, &Rational
}

/// Lets an `f64` meet an exact number, on either side. As in Ruby, the result is a Float.
macro_rules! beside_f64 {
    ($($Exact:ty),+) => {$(
        beside_f64!(@ $Exact: Add::add, Sub::sub, Mul::mul, Div::div);
    )+};
    (@ $Exact:ty: $($Op:ident::$op:ident),+) => {$(
        impl core::ops::$Op<f64> for $Exact {
            type Output = Float;

            #[inline]
            fn $op(self, right: f64) -> Float {
                core::ops::$Op::$op(self, Float(right))
            }
        }

        #[doc(hidden)]
        impl core::ops::$Op<$Exact> for f64 {
            type Output = Float;

            #[inline]
            fn $op(self, right: $Exact) -> Float {
                core::ops::$Op::$op(Float(self), right)
            }
        }
    )+};
}

beside_f64!(Integer, &Integer, Rational, &Rational);

fold!(Float, Sum::sum, |items: I| {
    let mut sum = CompensatedSum::new(0.0);
    items.for_each(|item| sum.add(item.0));
    Float(sum.total())
});
fold!(Float, Product::product, |items: I| Float(items.map(Float::to_f64).product()));

impl Neg for Float {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Neg for &Float {
    type Output = Float;

    #[inline]
    fn neg(self) -> Float {
        -*self
    }
}

/// Kahan and Babuška's summation, in Neumaier's form, as in CRuby's `rb_ary_sum`.
///
/// With the larger operand first, `(larger - sum) + smaller` is exactly what an addition rounded away.
/// Those errors are added up apart, and join the sum at the end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CompensatedSum {
    pub(crate) uncompensated: f64,
    compensation: f64,
}

impl CompensatedSum {
    pub(crate) fn new(first: f64) -> Self {
        Self { uncompensated: first, compensation: 0.0 }
    }

    #[inline]
    pub(crate) fn add(&mut self, item: f64) {
        let mut sum = self.uncompensated + item;
        if self.uncompensated.is_finite() && item.is_finite() {
            let item_is_smaller = self.uncompensated.abs() >= item.abs();
            let (larger, smaller) = if item_is_smaller {
                (self.uncompensated, item)
            } else {
                (item, self.uncompensated)
            };
            self.compensation += (larger - sum) + smaller;
        } else if self.uncompensated.is_nan() {
            sum = self.uncompensated;
        } else if self.uncompensated == -item {
            // For two opposite infinities CRuby makes the NaN itself, as in `float_div`.
            sum = f64::NAN;
        }
        self.uncompensated = sum;
    }

    pub(crate) fn total(self) -> f64 {
        self.uncompensated + self.compensation
    }
}
