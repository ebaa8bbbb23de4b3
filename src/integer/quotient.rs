//! Quotients and remainders beyond a word. They truncate, as in C, and the divisor is not zero.

use super::Integer;
use super::repr::{SignedLimbs, SignedU128};
use crate::hint::select_unpredictable;
use crate::kernels::limbs::compare_trimmed;
use crate::kernels::word::{divide_two_limbs, join, split};
use crate::kernels::{Exactness, Kernels};

// What dividing by a word costs, in multiplications by a word.
const PASSES_OF_A_REMAINDER: usize = 2;
const PASSES_OF_A_QUOTIENT: usize = 4;

/// Gives the quotient, and writes the remainder. That must be zero beforehand.
#[inline(never)]
pub(super) fn div_rem(a: &Integer, b: &Integer, remainder: &mut Integer) -> Integer {
    if cfg!(for_size) {
        return div_rem_of_limbs(a, b, remainder);
    }
    if let Some((a, b, is_negative)) = long_and_word(a, b) {
        let mut rest = 0;
        let quotient = divide_by_word(a.limbs, b, is_negative, &mut rest);
        remainder.overwrite_inline(Integer::from_signed_u128(a.is_negative, rest.into()));
        return quotient.moved_by_words();
    }
    let Some((a, b)) = SignedU128::of_both(a, b) else { return div_rem_of_limbs(a, b, remainder) };
    let (quotient, rest) = divide_u128(a.magnitude, b.magnitude);
    remainder.overwrite_inline(Integer::from_signed_u128(a.is_negative, rest));
    Integer::from_signed_u128(a.is_negative != b.is_negative, quotient)
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn quotient(a: &Integer, b: &Integer, exactness: Exactness) -> Integer {
    if cfg!(for_size) {
        return div_rem(a, b, &mut Integer::default());
    }
    if let Some((a, b, is_negative)) = long_and_word(a, b) {
        return divide_by_word(a.limbs, b, is_negative, &mut 0);
    }
    let Some((a, b)) = SignedU128::of_both(a, b) else { return quotient_of_limbs(a, b, exactness) };
    Integer::from_signed_u128(
        a.is_negative != b.is_negative,
        divide_u128(a.magnitude, b.magnitude).0,
    )
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn remainder(a: &Integer, b: &Integer) -> Integer {
    if cfg!(for_size) {
        return a.truncated_div_rem(b).1;
    }
    if let Some((a, b, _)) = long_and_word(a, b) {
        let remainder =
            Kernels::for_work(a.limbs.len(), PASSES_OF_A_REMAINDER).remainder_by_word(a.limbs, b);
        return Integer::from_signed_u128(a.is_negative, remainder.into());
    }
    let Some((a, b)) = SignedU128::of_both(a, b) else { return remainder_of_limbs(a, b) };
    Integer::from_signed_u128(a.is_negative, divide_u128(a.magnitude, b.magnitude).1)
}

/// A numerator on the heap and the absolute value of a divisor of one limb, if they are such, and
/// whether their quotient is negative.
#[cfg_attr(not(compact), inline(always))]
fn long_and_word<'a>(a: &'a Integer, b: &Integer) -> Option<(SignedLimbs<'a>, u64, bool)> {
    let (a, b) = (a.heap_limbs()?, SignedU128::of(b)?);
    Some((a, b.magnitude.try_into().ok()?, a.is_negative != b.is_negative))
}

#[cfg_attr(not(compact), inline(always))]
fn divide_by_word(
    numerator: &[u64],
    divisor: u64,
    is_negative: bool,
    remainder: &mut u64,
) -> Integer {
    let kernels = Kernels::for_work(numerator.len(), PASSES_OF_A_QUOTIENT);
    Integer::from_buffer(is_negative, kernels.divide_by_word(numerator, divisor, remainder))
}

/// Works in the first number's buffer, if it has one and the second is a single limb.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn divide_in_buffer(a: &mut Integer, b: &Integer) {
    if let SignedLimbs { is_negative: is_divisor_negative, limbs: &[divisor] } = b.signed(&mut 0) {
        if let Some((is_negative, mut buffer)) = a.take_buffer() {
            Kernels::for_work(buffer.len(), PASSES_OF_A_QUOTIENT)
                .divide_by_word_in_place(&mut buffer, divisor);
            return a.overwrite_inline(Integer::from_reused_buffer(
                is_negative != is_divisor_negative,
                buffer,
            ));
        }
    }
    *a = quotient(a, b, Exactness::Unknown).moved_by_words();
}

