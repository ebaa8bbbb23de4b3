//! The first stage of the transform, which depends on its length and on the lanes. `tree.rs` has the rest.
//!
//! With eight lanes, a line has one quad from each half of the polynomial. The first stage is the only one
//! that mixes the two. After it the lower quads walk the left half of the tree, while the upper ones walk the
//! right half in step with them. So each point meets the same roundings as it does with four lanes.

use core::f64::consts::FRAC_1_SQRT_2;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::plan::Plan;
use super::points::{Line, Points};
use super::roots::{Node, Roots};
use super::tree::{Four, Task, Tree, join, split};
use crate::kernels::vector::simd::{Doubles, Simd};

/// Undoing the transform leaves the points `4 << levels` times too large.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn transform<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &mut [Line],
    plan: Plan,
    roots: &Roots,
    task: Task<'_>,
) where
    Line<LANES>: Pod,
{
    debug_assert_eq!(lines.len(), plan.quads());
    let (tree, lines) = (Tree { simd, roots }, cast_slice_mut(lines));
    let task = match task {
        Task::Keep => Task::Keep,
        Task::Square => Task::Square,
        Task::Multiply(spectrum) => Task::Multiply(cast_slice(spectrum)),
    };
    if plan.levels % 2 == 1 {
        start_in_halves(tree, lines, task);
    } else if LANES == 8 {
        start_in_paired_quarters(tree, lines, task);
    } else {
        tree.descend(lines, Node::TOP, task);
    }
}

/// A stage takes two levels. So with an odd number of them, the first splits in two, by the square root of i.
#[cfg_attr(not(compact), inline(always))]
fn start_in_halves<S: Simd<LANES>, const LANES: usize>(
    tree: Tree<'_, S, LANES>,
    lines: &mut [Line<LANES>],
    task: Task<'_, LANES>,
) {
    let part = tree.simd.splat(FRAC_1_SQRT_2);
    let root = Points { re: part, im: part };
    across_halves(
        tree.simd,
        lines,
        #[inline(always)]
        |[a, b]| {
            let b = b.times(root);
            [a.plus(b), a.minus(b)]
        },
    );
    descend_from_top(tree, lines, 1, task);
    if !matches!(task, Task::Keep) {
        across_halves(
            tree.simd,
            lines,
            #[inline(always)]
            |[a, b]| [a.plus(b), a.minus(b).over(root)],
        );
    }
}

/// The tree's own stage, for eight lanes, where a line has points of two quarters.
#[cfg_attr(not(compact), inline(always))]
fn start_in_paired_quarters<S: Simd<LANES>, const LANES: usize>(
    tree: Tree<'_, S, LANES>,
    lines: &mut [Line<LANES>],
    task: Task<'_, LANES>,
) {
    let powers = tree.roots.of(tree.simd, Node::TOP);
    across_paired_quarters(
        tree.simd,
        lines,
        #[inline(always)]
        |four| split(four, powers),
    );
    descend_from_top(tree, lines, 2, task);
    if !matches!(task, Task::Keep) {
        across_paired_quarters(
            tree.simd,
            lines,
            #[inline(always)]
            |four| join(four, powers),
        );
    }
}

/// Walks from each node that is `levels` below the top. With eight lanes, those on the left bring the others.
#[cfg_attr(not(compact), inline(always))]
fn descend_from_top<S: Simd<LANES>, const LANES: usize>(
    tree: Tree<'_, S, LANES>,
    lines: &mut [Line<LANES>],
    levels: usize,
    task: Task<'_, LANES>,
) {
    let length = (lines.len() * (LANES / 4)) >> levels;
    for (index, part) in lines.chunks_exact_mut(length).enumerate() {
        tree.descend(part, Node::TOP.descendant(levels, index), task.part(index, length));
    }
}

type Two<V> = [Points<V>; 2];

/// Gives `butterfly` the same points of both halves of the polynomial.
#[cfg_attr(not(compact), inline(always))]
fn across_halves<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &mut [Line<LANES>],
    butterfly: impl Fn(Two<S::Doubles>) -> Two<S::Doubles>,
) {
    if LANES == 8 {
        for pair in lines.chunks_exact_mut(2) {
            store_halves(pair, butterfly(load_halves(simd, pair)));
        }
    } else {
        let (lower, upper) = lines.split_at_mut(lines.len() / 2);
        for (first, second) in lower.iter_mut().zip(upper) {
            let [a, b] = butterfly([first.load(simd), second.load(simd)]);
            (*first, *second) = (a.to_line(), b.to_line());
        }
    }
}

/// The first half of the lines has the first and third quarters, and the second half the other two.
#[cfg_attr(not(compact), inline(always))]
fn across_paired_quarters<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &mut [Line<LANES>],
    butterfly: impl Fn(Four<S::Doubles>) -> Four<S::Doubles>,
) {
    let (lower, upper) = lines.split_at_mut(lines.len() / 2);
    for (lower, upper) in lower.chunks_exact_mut(2).zip(upper.chunks_exact_mut(2)) {
        let ([a, c], [b, d]) = (load_halves(simd, lower), load_halves(simd, upper));
        let [a, b, c, d] = butterfly([a, b, c, d]);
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
    use alloc::vec::Vec;

    use super::*;
    use crate::kernels::vector::Vectors;
    use crate::kernels::vector::fourier::digits;

    /// The unrounded columns of a square, as quads in the order of their places.
    fn columns<S: Simd<LANES>, const LANES: usize>(
        simd: S,
        limbs: &[u64],
        plan: Plan,
    ) -> Vec<[[f64; 4]; 2]>
    where
        Line<LANES>: Pod,
    {
        let mut lines = Vec::new();
        digits::split(simd, limbs, plan, &mut lines);
        transform(simd, &mut lines, plan, &Roots::new(plan), Task::Square);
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
        let Some(vectors) = Vectors::every_unit().next() else { return };
        let mut rng = fastrand::Rng::with_seed(1);
        for (levels, leaf) in (3..=8).flat_map(|levels| (4..8).map(move |leaf| (levels, leaf))) {
            let plan = Plan { extensions: None, leaf, levels, width: 16 };
            let limbs: Vec<_> = (1..plan.limbs()).map(|_| rng.u64(..)).collect();
            let on_four = columns(vectors.simd(), &limbs, plan);
            assert!(columns(vectors.two_avx2(), &limbs, plan) == on_four, "{plan:?}");
        }
    }
}
