//! The transform: a tree of remainders, walked depth first so that each part stays in a cache.
//!
//! A radix-4 stage takes a polynomial modulo `x^n - w^4` to its remainders modulo the four factors of that
//! (see `roots.rs`). By the Chinese remainder theorem, the products of the remainders give the product, so the
//! walk multiplies at the leaves and undoes each stage on its way back. The points are never sorted into the
//! usual order of a Fourier transform, since both factors have the same order.
//!
//! At first a quad's four lanes are neighbouring coefficients of one node. Before the last stage the points
//! are transposed, so that each lane has a node of its own. That stage gives *leaves*: polynomials of four to
//! seven points, which are multiplied by the schoolbook method.

use core::ops::Range;

use super::points::{Line, Points};
use super::roots::{Node, Roots};
use crate::kernels::vector::simd::{Doubles, Simd};

/// What becomes of the leaves.
#[derive(Clone, Copy)]
pub(super) enum Task<'a, const LANES: usize = 4> {
    /// They stay, as a spectrum.
    Keep,
    /// They are squared, and the transform is undone.
    Square,
    /// They are multiplied by those of a spectrum, and the transform is undone.
    Multiply(&'a [Line<LANES>]),
}

impl<const LANES: usize> Task<'_, LANES> {
    /// The task for one child of a node, whose children have `length` lines each.
    pub(super) fn part(self, index: usize, length: usize) -> Self {
        match self {
            Self::Multiply(spectrum) => Self::Multiply(&spectrum[index * length..][..length]),
            _ => self,
        }
    }
}

/// What every node of one transform shares.
#[derive(Clone, Copy)]
pub(super) struct Tree<'a, S, const LANES: usize> {
    pub(super) simd: S,
    pub(super) roots: &'a Roots,
}

/// Runs one of `Tree`'s methods as a function of its own, which has the unit's instructions.
macro_rules! apart {
    ($tree:ident.$($call:tt)+) => {
        $tree.simd.run(
            #[inline(always)]
            move || $tree.$($call)+,
        )
    };
}

