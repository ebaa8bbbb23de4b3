//! Addition, subtraction, multiplication, negation and whole powers.

use core::mem;
use core::ops::Neg;

use super::Rational;
use super::words::Words;
use crate::balanced::Balanced;
use crate::limits::{Bounded, Budget, Unbounded};
use crate::operators::{fold, narrower_operands, operator};
use crate::{Integer, Limits, Result};

/// # Absolute value and powers
impl Rational {
    /// The absolute value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-1, 2)?.abs(), Rational::new(1, 2)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("magnitude"))]
    #[inline]
    #[must_use]
    pub fn abs(&self) -> Self {
        Self::coprime(self.numerator.abs(), self.denominator.clone())
    }

    /// This to a whole power. For other exponents see [`Real::pow`](crate::Real::pow).
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` for 0 to a negative power, and `ArgumentError` if the result would
    /// pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(2, 3)?.pow(-2)?, Rational::new(9, 4)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        self.pow_within(exponent, Limits::DEFAULT)
    }

    /// [`pow`](Self::pow) under your own limits.
    ///
    /// # Errors
    ///
    /// As for `pow`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Rational};
    /// assert!(Rational::new(1, 10)?.pow_within(100, Limits::DEFAULT.with_max_bits(256)).is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn pow_within(&self, exponent: i64, limits: Limits) -> Result<Self> {
        self.pow_in(exponent, limits)
    }

    pub(crate) fn pow_in(&self, exponent: i64, budget: impl Bounded) -> Result<Self> {
        let times = exponent.unsigned_abs();
        self.denominator.check_pow(times, budget.limits())?;
        let numerator = self.numerator.pow_in(times, budget)?;
        let power =
            Self::coprime(numerator, self.denominator.unchecked_pow(times, budget.meter())?);
        if exponent < 0 { power.reciprocal() } else { Ok(power) }
    }

    #[inline]
    pub(crate) fn checked<B: Budget>(self, budget: B) -> Result<Self, B::Error> {
        if self.to_words().is_none() {
            budget.check(|| self.bits())?;
        }
        Ok(self)
    }

    /// Cancels before multiplying, which keeps the gcds small (Knuth, volume 2, 4.5.1), as CRuby's
    /// `f_addsub` does. With g = gcd(b, d), a/b + c/d is (a(d/g) + c(b/g)) / ((b/g)d). That numerator is
    /// coprime to b/g and d/g, so only a factor of g can be left to cancel.
    fn large_add<B: Budget>(
        self,
        other: &Self,
        budget: B,
        combine: fn(Integer, Integer) -> Integer,
    ) -> Result<Self, B::Error> {
        let common = self.denominator.gcd_in(&other.denominator, budget)?;
        let (left, right) = (
            self.denominator.into_cancelled(&common, budget)?,
            other.denominator.cancel(&common, budget)?,
        );
        budget.check(|| left.product_bits(&right))?;
        let sum = combine(
            self.numerator.into_product(&right, budget)?,
            other.numerator.mul_in(&left, budget)?,
        );
        let cancelled = sum.gcd_in(&common, budget)?;
        let denominator =
            left.into_product(&*other.denominator.cancel(&cancelled, budget)?, budget)?;
        Ok(Self::coprime(sum.into_cancelled(&cancelled, budget)?.checked(budget)?, denominator))
    }

    /// Each operand is in lowest terms, so a numerator can only share a factor with the other's denominator.
    fn large_mul<B: Budget>(self, other: &Self, budget: B) -> Result<Self, B::Error> {
        let first = self.numerator.gcd_in(&other.denominator, budget)?;
        let second = other.numerator.gcd_in(&self.denominator, budget)?;
        Ok(Self::coprime(
            self.numerator
                .into_cancelled(&first, budget)?
                .into_product(&*other.numerator.cancel(&second, budget)?, budget)?,
            self.denominator
                .into_cancelled(&second, budget)?
                .into_product(&*other.denominator.cancel(&first, budget)?, budget)?,
        ))
    }
}

/// An operator and its twin under a budget: on words if it can, else in the left side's buffers.
macro_rules! arithmetic {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $within:ident, $words:expr, $large:ident($($extra:expr)?)) => {
        impl Rational {
            #[inline]
            pub(crate) fn $within<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
                match Words::of_both(self, other) {
                    Some((a, b)) => $words(a, b).checked(budget),
                    None => self.clone().$large(other, budget $(, $extra)?),
                }
            }
        }

        operator!(
            Rational,
            $Op::$op,
            $Assign::$assign,
            |a, b| Unbounded::value(Rational::$within(a, b, Unbounded)),
            |a: &mut Rational, b: &Rational| {
                *a = match Words::of_both(a, b) {
                    Some((a, b)) => $words(a, b),
                    None => Unbounded::value(mem::take(a).$large(b, Unbounded $(, $extra)?)),
                }
            },
            |a: &Rational, b: Rational| core::ops::$Op::$op(a, &b)
        );
    };
}

arithmetic!(Add::add, AddAssign::add_assign, add_in, Words::sum, large_add(|a, b| a + b));
arithmetic!(Sub::sub, SubAssign::sub_assign, sub_in, Words::difference, large_add(|a, b| a - b));
arithmetic!(Mul::mul, MulAssign::mul_assign, mul_in, Words::product, large_mul());
narrower_operands!(Rational, Add::add, AddAssign::add_assign, Integer, &Integer);
narrower_operands!(Rational, Sub::sub, SubAssign::sub_assign, Integer, &Integer);
narrower_operands!(Rational, Mul::mul, MulAssign::mul_assign, Integer, &Integer);

fold!(Rational, Sum::sum, |items| Balanced::reduce(items, |a, b| a + b).unwrap_or(Rational::ZERO));
fold!(Rational, Product::product, |items| {
    Balanced::reduce(items, |a, b| a * b).unwrap_or(Rational::ONE)
});

impl Neg for Rational {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::coprime(-self.numerator, self.denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        -self.clone()
    }
}
