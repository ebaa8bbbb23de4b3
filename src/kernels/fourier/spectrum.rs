//! Whole products by the transform, each with its check.

use super::digits::{carry, split};
use super::plan::Plan;
use super::pool::Buffer;
use super::roots::Roots;
use super::transform::{Task, transform};
use crate::kernels::limbs::{self, add, add_signed_word, has_top_bit, negate, subtract};
use crate::kernels::processor::Kernels;
use crate::kernels::scratch::with_zeros;

/// A result failed its check, and must be worked out another way.
#[derive(Debug)]
pub(in crate::kernels) struct Mismatch;

/// A transformed number, which can be a factor many times.
pub(in crate::kernels) struct Spectrum {
    transformer: Transformer,
    points: Buffer,
    residue: u64,
}

impl Spectrum {
    pub(in crate::kernels) fn new(kernels: Kernels, limbs: &[u64], plan: Plan) -> Self {
        let transformer = Transformer::new(kernels, plan);
        let points = transformer.run(limbs, Task::Keep);
        Self { transformer, points, residue: residue(limbs) }
    }

    /// The plan must hold the whole product.
    pub(in crate::kernels) fn multiply(
        &self,
        other: &[u64],
        product: &mut [u64],
    ) -> Result<(), Mismatch> {
        self.transformer.whole_product(other, Task::Multiply(&self.points.0), product);
        check(times(self.residue, residue(other)), residue(product))
    }

    /// Subtracts the product from `minuend`, when the difference is known to fit its first `length`
    /// limbs in two's complement with a bit to spare. The plan need only hold those.
    pub(in crate::kernels) fn subtract_product(
        &self,
        other: &[u64],
        minuend: &mut [u64],
        length: usize,
    ) -> Result<(), Mismatch> {
        self.transformer.wrapped_product(other, Task::Multiply(&self.points.0), |sum, mut top| {
            // Modulo 2^K + 1, each K bits count as minus the K below them.
            for (index, part) in minuend.chunks(sum.len()).enumerate() {
                top += if index % 2 == 0 {
                    -(subtract(sum, part) as i64)
                } else {
                    add(sum, part) as i64
                };
            }
            // Read as signed, the limbs and what is above them give the residue nearest zero.
            add_signed_word(sum, -top - i64::from(has_top_bit(sum)));
            negate(sum);
            let difference = &sum[..length];
            // Read as unsigned, a negative difference is too high by a power of 2^64, which is 1.
            check(
                plus(residue(minuend), has_top_bit(difference).into()),
                plus(times(self.residue, residue(other)), residue(difference)),
            )?;
            minuend[..length].copy_from_slice(difference);
            Ok(())
        })
    }
}

pub(in crate::kernels) fn square(
    kernels: Kernels,
    limbs: &[u64],
    plan: Plan,
    product: &mut [u64],
) -> Result<(), Mismatch> {
    Transformer::new(kernels, plan).whole_product(limbs, Task::Square, product);
    let root = residue(limbs);
    check(times(root, root), residue(product))
}

/// Can be made only from `Kernels`, and so proves that the processor has AVX2 and FMA.
struct Transformer {
    plan: Plan,
    roots: Roots,
}

impl Transformer {
    fn new(_: Kernels, plan: Plan) -> Self {
        Self { plan, roots: Roots::new(plan) }
    }

    fn run(&self, limbs: &[u64], task: Task<'_>) -> Buffer {
        let mut points = Buffer::with_capacity(self.plan.vectors());
        // SAFETY: `self` proves the features.
        unsafe {
            split(limbs, self.plan, &mut points.0);
            transform(&mut points.0, self.plan, &self.roots, task);
        }
        points
    }

    /// Lends the product modulo 2^K + 1, as K bits and a small signed multiple of 2^K.
    fn wrapped_product<T>(
        &self,
        limbs: &[u64],
        task: Task<'_>,
        consume: impl FnOnce(&mut [u64], i64) -> T,
    ) -> T {
        let columns = self.run(limbs, task);
        with_zeros(self.plan.limbs(), |wrapped| {
            // SAFETY: `self` proves the features.
            let top = unsafe { carry(&columns.0, self.plan, wrapped) };
            consume(wrapped, top)
        })
    }

    fn whole_product(&self, limbs: &[u64], task: Task<'_>, product: &mut [u64]) {
        self.wrapped_product(limbs, task, |wrapped, top| {
            // Balanced digits can reach one place further than the number, so even this may wrap.
            add_signed_word(wrapped, -top);
            product.copy_from_slice(&wrapped[..product.len()]);
        });
    }
}

/// Modulo 2^64 - 1, where all ones is a second zero. One wrong column always changes it.
fn residue(limbs: &[u64]) -> u64 {
    fold(limbs.iter().map(|&limb| u128::from(limb)).sum())
}

fn fold(wide: u128) -> u64 {
    let (low, high) = limbs::split(wide);
    plus(low, high)
}

fn plus(a: u64, b: u64) -> u64 {
    let (sum, carry) = a.overflowing_add(b);
    sum + u64::from(carry)
}

fn times(a: u64, b: u64) -> u64 {
    fold(limbs::widening_mul(a, b))
}

fn check(expected: u64, found: u64) -> Result<(), Mismatch> {
    if expected % u64::MAX == found % u64::MAX { Ok(()) } else { Err(Mismatch) }
}
