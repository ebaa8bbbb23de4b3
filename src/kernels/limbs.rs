//! Passes over limbs that take linear time.
//!
//! The loops go in short blocks: within one the compiler keeps a carry in the processor's flag.

use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};
use core::cmp::Ordering;
use core::slice;

#[inline(always)]
pub(super) fn add_limb(a: u64, b: u64, carry: &mut u8) -> u64 {
    let mut sum = 0;
    *carry = _addcarry_u64(*carry, a, b, &mut sum);
    sum
}

#[inline(always)]
fn subtract_limb(a: u64, b: u64, borrow: &mut u8) -> u64 {
    let mut difference = 0;
    *borrow = _subborrow_u64(*borrow, a, b, &mut difference);
    difference
}

/// The low limb and the high limb.
#[inline(always)]
pub(super) fn split(wide: u128) -> (u64, u64) {
    (wide as u64, (wide >> 64) as u64)
}

#[inline(always)]
pub(super) fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline(always)]
pub(super) fn widening_mul(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Applies `step` to each limb of `b` and its partner in `a`, and gives the last carry.
#[inline(always)]
fn chain(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, &mut u8) -> u64) -> u64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) =
        (a[..b.len()].as_chunks_mut::<8>(), b.as_chunks::<8>());
    let mut carry = 0;
    for (a, b) in a_blocks.iter_mut().zip(b_blocks) {
        for index in 0..8 {
            a[index] = step(a[index], b[index], &mut carry);
        }
    }
    for (a, &b) in a_rest.iter_mut().zip(b_rest) {
        *a = step(*a, b, &mut carry);
    }
    carry.into()
}

/// Adds `b` to `a`, which is at least as long, and gives the carry.
pub(super) fn add(a: &mut [u64], b: &[u64]) -> u64 {
    let carry = chain(a, b, add_limb);
    add_word(&mut a[b.len()..], carry)
}

/// Subtracts `b` from `a`, which is at least as long, and gives the borrow.
pub(super) fn subtract(a: &mut [u64], b: &[u64]) -> u64 {
    let borrow = chain(a, b, subtract_limb);
    subtract_word(&mut a[b.len()..], borrow)
}

#[inline]
pub(super) fn add_word(a: &mut [u64], mut carry: u64) -> u64 {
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
pub(super) fn subtract_word(a: &mut [u64], mut borrow: u64) -> u64 {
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

/// Gives the carry, which is -1 for a borrow.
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
#[inline(always)]
fn multiply_block<const N: usize>(a: &[u64; N], factor: u64, carry: &mut u64) -> [u64; N] {
    let (mut block, mut flag) = ([0; N], 0);
    for index in 0..N {
        let (low, high) = split(widening_mul(a[index], factor));
        block[index] = add_limb(low, *carry, &mut flag);
        *carry = high;
    }
    *carry = add_limb(*carry, 0, &mut flag);
    block
}

/// Applies `step` to each limb of `a` and its partner in `b * factor`, and gives the high limb.
#[inline(always)]
fn chain_multiple(
    a: &mut [u64],
    b: &[u64],
    factor: u64,
    step: impl Fn(u64, u64, &mut u8) -> u64 + Copy,
) -> u64 {
    #[inline(always)]
    fn blocks<'a, 'b, const N: usize>(
        (a, b): (&'a mut [u64], &'b [u64]),
        factor: u64,
        carry: &mut u64,
        step: impl Fn(u64, u64, &mut u8) -> u64,
    ) -> (&'a mut [u64], &'b [u64]) {
        let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks_mut::<N>(), b.as_chunks::<N>());
        for (a, b) in a_blocks.iter_mut().zip(b_blocks) {
            let (multiple, mut flag) = (multiply_block(b, factor, carry), 0);
            for index in 0..N {
                a[index] = step(a[index], multiple[index], &mut flag);
            }
            *carry = add_limb(*carry, 0, &mut flag);
        }
        (a_rest, b_rest)
    }
    let mut carry = 0;
    let rest = blocks::<4>((&mut a[..b.len()], b), factor, &mut carry, step);
    let rest = blocks::<2>(rest, factor, &mut carry, step);
    blocks::<1>(rest, factor, &mut carry, step);
    carry
}

/// Sets the first `b.len()` limbs of `a` to `b * factor`, and gives the limb above them.
#[inline(always)]
pub(super) fn set_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    chain_multiple(a, b, factor, |_, multiple, _| multiple)
}

/// Adds `b * factor` to the first `b.len()` limbs of `a`, and gives the carry.
#[inline(always)]
pub(super) fn add_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    chain_multiple(a, b, factor, add_limb)
}

/// Subtracts `b * factor` from the first `b.len()` limbs of `a`, and gives the borrow.
#[inline(always)]
pub(super) fn subtract_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    chain_multiple(a, b, factor, subtract_limb)
}

/// Replaces `a` by `a * factor + carry`, and gives the limb above it.
#[inline(always)]
pub(super) fn scale(a: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    let (blocks, rest) = a.as_chunks_mut::<4>();
    for block in blocks {
        *block = multiply_block(block, factor, &mut carry);
    }
    for limb in rest {
        [*limb] = multiply_block(&[*limb], factor, &mut carry);
    }
    carry
}

/// Without its leading zero limbs.
#[inline]
pub(super) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(super) fn bit_length(a: &[u64]) -> usize {
    let a = trimmed(a);
    64 * a.len() - a.last().map_or(0, |top| top.leading_zeros() as usize)
}

#[inline]
pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The inverse of an odd limb, modulo 2^64.
#[inline]
pub(super) fn inverse_of_odd(limb: u64) -> u64 {
    // This start is right in five bits, and each of Newton's steps doubles that.
    (0..4).fold(limb.wrapping_mul(3) ^ 2, |inverse, _| {
        inverse.wrapping_mul(2_u64.wrapping_sub(limb.wrapping_mul(inverse)))
    })
}

/// Lowest first, since x86 is little-endian.
#[inline(always)]
pub(super) fn as_bytes(a: &[u64]) -> &[u8] {
    // SAFETY: this is the same memory, and every byte of a `u64` is initialised.
    unsafe { slice::from_raw_parts(a.as_ptr().cast(), size_of_val(a)) }
}

#[inline(always)]
pub(super) fn as_bytes_mut(a: &mut [u64]) -> &mut [u8] {
    // SAFETY: as above, and any eight bytes are a valid `u64`.
    unsafe { slice::from_raw_parts_mut(a.as_mut_ptr().cast(), size_of_val(a)) }
}
