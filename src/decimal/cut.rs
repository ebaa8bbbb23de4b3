//! Dropping decimal digits from the end of a binary coefficient.

use core::cmp::Ordering;

use crate::integer::{DIGITS_IN_LIMB, MOST_TABLED, POWERS_OF_TEN, TEN_TO_THE_19};
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::Kernels;
use crate::kernels::limbs::add_word;
use crate::kernels::linear::multiple;
use crate::kernels::word::join;
use crate::rounding::Cut;
use crate::store::Buffer;
use crate::{Integer, Order, Rounding};

/// The rounded quotient by `10^digits`.
pub(super) fn without_digits(
    coefficient: &Integer,
    digits: u64,
    rounding: Rounding,
    meter: &Meter<'_>,
) -> Result<Integer, Interrupted> {
    if digits < DIGITS_IN_LIMB {
        return Ok(coefficient.div_rounded(&Integer::power_of_ten(digits), rounding));
    }
    if let Some(quotient) = by_reciprocal(coefficient, digits, rounding) {
        return Ok(quotient);
    }
    if coefficient.trailing_zeros() + 1 >= digits {
        return coefficient.metered_div_rounded(
            &Integer::metered_power_of_ten(digits, meter)?,
            rounding,
            meter,
        );
    }
    // A multiple of half of `10^digits` has at least `digits - 1` factors of two. This number has fewer, so
    // the quotient is neither exact nor a tie, and no remainder is needed. Dividing by `2^(digits - 1)`,
    // which is a shift, and by `5^digits` counts the halves. An odd count means that the fraction is over a
    // half.
    let (shifted, fives) = (
        coefficient.abs().shifted_right(digits - 1),
        Integer::new(5).unchecked_pow(digits, meter)?,
    );
    shifted.count_division(&fives, meter)?;
    let halves = shifted / fives;
    let (kept, is_negative) = (halves.shifted_right(1), coefficient.is_negative());
    let versus_half = if halves.is_odd() { Ordering::Greater } else { Ordering::Less };
    let cut = Cut { is_negative, kept_is_odd: kept.is_odd(), versus_half };
    Ok((kept + Integer::from(rounding.moves_away(cut))).negated_if(is_negative))
}

/// The limbs of a reciprocal that are after its point.
const PRECISION: usize = 16;

/// `(2^64 / 10^19)^n` for each `n` from 0, with one limb before the point, which is under 2^22. Each
/// is too low by under 2^23 units of its lowest limb, which is never used.
static RECIPROCALS: [[u64; PRECISION + 1]; MOST_TABLED + 1] = {
    let mut table = [[0; PRECISION + 1]; MOST_TABLED + 1];
    table[0][PRECISION] = 1;
    let mut n = 1;
    while n <= MOST_TABLED {
        // Long division of the one before, moved up a limb.
        let (mut remainder, mut index) = (table[n - 1][PRECISION], PRECISION + 1);
        while index > 0 {
            index -= 1;
            let rest = join(if index > 0 { table[n - 1][index - 1] } else { 0 }, remainder);
            table[n][index] = (rest / TEN_TO_THE_19 as u128) as u64;
            remainder = (rest % TEN_TO_THE_19 as u128) as u64;
        }
        assert!(table[n][PRECISION] < 1 << 22);
        n += 1;
    }
    table
};

/// Divides by multiplying by a stored reciprocal, as Barrett's reduction does: `x / 10^(19 n)` is
/// `x * RECIPROCALS[n]`, moved down `n` limbs. The product has the quotient and one limb of its fraction,
/// and is slightly too low.
///
/// `None` if that error could carry the fraction past a half or a whole, as it could for any tie or exact
/// quotient. Also `None` if the operands are outside the table's range.
#[inline(never)]
fn by_reciprocal(coefficient: &Integer, digits: u64, rounding: Rounding) -> Option<Integer> {
    // Truncating the two factors lowers the limb of the fraction by less than 2^24.
    const ERROR: u64 = 1 << 25;

    // Scale by `10^zeros`, so that the number of digits to drop is a multiple of 19.
    let n = usize::try_from(digits.div_ceil(DIGITS_IN_LIMB)).ok()?;
    let (reciprocal, zeros) = (RECIPROCALS.get(n)?, n as u64 * DIGITS_IN_LIMB - digits);
    // Dropping the limbs below `leading`, before that scaling and after it, lowers the limb after the
    // point by under 2^22 each time.
    let dropped = n.saturating_sub(2);
    let padded = coefficient.with_magnitude(|limbs| {
        let kept = limbs.get(dropped..).filter(|kept| (1..PRECISION - 1).contains(&kept.len()))?;
        Some(multiple(kept, POWERS_OF_TEN[zeros as usize] as u64))
    })?;
    let leading = padded.get(n - 1 - dropped..).filter(|leading| !leading.is_empty())?;
    let length = leading.len();
    let mut product = Buffer::for_overwrite(2 * length + 1);
    Kernels::for_work(length, length).multiply(
        leading,
        &reciprocal[PRECISION - length..],
        &mut product,
    );

    let (fraction, kept) = (product[length], &mut product[length + 1..]);
    if fraction.wrapping_add(ERROR) % (1 << 63) <= ERROR {
        return None;
    }
    let (is_negative, versus_half) = (coefficient.is_negative(), fraction.cmp(&(1 << 63)));
    let cut = Cut { is_negative, kept_is_odd: kept[0] % 2 == 1, versus_half };
    add_word(kept, rounding.moves_away(cut).into());
    Some(Integer::from_limbs(coefficient.sign(), kept, Order::LeastFirst))
}