impl<S: Simd<LANES>, const LANES: usize> Tree<'_, S, LANES> {
    #[inline(always)]
    pub(super) fn descend(self, lines: &mut [Line<LANES>], node: Node, task: Task<'_, LANES>) {
        match lines.len() / 4 {
            4 => apart!(self.last_stages::<4>(lines, node, task)),
            5 => apart!(self.last_stages::<5>(lines, node, task)),
            6 => apart!(self.last_stages::<6>(lines, node, task)),
            7 => apart!(self.last_stages::<7>(lines, node, task)),
            _ => apart!(self.stage(lines, node, task)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn stage(self, lines: &mut [Line<LANES>], node: Node, task: Task<'_, LANES>) {
        let (quarter, powers) = (lines.len() / 4, self.roots.of(self.simd, node));
        self.across_quarters(
            lines,
            0..quarter,
            #[inline(always)]
            |four| split(four, powers),
        );
        for (index, part) in lines.chunks_exact_mut(quarter).enumerate() {
            self.descend(part, node.descendant(2, index), task.part(index, quarter));
        }
        if !matches!(task, Task::Keep) {
            let powers = self.roots.of(self.simd, node);
            self.across_quarters(
                lines,
                0..quarter,
                #[inline(always)]
                |four| join(four, powers),
            );
        }
    }

    /// Gives `butterfly` the same points of all four quarters, for those in `part` of a quarter.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn across_quarters(
        self,
        lines: &mut [Line<LANES>],
        part: Range<usize>,
        butterfly: impl Fn(Four<S::Doubles>) -> Four<S::Doubles>,
    ) {
        let quarter = lines.len() / 4;
        let (lower, upper) = lines[part.start..].split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (lower.split_at_mut(quarter), upper.split_at_mut(quarter));
        for (((a, b), c), d) in a[..part.len()].iter_mut().zip(b).zip(c).zip(d) {
            [*a, *b, *c, *d] = to_lines(butterfly(self.load([a, b, c, d])));
        }
    }

    /// Two stages, the products of the sixteen leaves that they give each quad, and the way back.
    #[cfg_attr(not(compact), inline(always))]
    fn last_stages<const LEAF: usize>(
        self,
        lines: &mut [Line<LANES>],
        node: Node,
        task: Task<'_, LANES>,
    ) {
        let (Self { simd, roots }, lines) = (self, &mut lines[..4 * LEAF]);
        let powers = roots.of(simd, node);
        // In an unoptimised build, `array::from_fn` would keep three copies of this array on the stack.
        let mut transposed = [[lines[0]; 4]; LEAF];
        for (index, four) in transposed.iter_mut().enumerate() {
            *four = to_lines(Points::transposed(split(self.gather::<LEAF>(lines, index), powers)));
        }
        let powers = roots.below(simd, node);
        for index in 0..LEAF {
            let four = self.gather::<LEAF>(transposed.as_flattened(), index);
            Self::scatter::<LEAF>(lines, index, split(four, powers));
        }
        if matches!(task, Task::Keep) {
            return;
        }

        // The leaves are modulo `x^LEAF - r` for `r` in `w`, `-w`, `iw` and `-iw`, as `split` orders them.
        let (w, iw) = (powers[0], powers[0].times_i());
        let moduli = [w, iw.times_i(), iw, iw.times_i().times_i()];
        for (index, leaf) in lines.chunks_exact_mut(LEAF).enumerate() {
            let other = match task {
                Task::Multiply(spectrum) => &spectrum[index * LEAF..][..LEAF],
                _ => &*leaf,
            };
            let product = self.leaf_product::<LEAF>(leaf, other, moduli[index]);
            for (line, points) in leaf.iter_mut().zip(&product) {
                *line = points.to_line();
            }
        }

        for index in 0..LEAF {
            let four = join(self.gather::<LEAF>(lines, index), powers);
            Self::scatter::<LEAF>(transposed.as_flattened_mut(), index, four);
        }
        let powers = roots.of(simd, node);
        for (index, four) in transposed.iter().enumerate() {
            let four = Points::transposed(self.load(four.each_ref()));
            Self::scatter::<LEAF>(lines, index, join(four, powers));
        }
    }

    /// The product of two polynomials modulo `x^LEAF - root`.
    #[cfg_attr(not(compact), inline(always))]
    fn leaf_product<const LEAF: usize>(
        self,
        a: &[Line<LANES>],
        b: &[Line<LANES>],
        root: Points<S::Doubles>,
    ) -> [Points<S::Doubles>; LEAF] {
        let (simd, a, b) = (self.simd, &a[..LEAF], &b[..LEAF]);
        // A term that passes `x^LEAF` wraps around, times `root`. Both arrays are written before they are read.
        let (mut product, mut wrapped) = ([root; LEAF], [root; LEAF]);
        for index in 0..LEAF {
            product[index] = a[0].load(simd).times(b[index].load(simd));
        }
        for power in 1..LEAF {
            wrapped[LEAF - power] = b[LEAF - power].load(simd).times(root);
            for index in 0..LEAF {
                let term = match index.checked_sub(power) {
                    Some(lower) => b[lower].load(simd),
                    None => wrapped[LEAF + index - power],
                };
                product[index] = product[index].plus_product(a[power].load(simd), term);
            }
        }
        product
    }

    /// The same line of each quarter.
    #[cfg_attr(not(compact), inline(always))]
    fn gather<const QUARTER: usize>(self, lines: &[Line<LANES>], index: usize) -> Four<S::Doubles> {
        let line = |quarter: usize| &lines[quarter * QUARTER + index];
        self.load([line(0), line(1), line(2), line(3)])
    }

    /// Puts back what `gather` took.
    #[cfg_attr(not(compact), inline(always))]
    fn scatter<const QUARTER: usize>(
        lines: &mut [Line<LANES>],
        index: usize,
        four: Four<S::Doubles>,
    ) {
        for (quarter, points) in four.iter().enumerate() {
            lines[quarter * QUARTER + index] = points.to_line();
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load(self, [a, b, c, d]: [&Line<LANES>; 4]) -> Four<S::Doubles> {
        [a.load(self.simd), b.load(self.simd), c.load(self.simd), d.load(self.simd)]
    }
}

pub(super) type Four<V> = [Points<V>; 4];

#[cfg_attr(not(compact), inline(always))]
fn to_lines<V: Doubles<Array = [f64; LANES]>, const LANES: usize>(
    [a, b, c, d]: Four<V>,
) -> [Line<LANES>; 4] {
    [a.to_line(), b.to_line(), c.to_line(), d.to_line()]
}

/// The forward butterfly: the values of a cubic at `w`, `-w`, `iw` and `-iw`, given `w`, `w^2` and `w^3`.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn split<V: Doubles>([a, b, c, d]: Four<V>, powers: [Points<V>; 3]) -> Four<V> {
    let [b, c, d] = [b.times(powers[0]), c.times(powers[1]), d.times(powers[2])];
    let (even, odd) = (a.plus(c), b.plus(d));
    let [third, fourth] = a.minus(c).plus_and_minus_i(b.minus(d));
    [even.plus(odd), even.minus(odd), third, fourth]
}

/// The inverse butterfly: four times the cubic that has these values.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn join<V: Doubles>(
    [first, second, third, fourth]: Four<V>,
    powers: [Points<V>; 3],
) -> Four<V> {
    let (lower, upper) = (first.plus(second), third.plus(fourth));
    let [d, b] = first.minus(second).plus_and_minus_i(third.minus(fourth));
    [lower.plus(upper), b.over(powers[0]), lower.minus(upper).over(powers[1]), d.over(powers[2])]
}
