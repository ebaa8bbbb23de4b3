//! The top stages of the transform, which depend on its length and on the lanes. `tree.rs` has the rest.
//!
//! With eight lanes, a line has one quad from each half of the polynomial. For 32 points:
//!
//! ```text
//!              line 0    line 1    line 2    line 3
//! lanes 0-3     0..4      4..8      8..12    12..16
//! lanes 4-7    16..20    20..24    24..28    28..32
//! ```
//!
//! The first stage is the only one that mixes the two halves. After it the lower quads walk the left half of the
//! tree, while the upper ones walk the right half in step with them. So each point meets the same roundings as
//! it does with four lanes.

use core::f64::consts::FRAC_1_SQRT_2;
use core::ops::Range;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::bands::{Band, Top};
use super::digits::Digits;
use super::plan::Plan;
use super::points::{Line, Points};
use super::roots::{Node, Roots};
use super::tree::{Four, Task, Tree, join, split};
use crate::kernels::vector::simd::{Doubles, Simd};

/// Fills `lines` with the digits, and transforms them. Undoing that leaves the points `4 << levels` times too
/// large.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn transform<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    digits: &Digits<'_>,
    lines: &mut [Line],
    plan: Plan,
    roots: &Roots,
    task: Task<'_>,
) where
    Line<LANES>: Pod,
{
    debug_assert_eq!(lines.len(), plan.quads());
    let (tree, lines): (_, &mut [Line<LANES>]) = (Tree { simd, roots }, cast_slice_mut(lines));
    let task = match task {
        Task::Keep => Task::Keep,
        Task::Square => Task::Square,
        Task::Multiply(spectrum) => Task::Multiply(cast_slice(spectrum)),
    };
    let first = First::of::<LANES>(plan);
    let top = Top::new(plan.leaf, plan.levels, first.levels());
    // The top's other stages are the tree's own, and each takes two levels.
    let depths = (0..(top.levels - first.levels()) / 2).map(|stage| first.levels() + 2 * stage);

    for band in top.bands() {
        for part in band.within(lines.len()) {
            digits.write(simd, lines, part);
        }
        first.run(tree, lines, band, Way::Forward);
        for depth in depths.clone() {
            stage_at(tree, lines, plan, depth, band, Way::Forward);
        }
    }
    // With eight lanes this visits only the left half's nodes. Each line's upper quad has the matching node
    // of the right half.
    for (index, node) in lines.chunks_exact_mut(top.node_length).enumerate() {
        let task = task.part(index, top.node_length);
        tree.descend(node, Node::TOP.descendant(top.levels, index), task);
    }
    if matches!(task, Task::Keep) {
        return;
    }
    for band in top.bands() {
        for depth in depths.clone().rev() {
            stage_at(tree, lines, plan, depth, band, Way::Back);
        }
        first.run(tree, lines, band, Way::Back);
    }
}

#[derive(Clone, Copy)]
enum Way {
    Forward,
    Back,
}

