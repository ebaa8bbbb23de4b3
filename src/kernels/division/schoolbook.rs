//! Long division, a limb of the quotient at a time.

use core::hint::cold_path;

use super::word::{Leading, WordDivisor};
use crate::kernels::limbs::{add, join, split, subtract_multiple};
use crate::kernels::processor::{Kernels, with_features};

impl Kernels {
    pub(super) fn divide_by_schoolbook(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        with_features!(
            self,
            match *divisor {
                [word] => by_word(numerator, WordDivisor::new(word), quotient),
                _ => by_limbs(numerator, divisor, quotient, |_| 0),
            }
        );
    }

    /// For `estimate_quotient`: each row takes only the limbs that can still matter to the quotient.
    pub(super) fn estimate_by_schoolbook(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        if divisor.len() <= 2 {
            return self.divide_by_schoolbook(numerator, divisor, quotient);
        }
        let dropped = |index: usize| (divisor.len() - 2).saturating_sub(index);
        with_features!(self, by_limbs(numerator, divisor, quotient, dropped));
    }
}

#[inline(always)]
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
#[inline(always)]
fn by_limbs(
    numerator: &mut [u64],
    divisor: &[u64],
    quotient: &mut [u64],
    dropped: impl Fn(usize) -> usize,
) {
    let (leading, below_leading) = (Leading::of(divisor), divisor.len() - 2);
    let mut upper = join(numerator[numerator.len() - 2], numerator[numerator.len() - 1]);
    for index in (0..quotient.len()).rev() {
        let rest = &divisor[dropped(index)..below_leading];
        let window = &mut numerator[index + dropped(index)..][..rest.len() + 2];
        if upper == leading.divisor {
            cold_path();
            (quotient[index], window[rest.len() + 1]) = (u64::MAX, upper as u64);
            if window[1..=rest.len()] == *rest && dropped(index) > 0 {
                // The shortened divisor would make the quotient overflow, which the whole one does not.
                return quotient[..index].fill(u64::MAX);
            }
            upper = subtract_largest_multiple(window, &divisor[dropped(index)..]);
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

/// Where the top two limbs are the divisor's, the quotient's limb is all ones. Gives the new two.
#[inline(never)]
fn subtract_largest_multiple(window: &mut [u64], divisor: &[u64]) -> u128 {
    subtract_multiple(window, divisor, u64::MAX);
    join(window[window.len() - 2], window[window.len() - 1])
}
