//! Quotients and remainders of numbers as they come: not normalised, and with no room to work in.

use alloc::vec;
use alloc::vec::Vec;

use super::reciprocal::Reciprocal;
use crate::kernels::limbs::{shift_left, shift_right};
use crate::kernels::processor::Kernels;
use crate::kernels::scratch::with_zeros;

impl Kernels {
    /// The divisor's top limb is not zero, and the numerator is at least as long. The remainder has
    /// the divisor's length, and the quotient one limb more than the difference.
    pub(crate) fn div_rem(
        self,
        numerator: &[u64],
        divisor: &[u64],
        quotient: &mut [u64],
        remainder: &mut [u64],
    ) {
        self.with_normalised(numerator, divisor, 0, |numerator, normalised, shift| {
            self.divide(numerator, normalised, quotient);
            shift_right(&numerator[..divisor.len()], shift, remainder);
        });
    }

    /// Lends both numbers, shifted to normalise the divisor, and that shift. The numerator gains a
    /// limb on top, and `fraction` zero limbs below.
    #[inline(always)]
    pub(super) fn with_normalised<T>(
        self,
        numerator: &[u64],
        divisor: &[u64],
        fraction: usize,
        work: impl FnOnce(&mut [u64], &[u64], u32) -> T,
    ) -> T {
        self.with_features(|| {
            let shift = divisor[divisor.len() - 1].leading_zeros();
            with_zeros(divisor.len() + numerator.len() + fraction + 2, |scratch| {
                let (normalised, shifted) = scratch.split_at_mut(divisor.len() + 1);
                shift_left(divisor, shift, normalised);
                shift_left(numerator, shift, &mut shifted[fraction..]);
                work(shifted, &normalised[..divisor.len()], shift)
            })
        })
    }
}

/// A number that divides many others, and so is prepared only once.
pub(in crate::kernels) struct Divisor {
    kernels: Kernels,
    normalised: Vec<u64>,
    shift: u32,
    reciprocal: Option<Reciprocal>,
}

impl Divisor {
    /// For about so many quotients, of about `quotient` limbs each.
    pub(in crate::kernels) fn new(
        kernels: Kernels,
        limbs: &[u64],
        quotient: usize,
        uses: usize,
    ) -> Self {
        let (mut normalised, shift) =
            (vec![0; limbs.len() + 1], limbs[limbs.len() - 1].leading_zeros());
        shift_left(limbs, shift, &mut normalised);
        normalised.pop();
        let reciprocal = kernels
            .reciprocal_pays(limbs.len(), quotient, uses)
            .then(|| Reciprocal::new(kernels, &normalised, quotient, uses));
        Self { kernels, normalised, shift, reciprocal }
    }

    pub(in crate::kernels) fn len(&self) -> usize {
        self.normalised.len()
    }

    /// As `Kernels::div_rem`, but the remainder replaces the numerator's low limbs.
    pub(in crate::kernels) fn div_rem(&self, numerator: &mut [u64], quotient: &mut [u64]) {
        self.kernels.with_features(|| {
            with_zeros(numerator.len() + 1, |shifted| {
                shift_left(numerator, self.shift, shifted);
                match &self.reciprocal {
                    Some(reciprocal) => reciprocal.divide(shifted, quotient),
                    None => self.kernels.divide(shifted, &self.normalised, quotient),
                }
                shift_right(&shifted[..self.len()], self.shift, &mut numerator[..self.len()]);
            });
        });
    }
}
