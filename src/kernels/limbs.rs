//! Passes over limbs that take linear time, in code that any processor runs.
//!
//! The loops go in short blocks: within one the compiler keeps a carry in the processor's flag.

use core::cmp::Ordering;

use super::word::{
    HAS_WIDE_PRODUCT, add_limb, in_register, multiply_add, split, subtract_limb, widening_mul,
};

/// Whether a division is known beforehand to leave no remainder.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Exactness {
    Unknown,
    Exact,
}

/// Whether a second number is added to a first, or subtracted from it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Add,
    Subtract,
}

impl Direction {
    /// One limb of the result. The carry, which for a difference is a borrow, is 0 or 1.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn step(self, a: u64, b: u64, carry: &mut u8) -> u64 {
        if self == Self::Add { add_limb(a, b, carry) } else { subtract_limb(a, b, carry) }
    }
}

/// One limb of a sum or of a difference, with its carry or borrow.
trait CarryStep: Fn(u64, u64, &mut u8) -> u64 + Copy {}

impl<F: Fn(u64, u64, &mut u8) -> u64 + Copy> CarryStep for F {}

/// Runs `body` on blocks that cover the slice `out`, and any others beside it, which are as long.
/// Each of the widths is half the one before. In the body the slices' names stand for their blocks.
///
/// So for 23 limbs, `in_blocks!([8, 4, 2, 1], [a, b], { *a = *b })` runs its body with `a` and `b` as
/// arrays of 8, 8, 4, 2 and 1 limbs.
macro_rules! in_blocks {
    ([$widest:literal $(, $narrower:literal)*], $slices:tt, $body:block) => {
        in_blocks!(@start $slices);
        if cfg!(for_size) {
            in_blocks!(@blocks while 1, $slices, $body);
        } else {
            in_blocks!(@blocks while $widest, $slices, $body);
            $(in_blocks!(@blocks if $narrower, $slices, $body);)*
        }
    };
    (@start [$out:ident $(, $other:ident)*]) => {
        let mut $out: &mut [u64] = $out;
        $(let mut $other = &$other[..$out.len()];)*
    };
    (@blocks $repeat:tt $width:literal, [$out:ident $(, $other:ident)*], $body:block) => {
        #[allow(unused_assignments, reason = "nothing follows the narrowest block")]
        {
            $repeat $out.len() >= $width $(&& $other.len() >= $width)* {
                ($out, $($other,)*) = {
                    // Each name is first a block with the rest of its slice, then the block, then the rest.
                    let ($out, $($other,)*) = (first_block_mut::<$width>($out), $(first_block::<$width>($other),)*);
                    let (rests, ($out, $($other,)*)) = (($out.1, $($other.1,)*), ($out.0, $($other.0,)*));
                    $body
                    rests
                };
            }
        }
    };
}

#[cfg_attr(not(compact), inline(always))]
fn first_block<const N: usize>(limbs: &[u64]) -> (&[u64; N], &[u64]) {
    limbs.split_first_chunk().expect("the length was checked")
}

#[cfg_attr(not(compact), inline(always))]
fn first_block_mut<const N: usize>(limbs: &mut [u64]) -> (&mut [u64; N], &mut [u64]) {
    limbs.split_first_chunk_mut().expect("the length was checked")
}

/// The whole blocks of `N` limbs, and the limbs that are left above them.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn blocks<const N: usize>(limbs: &[u64]) -> (impl Iterator<Item = &[u64; N]>, &[u64]) {
    let blocks = limbs.chunks_exact(N);
    let rest = blocks.remainder();
    (blocks.map(|block| first_block(block).0), rest)
}

/// Applies `step` to each limb of `b` and its partner in `a`, and gives the last carry.
#[cfg_attr(not(compact), inline(always))]
fn chain(a: &mut [u64], b: &[u64], step: impl CarryStep) -> u64 {
    let (a, mut carry) = (&mut a[..b.len()], 0);
    in_blocks!([8, 4, 2, 1], [a, b], {
        for index in 0..a.len() {
            a[index] = step(in_register(a[index]), b[index], &mut carry);
        }
    });
    carry.into()
}

/// As `chain`, but into `result`. The other two are at least as long as `b`.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn chain_into(result: &mut [u64], a: &[u64], b: &[u64], direction: Direction) -> u8 {
    let (result, mut carry) = (&mut result[..b.len()], 0);
    in_blocks!([8, 4, 2, 1], [result, a, b], {
        for index in 0..result.len() {
            result[index] = direction.step(a[index], b[index], &mut carry);
        }
    });
    carry
}

/// Adds `b` to `a`, which is at least as long, and gives the carry.
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> u64 {
    let carry = chain(a, b, add_limb);
    add_word(&mut a[b.len()..], carry)
}

/// Subtracts `b` from `a`, which is at least as long, and gives the borrow.
pub(crate) fn subtract(a: &mut [u64], b: &[u64]) -> u64 {
    let borrow = chain(a, b, subtract_limb);
    subtract_word(&mut a[b.len()..], borrow)
}

/// Replaces `a` by `b - a`, and gives the borrow. They are equally long.
pub(crate) fn subtract_from(a: &mut [u64], b: &[u64]) -> u64 {
    debug_assert_eq!(a.len(), b.len());
    chain(a, b, |a, b, borrow| subtract_limb(b, a, borrow))
}

#[inline]
pub(crate) fn add_word(a: &mut [u64], mut carry: u64) -> u64 {
    for limb in a {
        let overflowed;
        (*limb, overflowed) = limb.overflowing_add(carry);
        if !overflowed {
            return 0;
        }
        carry = 1;
    }
    carry
}

