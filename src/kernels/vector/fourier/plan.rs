//! The length of a transform, and the width of its digits.
//!
//! # Why no digit can come out wrong
//!
//! Each coefficient of the product, or *column*, is an integer. So rounding gives it exactly if its error is
//! under a half. The bound follows Percival ("Rapid multiplication modulo the sum and difference of highly
//! composite numbers", 2003), for the steps in `transform.rs` and `tree.rs`. Neither the number of lanes nor
//! the order of the bands changes which roundings a point meets.
//!
//! Let `u` be 2^-53, and `|a|` and `|b|` the Euclidean norms of the operands' digits. There are `s` stages,
//! which leave `N` leaves of `m` points each. These are the relative errors of the steps, to first order:
//!
//! | step | with a fused multiply-add | without |
//! | --- | --- | --- |
//! | a complex sum | `u` | `u` |
//! | a complex product | `2u` | `√5 u` |
//! | a stored root (`roots.rs`) | `u` | `u` |
//! | a product with a root | `3u` | `3.24u` |
//! | a stage: that, and at most two sums | `5u` | `5.24u` |
//!
//! The fused product's bound is from Jeannerod, Kornerup, Louvet and Muller (2017), and the other from
//! Brent, Percival and Zimmermann (2007).
//!
//! A point of a leaf's product is a sum of `m` terms, each a point of one spectrum times a point of the other.
//! A column is the mean of one such point from each leaf, turned by roots. Exact stages multiply each norm by
//! `√N`, so by Cauchy and Schwarz the magnitudes of all a column's terms, over `N`, sum to at most `|a| |b|`.
//! Each error is a share of that:
//!
//! 1. Forward, `s` stages for each operand. A stage is a multiple of a unitary map, so it does not enlarge
//!    the relative error that the points already have in the norm, and only adds its own.
//! 2. In a leaf, one product with a root, for the terms that wrap around.
//! 3. In a leaf, `3mu` for the sum. Its real part adds up `2m` real products in turn. Fused, each meets at
//!    most `2m` roundings. Unfused, it meets its own and those of at most `2m - 1` sums, which is no more.
//!    The imaginary part is alike, and the two together make `√2` times `2mu`.
//! 4. Back, `s` stages, since each leaf's point reaches the column by one path. Dividing by `N` is exact.
//!
//! So a column is off by at most `|a| |b| (15s + 3m + 3) u`, or unfused `|a| |b| (16s + 3m + 4) u`. That factor
//! is at most about 200, so one more `u` covers all higher orders.
//!
//! Digits of `w` bits lie within `±2^(w - 1)`, so the norm of `d` of them is at most `2^(w - 1) √d`.

use alloc::vec::Vec;
use core::hint::black_box;

use crate::kernels::vector::extensions::Vectors;
use crate::kernels::vector::float_mode::can_round_to_nearest;
use crate::kernels::vector::simd::{Baseline, Simd};
use crate::kernels::vector::unit::Unit;

pub(super) const MOST_LEVELS: usize = 20;

/// With wider digits, even the shortest transform would not be exact.
const WIDEST: usize = 20;

/// The bytes of points from which a plan first asks whether there is memory for it.
const FEWEST_BYTES_TO_ASK_FOR: usize = 4 << 20;

#[derive(Clone, Copy, Debug)]
pub(in crate::kernels) struct Plan {
    /// The vector unit that runs the transform, or `None` for the target's baseline.
    pub(super) extensions: Option<Vectors>,
    /// The points in a leaf, from 4 to 7, so that one length is at most a quarter more than the last.
    pub(super) leaf: usize,
    /// There are `leaf << levels` quads of points. A last stage splits the four lanes, which is two more
    /// levels, so the tree has `4 << levels` leaves.
    pub(super) levels: usize,
    /// The bits in a digit.
    pub(super) width: usize,
}

impl Plan {
    /// The most limbs in a product. Its points take 256 MiB.
    pub(in crate::kernels) const MOST_LIMBS: usize = 5 << 20;

    /// The shortest that multiplies operands of these lengths modulo `2^K + 1`, where `K` is at least
    /// the bits in `limbs`. That is more than either operand has.
    ///
    /// `None` if that is over `MOST_LIMBS`, if there is no memory for the transform, or if doubles
    /// do not round as the proof needs.
    pub(in crate::kernels) fn new(
        extensions: Option<Vectors>,
        operands: [usize; 2],
        limbs: usize,
    ) -> Option<Self> {
        debug_assert!(operands.iter().all(|&operand| operand < limbs));
        (limbs <= Self::MOST_LIMBS && can_round_to_nearest())
            .then(|| Self::shortest(extensions, operands, limbs))
            .filter(|plan| plan.has_memory())
    }

