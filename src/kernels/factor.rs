//! A number that is multiplied by many others, and so is transformed only once.

use alloc::vec::Vec;

use super::fourier::{self, Mismatch, Plan, Spectrum};
use super::limbs::subtract;
use super::processor::Kernels;
use super::scratch::with_zeros;

/// What a factor is for. Each has the most limbs of the other numbers.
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
    limbs: Vec<u64>,
    spectrum: Option<Spectrum>,
    /// The most limbs of another number, on which the plan's proof rests.
    other: usize,
}

impl Factor {
    pub(super) fn new(kernels: Kernels, limbs: Vec<u64>, purpose: Purpose) -> Self {
        // A use takes two transforms of three, so they win sooner than in `multiply`: as if the
        // numbers were half as long again. For high halves the columns save as much.
        let (other, length, halves) = match purpose {
            Purpose::Products { other } => (other, limbs.len() + other, 3),
            Purpose::HighHalves { other } => (other, limbs.len() + other, 2),
            Purpose::Differences { other, length } => (other, length, 3),
        };
        let pays = kernels.is_for_fourier(limbs.len() * halves / 2, other * halves / 2)
            && length <= fourier::MOST_LIMBS;
        let plan = pays.then(|| Plan::new([limbs.len(), other], length));
        Self::with_plan(kernels, limbs, other, plan)
    }

    pub(super) fn with_plan(
        kernels: Kernels,
        limbs: Vec<u64>,
        other: usize,
        plan: Option<Plan>,
    ) -> Self {
        Self {
            kernels,
            spectrum: plan.map(|plan| Spectrum::new(kernels, &limbs, plan)),
            limbs,
            other,
        }
    }

    pub(super) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub(super) fn multiply(&self, other: &[u64], product: &mut [u64]) {
        match self.spectrum_for(other) {
            Some(spectrum) => spectrum
                .multiply(other, product)
                .unwrap_or_else(|Mismatch| (self.kernels.fallback)(&self.limbs, other, product)),
            None => self.kernels.multiply(&self.limbs, other, product),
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
        let whole = self.limbs.len() + other.len();
        match by_spectrum {
            Some(Ok(())) => {}
            Some(Err(Mismatch)) => with_zeros(whole.max(length), |product| {
                (self.kernels.fallback)(&self.limbs, other, &mut product[..whole]);
                subtract(&mut minuend[..length], &product[..length]);
            }),
            None => with_zeros(length, |low| {
                self.kernels.multiply_low(&self.limbs, other, low);
                subtract(&mut minuend[..length], low);
            }),
        }
    }

    /// None for a number so much shorter than planned that the whole transform would be a waste.
    fn spectrum_for(&self, other: &[u64]) -> Option<&Spectrum> {
        debug_assert!(other.len() <= self.other);
        self.spectrum.as_ref().filter(|_| 4 * other.len() >= self.kernels.thresholds().fourier)
    }
}
