//! Conversions to and from num-rational's `Ratio`.

use num_rational::Ratio;

use crate::{Error, Integer, Rational, Result};

/// Fails with `ZeroDivisionError` for a denominator of 0.
///
/// It takes a gcd, since `Ratio::new_raw` and serde can make a ratio that is not in lowest terms.
/// [`Rational::from_coprime`] does not.
impl<T: Into<Integer>> TryFrom<Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(value: Ratio<T>) -> Result<Self> {
        let (numerator, denominator) = value.into_raw();
        Self::new(numerator, denominator)
    }
}

macro_rules! unbounded {
    ($BigInt:ty) => {
        impl From<&Rational> for Ratio<$BigInt> {
            fn from(value: &Rational) -> Self {
                Self::new_raw((&value.numerator).into(), (&value.denominator).into())
            }
        }

        impl From<Rational> for Ratio<$BigInt> {
            fn from(value: Rational) -> Self {
                Self::from(&value)
            }
        }
    };
}

unbounded!(num_bigint::BigInt);
#[cfg(feature = "num-bigint-05")]
unbounded!(num_bigint_05::BigInt);

macro_rules! bounded {
    ($($T:ty),+) => {$(
        /// Fails with `RangeError` if a part does not fit.
        impl TryFrom<Rational> for Ratio<$T> {
            type Error = Error;

            fn try_from(value: Rational) -> Result<Self> {
                Ok(Self::new_raw(value.numerator.try_into()?, value.denominator.try_into()?))
            }
        }
    )+};
}

bounded!(i32, i64, i128);
