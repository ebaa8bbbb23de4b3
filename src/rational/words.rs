//! Arithmetic on Rationals whose parts are machine words.

use core::cmp::Ordering;

use super::Rational;
use crate::Integer;
use crate::integer::{divide_u128_by_limb, gcd_u64, gcd_u64_twice};

/// A Rational in lowest terms. The denominator is from 1 to `i64::MAX`, so a sum of two cross products
/// fits an `i128`. The methods are those of `large_add` and `large_mul`.
#[derive(Clone, Copy)]
pub(crate) struct Words {
    numerator: i64,
    denominator: u64,
}

impl Words {
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn of_both(a: &Rational, b: &Rational) -> Option<(Self, Self)> {
        Some((Self::of(a)?, Self::of(b)?))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn whole(numerator: i64) -> Self {
        Self { numerator, denominator: 1 }
    }

    /// `None` for zero, and for a numerator of `i64::MIN`, whose absolute value is no `i64`.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn reciprocal(self) -> Option<Self> {
        let size = self.numerator.checked_abs().filter(|&size| size > 0)?;
        Some(Self {
            numerator: self.denominator as i64 * self.numerator.signum(),
            denominator: size as u64,
        })
    }

    #[inline(never)]
    pub(crate) fn sum(self, other: Self) -> Rational {
        self.add(other, 1)
    }

    #[inline(never)]
    pub(crate) fn difference(self, other: Self) -> Rational {
        self.add(other, -1)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn of(value: &Rational) -> Option<Self> {
        let (numerator, denominator) = (value.numerator.to_i64()?, value.denominator.to_i64()?);
        Some(Self { numerator, denominator: denominator as u64 })
    }

    /// The sum, or the difference when `sign` is -1.
    #[cfg_attr(not(compact), inline(always))]
    fn add(self, other: Self, sign: i128) -> Rational {
        let is_whole = self.denominator == 1 || other.denominator == 1;
        let common = if is_whole { 1 } else { gcd_u64(self.denominator, other.denominator) };
        let (left, right) = (divide(self.denominator, common), divide(other.denominator, common));
        let sum = product(self.numerator, right) + sign * product(other.numerator, left);
        if common == 1 {
            return fraction(sum, left, right);
        }
        // Only a factor of `common` can be left to cancel.
        let (sum, cancelled) = match i64::try_from(sum) {
            Ok(sum) => {
                let cancelled = gcd_u64(sum.unsigned_abs() % common, common);
                (i128::from(sum / cancelled as i64), cancelled)
            }
            Err(_) => {
                let cancelled = gcd_u64(divide_u128_by_limb(sum.unsigned_abs(), common).1, common);
                let size = divide_u128_by_limb(sum.unsigned_abs(), cancelled).0 as i128;
                (if sum < 0 { -size } else { size }, cancelled)
            }
        };
        fraction(sum, left, other.denominator / cancelled)
    }

    #[inline(never)]
    pub(crate) fn product(self, other: Self) -> Rational {
        if self.numerator == 0 || other.numerator == 0 {
            return Rational::ZERO;
        }
        let [first, second] = gcd_u64_twice(
            [self.numerator.unsigned_abs(), other.denominator],
            [other.numerator.unsigned_abs(), self.denominator],
        );
        let numerator =
            i128::from(self.numerator / first as i64) * i128::from(other.numerator / second as i64);
        fraction(numerator, self.denominator / second, other.denominator / first)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn cmp(self, other: Self) -> Ordering {
        product(self.numerator, other.denominator).cmp(&product(other.numerator, self.denominator))
    }
}

#[inline]
fn divide(dividend: u64, factor: u64) -> u64 {
    if factor == 1 { dividend } else { dividend / factor }
}

#[inline]
fn product(numerator: i64, denominator: u64) -> i128 {
    i128::from(numerator) * i128::from(denominator as i64)
}

#[inline]
fn fraction(numerator: i128, left: u64, right: u64) -> Rational {
    Rational::coprime(Integer::from(numerator), Integer::from(u128::from(left) * u128::from(right)))
}