impl Way {
    #[cfg_attr(not(compact), inline(always))]
    fn of_four<V: Doubles>(self, four: Four<V>, powers: [Points<V>; 3]) -> Four<V> {
        match self {
            Self::Forward => split(four, powers),
            Self::Back => join(four, powers),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn of_two<V: Doubles>(self, [a, b]: Two<V>, root: Points<V>) -> Two<V> {
        match self {
            Self::Forward => {
                let b = b.times(root);
                [a.plus(b), a.minus(b)]
            }
            Self::Back => [a.plus(b), a.minus(b).over(root)],
        }
    }
}

/// A first stage that is not the tree's own.
#[derive(Clone, Copy)]
enum First {
    None,
    /// A stage takes two levels. So with an odd number of them, the first splits in two, by the square root of i.
    Halves,
    /// With eight lanes, where a line has points of two quarters.
    PairedQuarters,
}

impl First {
    #[inline(always)]
    fn of<const LANES: usize>(plan: Plan) -> Self {
        match (plan.levels % 2, LANES) {
            (1, _) => Self::Halves,
            (_, 8) => Self::PairedQuarters,
            _ => Self::None,
        }
    }

    #[inline(always)]
    fn levels(self) -> usize {
        match self {
            Self::None => 0,
            Self::Halves => 1,
            Self::PairedQuarters => 2,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn run<S: Simd<LANES>, const LANES: usize>(
        self,
        Tree { simd, roots }: Tree<'_, S, LANES>,
        lines: &mut [Line<LANES>],
        band: Band,
        way: Way,
    ) {
        match self {
            Self::None => {}
            Self::Halves => across_halves(simd, lines, band, way),
            Self::PairedQuarters => {
                let powers = roots.of(simd, Node::TOP);
                for part in band.within(lines.len() / 2) {
                    across_paired_quarters(simd, lines, part, powers, way);
                }
            }
        }
    }
}

/// A band's share of the tree's own stage, in every node at `depth`.
#[cfg_attr(not(compact), inline(always))]
fn stage_at<S: Simd<LANES>, const LANES: usize>(
    tree: Tree<'_, S, LANES>,
    lines: &mut [Line<LANES>],
    plan: Plan,
    depth: usize,
    band: Band,
    way: Way,
) {
    let length = plan.quads() >> depth;
    for index in 0..(1 << depth) / (LANES / 4) {
        let powers = tree.roots.of(tree.simd, Node::TOP.descendant(depth, index));
        for part in band.within(length / 4) {
            tree.across_quarters(
                &mut lines[index * length..][..length],
                part,
                #[inline(always)]
                |four| way.of_four(four, powers),
            );
        }
    }
}

type Two<V> = [Points<V>; 2];

#[cfg_attr(not(compact), inline(always))]
fn across_halves<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &mut [Line<LANES>],
    band: Band,
    way: Way,
) {
    let root = Points { re: simd.splat(FRAC_1_SQRT_2), im: simd.splat(FRAC_1_SQRT_2) };
    if LANES == 8 {
        for part in band.within(lines.len()) {
            for pair in lines[part].chunks_exact_mut(2) {
                store_halves(pair, way.of_two(load_halves(simd, pair), root));
            }
        }
    } else {
        let (lower, upper) = lines.split_at_mut(lines.len() / 2);
        for part in band.within(lower.len()) {
            for (first, second) in lower[part.clone()].iter_mut().zip(&mut upper[part]) {
                let [a, b] = way.of_two([first.load(simd), second.load(simd)], root);
                (*first, *second) = (a.to_line(), b.to_line());
            }
        }
    }
}

/// The first half of the lines has the first and third quarters, and the second half the other two.
#[cfg_attr(not(compact), inline(always))]
fn across_paired_quarters<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &mut [Line<LANES>],
    part: Range<usize>,
    powers: [Points<S::Doubles>; 3],
    way: Way,
) {
    let (lower, upper) = lines.split_at_mut(lines.len() / 2);
    let (lower, upper) = (&mut lower[part.clone()], &mut upper[part]);
    for (lower, upper) in lower.chunks_exact_mut(2).zip(upper.chunks_exact_mut(2)) {
        let ([a, c], [b, d]) = (load_halves(simd, lower), load_halves(simd, upper));
        let [a, b, c, d] = way.of_four([a, b, c, d], powers);
        store_halves(lower, [a, c]);
        store_halves(upper, [b, d]);
    }
}

/// From two lines of eight lanes, the eight points of the polynomial's lower half, and those of its upper half.
#[cfg_attr(not(compact), inline(always))]
fn load_halves<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    pair: &[Line<LANES>],
) -> Two<S::Doubles> {
    Points::regrouped([pair[0].load(simd), pair[1].load(simd)])
}

/// Puts back what `load_halves` took.
#[cfg_attr(not(compact), inline(always))]
fn store_halves<V: Doubles<Array = [f64; LANES]>, const LANES: usize>(
    pair: &mut [Line<LANES>],
    halves: Two<V>,
) {
    let [first, second] = Points::regrouped(halves);
    (pair[0], pair[1]) = (first.to_line(), second.to_line());
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use alloc::vec;
    use alloc::vec::Vec;

    use bytemuck::Zeroable;

    use super::*;
    use crate::kernels::vector::{Unit, Vectors};

    /// The unrounded columns of a square, as quads in the order of their places.
    fn columns<S: Simd<LANES>, const LANES: usize>(
        simd: S,
        limbs: &[u64],
        plan: Plan,
    ) -> Vec<[[f64; 4]; 2]>
    where
        Line<LANES>: Pod,
    {
        let (digits, mut lines) =
            (Digits::new(limbs, plan), vec![Line::<4>::zeroed(); plan.quads()]);
        transform(simd, &digits, &mut lines, plan, &Roots::new(plan), Task::Square);
        let lines: &[Line<LANES>] = cast_slice(&lines);
        let quads_at = |lane: usize| {
            let quad = move |part: &[f64]| *part[lane..].first_chunk().unwrap();
            lines.iter().map(move |line| [quad(&line.re), quad(&line.im)])
        };
        (0..LANES).step_by(4).flat_map(quads_at).collect()
    }

    /// The proof in `plan.rs` is written for four lanes, and holds for eight because of this.
    #[test]
    fn eight_lanes_round_as_four_do() {
        let is_ifma = |vectors: &Vectors| vectors.unit() == Unit::Ifma;
        let Some(vectors) = Vectors::every_unit().max_by_key(is_ifma) else { return };
        let mut rng = fastrand::Rng::with_seed(1);
        for (levels, leaf) in (3..=9).flat_map(|levels| (4..8).map(move |leaf| (levels, leaf))) {
            let plan = Plan { extensions: None, leaf, levels, width: 16 };
            let limbs: Vec<_> = (1..plan.limbs()).map(|_| rng.u64(..)).collect();
            let on_four = columns(vectors.simd(), &limbs, plan);
            assert!(columns(vectors.two_avx2(), &limbs, plan) == on_four, "{plan:?}");
            #[cfg(not(ruby_numeric_older_rust))]
            if is_ifma(&vectors) {
                assert!(columns(vectors.avx512(), &limbs, plan) == on_four, "{plan:?}");
            }
        }
    }
}
