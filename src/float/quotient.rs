//! The float nearest to a fraction of two Integers.
//!
//! One is shifted so that their quotient has the bits that the float keeps and two or three more. A
//! remainder sets the lowest of those, the sticky bit, which lies below the bit for one half. The dropped
//! bits are then under, at or over a half just as the exact value is, so one rounding of an `i64` is correct.

use crate::Integer;

/// The exponent of the least float's only bit.
const LEAST_SCALE: i64 = -1074;

/// Both are positive. A tie goes to the even side.
pub(crate) fn nearest_quotient(dividend: &Integer, divisor: &Integer) -> f64 {
    // The fraction is between 2^(bits - 1) and 2^(bits + 1), so in units of 2^scale it has 55 or 56
    // bits. For a subnormal the scale stops two bits below the least float, and the quotient has at
    // most 55.
    let bits = dividend.magnitude_bits() as i64 - divisor.magnitude_bits() as i64;
    let scale = (bits - 55).max(LEAST_SCALE - 2);
    let (quotient, remainder) = dividend
        .shifted_left((-scale).max(0) as u64)
        .truncated_div_rem(&divisor.shifted_left(scale.max(0) as u64));
    let quotient = quotient.to_i64().unwrap_or(0) | i64::from(!remainder.is_zero());
    let dropped = if quotient >> 55 == 0 { 2 } else { 3 };
    let just_under_half = (1 << (dropped - 1)) - 1;
    // Anything over a half carries. Adding the lowest kept bit makes a tie carry only from an odd
    // value.
    let rounded = (quotient + just_under_half + (quotient >> dropped & 1)) >> dropped;
    // `rounded` is at most 2^53 and its unit at least 2^-1074, so this is exact unless it overflows.
    libm::ldexp(rounded as f64, (scale + dropped) as i32)
}
