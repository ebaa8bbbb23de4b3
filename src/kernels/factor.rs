//! A number that is multiplied by many others, and so is transformed only once.

use alloc::vec::Vec;

use super::fourier::{self, Plan, Spectrum};
use super::limbs::subtract;
use super::processor::Kernels;
use super::scratch::with_zeros;

pub(super) struct Factor {
    kernels: Kernels,
    limbs: Vec<u64>,
    spectrum: Option<Spectrum>,
}

impl Factor {
    /// For `multiply`, by numbers of up to `other` limbs.
    pub(super) fn for_products(kernels: Kernels, limbs: Vec<u64>, other: usize) -> Self {
        let length = limbs.len() + other;
        Self::for_differences(kernels, limbs, other, length)
    }

    /// For `subtract_product`, with numbers of up to `other` limbs and differences of `length`,
    /// which is more than either factor has.
    pub(super) fn for_differences(
        kernels: Kernels,
        limbs: Vec<u64>,
        other: usize,
        length: usize,
    ) -> Self {
        // Each use takes two transforms of three, so the transform wins sooner than in `multiply`.
        let scaled = |operand: usize| operand * 3 / 2;
        let pays = kernels.is_for_fourier(scaled(limbs.len()), scaled(other));
        let plan = (pays && length <= fourier::MOST_LIMBS)
            .then(|| Plan::new([limbs.len(), other], length));
        Self::with_plan(kernels, limbs, plan)
    }

    pub(super) fn with_plan(kernels: Kernels, limbs: Vec<u64>, plan: Option<Plan>) -> Self {
        Self { kernels, spectrum: plan.map(|plan| Spectrum::new(kernels, &limbs, plan)), limbs }
    }

    pub(super) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub(super) fn multiply(&self, other: &[u64], product: &mut [u64]) {
        match self.spectrum_for(other).map(|spectrum| spectrum.multiply(other, product)) {
            Some(Ok(())) => {}
            Some(Err(_)) => (self.kernels.fallback)(&self.limbs, other, product),
            None => self.kernels.multiply(&self.limbs, other, product),
        }
    }

    /// Subtracts the product from `minuend`, when the difference is known to fit its first `length`
    /// limbs in two's complement with a bit to spare. The other limbs are left as they were.
    pub(super) fn subtract_product(&self, other: &[u64], minuend: &mut [u64], length: usize) {
        let outcome = self
            .spectrum_for(other)
            .map(|spectrum| spectrum.subtract_product(other, minuend, length));
        if let Some(Ok(())) = outcome {
            return;
        }
        let whole = self.limbs.len() + other.len();
        with_zeros(whole.max(length), |product| {
            match outcome {
                Some(_) => (self.kernels.fallback)(&self.limbs, other, &mut product[..whole]),
                None => self.kernels.multiply_low(&self.limbs, other, &mut product[..length]),
            }
            subtract(&mut minuend[..length], &product[..length]);
        });
    }

    /// None for a number so much shorter than planned that the whole transform would be a waste.
    fn spectrum_for(&self, other: &[u64]) -> Option<&Spectrum> {
        self.spectrum.as_ref().filter(|_| 4 * other.len() >= self.kernels.thresholds().fourier)
    }
}
