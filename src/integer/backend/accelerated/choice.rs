//! Whether an operation goes to the kernels.
//!
//! Their first use costs up to 0.1 ms, to ask the processor for its features (which a hypervisor
//! makes slow) and to page their code in. So they sleep until the store has done, or is about to do,
//! more work than that. A process that meets only a few long numbers never pays.

use core::sync::atomic::{AtomicUsize, Ordering};
use std::sync::OnceLock;

use super::crossovers::Crossover;
use crate::integer::backend::store::{self, from_limbs, limbs};
use crate::kernels::{Kernels, Tier, harmonic_mean_is_under};

/// Work is counted as the products of limbs that a schoolbook method would take.
const WORK_THAT_WAKES: usize = 1 << 21;

static WORK_SO_FAR: AtomicUsize = AtomicUsize::new(0);
static AWAKE: OnceLock<Option<Kernels>> = OnceLock::new();

/// None if the processor has no tier, or if the kernels still sleep after this much more work.
#[inline]
pub(super) fn kernels_for_work(work: usize) -> Option<Kernels> {
    AWAKE.get().copied().unwrap_or_else(|| stir(work))
}

#[cold]
fn stir(work: usize) -> Option<Kernels> {
    let work = work.min(WORK_THAT_WAKES);
    if WORK_SO_FAR.fetch_add(work, Ordering::Relaxed) + work < WORK_THAT_WAKES {
        return None;
    }
    *AWAKE.get_or_init(|| Kernels::detect(multiply_in_store))
}

fn multiply_in_store(a: &[u64], b: &[u64], product: &mut [u64]) {
    let exact = store::mul(&from_limbs(false, a), &from_limbs(false, b));
    let (low, high) = product.split_at_mut(limbs(&exact).len());
    low.copy_from_slice(limbs(&exact));
    high.fill(0);
}

impl Crossover {
    /// For work of `passes` over `length` limbs.
    #[inline]
    pub(super) fn kernels_for(self, length: usize, passes: usize) -> Option<Kernels> {
        self.kernels_where(|from| length >= from, length.saturating_mul(passes))
    }

    /// By the harmonic mean of two lengths.
    #[inline]
    pub(super) fn kernels_for_both(self, a: usize, b: usize) -> Option<Kernels> {
        let is_long = |from| 2 * a.min(b) > from && !harmonic_mean_is_under(a, b, from);
        self.kernels_where(is_long, a.saturating_mul(b))
    }

    pub(super) fn on(self, kernels: Kernels) -> usize {
        if kernels.tier() == Tier::Avx2 { self.avx2 } else { self.ifma }
    }

    /// The lower of the two lengths is a constant, so short operands are told by it alone.
    #[inline]
    fn kernels_where(self, is_long: impl Fn(usize) -> bool, work: usize) -> Option<Kernels> {
        if !is_long(self.avx2.min(self.ifma)) {
            return None;
        }
        kernels_for_work(work).filter(|&kernels| is_long(self.on(kernels)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_store_can_stand_in_for_a_kernel() {
        let mut product = [7; 5];
        multiply_in_store(&[u64::MAX, 0, 0], &[u64::MAX, 1], &mut product);
        assert_eq!(product, [1, u64::MAX - 2, 1, 0, 0]);
    }

    #[test]
    fn enough_work_wakes_the_kernels() {
        assert_eq!(kernels_for_work(usize::MAX).is_some(), std::is_x86_feature_detected!("avx2"));
    }
}
