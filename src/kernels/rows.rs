//! Schoolbook products in scalar code, for operands too short to fill vectors.

use super::limbs::{add_multiple, set_multiple};
use super::processor::Kernels;

impl Kernels {
    /// Writes the low limbs of the product: all of them, or at least as many as `long` has.
    pub(super) fn multiply_by_rows(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        debug_assert!((long.len()..=long.len() + short.len()).contains(&product.len()));
        self.with_features(|| {
            for (index, &factor) in short.iter().enumerate() {
                let row = &mut product[index..];
                let part = &long[..long.len().min(row.len())];
                let high = match index {
                    0 => set_multiple(row, part, factor),
                    _ => add_multiple(row, part, factor),
                };
                if let Some(top) = row.get_mut(long.len()) {
                    *top = high;
                }
            }
        });
    }
}
