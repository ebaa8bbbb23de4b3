//! `&`, `|` and `^` beyond a word, on numbers that are stored as a sign and an absolute value.
//!
//! In two's complement a negative number is its absolute value less one, with every bit flipped and
//! endless ones above. The operands are turned into that form as they are read, and the result back
//! as it is written.

use super::Integer;
use super::repr::SignedLimbs;
use crate::kernels::limbs::write_pairs;
use crate::kernels::word::join;
use crate::store::Buffer;

/// One of the three operators, on limbs.
pub(super) trait Logic: Fn(u64, u64) -> u64 + Copy {}

impl<F: Fn(u64, u64) -> u64 + Copy> Logic for F {}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn combine(a: &Integer, b: &Integer, logic: impl Logic) -> Integer {
    let (false, Some(x), Some(y)) = (cfg!(for_size), a.to_129_bits(), b.to_129_bits()) else {
        return combine_limbs(a, b, logic);
    };
    let low = on_u128(x.0, y.0, logic);
    match logic(x.1.into(), y.1.into()) {
        0 => Integer::from_u128(low),
        // Only -2^128 needs a third limb.
        _ if low == 0 => combine_limbs(a, b, logic),
        _ => Integer::from_signed_u128(true, low.wrapping_neg()),
    }
}

/// One of the two is on the heap, or the result may be.
#[cfg_attr(not(compact), inline(always))]
fn combine_limbs(a: &Integer, b: &Integer, logic: impl Logic) -> Integer {
    match cfg!(for_size) {
        // One copy of the code then serves all three operators.
        true => combine_limbs_out_of_line(a, b, &logic as &dyn Fn(u64, u64) -> u64),
        false => combine_limbs_out_of_line(a, b, logic),
    }
}

#[inline(never)]
fn combine_limbs_out_of_line(a: &Integer, b: &Integer, logic: impl Logic) -> Integer {
    let slots = &mut [0; 2];
    let (a, b) = a.both_signed(b, slots);
    let (long, short) = if a.limbs.len() < b.limbs.len() { (b, a) } else { (a, b) };
    if is_and(logic) && !short.is_negative && short.limbs.len() <= 2 {
        Integer::from_u128(low_128_bits(long) & low_128_bits(short))
    } else if !cfg!(for_size) && !long.is_negative && !short.is_negative {
        // With signs that the compiler knows, it leaves out the work on them.
        let [long, short] =
            [long, short].map(|number| SignedLimbs { is_negative: false, ..number });
        combine_signed(long, short, logic)
    } else {
        combine_signed(long, short, logic)
    }
}

#[cfg_attr(not(compact), inline(always))]
fn on_u128(a: u128, b: u128, logic: impl Logic) -> u128 {
    join(logic(a as u64, b as u64), logic((a >> 64) as u64, (b >> 64) as u64))
}

#[cfg_attr(not(compact), inline(always))]
fn combine_signed(long: SignedLimbs<'_>, short: SignedLimbs<'_>, logic: impl Logic) -> Integer {
    let (long_fill, short_fill) = (fill(long.is_negative), fill(short.is_negative));
    let result_fill = logic(long_fill, short_fill);
    let combine = |x: u64, y: u64| logic(x ^ long_fill, y ^ short_fill) ^ result_fill;
    // Above the shorter number its fill may settle the result, as the zeros above a mask do for `&`.
    let is_cut_short = combine(0, 0) == combine(u64::MAX, 0);
    let length = if is_cut_short { short.limbs.len() } else { long.limbs.len() };

    let mut carry = result_fill != 0;
    let mut result = Buffer::written(
        length,
        #[cfg_attr(not(compact), inline(always))]
        |limbs| {
            let (low, high) = limbs.split_at_mut(short.limbs.len());
            write_pairs(low, long.limbs, short.limbs, combine);
            for (limb, &x) in high.iter_mut().zip(&long.limbs[short.limbs.len()..]) {
                *limb = combine(x, 0);
            }
            // That pass only flipped bits. This one subtracts 1 from each negative operand and adds 1 to a
            // negative result, as far as the borrows and the carry reach: nearly always one limb.
            let (mut long_borrow, mut short_borrow) = (long.is_negative, short.is_negative);
            for (index, (limb, x)) in limbs.iter_mut().zip(long.limbs).enumerate() {
                if !(long_borrow | short_borrow | carry) {
                    break;
                }
                let (x, y) = (
                    x.overflowing_sub(long_borrow.into()),
                    short.limbs.get(index).unwrap_or(&0).overflowing_sub(short_borrow.into()),
                );
                (long_borrow, short_borrow) = (x.1, y.1);
                (*limb, carry) = combine(x.0, y.0).overflowing_add(carry.into());
            }
            length
        },
    );
    if carry {
        result.push(1);
    }
    Integer::from_buffer(result_fill != 0, result)
}

/// Works in the first number's buffer, if it has one, neither is negative and the second is no longer.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn combine_in_buffer(a: &mut Integer, b: &Integer, logic: impl Logic) {
    if let (Some(x), Some(y)) = (a.to_u128(), b.to_u128()) {
        return a.overwrite_inline(Integer::from_u128(on_u128(x, y, logic)));
    }
    let slot = &mut 0;
    let other = b.signed(slot);
    let fits = !a.is_negative()
        && !other.is_negative
        && other.limbs.len() <= a.with_magnitude(<[u64]>::len)
        // A mask of a few limbs would leave most of the buffer unused.
        && (!is_and(logic) || other.limbs.len() > 2);
    let Some((_, mut buffer)) = a.take_buffer_if(fits) else {
        return *a = combine(a, b, logic).moved_by_words();
    };
    for (x, &y) in buffer.iter_mut().zip(other.limbs) {
        *x = logic(*x, y);
    }
    if is_and(logic) {
        buffer.truncate(other.limbs.len());
    }
    a.overwrite_inline(Integer::from_reused_buffer(false, buffer));
}

/// Only under `&` do the zeros above one operand hide the other.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn is_and(logic: impl Logic) -> bool {
    logic(u64::MAX, 0) == 0
}

/// The sign extension: the value of every limb above a number's own, in two's complement.
#[cfg_attr(not(compact), inline(always))]
fn fill(is_negative: bool) -> u64 {
    u64::from(is_negative).wrapping_neg()
}

#[cfg_attr(not(compact), inline(always))]
fn low_128_bits(number: SignedLimbs<'_>) -> u128 {
    let limb = |index: usize| number.limbs.get(index).copied().unwrap_or(0);
    let magnitude = join(limb(0), limb(1));
    if number.is_negative { magnitude.wrapping_neg() } else { magnitude }
}
