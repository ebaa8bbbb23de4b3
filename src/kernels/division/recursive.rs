//! The choice of a method, and division in halves after Burnikel and Ziegler ("Fast recursive division", 1998).
//!
//! That is long division whose digits are blocks of limbs. Each block of the quotient is estimated by a shorter
//! division and corrected with one product, so division gains from the fast methods for products.

use super::reciprocal::Reciprocal;
use crate::kernels::limbs::{add, compare, subtract, subtract_word};
use crate::kernels::processor::Kernels;
use crate::kernels::thresholds::MOST_UNROLLED;
use crate::store::Buffer;

impl Kernels {
    /// Divides in the form that this folder's methods share.
    pub(in crate::kernels) fn divide(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(quotient.len(), divisor.len());
        debug_assert_eq!(numerator.len(), divisor.len() + quotient.len());
        debug_assert_eq!(divisor.last().map(|top| top.leading_zeros()), Some(0));
        debug_assert!(compare(&numerator[quotient.len()..], divisor).is_lt());
        let (length, thresholds) = (divisor.len(), self.thresholds());
        if length < thresholds.recursive_division || quotient.len() <= MOST_UNROLLED {
            self.divide_by_schoolbook(numerator, divisor, quotient);
        } else if self.reciprocal_pays(length, quotient.len(), 1) {
            self.divide_by_reciprocal(numerator, divisor, quotient);
        } else if 4 * quotient.len() <= 3 * length {
            self.divide_by_top(numerator, divisor, quotient);
        } else {
            // Equal blocks of at most 3/4 of the divisor. So a quotient about as long as the divisor is
            // cut in halves, even if it is a few limbs longer.
            let block = quotient.len().div_ceil(quotient.len().div_ceil(length * 3 / 4));
            for (index, part) in quotient.chunks_mut(block).enumerate().rev() {
                self.divide(&mut numerator[index * block..][..length + part.len()], divisor, part);
            }
        }
    }

    /// Apart, so that a reciprocal takes no room in each frame of the recursion.
    #[inline(never)]
    fn divide_by_reciprocal(self, numerator: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
        Reciprocal::new(self, divisor, quotient.len(), 1).divide(numerator, quotient);
    }

    /// Whether so many quotients of that length are found sooner with a reciprocal. One of under half the
    /// divisor's length is left to `divide_by_top`, which makes the divisor as short.
    pub(super) fn reciprocal_pays(self, divisor: usize, quotient: usize, uses: usize) -> bool {
        let thresholds = self.thresholds();
        !cfg!(for_size)
            && 2 * quotient >= divisor
            && divisor >= thresholds.recursive_division
            && quotient.saturating_mul(uses).saturating_mul(divisor) >= thresholds.reciprocal.pow(2)
    }

    /// For a quotient of `n` limbs, which is shorter than the divisor. Dividing by the divisor's top `n`
    /// limbs gives it, or at most two too much. One product then takes the other limbs into account.
    #[inline(never)]
    fn divide_by_top(self, numerator: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
        let (length, dropped) = (divisor.len(), divisor.len() - quotient.len());
        let (rest, top) = divisor.split_at(dropped);
        let mut carry = 0;
        if numerator[length..] == *top {
            // The estimate would overflow, so take `2^(64 n) - 1`. That multiple of `top` clears the
            // upper limbs, and adds `top` to those below them.
            quotient.fill(u64::MAX);
            carry = add(&mut numerator[dropped..length], top);
        } else {
            self.divide(&mut numerator[dropped..], top, quotient);
        }
        let remainder = &mut numerator[..length];
        let mut product = Buffer::for_overwrite(length);
        self.multiply_out_of_line(quotient, rest, &mut product);
        let borrow = subtract(remainder, &product);
        while carry < borrow {
            subtract_word(quotient, 1);
            carry += add(remainder, divisor);
        }
    }
}
