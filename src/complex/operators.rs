//! Complex's operators, and its methods of division.

use core::ops::{Div, Neg};

use super::{Complex, PartDivision, Parts, RightSide};
use crate::operators::{fold, operator, with_primitives};
use crate::real::{Computed, Reals, Ring};
use crate::{Float, Integer, Limits, Rational, Real, Result};

/// # Division
impl Complex {
    /// The quotient, with exact parts kept exact.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0 and no Float is involved.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(1, 2).quo(&Complex::new(3, 4))?.to_string(), "11/25+2/25i");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("/"))]
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        self.divide(RightSide::Complex(&divisor.0), PartDivision::Exact)
    }

    /// The quotient, with Float parts.
    ///
    /// # Errors
    ///
    /// As for [`Integer::fdiv`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(1, 2).fdiv(&Complex::new(0, 2))?.to_string(), "1.0-0.5i");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn fdiv(&self, divisor: &Self) -> Result<Self> {
        self.divide(RightSide::Complex(&divisor.0), PartDivision::Float)
    }

    pub(crate) fn divide(
        &self,
        divisor: RightSide<'_, Real>,
        quotient: PartDivision,
    ) -> Result<Self> {
        self.0.divide(&mut Reals(Limits::DEFAULT), divisor, quotient).map(Self)
    }
}

impl<V: Clone + From<Real>> Parts<V> {
    /// `real * self`. A Fixnum scales the parts (`fix_mul`), while any other real is made a Complex
    /// first. So `2 * Complex(1.0, -0.0)` is `(2.0-0.0i)`, and with 2.0 it is `(2.0+0.0i)`.
    pub(crate) fn mul_from<R: Ring<Value = V>>(&self, on: &mut R, real: &V) -> Computed<R, Self> {
        match R::as_integer(real).and_then(Integer::to_cruby_fixnum) {
            Some(_) => self.mul(on, RightSide::Real(real)),
            None => Self::lifted(real.clone()).mul(on, RightSide::Complex(self)),
        }
    }
}

macro_rules! complex_operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $real_on_left:expr) => {
        operator!(Complex, $Op::$op, $Assign::$assign, |a: &Complex, b: &Complex| {
            Complex(Reals::unbounded(|on| a.0.$op(on, RightSide::Complex(&b.0))))
        });
        impl<R: Into<Real>> core::ops::$Op<R> for &Complex {
            type Output = Complex;
            fn $op(self, real: R) -> Complex {
                Complex(Reals::unbounded(|on| self.0.$op(on, RightSide::Real(&real.into()))))
            }
        }
        impl<R: Into<Real>> core::ops::$Op<R> for Complex {
            type Output = Complex;
            fn $op(self, real: R) -> Complex { core::ops::$Op::$op(&self, real) }
        }
        impl<R: Into<Real>> core::ops::$Assign<R> for Complex {
            fn $assign(&mut self, real: R) { *self = core::ops::$Op::$op(&*self, real); }
        }
        with_primitives!(real_on_left!($Op::$op -> Complex, $real_on_left, Real, Integer, Rational, Float, f64));
    };
}

macro_rules! real_on_left {
    ($Op:ident::$op:ident -> $Output:ty, $apply:expr, $($Left:ty),+) => {$(
        #[doc(hidden)]
        impl core::ops::$Op<&Complex> for $Left {
            type Output = $Output;
            fn $op(self, right: &Complex) -> $Output { $apply(Into::<Real>::into(self), right) }
        }
        #[doc(hidden)]
        impl core::ops::$Op<Complex> for $Left {
            type Output = $Output;
            fn $op(self, right: Complex) -> $Output { core::ops::$Op::$op(self, &right) }
        }
    )+};
}

complex_operator!(Add::add, AddAssign::add_assign, |a: Real, b: &Complex| Complex::from(a) + b);
complex_operator!(Sub::sub, SubAssign::sub_assign, |a: Real, b: &Complex| Complex::from(a) - b);
complex_operator!(Mul::mul, MulAssign::mul_assign, |a: Real, b: &Complex| {
    Complex(Reals::unbounded(|on| b.0.mul_from(on, &a)))
});
with_primitives!(real_on_left!(
    Div::div -> Result<Complex>, |a: Real, b| Complex::from(a).quo(b), Real, Integer, Rational, Float, f64
));

macro_rules! division {
    ($($Left:ty),+) => {$(
        impl Div<&Complex> for $Left {
            type Output = Result<Complex>;
            fn div(self, divisor: &Complex) -> Self::Output { self.quo(divisor) }
        }
        impl Div<Complex> for $Left {
            type Output = Result<Complex>;
            fn div(self, divisor: Complex) -> Self::Output { self.quo(&divisor) }
        }
        impl<R: Into<Real>> Div<R> for $Left {
            type Output = Result<Complex>;
            fn div(self, real: R) -> Self::Output { self.divide(RightSide::Real(&real.into()), PartDivision::Exact) }
        }
    )+};
}

division!(Complex, &Complex);

fold!(Complex, Sum::sum, |items: I| items.fold(Complex::default(), |sum, item| sum + item));
fold!(Complex, Product::product, |items: I| {
    items.reduce(|product, item| product * item).unwrap_or_else(|| Complex::from(1))
});

impl Neg for &Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        Complex(Reals::unbounded(|on| self.0.neg(on)))
    }
}

impl Neg for Complex {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl PartialEq for Complex {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&mut Reals(Limits::DEFAULT), RightSide::Complex(&other.0)) == Ok(true)
    }
}

impl<R: Clone + Into<Real>> PartialEq<R> for Complex {
    fn eq(&self, real: &R) -> bool {
        self.0.equals(&mut Reals(Limits::DEFAULT), RightSide::Real(&real.clone().into()))
            == Ok(true)
    }
}
