//! Schoolbook products in scalar code, for operands too short to fill vectors.

use super::limbs::{add_limb, add_multiple, join, set_multiple, split, widening_mul};
use super::processor::{Kernels, with_features};

impl Kernels {
    /// Writes the low limbs of the product: all of them, or at least as many as `long` has.
    pub(super) fn multiply_by_rows(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        debug_assert!((long.len()..=long.len() + short.len()).contains(&product.len()));
        with_features!(self, {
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

    /// Each product of two different limbs is made once, and doubled.
    pub(super) fn square_by_rows(self, a: &[u64], square: &mut [u64]) {
        debug_assert_eq!(square.len(), 2 * a.len());
        with_features!(self, {
            square[0] = 0;
            square[a.len()] = set_multiple(&mut square[1..], &a[1..], a[0]);
            for index in 1..a.len() {
                square[a.len() + index] =
                    add_multiple(&mut square[2 * index + 1..], &a[index + 1..], a[index]);
            }
            let (mut spill, mut carry) = (0, 0);
            for ([low, high], &limb) in square.as_chunks_mut().0.iter_mut().zip(a) {
                let (doubled, diagonal) =
                    (split(join(*low, *high) << 1 | spill), split(widening_mul(limb, limb)));
                spill = (*high >> 63).into();
                *low = add_limb(doubled.0, diagonal.0, &mut carry);
                *high = add_limb(doubled.1, diagonal.1, &mut carry);
            }
        });
    }
}
