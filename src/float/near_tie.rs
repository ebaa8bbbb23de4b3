//! CRuby's notion of a tie when it prints a float.
//!
//! CRuby's `ruby_dtoa` is derived from David Gay's `dtoa`. For up to 14 digits it first works in float
//! arithmetic, with a bound on the error. Where that cannot tell the value from a tie, C's `printf`
//! would look closer, but CRuby rounds to even. So `"%.5f" % 0.000025` is `0.00002`, although that
//! float is a little over 0.000025.
//!
//! Our digits come from exact arithmetic. This file repeats CRuby's estimate only to learn whether it
//! would have seen a tie, so each step must round as CRuby's does.

use super::Precision;
use super::round::EXACT_POWERS_OF_TEN;
use crate::Integer;
use crate::integer::split_f64;

/// `dtoa`'s `Quick_max`.
const MOST_DIGITS: i32 = 14;

/// `whole` and `fraction` are the exact value, scaled to the digit at which it is rounded.
#[inline]
pub(super) fn looks_like_tie(
    value: f64,
    precision: Precision,
    whole: &Integer,
    fraction: f64,
) -> bool {
    // The bound below is at most 8 roundings of the value and 7 more. A margin far above that spares most
    // values the estimate.
    let margin = whole.to_f64() * 512.0 * f64::EPSILON;
    !whole.is_zero() && (fraction - 0.5).abs() <= margin && estimate_is_undecided(value, precision)
}

/// The power of ten of the first digit, or one more. It takes the tangent to log10 at 1.5 for the
/// logarithm of the significand. That lies above the curve, so the estimate is never too low.
pub(super) fn decimal_exponent_or_next(value: f64) -> i32 {
    let (mantissa, exponent) = split_f64(value);
    let significand = mantissa as f64 * f64::EPSILON;
    #[allow(clippy::approx_constant, reason = "CRuby's constants are these, to the digit")]
    let logarithm = (significand - 1.5) * 0.289529654602168
        + 0.1760912590558
        + f64::from(exponent + 52) * 0.301029995663981;
    let estimate = libm::floor(logarithm) as i32;
    let is_too_high =
        EXACT_POWERS_OF_TEN.get(estimate as usize).is_some_and(|&power| value < power);
    estimate - i32::from(is_too_high)
}

/// Whether what is left after the last digit, in float arithmetic, is within CRuby's error bound of
/// 0.5.
fn estimate_is_undecided(value: f64, precision: Precision) -> bool {
    let exponent = decimal_exponent_or_next(value);
    // The two caps only keep the casts from wrapping.
    let mut count = match precision {
        Precision::Significant(count) => count.min(99) as i32,
        Precision::Places(places) => places.min(999) as i32 + exponent + 1,
    };
    if count > MOST_DIGITS {
        return false;
    }
    let (mut scaled, mut roundings) = scale_to_one_digit(value, exponent);
    if scaled < 1.0 {
        (scaled, roundings) = (scaled * 10.0, roundings + 1);
        count -= i32::from(matches!(precision, Precision::Places(_)));
    }
    if count < 1 {
        return false;
    }
    // `dtoa`'s `eps`, in which `roundings` is its `ieps`.
    let error = (f64::from(roundings) * scaled + 7.0)
        * f64::EPSILON
        * EXACT_POWERS_OF_TEN[count as usize - 1];
    let rest = (1..count).fold(scaled % 1.0, |rest, _| rest * 10.0 % 1.0);
    (0.5 - error..=0.5 + error).contains(&rest)
}

/// `value / 10^exponent`, and the number of roundings that CRuby's error bound allows for it: two,
/// and one for each large power.
fn scale_to_one_digit(value: f64, exponent: i32) -> (f64, u32) {
    let distance = exponent.unsigned_abs() as usize;
    let small = EXACT_POWERS_OF_TEN[distance % 16];
    let large = [1e16, 1e32, 1e64, 1e128, 1e256].into_iter().enumerate();
    let large = large.filter(|(bit, _)| distance >> (4 + bit) & 1 == 1).map(|(_, power)| power);
    let scaled = match exponent {
        ..=0 => large.fold(value * small, |scaled, power| scaled * power),
        1..256 => value / large.fold(small, |divisor, power| divisor * power),
        _ => value / 1e256 / large.filter(|&power| power < 1e256).fold(small, |d, power| d * power),
    };
    (scaled, 2 + (distance / 16).count_ones())
}
