//! Whole products by the transform, each with its check.

use super::check::{Mismatch, Residue};
use super::digits::{Digits, carry};
use super::plan::Plan;
use super::pool::PointBuffer;
use super::roots::Roots;
use super::transform::transform;
use super::tree::Task;
use crate::kernels::limbs::{add, add_signed_word, has_top_bit, negate, subtract};
use crate::kernels::vector::float_mode::in_default_mode;
use crate::kernels::vector::simd::{Baseline, Simd};
use crate::store::Buffer;

/// Runs a kernel that is generic over `Simd` on the plan's unit, as a function with that unit's instructions.
macro_rules! on_unit {
    ($plan:expr, |$simd:ident| $kernel:expr) => {
        match $plan.extensions {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(ruby_numeric_older_rust)))]
            Some(vectors) if vectors.unit() == $crate::kernels::vector::Unit::Ifma => {
                on_unit!(@run vectors.avx512(), |$simd| $kernel)
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, kernel_fuzzer)))]
            Some(vectors) if vectors.unit() == $crate::kernels::vector::Unit::EmulatedIfma => {
                on_unit!(@run vectors.two_avx2(), |$simd| $kernel)
            }
            Some(vectors) => on_unit!(@run vectors.simd(), |$simd| $kernel),
            None => on_unit!(@run Baseline, |$simd| $kernel),
        }
    };
    (@run $unit:expr, |$simd:ident| $kernel:expr) => {{
        let $simd = $unit;
        $simd.run(
            #[inline(always)]
            || $kernel,
        )
    }};
}

/// A transformed number, which can be a factor many times.
pub(in crate::kernels) struct Spectrum {
    transformer: Transformer,
    points: PointBuffer,
    residue: Residue,
}

impl Spectrum {
    pub(in crate::kernels) fn new(limbs: &[u64], plan: Plan) -> Self {
        let transformer = Transformer::new(plan);
        let (points, residue) = (transformer.run(limbs, Task::Keep), transformer.residue(limbs));
        Self { transformer, points, residue }
    }

    /// The plan must hold the whole product.
    pub(in crate::kernels) fn multiply(
        &self,
        other: &[u64],
        product: &mut [u64],
    ) -> Result<(), Mismatch> {
        let transformer = &self.transformer;
        transformer.whole_product(other, Task::Multiply(self.points.lines()), product);
        transformer
            .check(transformer.residue(product), self.residue.times(transformer.residue(other)))
    }

    /// Subtracts the product from `minuend`, when the difference is known to fit its first `length`
    /// limbs in two's complement with a bit to spare. The plan need only hold those.
    pub(in crate::kernels) fn subtract_product(
        &self,
        other: &[u64],
        minuend: &mut [u64],
        length: usize,
    ) -> Result<(), Mismatch> {
        let transformer = &self.transformer;
        let mut sum = Buffer::for_overwrite(transformer.plan.limbs());
        let task = Task::Multiply(self.points.lines());
        let mut top = transformer.wrapped_product(other, task, [&mut sum, &mut []]);
        // This takes the minuend off the product. Modulo 2^K + 1, 2^K is -1, so its parts of K bits
        // alternate in sign.
        for (index, part) in minuend.chunks(sum.len()).enumerate() {
            top += match index % 2 {
                0 => -(subtract(&mut sum, part) as i64),
                _ => add(&mut sum, part) as i64,
            };
        }
        // Reading the limbs as signed takes 2^K off them if their top bit is set, and `top` makes up for it.
        // Folding `top` in then gives the residue nearest zero, which is minus the difference.
        top += i64::from(has_top_bit(&sum));
        add_signed_word(&mut sum, -top);
        negate(&mut sum);
        let difference = &sum[..length];

        // Read as unsigned, a negative difference is too high by the place above its limbs.
        let mut expected = transformer.residue(minuend);
        if has_top_bit(difference) {
            expected = expected.plus(Residue::of_place(length));
        }
        let product = self.residue.times(transformer.residue(other));
        transformer.check(product.plus(transformer.residue(difference)), expected)?;
        minuend[..length].copy_from_slice(difference);
        Ok(())
    }
}

impl Plan {
    pub(in crate::kernels) fn square(
        self,
        limbs: &[u64],
        product: &mut [u64],
    ) -> Result<(), Mismatch> {
        let transformer = Transformer::new(self);
        transformer.whole_product(limbs, Task::Square, product);
        let root = transformer.residue(limbs);
        transformer.check(transformer.residue(product), root.times(root))
    }
}

struct Transformer {
    plan: Plan,
    roots: Roots,
}

impl Transformer {
    fn new(plan: Plan) -> Self {
        Self { plan, roots: in_default_mode(|| Roots::new(plan)) }
    }

    fn run(&self, limbs: &[u64], task: Task<'_>) -> PointBuffer {
        let mut points = PointBuffer::new(self.plan.quads());
        let (plan, roots, lines) = (self.plan, &self.roots, points.lines_mut());
        let digits = &Digits::new(limbs, plan);
        in_default_mode(|| {
            on_unit!(plan, |simd| transform(simd, digits, lines, plan, roots, task))
        });
        points
    }

    /// The product modulo 2^K + 1. Writes K bits across the two `parts`, and gives a small signed multiple of 2^K.
    fn wrapped_product(&self, limbs: &[u64], task: Task<'_>, parts: [&mut [u64]; 2]) -> i64 {
        let (columns, plan) = (self.run(limbs, task), self.plan);
        in_default_mode(|| on_unit!(plan, |simd| carry(simd, columns.lines(), plan, parts)))
    }

    fn whole_product(&self, limbs: &[u64], task: Task<'_>, product: &mut [u64]) {
        // The plan has more limbs than the product. The extra ones are written here and never read.
        let mut above = Buffer::for_overwrite(self.plan.limbs() - product.len());
        let top = self.wrapped_product(limbs, task, [product, &mut above]);
        // Balanced digits can reach one place further than the number, so even this may wrap.
        add_signed_word(product, -top);
    }

    fn residue(&self, limbs: &[u64]) -> Residue {
        on_unit!(self.plan, |simd| Residue::of(limbs))
    }

    fn check(&self, found: Residue, expected: Residue) -> Result<(), Mismatch> {
        // The fallback gives the right product, so no test could otherwise see a wrong transform.
        debug_assert!(
            found == expected || self.plan.is_reckless(),
            "a wrong product by {:?}",
            self.plan
        );
        if found == expected { Ok(()) } else { Err(Mismatch) }
    }
}
