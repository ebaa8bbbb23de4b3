//! A number that is multiplied by many others, and so is transformed only once.

use super::limbs::subtract;
use super::processor::Kernels;
use super::vector::{Mismatch, Plan, Spectrum};
use crate::store::Buffer;

/// What a factor is for. In each, `other` is the greatest length of the numbers that it will multiply.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Products {
        other: usize,
    },
    HighHalves {
        other: usize,
    },
    /// For `subtract_product`, with a `length` that is more than either factor has.
    Differences {
        other: usize,
        length: usize,
    },
}

pub(super) struct Factor {
    kernels: Kernels,
    limbs: Buffer,
    spectrum: Option<Spectrum>,
    /// The most limbs of another number, on which the plan's proof rests.
    other: usize,
}

impl Factor {
    pub(super) fn new(kernels: Kernels, limbs: Buffer, purpose: Purpose) -> Self {
        // With this factor's spectrum kept, a product takes two transforms and not three. So the transform
        // wins sooner than in `multiply`, as if the numbers were 3/2 as long. High halves get no such
        // bonus, since the schoolbook columns also save work on those.
        let (other, length, scale_in_halves) = match purpose {
            Purpose::Products { other } => (other, limbs.len() + other, 3),
            Purpose::HighHalves { other } => (other, limbs.len() + other, 2),
            Purpose::Differences { other, length } => (other, length, 3),
        };
        let plan = kernels
            .transform_pays(limbs.len() * scale_in_halves / 2, other * scale_in_halves / 2)
            .then(|| Plan::new(kernels.vectors(), [limbs.len(), other], length))
            .flatten();
        Self::with_plan(kernels, limbs, other, plan)
    }

    pub(super) fn with_plan(
        kernels: Kernels,
        limbs: Buffer,
        other: usize,
        plan: Option<Plan>,
    ) -> Self {
        Self { kernels, spectrum: plan.map(|plan| Spectrum::new(&limbs, plan)), limbs, other }
    }

    pub(super) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub(super) fn multiply(&self, other: &[u64], product: &mut [u64]) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(self.limbs.len(), other.len());
        match self.spectrum_for(other) {
            Some(spectrum) => spectrum.multiply(other, product).unwrap_or_else(|Mismatch| {
                self.kernels.multiply_by_fallback(&self.limbs, other, product)
            }),
            None => self.kernels.multiply_out_of_line(&self.limbs, other, product),
        }
    }

    /// As `Kernels::multiply_high`.
    pub(super) fn multiply_high(&self, other: &[u64], product: &mut [u64], unneeded: usize) {
        match self.spectrum_for(other) {
            Some(_) => self.multiply(other, product),
            None => self.kernels.multiply_high(&self.limbs, other, product, unneeded),
        }
    }

    /// Subtracts the product from `minuend`, when the difference is known to fit its first `length`
    /// limbs in two's complement with a bit to spare. The other limbs are left as they were.
    pub(super) fn subtract_product(&self, other: &[u64], minuend: &mut [u64], length: usize) {
        let by_spectrum = self
            .spectrum_for(other)
            .map(|spectrum| spectrum.subtract_product(other, minuend, length));
        let mut low;
        match by_spectrum {
            Some(Ok(())) => return,
            Some(Err(Mismatch)) => {
                low = Buffer::for_overwrite(self.limbs.len() + other.len());
                self.kernels.multiply_by_fallback(&self.limbs, other, &mut low);
                low.resize(length);
            }
            None => {
                low = Buffer::for_overwrite(length);
                self.kernels.multiply_low(&self.limbs, other, &mut low);
            }
        }
        subtract(&mut minuend[..length], &low);
    }

    /// None for a number so short that a schoolbook product is quicker even than these two transforms.
    fn spectrum_for(&self, other: &[u64]) -> Option<&Spectrum> {
        debug_assert!(other.len() <= self.other);
        let pays = !cfg!(for_size) && 4 * other.len() >= self.kernels.thresholds().fourier;
        self.spectrum.as_ref().filter(|_| pays)
    }
}
