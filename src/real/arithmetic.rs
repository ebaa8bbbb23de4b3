//! Addition, subtraction, multiplication and negation across classes.

use core::ops::Neg;

use super::{Pair, Real, RealRef};
use crate::limits::{Budget, Unbounded};
use crate::operators::{fold, narrower_operands, operator};
use crate::{Float, Integer, Rational};

impl RealRef<'_> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn add<B: Budget>(self, other: Self, budget: B) -> Result<Real, B::Error> {
        Ok(match self.pair(other) {
            Pair::Integers(a, b) => a.add_in(b, budget)?.into(),
            Pair::Rationals(a, b) => a.add(b, budget)?.into(),
            Pair::Floats(a, b) => (a + b).into(),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn sub<B: Budget>(self, other: Self, budget: B) -> Result<Real, B::Error> {
        Ok(match self.pair(other) {
            Pair::Integers(a, b) => a.sub_in(b, budget)?.into(),
            Pair::Rationals(a, b) => a.sub(b, budget)?.into(),
            Pair::Floats(a, b) => (a - b).into(),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn mul<B: Budget>(self, other: Self, budget: B) -> Result<Real, B::Error> {
        Ok(match self.pair(other) {
            Pair::Integers(a, b) => a.mul_in(b, budget)?.into(),
            Pair::Rationals(a, b) => a.mul(b, budget)?.into(),
            Pair::Floats(a, b) => (a * b).into(),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn neg(self) -> Real {
        match self {
            Self::Integer(value) => Real::Integer(-value),
            Self::Rational(value) => Real::Rational(-value),
            Self::Float(value) => Real::Float(-Float(value)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn abs(self) -> Real {
        match self {
            Self::Integer(value) => Real::Integer(value.abs()),
            Self::Rational(value) => Real::Rational(value.abs()),
            Self::Float(value) => Real::Float(Float(value).abs()),
        }
    }
}

/// # Absolute value
impl Real {
    /// The absolute value, in the same class.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-0.5).abs(), 0.5);
    /// ```
    #[doc(alias("magnitude"))]
    #[must_use]
    pub fn abs(&self) -> Self {
        self.as_ref().abs()
    }
}

/// Two Integers go through their own assigning operator, which reuses the left one's buffer.
macro_rules! mixed {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        operator!(
            Real,
            $Op::$op,
            $Assign::$assign,
            |a: &Real, b: &Real| Unbounded::value(a.as_ref().$op(b.as_ref(), Unbounded)),
            |a: &mut Real, b: &Real| match (a, b) {
                (Real::Integer(a), Real::Integer(b)) => core::ops::$Assign::$assign(a, b),
                (a, b) => *a = core::ops::$Op::$op(&*a, b),
            },
            |a: &Real, b: Real| core::ops::$Op::$op(a, &b)
        );
        narrower_operands!(
            Real,
            $Op::$op,
            $Assign::$assign,
            f64,
            Float,
            Integer,
            &Integer,
            Rational,
            &Rational
        );
    };
}

mixed!(Add::add, AddAssign::add_assign);
mixed!(Sub::sub, SubAssign::sub_assign);
mixed!(Mul::mul, MulAssign::mul_assign);

// From the left, since float products depend on the order.
fold!(Real, Product::product, |items: I| items.fold(Real::from(1), |product, item| product * item));

impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(-value),
            Self::Rational(value) => Self::Rational(-value),
            Self::Float(value) => Self::Float(-value),
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        self.as_ref().neg()
    }
}
