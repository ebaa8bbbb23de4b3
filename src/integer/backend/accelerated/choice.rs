//! Whether an operation goes to the kernels.

use super::crossovers::Crossover;
use super::over_store::{from_limbs, limbs};
use crate::integer::backend::store;
use crate::kernels::{Kernels, Tier, harmonic_mean_is_under};

impl Crossover {
    #[inline]
    pub(super) fn kernels_for(self, length: usize) -> Option<Kernels> {
        self.kernels_where(|from| length >= from)
    }

    /// By the harmonic mean.
    #[inline]
    pub(super) fn kernels_for_both(self, a: usize, b: usize) -> Option<Kernels> {
        self.kernels_where(|from| 2 * a.min(b) > from && !harmonic_mean_is_under(a, b, from))
    }

    pub(super) fn on(self, kernels: Kernels) -> usize {
        if kernels.tier() == Tier::Avx2 { self.avx2 } else { self.ifma }
    }

    /// The lower of the two lengths is a constant, so most operands need no look at the processor.
    #[inline]
    fn kernels_where(self, is_long: impl Fn(usize) -> bool) -> Option<Kernels> {
        if !is_long(self.avx2.min(self.ifma)) {
            return None;
        }
        detect().filter(|&kernels| is_long(self.on(kernels)))
    }
}

pub(super) fn detect() -> Option<Kernels> {
    Kernels::detect(|a, b, product| {
        let exact = store::mul(&from_limbs(false, a), &from_limbs(false, b));
        let (low, high) = product.split_at_mut(limbs(&exact).len());
        low.copy_from_slice(limbs(&exact));
        high.fill(0);
    })
}