/// What `u128`'s own operators give, without their call into a library.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn divide_u128(numerator: u128, divisor: u128) -> (u128, u128) {
    let ((low, high), (divisor_low, divisor_high)) = (split(numerator), split(divisor));
    if divisor_high == 0 {
        let (upper, rest) =
            if high < divisor_low { (0, high) } else { (high / divisor_low, high % divisor_low) };
        let (lower, remainder) = divide_two_limbs(low, rest, divisor_low);
        return (join(lower, upper), remainder.into());
    }
    // The divisor's top 64 bits give the quotient or one more (Warren, "Hacker's Delight", 9-5).
    // Halving the numerator keeps that division from overflowing.
    let shift = divisor_high.leading_zeros();
    let (halved_low, halved_high) = split(numerator >> 1);
    let estimate = divide_two_limbs(halved_low, halved_high, split(divisor << shift).1).0;
    let quotient = u128::from((estimate >> (63 - shift)).saturating_sub(1));
    let remainder = numerator - quotient * divisor;
    let is_short = remainder >= divisor;
    let excess = select_unpredictable(is_short, divisor, 0);
    (quotient + u128::from(is_short), remainder - excess)
}

/// [`divide_u128`] by one limb, for a path that is seldom taken.
#[inline(never)]
pub(crate) fn divide_u128_by_limb(numerator: u128, divisor: u64) -> (u128, u64) {
    let (quotient, remainder) = divide_u128(numerator, divisor.into());
    (quotient, remainder as u64)
}

/// `None` if the numerator is the shorter, and so is its own remainder.
#[cfg_attr(not(compact), inline(always))]
fn kernels_and_quotient_length(a: SignedLimbs<'_>, b: SignedLimbs<'_>) -> Option<(Kernels, usize)> {
    let length = a.limbs.len().checked_sub(b.limbs.len())? + 1;
    Some((Kernels::for_work(length, b.limbs.len()), length))
}

#[inline(never)]
fn div_rem_of_limbs(numerator: &Integer, divisor: &Integer, remainder: &mut Integer) -> Integer {
    let slots = &mut [0; 2];
    let (a, b) = numerator.both_signed(divisor, slots);
    let Some((kernels, length)) = kernels_and_quotient_length(a, b) else {
        remainder.overwrite_inline(numerator.clone());
        return Integer::ZERO;
    };
    Integer::build(a.is_negative != b.is_negative, length, |quotient| {
        remainder.overwrite_inline(Integer::build(a.is_negative, b.limbs.len(), |remainder| {
            kernels.div_rem(a.limbs, b.limbs, quotient, remainder);
        }));
    })
}

#[inline(never)]
fn quotient_of_limbs(a: &Integer, b: &Integer, exactness: Exactness) -> Integer {
    let slots = &mut [0; 2];
    let (a, b) = a.both_signed(b, slots);
    let Some((kernels, length)) = kernels_and_quotient_length(a, b) else { return Integer::ZERO };
    Integer::build(a.is_negative != b.is_negative, length, |quotient| {
        kernels.quotient(a.limbs, b.limbs, exactness, quotient);
    })
}

#[inline(never)]
fn remainder_of_limbs(numerator: &Integer, divisor: &Integer) -> Integer {
    let slots = &mut [0; 2];
    let (a, b) = numerator.both_signed(divisor, slots);
    // A value that is already reduced is common, and needs no division even if it is as long.
    let is_reduced = compare_trimmed(a.limbs, b.limbs).is_lt();
    let (false, Some((kernels, _))) = (is_reduced, kernels_and_quotient_length(a, b)) else {
        return numerator.clone();
    };
    Integer::build(a.is_negative, b.limbs.len(), |remainder| {
        kernels.div_rem(a.limbs, b.limbs, &mut [], remainder);
    })
}
