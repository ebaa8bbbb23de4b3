//! A quotient without its remainder, which the leading limbs alone nearly always decide.
//!
//! Dropping the same low limbs from both numbers never makes a quotient smaller. While the divisor
//! keeps a limb more than the quotient has, it adds under 2^-63 before the rounding down. So after
//! any number of such steps, the quotient is right or one too large.

use crate::kernels::limbs::{compare, subtract_word};
use crate::kernels::processor::Kernels;
use crate::kernels::scratch::with_zeros;

impl Kernels {
    /// The lengths are as for `div_rem`.
    pub(crate) fn quotient(self, numerator: &[u64], divisor: &[u64], quotient: &mut [u64]) {
        let fraction = self.quotient_with_fraction(numerator, divisor, quotient);
        // Only then can the excess have reached the whole part.
        if fraction == 0 {
            with_zeros(numerator.len() + 1, |product| {
                self.multiply(quotient, divisor, product);
                if compare(product, numerator).is_gt() {
                    subtract_word(quotient, 1);
                }
            });
        }
    }

    /// For a divisor that is known to be a factor: all the excess is then in the fraction.
    pub(crate) fn exact_quotient(self, numerator: &[u64], divisor: &[u64], quotient: &mut [u64]) {
        let fraction = self.quotient_with_fraction(numerator, divisor, quotient);
        debug_assert!(fraction <= 1);
    }

    /// Estimates the quotient to one limb after the point, and gives that limb.
    fn quotient_with_fraction(
        self,
        numerator: &[u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) -> u64 {
        // The divisor's top limb may hold a single bit, so it does not count here.
        let dropped = divisor.len().saturating_sub(quotient.len() + 3);
        self.with_normalised(
            &numerator[dropped..],
            &divisor[dropped..],
            1,
            |numerator, divisor, _| {
                with_zeros(quotient.len() + 1, |estimate| {
                    self.estimate_quotient(numerator, divisor, estimate);
                    quotient.copy_from_slice(&estimate[1..]);
                    estimate[0]
                })
            },
        )
    }

    /// As `divide`, but with no remainder, and perhaps one too large. Each half of the quotient that
    /// is found lets as many limbs of the divisor go.
    pub(in crate::kernels) fn estimate_quotient(
        self,
        numerator: &mut [u64],
        divisor: &[u64],
        quotient: &mut [u64],
    ) {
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
