//! The transform: a tree of remainders, walked depth first so that each part stays in a cache.
//!
//! A stage takes a polynomial modulo `x^n - w^4` to its remainders modulo the four factors of that
//! (see `roots.rs`). Nothing is put back in order, which a product does not need. A twig is the
//! last two stages: between them it is transposed, so that each lane has a node of its own. That
//! leaves leaves of four to seven points, which are multiplied as polynomials.

use core::arch::x86_64::_mm256_set1_pd;
use core::f64::consts::FRAC_1_SQRT_2;

use super::plan::Plan;
use super::points::Points;
use super::roots::{Node, Roots};

/// What becomes of the leaves.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    /// They stay, as a spectrum.
    Keep,
    /// They are squared, and the transform is undone.
    Square,
    /// They are multiplied by those of a spectrum, and the transform is undone.
    Multiply(&'a [Points]),
}

impl Task<'_> {
    fn part(self, index: usize, length: usize) -> Self {
        match self {
            Self::Multiply(spectrum) => Self::Multiply(&spectrum[index * length..][..length]),
            _ => self,
        }
    }
}

/// Undoing the transform leaves the points `4 << levels` times too large.
#[target_feature(enable = "avx2,fma")]
pub(super) fn transform(points: &mut [Points], plan: Plan, roots: &Roots, task: Task<'_>) {
    debug_assert_eq!(points.len(), plan.vectors());
    if plan.levels.is_multiple_of(2) {
        return subtree(points, Node::TOP, roots, task);
    }
    // With an odd number of levels, the first stage splits in two, by the square root of i.
    let part = _mm256_set1_pd(FRAC_1_SQRT_2);
    let (root, (lower, upper)) =
        (Points { re: part, im: part }, points.split_at_mut(points.len() / 2));
    for (a, b) in lower.iter_mut().zip(&mut *upper) {
        let turned = b.times(root);
        (*a, *b) = (a.plus(turned), a.minus(turned));
    }
    for (index, half) in [&mut *lower, &mut *upper].into_iter().enumerate() {
        subtree(half, Node::TOP.descendant(1, index), roots, task.part(index, half.len()));
    }
    if !matches!(task, Task::Keep) {
        for (a, b) in lower.iter_mut().zip(upper) {
            (*a, *b) = (a.plus(*b), a.minus(*b).over(root));
        }
    }
}

#[target_feature(enable = "avx2,fma")]
fn subtree(points: &mut [Points], node: Node, roots: &Roots, task: Task<'_>) {
    let quarter = points.len() / 4;
    match quarter {
        4 => return twig::<4>(points, node, roots, task),
        5 => return twig::<5>(points, node, roots, task),
        6 => return twig::<6>(points, node, roots, task),
        7 => return twig::<7>(points, node, roots, task),
        _ => {}
    }
    let powers = roots.of(node);
    across_quarters(points, |four| split(four, powers));
    for (index, part) in points.chunks_exact_mut(quarter).enumerate() {
        subtree(part, node.descendant(2, index), roots, task.part(index, quarter));
    }
    if !matches!(task, Task::Keep) {
        let powers = roots.of(node);
        across_quarters(points, |four| join(four, powers));
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn across_quarters(points: &mut [Points], butterfly: impl Fn([Points; 4]) -> [Points; 4]) {
    let quarter = points.len() / 4;
    let (lower, upper) = points.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (lower.split_at_mut(quarter), upper.split_at_mut(quarter));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = butterfly([*a, *b, *c, *d]);
    }
}

/// The values of a cubic at `w`, `-w`, `iw` and `-iw`, given `w`, `w^2` and `w^3`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn split([a, b, c, d]: [Points; 4], powers: [Points; 3]) -> [Points; 4] {
    let [b, c, d] = [b.times(powers[0]), c.times(powers[1]), d.times(powers[2])];
    let (even, odd) = (a.plus(c), b.plus(d));
    let [third, fourth] = a.minus(c).plus_and_minus_i(b.minus(d));
    [even.plus(odd), even.minus(odd), third, fourth]
}

/// Four times the cubic that has these values.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn join([first, second, third, fourth]: [Points; 4], powers: [Points; 3]) -> [Points; 4] {
    let (lower, upper) = (first.plus(second), third.plus(fourth));
    let [d, b] = first.minus(second).plus_and_minus_i(third.minus(fourth));
    [lower.plus(upper), b.over(powers[0]), lower.minus(upper).over(powers[1]), d.over(powers[2])]
}

#[inline(never)]
#[target_feature(enable = "avx2,fma")]
fn twig<const LEAF: usize>(points: &mut [Points], node: Node, roots: &Roots, task: Task<'_>) {
    let points = &mut points[..4 * LEAF];
    let strided = |points: &[Points], index: usize| {
        [points[index], points[LEAF + index], points[2 * LEAF + index], points[3 * LEAF + index]]
    };
    let put = |points: &mut [Points], index: usize, four: [Points; 4]| {
        [points[index], points[LEAF + index], points[2 * LEAF + index], points[3 * LEAF + index]] =
            four;
    };

    let powers = roots.of(node);
    // `array::from_fn` would take three times this array of an unoptimised build's stack.
    let mut transposed = [[points[0]; 4]; LEAF];
    for (index, four) in transposed.iter_mut().enumerate() {
        *four = Points::transposed(split(strided(points, index), powers));
    }
    let powers = roots.below(node);
    for index in 0..LEAF {
        put(points, index, split(strided(transposed.as_flattened(), index), powers));
    }
    if matches!(task, Task::Keep) {
        return;
    }

    let (w, iw) = (powers[0], powers[0].times_i());
    let moduli = [w, iw.times_i(), iw, iw.times_i().times_i()];
    for (index, leaf) in points.as_chunks_mut::<LEAF>().0.iter_mut().enumerate() {
        let other = match task {
            Task::Multiply(spectrum) => &spectrum.as_chunks().0[index],
            _ => &*leaf,
        };
        *leaf = leaf_product(leaf, other, moduli[index]);
    }

    for index in 0..LEAF {
        put(transposed.as_flattened_mut(), index, join(strided(points, index), powers));
    }
    let powers = roots.of(node);
    for (index, &four) in transposed.iter().enumerate() {
        put(points, index, join(Points::transposed(four), powers));
    }
}

/// The product of two polynomials modulo `x^LEAF - root`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn leaf_product<const LEAF: usize>(
    a: &[Points; LEAF],
    b: &[Points; LEAF],
    root: Points,
) -> [Points; LEAF] {
    let (mut product, mut wrapped) = (*b, *b);
    for index in 0..LEAF {
        product[index] = a[0].times(b[index]);
    }
    for power in 1..LEAF {
        wrapped[LEAF - power] = b[LEAF - power].times(root);
        for index in 0..LEAF {
            let term =
                if index >= power { b[index - power] } else { wrapped[LEAF + index - power] };
            product[index] = product[index].plus_product(a[power], term);
        }
    }
    product
}
