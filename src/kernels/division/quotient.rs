//! A quotient without its remainder, which the leading limbs alone nearly always decide.
//!
//! Dropping the same low limbs from both numbers never makes a quotient smaller. While the divisor
//! keeps a limb more than the quotient has, it adds under 2^-63 before the rounding down. So after
//! any number of such steps, the quotient is right or one too large.

use crate::kernels::limbs::{compare, subtract_word};
use crate::kernels::processor::Kernels;
use crate::kernels::scratch::with_zeros;

impl Kernels {
    /// Lends the quotient. The operands are as for `div_rem`.
    #[inline]
    pub(crate) fn quotient<T>(
        self,
        numerator: &[u64],
        divisor: &[u64],
        consume: impl FnOnce(&[u64]) -> T,
    ) -> T {
        self.with_estimate(numerator, divisor, |quotient, fraction| {
            // Only then can the excess have reached the whole part.
            if fraction == 0 {
                self.correct(numerator, divisor, quotient);
            }
            consume(quotient)
        })
    }

    /// For a divisor that is known to be a factor: any excess is then in the fraction.
    #[inline]
    pub(crate) fn exact_quotient<T>(
        self,
        numerator: &[u64],
        divisor: &[u64],
        consume: impl FnOnce(&[u64]) -> T,
    ) -> T {
        self.with_estimate(numerator, divisor, |quotient, fraction| {
            debug_assert!(fraction <= 1);
            consume(quotient)
        })
    }

    /// Lends an estimate of the quotient, with its first limb after the point.
    #[inline(always)]
    fn with_estimate<T>(
        self,
        numerator: &[u64],
        divisor: &[u64],
        consume: impl FnOnce(&mut [u64], u64) -> T,
    ) -> T {
        // The divisor's top limb may hold a single bit, so it does not count here.
        let dropped = divisor.len().saturating_sub(numerator.len() - divisor.len() + 4);
        self.with_normalised(&numerator[dropped..], &divisor[dropped..], 1, |operands| {
            self.estimate_quotient(operands.numerator, operands.divisor, operands.quotient);
            let fraction = operands.quotient[0];
            consume(&mut operands.quotient[1..], fraction)
        })
    }

    fn correct(self, numerator: &[u64], divisor: &[u64], estimate: &mut [u64]) {
        with_zeros(numerator.len() + 1, |product| {
            self.multiply(estimate, divisor, product);
            if compare(product, numerator).is_gt() {
                subtract_word(estimate, 1);
            }
        });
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
