//! A quotient without its remainder, which the leading limbs alone nearly always decide.
//!
//! Dropping the same low limbs from both numbers never makes a quotient smaller. While the divisor
//! keeps a limb more than the quotient has, it adds under 2^-63 before the rounding down. So after
//! any number of such steps, the quotient is right or one too large.

use super::divisor::Normalised;
#[cfg(feature = "gmp")]
use crate::kernels::gmp;
use crate::kernels::limbs::{Exactness, compare, subtract_word};
use crate::kernels::processor::Kernels;
use crate::kernels::thresholds::MOST_UNROLLED;
use crate::store::Buffer;

impl Kernels {
    /// The operands and the quotient are as for `div_rem`.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn quotient(
        self,
        numerator: &[u64],
        divisor: &[u64],
        exactness: Exactness,
        quotient: &mut [u64],
    ) {
        if cfg!(for_size) {
            let unwanted = &mut Buffer::for_overwrite(divisor.len());
            return self.div_rem(numerator, divisor, quotient, unwanted);
        }
        match [0; MOST_UNROLLED].get_mut(..divisor.len()) {
            Some(unwanted) => self.div_rem(numerator, divisor, quotient, unwanted),
            None => self.long_quotient(numerator, divisor, exactness, quotient),
        }
    }

    /// Estimates the quotient with one limb after the point. Only if that limb is zero can the excess
    /// have reached the whole part, and then not if the division is exact.
    #[inline(never)]
    fn long_quotient(
        self,
        numerator: &[u64],
        divisor: &[u64],
        exactness: Exactness,
        quotient: &mut [u64],
    ) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(quotient.len(), divisor.len());
        #[cfg(feature = "gmp")]
        if gmp::lengths(self.vectors()).division.contains(&divisor.len().min(quotient.len())) {
            return gmp::quotient(numerator, divisor, exactness, quotient);
        }
        // The quotient has `n - d + 1` limbs, and one more of fraction. The divisor keeps one more than that,
        // and its top limb besides, which may hold a single bit.
        let dropped = divisor.len().saturating_sub(numerator.len() - divisor.len() + 4);
        let mut scratch = Normalised::scratch_for(&numerator[dropped..], 1);
        let operands = Normalised::new(&numerator[dropped..], &divisor[dropped..], &mut scratch);
        self.estimate_quotient(operands.numerator, operands.divisor, operands.quotient);
        let fraction = operands.quotient[0];
        quotient.copy_from_slice(&operands.quotient[1..]);
        drop(scratch);
        debug_assert!(exactness == Exactness::Unknown || fraction <= 1);
        if fraction == 0 && exactness == Exactness::Unknown {
            let mut product = Buffer::for_overwrite(numerator.len() + 1);
            self.multiply_out_of_line(quotient, divisor, &mut product);
            if compare(&product, numerator).is_gt() {
                subtract_word(quotient, 1);
            }
        }
    }

    /// As `divide`, but with no remainder, and perhaps one too large. Each half of the quotient that
    /// is found lets as many limbs of the divisor go.
    pub(in crate::kernels) fn estimate_quotient(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(quotient.len(), divisor.len());
        let dropped = divisor.len().saturating_sub(quotient.len() + 1);
        let (numerator, divisor) = (&mut numerator[dropped..], &divisor[dropped..]);
        if numerator[quotient.len()..].iter().rev().eq(divisor.iter().rev()) {
            // This would overflow, and the true quotient does not.
            return quotient.fill(u64::MAX);
        }
        let low = quotient.len().min(divisor.len()) / 2;
        if low < self.thresholds().recursive_division {
            return self.estimate_by_schoolbook(numerator, divisor, quotient);
        }
        if self.reciprocal_pays(divisor.len(), quotient.len(), 1) {
            return self.divide(numerator, divisor, quotient);
        }
        let (lower, upper) = quotient.split_at_mut(low);
        self.divide(&mut numerator[low..], divisor, upper);
        self.estimate_quotient(&mut numerator[..low + divisor.len()], divisor, lower);
    }
}
