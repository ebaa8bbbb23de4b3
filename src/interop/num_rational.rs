//! Conversions to and from num-rational's `Ratio`, in linear time.

use num_rational::Ratio;

use crate::{Error, Integer, Rational, Result};

/// Fails with `ZeroDivisionError` for a denominator of 0.
///
/// To stay linear, this trusts two parts that are both bignums to be in lowest terms, as they are
/// unless the ratio came from `Ratio::new_raw`.
impl<T: Into<Integer>> TryFrom<Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(value: Ratio<T>) -> Result<Self> {
        let (numerator, denominator) = value.into_raw();
        let (numerator, denominator): (Integer, Integer) = (numerator.into(), denominator.into());
        if numerator.to_i64().or(denominator.to_i64()).is_some() {
            return Self::new(numerator, denominator);
        }
        Self::from_coprime(numerator, denominator)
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
