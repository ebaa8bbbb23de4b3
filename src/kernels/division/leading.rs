//! The next limb of a quotient, from the top three limbs of the remainder and the top two of the
//! divisor. The steps are those of Möller and Granlund, "Improved division by invariant integers"
//! (2011), and multiply by a reciprocal.

use crate::hint::{cold_path, select_unpredictable};
use crate::kernels::word::{divide_two_limbs, join, split, widening_mul};

/// The top two limbs of a normalised divisor.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Leading {
    pub(in crate::kernels) divisor: u128,
    /// `(2^192 - 1) / divisor`, without its top bit.
    reciprocal: u64,
}

impl Leading {
    #[cfg_attr(not(compact), inline(always))]
    pub(in crate::kernels) fn of(low: u64, high: u64) -> Self {
        // One step of long division, on 2^192 - 1 less the top bit's share, `divisor * 2^64`. Dividing
        // by the high limb alone gives at most two too much.
        let divisor = join(low, high);
        let (estimate, remainder) = divide_two_limbs(!low, !high, high);
        let (excess, is_exact) = {
            let (owed, left) = (widening_mul(estimate, low), join(u64::MAX, remainder));
            (owed.wrapping_sub(left), owed <= left)
        };
        let too_much = u64::from(!is_exact) + u64::from(!is_exact & (excess > divisor));
        Self { divisor, reciprocal: estimate - too_much }
    }

    /// The quotient and remainder of three limbs. `upper` is less than the divisor.
    #[cfg_attr(not(compact), inline(always))]
    pub(in crate::kernels) fn divide(self, low: u64, upper: u128) -> (u64, u128) {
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
