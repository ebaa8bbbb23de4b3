//! Products beyond a word.
//!
//! Operands that are inline and not negative are the usual ones. Only their code is inlined, so
//! negative operands and those on the heap have functions of their own.

use super::Integer;
use super::repr::{SignedLimbs, SignedU128};
use crate::kernels::linear::{multiple, multiply_in_place};
use crate::kernels::word::{join, multiply_add, split, widening_mul};
use crate::kernels::{Kernels, MOST_UNROLLED};
use crate::store::Buffer;

#[cfg_attr(not(compact), inline(always))]
pub(super) fn product(a: &Integer, b: &Integer) -> Integer {
    let (Some(x), Some(y)) = (a.in_registers(), b.in_registers()) else {
        return if cfg!(for_size) | a.is_on_heap() | b.is_on_heap() {
            product_of_limbs(a, b)
        } else {
            signed_product(a, b)
        };
    };
    match (split(x), split(y)) {
        ((a, 0), (b, 0)) => Integer::from_u128(widening_mul(a, b)),
        ((a0, a1), (b0, b1)) => product_of_two_limbs_each(false, a0, a1, b0, b1),
    }
}

/// Neither is on the heap.
#[inline(never)]
fn signed_product(a: &Integer, b: &Integer) -> Integer {
    let Some((a, b)) = SignedU128::of_both(a, b) else { unreachable!() };
    let is_negative = a.is_negative != b.is_negative;
    match (split(a.magnitude), split(b.magnitude)) {
        ((a, 0), (b, 0)) => Integer::from_signed_u128(is_negative, widening_mul(a, b)),
        ((a0, a1), (b0, b1)) => product_of_two_limbs_each(is_negative, a0, a1, b0, b1),
    }
}

#[inline(never)]
fn product_of_two_limbs_each(is_negative: bool, a0: u64, a1: u64, b0: u64, b1: u64) -> Integer {
    let (first, carry) = multiply_add(a0, b0, 0, 0);
    let (second, third) = multiply_add(a1, b0, carry, 0);
    let (second, carry) = multiply_add(a0, b1, second, 0);
    let (third, fourth) = multiply_add(a1, b1, third, carry);
    if third | fourth == 0 {
        return Integer::from_signed_u128(is_negative, join(first, second));
    }
    let length = 3 + usize::from(fourth != 0);
    Integer::on_heap(is_negative, Buffer::of_array([first, second, third, fourth], length))
}

/// One of the two is on the heap, but in a build for size.
#[inline(never)]
fn product_of_limbs(a: &Integer, b: &Integer) -> Integer {
    let slots = &mut [0; 2];
    let (a, b) = a.both_signed(b, slots);
    let (is_negative, a, b) = (a.is_negative != b.is_negative, a.limbs, b.limbs);
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let product = match *short {
        [] => return Integer::ZERO,
        [factor] if !cfg!(for_size) => multiple(long, factor),
        _ => Buffer::written(
            long.len() + short.len(),
            #[cfg_attr(not(compact), inline(always))]
            |product| {
                // Given the same slice twice, the kernels square it, in two thirds of the time.
                let short = if are_long_and_equal(long, short) { long } else { short };
                Kernels::for_work(long.len(), short.len()).multiply(long, short, product);
                product.len() - usize::from(product.last() == Some(&0))
            },
        ),
    };
    Integer::past_registers(is_negative, product)
}

/// Nearly all unequal numbers differ in length or in a middle limb, which saves the call to compare.
/// Short ones gain too little from squaring to repay the test.
#[cfg_attr(not(compact), inline(always))]
fn are_long_and_equal(a: &[u64], b: &[u64]) -> bool {
    !cfg!(for_size)
        && a.len() > MOST_UNROLLED
        && a.len() == b.len()
        && a[a.len() / 2] == b[a.len() / 2]
        && a == b
}

/// Works in the first number's buffer, if it has one and the second is a single limb.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn multiply_in_buffer(a: &mut Integer, b: &Integer) {
    if let SignedLimbs { is_negative: is_factor_negative, limbs: &[factor] } = b.signed(&mut 0) {
        if let Some((is_negative, mut buffer)) = a.take_buffer() {
            let top = multiply_in_place(&mut buffer, factor);
            if top != 0 {
                buffer.push(top);
            }
            return a.overwrite_inline(Integer::on_heap(is_negative != is_factor_negative, buffer));
        }
    }
    *a = product(a, b).moved_by_words();
}
