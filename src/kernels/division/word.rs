//! Division by one limb or two, with a multiplication by their reciprocal in place of the
//! instruction. The steps are those of Möller and Granlund, "Improved division by invariant
//! integers" (2011).

use core::hint::{cold_path, select_unpredictable};

use crate::kernels::limbs::{join, split, widening_mul};

/// A normalised limb.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct WordDivisor {
    divisor: u64,
    /// `(2^128 - 1) / divisor`, without its top bit.
    reciprocal: u64,
}

impl WordDivisor {
    #[inline]
    pub(in crate::kernels) const fn new(divisor: u64) -> Self {
        debug_assert!(divisor.leading_zeros() == 0);
        Self { divisor, reciprocal: (u128::MAX / divisor as u128) as u64 }
    }

    /// The quotient and remainder. `high` is less than the divisor.
    #[inline(always)]
    pub(in crate::kernels) fn divide(self, low: u64, high: u64) -> (u64, u64) {
        let (fraction, estimate) = split(widening_mul(self.reciprocal, high) + join(low, high));
        let quotient = estimate.wrapping_add(1);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.divisor));
        let is_over = remainder > fraction;
        let quotient = quotient.wrapping_sub(is_over.into());
        let remainder =
            select_unpredictable(is_over, remainder.wrapping_add(self.divisor), remainder);
        if remainder >= self.divisor {
            cold_path();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

/// The top two limbs of a normalised divisor.
#[derive(Clone, Copy)]
pub(super) struct Leading {
    pub(super) divisor: u128,
    /// `(2^192 - 1) / divisor`, without its top bit.
    reciprocal: u64,
}

impl Leading {
    #[inline]
    pub(super) fn of(limbs: &[u64]) -> Self {
        let (low, high) = (limbs[limbs.len() - 2], limbs[limbs.len() - 1]);
        // One step of long division, on 2^192 - 1 less the top bit's share, `divisor * 2^64`.
        let upper = !join(low, high);
        let mut reciprocal = (upper / u128::from(high)) as u64;
        let mut remainder = upper - widening_mul(reciprocal, high);
        while remainder >> 64 == 0
            && widening_mul(reciprocal, low) > join(u64::MAX, remainder as u64)
        {
            reciprocal -= 1;
            remainder += u128::from(high);
        }
        Self { divisor: join(low, high), reciprocal }
    }

    /// The quotient and remainder of three limbs. `upper` is less than the divisor.
    #[inline(always)]
    pub(super) fn divide(self, low: u64, upper: u128) -> (u64, u128) {
        let ((middle, high), (divisor_low, divisor_high)) = (split(upper), split(self.divisor));
        let (fraction, estimate) = split(widening_mul(self.reciprocal, high) + upper);
        let remainder = join(low, middle.wrapping_sub(estimate.wrapping_mul(divisor_high)))
            .wrapping_sub(self.divisor)
            .wrapping_sub(widening_mul(estimate, divisor_low));
        let is_over = split(remainder).1 >= fraction;
        let quotient = estimate.wrapping_add(u64::from(!is_over));
        let remainder = remainder.wrapping_add(select_unpredictable(is_over, self.divisor, 0));
        if remainder >= self.divisor {
            cold_path();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}
