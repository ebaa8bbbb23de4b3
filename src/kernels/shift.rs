//! Shifts by less than a limb.

use super::processor::{Kernels, with_features};

impl Kernels {
    /// Writes `a << count` in one limb more than `a` has.
    pub(super) fn shift_left(self, a: &[u64], count: u32, shifted: &mut [u64]) {
        debug_assert!(count < 64 && shifted.len() == a.len() + 1);
        if count == 0 {
            shifted[a.len()] = 0;
            return shifted[..a.len()].copy_from_slice(a);
        }
        with_features!(self, {
            let spill = |limb: u64| limb >> (64 - count);
            shifted[0] = a[0] << count;
            for ((to, &limb), &below) in shifted[1..].iter_mut().zip(&a[1..]).zip(a) {
                *to = limb << count | spill(below);
            }
            shifted[a.len()] = spill(a[a.len() - 1]);
        });
    }

    /// Writes the low limbs of `a >> count`.
    pub(super) fn shift_right(self, a: &[u64], count: u32, shifted: &mut [u64]) {
        debug_assert!(count < 64 && shifted.len() <= a.len());
        if count == 0 {
            return shifted.copy_from_slice(&a[..shifted.len()]);
        }
        with_features!(self, {
            for ((to, &limb), &above) in shifted.iter_mut().zip(a).zip(&a[1..]) {
                *to = limb >> count | above << (64 - count);
            }
            if let Some(top) = shifted.get_mut(a.len() - 1) {
                *top = a[a.len() - 1] >> count;
            }
        });
    }
}
