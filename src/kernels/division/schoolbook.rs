//! Long division, a limb of the quotient at a time.
//!
//! This is Algorithm D of Knuth's "The Art of Computer Programming", volume 2: estimate the limb from the
//! leading limbs, subtract that multiple of the divisor, and add the divisor back if it was one too many.

use super::leading::Leading;
use super::unrolled::{divide_unrolled, subtract_largest_multiple};
use crate::hint::cold_path;
use crate::kernels::limbs::{add, subtract_multiple};
use crate::kernels::processor::{Kernels, with_features};
use crate::kernels::rows::unrolled;
use crate::kernels::thresholds::MOST_UNROLLED;
use crate::kernels::word::{join, split};
use crate::kernels::word_divisor::WordDivisor;

impl Kernels {
    pub(super) fn divide_by_schoolbook(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        if let [word] = *divisor {
            return by_word(numerator, WordDivisor::new(word), quotient);
        }
        unrolled!(divisor.len(), in_registers(self, numerator, divisor, quotient), otherwise => {
            with_features!(self, [numerator, divisor, quotient], by_limbs(numerator, divisor, quotient, |_| 0));
        });
    }

    /// For `estimate_quotient`: each row takes only the limbs that can still matter to the quotient.
    pub(super) fn estimate_by_schoolbook(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        if divisor.len() <= MOST_UNROLLED {
            return self.divide_by_schoolbook(numerator, divisor, quotient);
        }
        let dropped = |index: usize| (divisor.len() - 2).saturating_sub(index);
        with_features!(
            self,
            [numerator, divisor, quotient],
            by_limbs(numerator, divisor, quotient, dropped)
        );
    }
}

#[cfg_attr(not(compact), inline(always))]
fn in_registers<const N: usize>(
    kernels: Kernels,
    numerator: &mut [u64],
    divisor: &[u64],
    quotient: &mut [u64],
) {
    let remainder = divide_unrolled::<N>(kernels, numerator, divisor, quotient);
    numerator[..N].copy_from_slice(&remainder);
}

#[cfg_attr(not(compact), inline(always))]
fn by_word(numerator: &mut [u64], divisor: WordDivisor, quotient: &mut [u64]) {
    let mut remainder = numerator[quotient.len()];
    for (digit, &limb) in quotient.iter_mut().zip(&*numerator).rev() {
        (*digit, remainder) = divisor.divide(limb, remainder);
    }
    numerator[0] = remainder;
}

/// The top three limbs of the remainder, over the top two of the divisor, give the next limb of the
/// quotient or, very rarely, one more. The remainder's top two stay in registers.
///
/// `dropped` tells how many of the divisor's low limbs to leave out, for each limb of the quotient.
#[cfg_attr(not(compact), inline(always))]
fn by_limbs(
    numerator: &mut [u64],
    divisor: &[u64],
    quotient: &mut [u64],
    dropped: impl Fn(usize) -> usize,
) {
    let (leading, below_leading) =
        (Leading::of(divisor[divisor.len() - 2], divisor[divisor.len() - 1]), divisor.len() - 2);
    let mut upper = join(numerator[numerator.len() - 2], numerator[numerator.len() - 1]);
    let mut steps = quotient.len();
    // The limb that normalising puts on top is often zero, and so is the quotient's.
    if steps > 0 && upper < leading.divisor >> 64 {
        steps -= 1;
        (quotient[steps], upper) = (0, join(numerator[numerator.len() - 3], upper as u64));
    }
    for index in (0..steps).rev() {
        let rest = &divisor[dropped(index)..below_leading];
        let window = &mut numerator[index + dropped(index)..][..rest.len() + 2];
        if upper == leading.divisor {
            cold_path();
            (quotient[index], window[rest.len() + 1]) = (u64::MAX, upper as u64);
            if window[1..=rest.len()] == *rest && dropped(index) > 0 {
                // The shortened divisor would make the quotient overflow, which the whole one does not.
                return quotient[..index].fill(u64::MAX);
            }
            subtract_largest_multiple(window, &divisor[dropped(index)..]);
            upper = join(window[rest.len()], window[rest.len() + 1]);
            continue;
        }
        let (estimate, remainder) = leading.divide(window[rest.len()], upper);
        let is_over;
        (upper, is_over) =
            remainder.overflowing_sub(subtract_multiple(window, rest, estimate).into());
        quotient[index] = estimate;
        if is_over {
            cold_path();
            quotient[index] -= 1;
            let carry = add(&mut window[..rest.len()], rest);
            upper = upper.wrapping_add(leading.divisor).wrapping_add(carry.into());
        }
    }
    (numerator[below_leading], numerator[below_leading + 1]) = split(upper);
}
