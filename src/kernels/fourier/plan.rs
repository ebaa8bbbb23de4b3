//! The length of a transform, and the width of its digits.
//!
//! # Why no digit can come out wrong
//!
//! This is Percival's argument ("Rapid multiplication modulo the sum and difference of highly
//! composite numbers", 2003), for the steps in `transform.rs`. Let `u` be 2^-53.
//!
//! - A complex sum has a relative error of at most `u`, and a complex product with FMA `2u`
//!   (Jeannerod, Kornerup, Louvet and Muller, 2017). A root is off by under `u` (`roots.rs`).
//! - A stage multiplies by a root and then adds twice, or once. It is a multiple of a unitary map,
//!   so it adds `5u` to the relative error of the points in the Euclidean norm.
//! - A leaf of `m` points multiplies by a root, for `3u`. Then each real part is a chain of `2m`
//!   FMAs, which in the complex plane is under `3mu` of the sum of its terms' magnitudes. By
//!   Cauchy and Schwarz those sums, over all leaves, are at most the product of the two norms.
//! - A column is the mean of one point from each leaf, turned by roots. On its way through the
//!   inverse, each of those takes `5u` for each stage.
//!
//! So with `s` stages, a column is off by at most `|a| |b| (15s + 3m + 3) u` to first order, and one
//! more `u` covers all higher orders. Digits of `w` bits lie within `±2^(w - 1)`, so the norm `|a|`
//! of `d` of them is at most `2^(w - 1) √d`. A plan is taken only if the error stays under a half.

/// The most limbs in a product. Its points take 256 MiB.
pub(in crate::kernels) const MOST_LIMBS: usize = 5 << 20;
pub(super) const MOST_LEVELS: usize = 20;

/// No transform is short enough for wider digits.
const WIDEST: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(in crate::kernels) struct Plan {
    /// The points in a leaf, from 4 to 7, so that one length is at most a quarter more than the last.
    pub(super) leaf: usize,
    /// How often the vectors are halved, until a leaf's number of them is left.
    pub(super) levels: usize,
    /// The bits in a digit.
    pub(super) width: usize,
}

impl Plan {
    /// The shortest that multiplies numbers of so many limbs, modulo one more than a power of two
    /// of at least `limbs`. That is more than either operand has, and at most `MOST_LIMBS`.
    pub(in crate::kernels) fn new(operands: [usize; 2], limbs: usize) -> Self {
        debug_assert!(operands.iter().all(|&operand| operand < limbs) && limbs <= MOST_LIMBS);
        let fewest_vectors = 64 * limbs / (8 * WIDEST);
        let fewest_levels = (fewest_vectors / 4).max(4).ilog2() as usize;
        (fewest_levels..=MOST_LEVELS)
            .flat_map(|levels| (4..8).map(move |leaf| Self::narrowest(leaf, levels, limbs)))
            .find(|plan| plan.is_exact_for(operands))
            .expect("the longest transform holds `MOST_LIMBS`")
    }

    fn narrowest(leaf: usize, levels: usize, limbs: usize) -> Self {
        let vectors = leaf << levels;
        // Each quarter of the digits is carried on its own, and so must fill whole limbs.
        let step = 32 >> vectors.trailing_zeros().min(5);
        Self { leaf, levels, width: (8 * limbs).div_ceil(vectors).next_multiple_of(step) }
    }

    fn worst_error(self, operands: [usize; 2]) -> f64 {
        let [a, b] = operands.map(|limbs| (64 * limbs / self.width + 1) as f64);
        let norms = (a * b).sqrt() * (1_u64 << (2 * (self.width - 1))) as f64;
        let stages = self.levels.div_ceil(2) + 1;
        norms * (15 * stages + 3 * self.leaf + 4) as f64 * (f64::EPSILON / 2.0)
    }

    /// Whether the proof holds for numbers of so many limbs.
    fn is_exact_for(self, operands: [usize; 2]) -> bool {
        self.width <= WIDEST && self.worst_error(operands) < 0.5
    }

    /// Each has four points, and so eight digits.
    pub(super) fn vectors(self) -> usize {
        self.leaf << self.levels
    }

    /// The limbs in all the digits together.
    pub(super) fn limbs(self) -> usize {
        self.vectors() * self.width / 8
    }

    #[cfg(test)]
    pub(in crate::kernels) fn width(self) -> usize {
        self.width
    }

    /// Digits far wider than the proof allows, to see the check catch what follows.
    #[cfg(test)]
    pub(in crate::kernels) fn reckless(self) -> Self {
        Self { width: 24, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_has_a_plan_that_holds_it() {
        let lengths = core::iter::successors(Some(8), |length| Some(length + length / 50 + 1));
        for limbs in lengths.take_while(|&limbs| limbs < MOST_LIMBS).chain([MOST_LIMBS]) {
            let plan = Plan::new([limbs - 1; 2], limbs);
            assert!(plan.limbs() >= limbs && plan.limbs().is_multiple_of(4), "{plan:?}");
            assert!(64 * plan.vectors() <= 256 << 20, "{plan:?}");
        }
    }
}
