//! Quotients and remainders of numbers as they come: not normalised, and with no room to work in.

use alloc::vec;
use alloc::vec::Vec;

use super::reciprocal::Reciprocal;
use crate::kernels::processor::Kernels;
use crate::kernels::scratch::with_zeros;

impl Kernels {
    /// Lends the quotient and the remainder. The divisor's top limb is not zero, and the numerator
    /// is at least as long.
    #[inline]
    pub(crate) fn div_rem<T>(
        self,
        numerator: &[u64],
        divisor: &[u64],
        consume: impl FnOnce(&[u64], &[u64]) -> T,
    ) -> T {
        self.with_normalised(
            numerator,
            divisor,
            0,
            |Normalised { numerator, divisor, quotient, shift }| {
                self.divide(numerator, divisor, quotient);
                self.shift_right(&numerator[..divisor.len()], shift, divisor);
                consume(quotient, divisor)
            },
        )
    }

    /// The numerator gains a limb on top, and `fraction` zero limbs below.
    #[inline(always)]
    pub(super) fn with_normalised<T>(
        self,
        numerator: &[u64],
        divisor: &[u64],
        fraction: usize,
        work: impl FnOnce(Normalised<'_>) -> T,
    ) -> T {
        let (shift, length) =
            (divisor[divisor.len() - 1].leading_zeros(), numerator.len() + fraction + 1);
        with_zeros(2 * length, |scratch| {
            let (shifted, scratch) = scratch.split_at_mut(length);
            self.shift_left(numerator, shift, &mut shifted[fraction..]);
            self.shift_left(divisor, shift, &mut scratch[..=divisor.len()]);
            let (divisor, quotient) = scratch.split_at_mut(divisor.len());
            work(Normalised { numerator: shifted, divisor, quotient, shift })
        })
    }
}

/// The operands of `divide`, and how far they were shifted to make them so.
pub(super) struct Normalised<'a> {
    pub(super) numerator: &'a mut [u64],
    pub(super) divisor: &'a mut [u64],
    pub(super) quotient: &'a mut [u64],
    pub(super) shift: u32,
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
        kernels.shift_left(limbs, shift, &mut normalised);
        normalised.pop();
        let reciprocal = kernels
            .reciprocal_pays(limbs.len(), quotient, uses)
            .then(|| Reciprocal::new(kernels, &normalised, quotient, uses));
        Self { kernels, normalised, shift, reciprocal }
    }

    pub(in crate::kernels) fn len(&self) -> usize {
        self.normalised.len()
    }

    /// The remainder replaces the numerator's low limbs. The quotient has one more than the others.
    pub(in crate::kernels) fn div_rem(&self, numerator: &mut [u64], quotient: &mut [u64]) {
        with_zeros(numerator.len() + 1, |shifted| {
            self.kernels.shift_left(numerator, self.shift, shifted);
            match &self.reciprocal {
                Some(reciprocal) => reciprocal.divide(shifted, quotient),
                None => self.kernels.divide(shifted, &self.normalised, quotient),
            }
            self.kernels.shift_right(
                &shifted[..self.len()],
                self.shift,
                &mut numerator[..self.len()],
            );
        });
    }
}
