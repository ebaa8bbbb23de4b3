//! The remainder of a long number by one limb, without a division for each of its limbs.
//!
//! Modulo the divisor, limb `i` of a block is worth itself times `2^(64 i) % divisor`. So a block folds
//! into a sum of products, which do not wait on each other as the steps of a division do. The sum has
//! three limbs, and they count as three more limbs on top of the next block down.

use super::word::{add_limb, split, widening_mul};
use super::word_divisor::WordDivisor;

/// A normalised divisor, ready for blocks of `BLOCK` limbs.
pub(super) struct Folder<const BLOCK: usize> {
    divisor: WordDivisor,
    /// What each limb of a block is worth.
    weights: [u64; BLOCK],
    /// And each limb of the sum above it.
    sum_weights: [u64; 3],
}

impl<const BLOCK: usize> Folder<BLOCK> {
    #[inline]
    pub(super) fn new(divisor: WordDivisor) -> Self {
        let mut weight = 1;
        let mut next = || {
            let higher = divisor.divide(0, weight).1;
            core::mem::replace(&mut weight, higher)
        };
        let weights = core::array::from_fn(|_| next());
        Self { divisor, weights, sum_weights: core::array::from_fn(|_| next()) }
    }

    /// The remainder of `limbs` with the limb `above` on top of them.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn remainder(&self, limbs: &[u64], above: u64) -> u64 {
        let (blocks, top) = limbs.split_at(limbs.len() / BLOCK * BLOCK);
        let mut sum = [self.divisor.remainder(top, above), 0, 0];
        for block in blocks.rchunks_exact(BLOCK) {
            let above = core::mem::replace(&mut sum, [block[0], 0, 0]);
            for (&limb, &weight) in block[1..BLOCK].iter().zip(&self.weights[1..BLOCK]) {
                add_product(&mut sum, limb, weight);
            }
            for (&limb, &weight) in above.iter().zip(&self.sum_weights) {
                add_product(&mut sum, limb, weight);
            }
        }
        self.divisor.remainder(&sum[..2], sum[2])
    }
}

#[cfg_attr(not(compact), inline(always))]
fn add_product(sum: &mut [u64; 3], a: u64, b: u64) {
    let ((low, high), mut carry) = (split(widening_mul(a, b)), 0);
    sum[0] = add_limb(sum[0], low, &mut carry);
    sum[1] = add_limb(sum[1], high, &mut carry);
    sum[2] = add_limb(sum[2], 0, &mut carry);
}