#[inline]
pub(crate) fn subtract_word(a: &mut [u64], mut borrow: u64) -> u64 {
    for limb in a {
        let overflowed;
        (*limb, overflowed) = limb.overflowing_sub(borrow);
        if !overflowed {
            return 0;
        }
        borrow = 1;
    }
    borrow
}

/// Gives the carry, which is -1 for a borrow. With no limbs, that is the whole word.
#[inline]
pub(super) fn add_signed_word(a: &mut [u64], word: i64) -> i64 {
    if word < 0 {
        -(subtract_word(a, word.unsigned_abs()) as i64)
    } else {
        add_word(a, word as u64) as i64
    }
}

/// Whether the number is negative, read as two's complement.
#[inline]
pub(super) fn has_top_bit(a: &[u64]) -> bool {
    a.last().is_some_and(|top| top >> 63 == 1)
}

/// Negates in two's complement.
pub(super) fn negate(a: &mut [u64]) {
    a.iter_mut().for_each(|limb| *limb = !*limb);
    add_word(a, 1);
}

/// The low limbs of `a * factor + carry`. The high limb becomes the carry.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn multiply_block<const N: usize>(
    a: &[u64; N],
    factor: u64,
    carry: &mut u64,
) -> [u64; N] {
    let (mut block, mut flag) = ([0; N], 0);
    for index in 0..N {
        if !HAS_WIDE_PRODUCT {
            (block[index], *carry) = multiply_add(a[index], factor, *carry, 0);
            continue;
        }
        let (low, high) = split(widening_mul(a[index], factor));
        block[index] = add_limb(low, *carry, &mut flag);
        *carry = high;
    }
    *carry = add_limb(*carry, 0, &mut flag);
    block
}

/// Applies `step` to each limb of `a` and its partner in `b * factor`, and gives the high limb.
#[cfg_attr(not(compact), inline(always))]
fn chain_multiple(a: &mut [u64], b: &[u64], factor: u64, step: impl CarryStep) -> u64 {
    // The product's carry and the sum's are kept apart, so that neither waits for the other.
    let (a, mut high, mut carry) = (&mut a[..b.len()], 0, 0);
    in_blocks!([4, 2, 1], [a, b], {
        let multiple = multiply_block(b, factor, &mut high);
        for index in 0..a.len() {
            a[index] = step(in_register(a[index]), multiple[index], &mut carry);
        }
    });
    add_limb(high, 0, &mut carry)
}

/// As `chain_multiple` for a sum, on targets with no wide product, where `multiply_add` adds its two terms at
/// no extra cost. Each limb of `a` passes through `flip` on its way in and out.
#[cfg_attr(not(compact), inline(always))]
fn accumulate(a: &mut [u64], b: &[u64], factor: u64, flip: impl Fn(u64) -> u64) -> u64 {
    let mut carry = 0;
    for (a, &b) in a[..b.len()].iter_mut().zip(b) {
        let sum;
        (sum, carry) = multiply_add(b, factor, flip(*a), carry);
        *a = flip(sum);
    }
    carry
}

/// Sets the first `b.len()` limbs of `a` to `b * factor`, and gives the limb above them.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn set_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (a, mut carry) = (&mut a[..b.len()], 0);
    in_blocks!([8, 4, 2, 1], [a, b], { *a = multiply_block(b, factor, &mut carry) });
    carry
}

/// Adds `b * factor` to the first `b.len()` limbs of `a`, and gives the carry.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn add_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    if !HAS_WIDE_PRODUCT {
        return accumulate(a, b, factor, |limb| limb);
    }
    chain_multiple(a, b, factor, add_limb)
}

/// Subtracts `b * factor` from the first `b.len()` limbs of `a`, and gives the borrow.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn subtract_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    if !HAS_WIDE_PRODUCT {
        // `a - x` is `!(!a + x)`, and borrows what that sum carries.
        return accumulate(a, b, factor, |limb| !limb);
    }
    chain_multiple(a, b, factor, subtract_limb)
}

/// Replaces `a` by `a * factor + carry`, and gives the limb above it.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn scale(a: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    in_blocks!([8, 4, 2, 1], [a], { *a = multiply_block(a, factor, &mut carry) });
    carry
}

/// Fills `result` from each limb of `a` and its partner in `b`. Those are at least as long.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn write_pairs(
    result: &mut [u64],
    a: &[u64],
    b: &[u64],
    combine: impl Fn(u64, u64) -> u64,
) {
    in_blocks!([8, 4, 2, 1], [result, a, b], {
        *result = core::array::from_fn(|index| combine(a[index], b[index]));
    });
}

/// Without its leading zero limbs.
#[inline]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn bit_length(a: &[u64]) -> u64 {
    let a = trimmed(a);
    64 * a.len() as u64 - a.last().map_or(0, |top| top.leading_zeros().into())
}

/// The limbs below the lowest that is not zero.
#[inline]
pub(crate) fn low_zero_limbs(a: &[u64]) -> usize {
    a.iter().take_while(|&&limb| limb == 0).count()
}

#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    compare_trimmed(trimmed(a), trimmed(b))
}

/// Neither has a zero on top, or they are equally long.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn compare_trimmed(a: &[u64], b: &[u64]) -> Ordering {
    if a.len() != b.len() {
        return a.len().cmp(&b.len());
    }
    let first_difference = a.iter().zip(b).rev().find(|(a, b)| a != b);
    first_difference.map_or(Ordering::Equal, |(a, b)| a.cmp(b))
}
