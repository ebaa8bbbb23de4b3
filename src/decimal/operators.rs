//! Rust's operators, which run in the default context.

use core::cmp::Ordering;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::arithmetic::{Direction, word_product, word_sum};
use super::class::BigDecimal;
use super::context::Context;
use super::operand::Operand;
use crate::balanced::Balanced;
use crate::interrupt::Meter;
use crate::operators::{fold, with_primitives};
use crate::{Error, Float, Integer, Rational, Real, Result};

const CONTEXT: &Context = &Context::DEFAULT;

#[cfg_attr(not(compact), inline(always))]
fn or_panic<T>(result: Result<T>) -> T {
    #[cold]
    fn fail(error: &Error) -> ! {
        panic!("{error:?}")
    }
    result.unwrap_or_else(|error| fail(&error))
}

#[inline]
fn sum(a: &BigDecimal, b: &BigDecimal, direction: Direction) -> BigDecimal {
    word_sum(a, b, direction)
        .unwrap_or_else(|| or_panic(CONTEXT.general_sum(a, b, direction, 0, &Meter::Idle)))
}

#[inline]
fn product(a: &BigDecimal, b: &BigDecimal) -> BigDecimal {
    word_product(a, b).unwrap_or_else(|| or_panic(CONTEXT.general_product(a, b, 0, &Meter::Idle)))
}

/// Implements an operator from a function of two BigDecimals, with any operand on either side.
macro_rules! operator {
    (impl $Op:ident::$op:ident and $Assign:ident::$assign:ident by $function:expr) => {
        impl<T: Operand> $Op<T> for &BigDecimal {
            type Output = BigDecimal;

            #[inline]
            fn $op(self, right: T) -> BigDecimal {
                $function(self, &*or_panic(CONTEXT.coerce(self, &right, 0, &Meter::Idle)))
            }
        }

        impl<T: Operand> $Op<T> for BigDecimal {
            type Output = Self;

            #[inline]
            fn $op(self, right: T) -> Self {
                (&self).$op(right)
            }
        }

        impl<T: Operand> $Assign<T> for BigDecimal {
            #[inline]
            fn $assign(&mut self, right: T) {
                *self = (&*self).$op(right);
            }
        }

        with_primitives!(on_the_left!(
            $Op::$op,
            $function,
            f64,
            Float,
            &Float,
            Integer,
            &Integer,
            Rational,
            &Rational,
            Real,
            &Real
        ));
    };
}

macro_rules! on_the_left {
    ($Op:ident::$op:ident, $function:expr, $($Left:ty),+) => {$(
        #[doc(hidden)]
        impl $Op<&BigDecimal> for $Left {
            type Output = BigDecimal;

            #[inline]
            fn $op(self, right: &BigDecimal) -> BigDecimal {
                $function(&*or_panic(CONTEXT.coerce(right, &self, 0, &Meter::Idle)), right)
            }
        }

        #[doc(hidden)]
        impl $Op<BigDecimal> for $Left {
            type Output = BigDecimal;

            #[inline]
            fn $op(self, right: BigDecimal) -> BigDecimal {
                $Op::$op(self, &right)
            }
        }
    )+};
}

operator!(impl Add::add and AddAssign::add_assign by |a: &BigDecimal, b: &BigDecimal| sum(a, b, Direction::Add));
operator!(impl Sub::sub and SubAssign::sub_assign by |a: &BigDecimal, b: &BigDecimal| sum(a, b, Direction::Subtract));
operator!(impl Mul::mul and MulAssign::mul_assign by product);
operator!(impl Div::div and DivAssign::div_assign by |a: &BigDecimal, b: &BigDecimal| {
    or_panic(CONTEXT.quotient(a, b, 0, &Meter::Idle))
});
operator!(impl Rem::rem and RemAssign::rem_assign by |a: &BigDecimal, b: &BigDecimal| {
    or_panic(CONTEXT.modulus(a, b, &Meter::Idle))
});

macro_rules! compared_from_the_left {
    ($($Left:ty),+) => {$(
        #[doc(hidden)]
        impl PartialEq<BigDecimal> for $Left {
            #[inline]
            fn eq(&self, other: &BigDecimal) -> bool {
                other == self
            }
        }

        #[doc(hidden)]
        impl PartialOrd<BigDecimal> for $Left {
            #[inline]
            fn partial_cmp(&self, other: &BigDecimal) -> Option<Ordering> {
                other.partial_cmp(self).map(Ordering::reverse)
            }
        }
    )+};
}

with_primitives!(compared_from_the_left!(f64, Float, Integer, Rational, Real));

impl Neg for BigDecimal {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

impl Neg for &BigDecimal {
    type Output = BigDecimal;

    #[inline]
    fn neg(self) -> BigDecimal {
        -self.clone()
    }
}

fold!(BigDecimal, Sum::sum, |items: I| items.fold(BigDecimal::ZERO, |sum, item| sum + item));
fold!(BigDecimal, Product::product, |items| Balanced::reduce(items, |a, b| a * b)
    .unwrap_or(BigDecimal::ONE));
