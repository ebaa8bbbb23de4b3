//! Long division by a few limbs, with the whole remainder in registers.
//!
//! The operands need not be normalised. Each limb is shifted as it is read, so nothing is copied.

use core::array::from_fn;

use super::leading::Leading;
use crate::hint::cold_path;
use crate::kernels::limbs::{add, subtract_multiple};
use crate::kernels::processor::{Kernels, with_features};
use crate::kernels::word::{funnel_left, funnel_right, join, multiply_add, split, subtract_limb};

/// Gives the remainder, and writes as many of the quotient's low limbs as `quotient` has room for.
///
/// The divisor has `N` limbs, with no zero on top, and the numerator is at least as long.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn divide_unrolled<const N: usize>(
    kernels: Kernels,
    numerator: &[u64],
    divisor: &[u64],
    quotient: &mut [u64],
) -> [u64; N] {
    with_features!(kernels, [numerator, divisor, quotient], {
        let divisor = &divisor[..N];
        let shift = divisor[N - 1].leading_zeros();
        // The top limbs of the numerator start the remainder. If those are already less than the
        // divisor, as in `a * b % m`, the quotient's top limb is zero and takes no step.
        let mut steps = numerator.len() - N + 1;
        if numerator[numerator.len() - 1] < divisor[N - 1] {
            steps -= 1;
            if let Some(top) = quotient.get_mut(steps) {
                *top = 0;
            }
        }
        let limb = |index: usize| numerator.get(index).copied().unwrap_or(0);
        let shifted = |index: usize| funnel_left(limb(index), limb(index.wrapping_sub(1)), shift);
        let mut remainder: [u64; N] = from_fn(|index| shifted(steps + index));
        let divisor: [u64; N] = from_fn(|index| {
            funnel_left(divisor[index], if index > 0 { divisor[index - 1] } else { 0 }, shift)
        });
        let leading = Leading::of(divisor[N - 2], divisor[N - 1]);
        for index in (0..steps).rev() {
            let digit = step(&mut remainder, shifted(index), &divisor, leading);
            if let Some(place) = quotient.get_mut(index) {
                *place = digit;
            }
        }
        from_fn(|index| {
            let above = if index + 1 < N { remainder[index + 1] } else { 0 };
            funnel_right(remainder[index], above, shift)
        })
    })
}

/// Brings the limb `next` down, and gives one limb of the quotient.
#[cfg_attr(not(compact), inline(always))]
fn step<const N: usize>(
    remainder: &mut [u64; N],
    next: u64,
    divisor: &[u64; N],
    leading: Leading,
) -> u64 {
    let upper = join(remainder[N - 2], remainder[N - 1]);
    let mut window: [u64; N] = from_fn(|index| if index > 0 { remainder[index - 1] } else { next });
    if upper == leading.divisor {
        cold_path();
        *remainder = less_largest_multiple(window, *divisor);
        return u64::MAX;
    }
    // The top limbs give the quotient's limb or, very rarely, one more.
    let (digit, upper) = leading.divide(window[N - 2], upper);
    let (mut high, mut borrow) = (0, 0);
    let mut multiple = [0; N];
    for index in 0..N - 2 {
        (multiple[index], high) = multiply_add(divisor[index], digit, high, 0);
    }
    (window[N - 2], window[N - 1]) = split(upper);
    multiple[N - 2] = high;
    for index in 0..N {
        remainder[index] = subtract_limb(window[index], multiple[index], &mut borrow);
    }
    if borrow != 0 {
        cold_path();
        *remainder = added_back(*remainder, *divisor);
        return digit - 1;
    }
    digit
}

/// Where the top two limbs are the divisor's, the quotient's limb is all ones.
#[cfg_attr(not(compact), inline(always))]
fn less_largest_multiple<const N: usize>(mut window: [u64; N], divisor: [u64; N]) -> [u64; N] {
    subtract_largest_multiple(&mut window, &divisor);
    window
}

#[inline(never)]
pub(super) fn subtract_largest_multiple(window: &mut [u64], divisor: &[u64]) {
    subtract_multiple(window, divisor, u64::MAX);
}

/// By value, so that only copies need a place in memory.
#[cfg_attr(not(compact), inline(always))]
fn added_back<const N: usize>(mut remainder: [u64; N], divisor: [u64; N]) -> [u64; N] {
    add(&mut remainder, &divisor);
    remainder
}
