//! Long division, a limb of the quotient at a time.

use core::hint::cold_path;

use super::word::{Leading, WordDivisor};
use crate::kernels::limbs::{add, join, split, subtract_multiple};
use crate::kernels::processor::Kernels;

impl Kernels {
    pub(super) fn divide_by_schoolbook(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        self.with_features(|| match *divisor {
            [word] => by_word(numerator, WordDivisor::new(word), quotient),
            _ => by_limbs(numerator, divisor, quotient),
        });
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
#[inline(always)]
fn by_limbs(numerator: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
    let (leading, rest) = (Leading::of(divisor), &divisor[..divisor.len() - 2]);
    let length = rest.len();
    let mut upper = join(numerator[numerator.len() - 2], numerator[numerator.len() - 1]);
    for (index, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut numerator[index..][..length + 2];
        if upper == leading.divisor {
            cold_path();
            (*digit, window[length + 1]) = (u64::MAX, upper as u64);
            upper = subtract_largest_multiple(window, divisor);
            continue;
        }
        let (estimate, remainder) = leading.divide(window[length], upper);
        let borrow = subtract_multiple(window, rest, estimate);
        let is_over;
        (upper, is_over) = remainder.overflowing_sub(borrow.into());
        *digit = estimate;
        if is_over {
            cold_path();
            *digit -= 1;
            let carry = add(&mut window[..length], rest);
            upper = upper.wrapping_add(leading.divisor).wrapping_add(carry.into());
        }
    }
    (numerator[length], numerator[length + 1]) = split(upper);
}

/// Where the top two limbs are the divisor's, the quotient's limb is all ones. Gives the new two.
#[inline(never)]
fn subtract_largest_multiple(window: &mut [u64], divisor: &[u64]) -> u128 {
    subtract_multiple(window, divisor, u64::MAX);
    join(window[window.len() - 2], window[window.len() - 1])
}
