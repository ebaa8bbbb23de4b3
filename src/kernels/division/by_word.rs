//! Division by one limb, which is not zero.

use core::ops::Range;

use crate::kernels::processor::{Kernels, with_features};
use crate::kernels::residue::Folder;
use crate::kernels::shift::{shift_left_in_place, shifted_left};
use crate::kernels::word::divide_two_limbs;
use crate::kernels::word_divisor::WordDivisor;
use crate::store::Buffer;

/// From this length, working out the weights of a `Folder` pays.
const FEWEST_TO_FOLD: usize = 64;
/// The lengths at which `WordDivisor::small_remainder` is quickest, for a divisor that it takes.
const IN_PAIRS: Range<usize> = 12..256;

const BLOCK: usize = 8;

impl Kernels {
    #[cfg_attr(not(compact), inline(always))]
    fn word_reciprocal_pays(self, numerator: usize) -> bool {
        !cfg!(for_size) && numerator >= self.thresholds().word_reciprocal
    }

    /// Gives the quotient, which may have a zero on top, and writes the remainder.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn divide_by_word(
        self,
        numerator: &[u64],
        divisor: u64,
        remainder: &mut u64,
    ) -> Buffer {
        if self.word_reciprocal_pays(numerator.len()) {
            return self.long_divide_by_word(numerator, divisor, remainder);
        }
        Buffer::written(
            numerator.len(),
            #[cfg_attr(not(compact), inline(always))]
            |quotient| {
                let mut rest = 0;
                for (digit, &limb) in quotient.iter_mut().zip(numerator).rev() {
                    (*digit, rest) = divide_two_limbs(limb, rest, divisor);
                }
                *remainder = rest;
                quotient.len()
            },
        )
    }

    #[inline(never)]
    fn long_divide_by_word(self, numerator: &[u64], divisor: u64, remainder: &mut u64) -> Buffer {
        let shift = divisor.leading_zeros();
        let mut quotient = shifted_left(numerator, 0, shift);
        let above = quotient[numerator.len()];
        quotient.truncate(numerator.len());
        *remainder = divide_normalised(self, &mut quotient, above, divisor << shift) >> shift;
        quotient
    }

    /// Replaces a number by its quotient.
    pub(crate) fn divide_by_word_in_place(self, limbs: &mut [u64], divisor: u64) {
        if self.word_reciprocal_pays(limbs.len()) {
            let shift = divisor.leading_zeros();
            let above = if shift > 0 { shift_left_in_place(limbs, shift) } else { 0 };
            divide_normalised(self, limbs, above, divisor << shift);
            return;
        }
        let mut remainder = 0;
        for limb in limbs.iter_mut().rev() {
            (*limb, remainder) = divide_two_limbs(*limb, remainder, divisor);
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn remainder_by_word(self, numerator: &[u64], divisor: u64) -> u64 {
        // With no quotient to find, a reciprocal pays in about half the length. The 3 keeps a number of one
        // or two limbs with the processor's division, however low the threshold.
        if self.word_reciprocal_pays((2 * numerator.len()).saturating_sub(3)) {
            return long_remainder_by_word(self, numerator, divisor);
        }
        let divide = |remainder, &limb| divide_two_limbs(limb, remainder, divisor).1;
        match *numerator {
            [ref rest @ .., top] if top < divisor => rest.iter().rev().fold(top, divide),
            _ => numerator.iter().rev().fold(0, divide),
        }
    }
}

/// Divides in place, with the limb `above` on top. That is less than the divisor.
#[cfg_attr(not(compact), inline(always))]
fn divide_normalised(kernels: Kernels, limbs: &mut [u64], above: u64, divisor: u64) -> u64 {
    with_features!(kernels, [limbs, above, divisor], {
        WordDivisor::new(divisor).divide_in_place(limbs, above)
    })
}

/// Works modulo the normalised divisor, which is a multiple of the divisor, until the last step.
#[cfg_attr(not(compact), inline(always))]
fn long_remainder_by_word(kernels: Kernels, numerator: &[u64], divisor: u64) -> u64 {
    with_features!(kernels, [numerator, divisor], {
        let shift = divisor.leading_zeros();
        let divisor = WordDivisor::new(divisor << shift);
        let is_small = (2..63).contains(&shift);
        if is_small && IN_PAIRS.contains(&numerator.len()) {
            return divisor.small_remainder(numerator, shift) >> shift;
        }
        let folded = if numerator.len() < FEWEST_TO_FOLD {
            divisor.remainder(numerator, 0)
        } else {
            Folder::<BLOCK>::new(divisor).remainder(numerator, 0)
        };
        let mut remainder = 0;
        divisor.divide_shifted(folded, &mut remainder, shift);
        remainder >> shift
    })
}
