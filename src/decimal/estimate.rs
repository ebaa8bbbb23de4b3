//! Comparing and counting decimal digits from the leading bits alone.
//!
//! A coefficient is binary, so an exact answer needs a power of ten as long as the coefficient is. But
//! the top 64 bits of that power nearly always decide, and take a few products of limbs to find.

use core::cmp::Ordering;

use crate::Integer;
use crate::integer::{POWERS_OF_TEN, tabled_power_of_ten};
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::limbs::compare_trimmed;
use crate::kernels::word::{join, split, widening_mul};

/// The top 64 bits of a positive number, and how many it has in all. It is never too high.
#[derive(Clone, Copy)]
struct Estimate {
    top: u64,
    bits: u64,
}

impl Estimate {
    /// Low by less than 2^-63 of itself.
    #[cfg_attr(not(compact), inline(always))]
    fn of_limbs(limbs: &[u64]) -> Self {
        match *limbs {
            [ref rest @ .., low, high] => Self::of_wide(join(low, high), 64 * rest.len() as u64),
            [limb] => Self::of_wide(limb.into(), 0),
            [] => unreachable!("a coefficient is not zero"),
        }
    }

    #[inline]
    fn of_wide(wide: u128, bits_below: u64) -> Self {
        let zeros = wide.leading_zeros();
        Self { top: split(wide << zeros).1, bits: bits_below + u64::from(128 - zeros) }
    }

    /// The product. Its relative error is the sum of the factors' errors, and 2^-63 more for the
    /// truncation.
    #[cfg_attr(not(compact), inline(always))]
    fn times(self, other: Self) -> Self {
        let (low, high) = split(widening_mul(self.top, other.top));
        let is_short = high >> 63 == 0;
        let top = if is_short { high << 1 | low >> 63 } else { high };
        Self { top, bits: self.bits + other.bits - u64::from(is_short) }
    }

    /// Each squaring doubles the error, which ends under `exponent / 16 + 2` times 2^-63.
    fn of_power_of_ten(exponent: u64) -> Self {
        if let Some(&power) =
            usize::try_from(exponent).ok().and_then(|index| POWERS_OF_TEN.get(index))
        {
            return Self::of_limbs(&[power as u64]);
        }
        if let Some((limbs, factor)) = tabled_power_of_ten(exponent) {
            return Self::of_limbs(limbs).times(Self::of_limbs(&[factor]));
        }
        let root = Self::of_power_of_ten(exponent / 2);
        root.times(root).times(Self::of_limbs(&[if exponent % 2 == 1 { 10 } else { 1 }]))
    }

    /// The order of the true numbers, unless an error of so many units in `top` could change it.
    #[cfg_attr(not(compact), inline(always))]
    fn compare(self, other: Self, error: u64) -> Option<Ordering> {
        // The length and then the leading bits, packed like a float's exponent and fraction. Ranks are
        // ordered as the values are, and stay close across a power of two.
        let rank = |estimate: Self| (u128::from(estimate.bits) << 63) + u128::from(estimate.top);
        (rank(self).abs_diff(rank(other)) > u128::from(error)).then(|| rank(self).cmp(&rank(other)))
    }
}

/// How `|a| * 10^zeros` compares with `|b|`. Neither is zero.
pub(super) fn compare_shifted(
    a: &Integer,
    zeros: u64,
    b: &Integer,
    meter: &Meter<'_>,
) -> Result<Ordering, Interrupted> {
    // Ten is more than 2^3, so the left side is longer. This also keeps the counts of bits from
    // overflowing.
    if zeros > b.magnitude_bits() / 3 {
        return Ok(Ordering::Greater);
    }
    let shifted = a.with_magnitude(Estimate::of_limbs).times(Estimate::of_power_of_ten(zeros));
    let estimated = shifted.compare(b.with_magnitude(Estimate::of_limbs), zeros + 16);
    if let Some(order) = estimated {
        return Ok(order);
    }
    let exact = a.with_zeros(zeros, meter)?;
    Ok(exact.with_magnitude(|exact| b.with_magnitude(|b| compare_trimmed(exact, b))))
}

/// The digits of an Integer that is not zero.
#[inline]
pub(super) fn digit_count(integer: &Integer, meter: &Meter<'_>) -> Result<u64, Interrupted> {
    Ok(match integer.to_i64() {
        Some(word) => u64::from(word.unsigned_abs().ilog10()) + 1,
        None => long_digit_count(integer, meter)?,
    })
}

fn long_digit_count(integer: &Integer, meter: &Meter<'_>) -> Result<u64, Interrupted> {
    /// In units of 2^-64, rounded up. If that raises `fewest` to `k`, then 2^bits is just under 10^k, so
    /// the number has `k` digits and the answer is still right.
    const LOG10_OF_2: u64 = 0x4d10_4d42_7de7_fbcd;
    // The number is under 2^bits and at least half of that, so it has so many digits or one more.
    let fewest = split(widening_mul(integer.magnitude_bits(), LOG10_OF_2)).1;
    Ok(fewest + u64::from(compare_shifted(&Integer::ONE, fewest, integer, meter)?.is_le()))
}