    fn shortest(extensions: Option<Vectors>, operands: [usize; 2], limbs: usize) -> Self {
        // Even with the widest digits, nothing shorter would hold the limbs.
        let fewest_quads = 64 * limbs / (8 * WIDEST);
        // The last stages take two levels, and with eight lanes a first stage must come before them.
        let fewest_levels = if lanes(extensions) == 8 { 3 } else { 2 };
        // `leaf` is under 8, so with fewer levels than these there would be too few quads.
        let fewest_levels =
            (fewest_quads / 4).checked_ilog2().unwrap_or(0).max(fewest_levels) as usize;
        (fewest_levels..=MOST_LEVELS)
            .flat_map(|levels| {
                (4..8).map(move |leaf| Self::narrowest(extensions, leaf, levels, limbs))
            })
            .find(|plan| plan.is_exact_for(operands))
            .expect("the longest transform holds `MOST_LIMBS`")
    }

    /// The plan of this length with the narrowest digits that hold `limbs`. It may not be exact.
    fn narrowest(extensions: Option<Vectors>, leaf: usize, levels: usize, limbs: usize) -> Self {
        let quads = leaf << levels;
        // Each lane carries its share of the `8 * quads` digits on its own, and so must fill whole limbs.
        // So `quads * width` must be a multiple of `8 * lanes`.
        let step = ((8 * lanes(extensions)) >> quads.trailing_zeros()).max(1);
        Self { extensions, leaf, levels, width: (8 * limbs).div_ceil(quads).next_multiple_of(step) }
    }

    /// Whether the proof holds for numbers of so many limbs.
    fn is_exact_for(self, operands: [usize; 2]) -> bool {
        if self.width > WIDEST {
            return false;
        }
        // The digits of each. The extra one is a partial digit, or else what balancing carries out.
        let [a, b] = operands.map(|limbs| (64 * limbs / self.width + 1) as u128);
        // A stage takes two levels, or an odd first one. One more stage splits the four lanes.
        let stages = self.levels.div_ceil(2) + 1;
        let roundings = match self.extensions.is_some() || Baseline::HAS_FMA {
            true => 15 * stages + 3 * self.leaf + 4,
            false => 16 * stages + 3 * self.leaf + 5,
        } as u128;
        // This is `2^(2 (width - 1)) √(ab) roundings u < 1/2`, squared so that it needs only integers.
        a * b * roundings * roundings < 1 << (2 * 52 - 4 * (self.width - 1))
    }

    /// Whether the allocator can give what a product takes at its peak: the points of both factors,
    /// and half as much as one of them for the roots and the limbs. Without this, a process under
    /// `ulimit -v` would abort where a slower method still fits.
    fn has_memory(self) -> bool {
        let bytes = 64 * self.quads();
        // Without `black_box`, the compiler would remove the unused allocation and assume that it succeeds.
        bytes < FEWEST_BYTES_TO_ASK_FOR
            || black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes * 5 / 2).is_ok()
    }

    /// The transform's length in quads of points. Each is a cache line, and holds eight digits.
    pub(super) fn quads(self) -> usize {
        self.leaf << self.levels
    }

    /// The limbs in all the digits together.
    pub(super) fn limbs(self) -> usize {
        self.quads() * self.width / 8
    }

    #[cfg(test)]
    pub(in crate::kernels) fn width(self) -> usize {
        self.width
    }

    /// Digits far wider than the proof allows, to see the check catch what follows.
    #[cfg(test)]
    pub(in crate::kernels) fn reckless(self) -> Self {
        Self { width: RECKLESS_WIDTH, ..self }
    }

    pub(super) fn is_reckless(self) -> bool {
        cfg!(test) && self.width == RECKLESS_WIDTH
    }
}

const RECKLESS_WIDTH: usize = 24;

/// Those of the unit that `spectrum.rs` runs the transform on.
fn lanes(extensions: Option<Vectors>) -> usize {
    match extensions.map(Vectors::unit) {
        None | Some(Unit::Avx2) => 4,
        Some(Unit::Ifma) => 8,
        #[cfg(any(test, kernel_fuzzer))]
        Some(Unit::EmulatedIfma) => 8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_has_a_plan_that_holds_it() {
        let lengths = core::iter::successors(Some(8), |length| Some(length + length / 50 + 1));
        for limbs in lengths.take_while(|&limbs| limbs < Plan::MOST_LIMBS).chain([Plan::MOST_LIMBS])
        {
            for extensions in Vectors::every_unit().map(Some).chain([None]) {
                let plan = Plan::shortest(extensions, [limbs - 1; 2], limbs);
                assert!(plan.limbs() >= limbs && plan.limbs() % lanes(extensions) == 0, "{plan:?}");
                assert!(64 * plan.quads() <= 256 << 20, "{plan:?}");
            }
        }
    }
}
