//! Sums beyond a word. A difference is a sum with its second term negated.
//!
//! Operands that are inline and not negative are the usual ones. Only their code is inlined, so
//! negative operands and those on the heap have functions of their own.

use core::ops::Neg;

use super::Integer;
use super::repr::{SignedLimbs, SignedU128};
use crate::hint::select_unpredictable;
use crate::kernels::limbs::{Direction, add, compare_trimmed, subtract, subtract_from};
use crate::kernels::linear;
use crate::kernels::word::split;
use crate::store::Buffer;

#[cfg_attr(not(compact), inline(always))]
fn as_term<T: Neg<Output = T>>(term: T, direction: Direction) -> T {
    if direction == Direction::Subtract { -term } else { term }
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn sum(a: &Integer, b: &Integer, direction: Direction) -> Integer {
    let (Some(x), Some(y)) = (a.in_registers(), b.in_registers()) else {
        return signed_sum(a, b, direction);
    };
    match direction {
        Direction::Add => match x.overflowing_add(y) {
            (sum, false) => Integer::from_u128(sum),
            (sum, true) => with_carry(false, sum),
        },
        Direction::Subtract => distance(false, x, y),
    }
}

/// `a - b`, and negated too if `is_negated`.
#[cfg_attr(not(compact), inline(always))]
fn distance(is_negated: bool, a: u128, b: u128) -> Integer {
    let (difference, is_less) = a.overflowing_sub(b);
    let distance = select_unpredictable(is_less, difference.wrapping_neg(), difference);
    Integer::from_signed_u128(is_negated != is_less, distance)
}

#[cfg_attr(not(compact), inline(always))]
fn signed_sum(a: &Integer, b: &Integer, direction: Direction) -> Integer {
    if cfg!(for_size) | a.is_on_heap() | b.is_on_heap() {
        sum_of_limbs(a, b, direction)
    } else {
        sum_of_inline(a, b, direction)
    }
}

/// Neither is on the heap.
#[inline(never)]
fn sum_of_inline(a: &Integer, b: &Integer, direction: Direction) -> Integer {
    let Some((a, b)) = SignedU128::of_both(a, b) else { unreachable!() };
    if a.is_negative != as_term(b, direction).is_negative {
        return distance(a.is_negative, a.magnitude, b.magnitude);
    }
    match a.magnitude.overflowing_add(b.magnitude) {
        (sum, false) => Integer::from_signed_u128(a.is_negative, sum),
        (sum, true) => with_carry(a.is_negative, sum),
    }
}

#[inline(never)]
fn with_carry(is_negative: bool, wrapped: u128) -> Integer {
    let (low, high) = split(wrapped);
    Integer::on_heap(is_negative, Buffer::of_array([low, high, 1], 3))
}

/// One of the two is on the heap, or in a build for size is not zero.
#[inline(never)]
fn sum_of_limbs(a: &Integer, b: &Integer, direction: Direction) -> Integer {
    let slots = &mut [0; 2];
    let (a, b) = a.both_signed(b, slots);
    if a.is_negative == as_term(b, direction).is_negative {
        let (long, short) = if a.limbs.len() < b.limbs.len() { (b, a) } else { (a, b) };
        return Integer::past_registers(a.is_negative, linear::sum(long.limbs, short.limbs));
    }
    let is_less = compare_trimmed(a.limbs, b.limbs).is_lt();
    let larger = select_unpredictable(is_less, b.limbs, a.limbs);
    let smaller = select_unpredictable(is_less, a.limbs, b.limbs);
    Integer::from_buffer(a.is_negative != is_less, linear::difference(larger, smaller))
}

/// Works in the first number's buffer, if it has one.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn add_in_place(a: &mut Integer, b: &Integer, direction: Direction) {
    match a.take_buffer() {
        Some((is_negative, buffer)) => {
            a.overwrite_inline(sum_in_buffer(is_negative, buffer, b, direction))
        }
        None => a.overwrite_inline(sum(a, b, direction)),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn sum_in_buffer(is_negative: bool, mut a: Buffer, b: &Integer, direction: Direction) -> Integer {
    let slot = &mut 0;
    let b = as_term(b.signed(slot), direction);
    let is_same_sign = is_negative == b.is_negative;
    let is_less = !is_same_sign && compare_trimmed(&a, b.limbs).is_lt();
    if a.len() < b.limbs.len() {
        a.resize(b.limbs.len());
    }
    if is_same_sign {
        if add(&mut a, b.limbs) == 1 {
            a.push(1);
        }
        return Integer::on_heap(is_negative, a);
    }
    if is_less {
        subtract_from(&mut a, b.limbs)
    } else {
        subtract(&mut a, b.limbs)
    };
    Integer::from_reused_buffer(is_negative != is_less, a)
}

impl Neg for SignedU128 {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }
}

impl Neg for SignedLimbs<'_> {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }
}
