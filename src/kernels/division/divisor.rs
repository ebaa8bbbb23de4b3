//! Quotients and remainders of numbers as they come: not normalised, and with no room to work in.

use super::reciprocal::Reciprocal;
use super::unrolled::divide_unrolled;
#[cfg(feature = "gmp")]
use crate::kernels::gmp;
use crate::kernels::processor::Kernels;
use crate::kernels::rows::unrolled;
use crate::kernels::shift::{shift_left, shift_right};
use crate::store::Buffer;

impl Kernels {
    /// The divisor's top limb is not zero, and the numerator is at least as long.
    ///
    /// The remainder has as many limbs as the divisor. The quotient has
    /// `numerator.len() - divisor.len() + 1`, or none if it is not wanted.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn div_rem(
        self,
        numerator: &[u64],
        divisor: &[u64],
        quotient: &mut [u64],
        remainder: &mut [u64],
    ) {
        debug_assert!(quotient.is_empty() || quotient.len() + divisor.len() == numerator.len() + 1);
        match *divisor {
            _ if cfg!(for_size) => self.long_div_rem(numerator, divisor, quotient, remainder),
            [word] if quotient.is_empty() => remainder[0] = self.remainder_by_word(numerator, word),
            [word] => {
                quotient.copy_from_slice(&self.divide_by_word(numerator, word, &mut remainder[0]))
            }
            _ => self.div_rem_by_limbs(numerator, divisor, quotient, remainder),
        }
    }

    #[inline(never)]
    fn div_rem_by_limbs(
        self,
        numerator: &[u64],
        divisor: &[u64],
        quotient: &mut [u64],
        remainder: &mut [u64],
    ) {
        #[cfg_attr(not(compact), inline(always))]
        fn in_registers<const N: usize>(
            kernels: Kernels,
            (numerator, divisor): (&[u64], &[u64]),
            quotient: &mut [u64],
            remainder: &mut [u64],
        ) {
            remainder.copy_from_slice(&divide_unrolled::<N>(kernels, numerator, divisor, quotient));
        }

        unrolled!(divisor.len(), in_registers(self, (numerator, divisor), quotient, remainder), otherwise => {
            self.long_div_rem(numerator, divisor, quotient, remainder);
        });
    }

    #[inline(never)]
    fn long_div_rem(
        self,
        numerator: &[u64],
        divisor: &[u64],
        quotient: &mut [u64],
        remainder: &mut [u64],
    ) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(numerator.len() - divisor.len(), divisor.len());
        #[cfg(feature = "gmp")]
        if gmp::lengths(self.vectors())
            .division
            .contains(&divisor.len().min(numerator.len() + 1 - divisor.len()))
        {
            return gmp::div_rem(numerator, divisor, quotient, remainder);
        }
        let mut scratch = Normalised::scratch_for(numerator, 0);
        let operands = Normalised::new(numerator, divisor, &mut scratch);
        let quotient = if quotient.is_empty() { operands.quotient } else { quotient };
        self.divide(operands.numerator, operands.divisor, quotient);
        shift_right(&operands.numerator[..divisor.len()], operands.shift, remainder);
    }
}

/// The operands of `divide`, and how far they were shifted to make them so.
pub(super) struct Normalised<'a> {
    pub(super) numerator: &'a mut [u64],
    pub(super) divisor: &'a [u64],
    pub(super) quotient: &'a mut [u64],
    pub(super) shift: u32,
}

impl<'a> Normalised<'a> {
    /// The numerator will gain a limb on top, and `fraction` zero limbs below.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn scratch_for(numerator: &[u64], fraction: usize) -> Buffer {
        Buffer::for_overwrite(2 * (fraction + numerator.len() + 1))
    }

    /// `scratch` is from `scratch_for`, and its length tells how many limbs of fraction there are.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn new(numerator: &[u64], divisor: &[u64], scratch: &'a mut [u64]) -> Self {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let (shifted, scratch) = scratch.split_at_mut(scratch.len() / 2);
        let (fraction, whole) = shifted.split_at_mut(shifted.len() - numerator.len() - 1);
        fraction.iter_mut().for_each(|limb| *limb = 0);
        shift_left(numerator, shift, whole);
        shift_left(divisor, shift, &mut scratch[..=divisor.len()]);
        let (divisor, quotient) = scratch.split_at_mut(divisor.len());
        Self { numerator: shifted, divisor, quotient, shift }
    }
}

/// A number that divides many others, and so is prepared only once.
pub(in crate::kernels) struct Divisor {
    kernels: Kernels,
    normalised: Buffer,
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
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(limbs.len(), limbs.len());
        let shift = limbs[limbs.len() - 1].leading_zeros();
        let mut normalised = Buffer::for_overwrite(limbs.len() + 1);
        shift_left(limbs, shift, &mut normalised);
        normalised.truncate(limbs.len());
        let reciprocal = kernels
            .reciprocal_pays(limbs.len(), quotient, uses)
            .then(|| Reciprocal::new(kernels, &normalised, quotient, uses));
        Self { kernels, normalised, shift, reciprocal }
    }

    pub(in crate::kernels) fn len(&self) -> usize {
        self.normalised.len()
    }

    /// The remainder replaces the numerator's low limbs. The quotient has
    /// `numerator.len() - self.len() + 1`.
    pub(in crate::kernels) fn div_rem(&self, numerator: &mut [u64], quotient: &mut [u64]) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(quotient.len(), self.len());
        let mut shifted = Buffer::for_overwrite(numerator.len() + 1);
        shift_left(numerator, self.shift, &mut shifted);
        match &self.reciprocal {
            Some(reciprocal) if !cfg!(for_size) => reciprocal.divide(&mut shifted, quotient),
            _ => self.kernels.divide(&mut shifted, &self.normalised, quotient),
        }
        shift_right(&shifted[..self.len()], self.shift, &mut numerator[..self.len()]);
    }
}
