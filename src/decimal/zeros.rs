//! Finding the decimal zeros at the end of a binary coefficient, which is not zero.
//!
//! Their count is the lesser of its factors of two and of five. The twos are its trailing zero bits, and a
//! cheap test shows that most numbers have no five.

use crate::Integer;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::word::split;

/// 5^26 is the greatest power of five within 62 bits. A remainder by so short a divisor is quickest.
const MOST_FIVES_IN_WORD: u64 = 26;

/// Without the zeros at its end, and their count.
pub(super) fn without_zeros(
    coefficient: Integer,
    meter: &Meter<'_>,
) -> Result<(Integer, u64), Interrupted> {
    if let Some(word) = coefficient.to_i64() {
        let (word, zeros) = word_without_zeros(word);
        return Ok((word.into(), zeros.into()));
    }
    Ok(match few_zeros(&coefficient) {
        Some(0) => (coefficient, 0),
        Some(zeros) => (coefficient.div_exact(&Integer::power_of_ten(zeros)), zeros),
        None => without_many_zeros(coefficient, meter)?,
    })
}

pub(super) fn zero_count(coefficient: &Integer, meter: &Meter<'_>) -> Result<u64, Interrupted> {
    Ok(match coefficient.to_i64() {
        Some(word) => word_without_zeros(word).1.into(),
        None => match few_zeros(coefficient) {
            Some(zeros) => zeros,
            None => without_many_zeros(coefficient.clone(), meter)?.1,
        },
    })
}

#[inline]
pub(super) fn word_without_zeros(mut word: i64) -> (i64, u32) {
    let mut zeros = 0;
    while word % 10 == 0 {
        (word, zeros) = (word / 10, zeros + 1);
    }
    (word, zeros)
}

/// The count, unless it may be over `MOST_FIVES_IN_WORD`.
fn few_zeros(coefficient: &Integer) -> Option<u64> {
    let twos = coefficient.trailing_zeros();
    if twos == 0 || !coefficient.with_magnitude(is_multiple_of_five) {
        return Some(0);
    }
    // Up to 26, the remainder has as many factors of five as the number does.
    let remainder = coefficient % const { 5_i64.pow(MOST_FIVES_IN_WORD as u32) };
    let mut rest = remainder.to_i64().expect("it is less than the divisor");
    let mut fives = 0;
    while rest % 5 == 0 && fives < twos.min(MOST_FIVES_IN_WORD) {
        (rest, fives) = (rest / 5, fives + 1);
    }
    Some(fives).filter(|&fives| fives < MOST_FIVES_IN_WORD || fives == twos)
}

/// 2^64 is one more than a multiple of five, so the limbs add up to the same remainder.
fn is_multiple_of_five(limbs: &[u64]) -> bool {
    let (low, high) = split(limbs.iter().map(|&limb| u128::from(limb)).sum());
    (low % 5 + high % 5) % 5 == 0
}

/// For a number with at least `MOST_FIVES_IN_WORD` trailing zeros. It is nearly always a short number times
/// a power of ten, left by a difference in which the other digits cancelled. So we guess that all but a few
/// of its twos belong to zeros, and test that with one division. A wrong guess only costs time.
fn without_many_zeros(
    coefficient: Integer,
    meter: &Meter<'_>,
) -> Result<(Integer, u64), Interrupted> {
    let twos = coefficient.trailing_zeros();
    // A five takes more than two bits.
    let guess =
        twos.min((coefficient.magnitude_bits() - twos) / 2).saturating_sub(MOST_FIVES_IN_WORD);
    let fives = Integer::new(5).unchecked_pow(guess, meter)?;
    let (rest, zeros) = match coefficient.shifted_right(guess).metered_div_rem(&fives, meter)? {
        (quotient, remainder) if remainder.is_zero() => (quotient, guess),
        _ => (coefficient, 0),
    };
    let (rest, more) = rest.without_powers(&Integer::new(10), twos - zeros, meter)?;
    Ok((rest, zeros + more))
}
