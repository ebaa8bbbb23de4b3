//! The roots of unity at each node of the transform's tree.
//!
//! The top node stands for the modulus `x^n - i`. A node `x^n - w^4` has the children
//! `x^(n/2) ∓ w^2`, and so the grandchildren `x^(n/4) - r` for `r` in `w`, `-w`, `iw` and `-iw`. That
//! does not depend on `n`, so all lengths share one table for each depth.
//!
//! The roots are worked out in fixed point, so that their error is known and is the same on every
//! platform. Rounding both parts to nearest moves a point by at most `√2 / 2`, or 0.71, of a unit. So in
//! units of 2^-62, a factor from `HALVINGS` is off by 0.71 and each product adds as much. A `w` has at
//! most 21 factors, so `w^3` is off by under 92, which is 0.18 of 2^-53. Rounding to doubles adds at
//! most 0.71 of 2^-53, and the sum is under the 2^-53 that `plan.rs` allows.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use bytemuck::Zeroable;

use super::plan::{MOST_LEVELS, Plan};
use super::points::{Line, Points};
use crate::kernels::vector::simd::Simd;

const FRACTION_BITS: u32 = 62;

/// The points at 45 degrees, 22.5 degrees and so on, rounded to nearest.
const HALVINGS: [Fixed; MOST_LEVELS + 2] = [
    Fixed { re: 0x2d41_3ccc_fe77_9921, im: 0x2d41_3ccc_fe77_9921 },
    Fixed { re: 0x3b20_d79e_651a_8c51, im: 0x187d_e2a6_aea9_62d2 },
    Fixed { re: 0x3ec5_2f9f_eeb9_6056, im: 0x0c7c_5c1e_34d3_055b },
    Fixed { re: 0x3fb1_1b47_a24a_4b3c, im: 0x0645_e9af_0a6d_0af8 },
    Fixed { re: 0x3fec_43c6_f2da_fbc7, im: 0x0323_ecbe_21bb_027d },
    Fixed { re: 0x3ffb_10c1_099a_1976, im: 0x0192_155f_7a36_67e0 },
    Fixed { re: 0x3ffe_c42d_3725_b6af, im: 0x00c9_0e8f_e6f6_3c23 },
    Fixed { re: 0x3fff_b10b_1d15_249b, im: 0x0064_87c3_f99c_01c4 },
    Fixed { re: 0x3fff_ec42_c43a_03a5, im: 0x0032_43f1_7d99_4975 },
    Fixed { re: 0x3fff_fb10_b0dd_cc8d, im: 0x0019_21fa_aee6_472e },
    Fixed { re: 0x3fff_fec4_2c34_67de, im: 0x000c_90fd_9576_59b0 },
    Fixed { re: 0x3fff_ffb1_0b0c_e943, im: 0x0006_487e_d27b_93aa },
    Fixed { re: 0x3fff_ffec_42c3_3745, im: 0x0003_243f_6a35_d6af },
    Fixed { re: 0x3fff_fffb_10b0_cda1, im: 0x0001_921f_b539_ecf3 },
    Fixed { re: 0x3fff_fffe_c42c_3365, im: 0x0000_c90f_daa0_d6ad },
    Fixed { re: 0x3fff_ffff_b10b_0cd9, im: 0x0000_6487_ed50_e75d },
    Fixed { re: 0x3fff_ffff_ec42_c336, im: 0x0000_3243_f6a8_832f },
    Fixed { re: 0x3fff_ffff_fb10_b0ce, im: 0x0000_1921_fb54_4388 },
    Fixed { re: 0x3fff_ffff_fec4_2c33, im: 0x0000_0c90_fdaa_2202 },
    Fixed { re: 0x3fff_ffff_ffb1_0b0d, im: 0x0000_0648_7ed5_1109 },
    Fixed { re: 0x3fff_ffff_ffec_42c3, im: 0x0000_0324_3f6a_8885 },
    Fixed { re: 0x3fff_ffff_fffb_10b1, im: 0x0000_0192_1fb5_4443 },
];

#[derive(Clone, Copy)]
struct Fixed {
    re: i64,
    im: i64,
}

impl Fixed {
    fn times(self, other: Self) -> Self {
        let [a, b, c, d] = [self.re, self.im, other.re, other.im].map(i128::from);
        let round = |exact: i128| ((exact + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS) as i64;
        Self { re: round(a * c - b * d), im: round(a * d + b * c) }
    }
}

/// `w`, `w^2` and `w^3` for four neighbouring nodes.
#[derive(Clone, Copy)]
struct Siblings([Line; 3]);

/// A place in the binary tree. A radix-4 stage goes down two levels of it.
#[derive(Clone, Copy)]
pub(super) struct Node {
    depth: usize,
    index: usize,
}

impl Node {
    pub(super) const TOP: Self = Self { depth: 0, index: 0 };

    pub(super) fn descendant(self, levels: usize, index: usize) -> Self {
        Self { depth: self.depth + levels, index: (self.index << levels) + index }
    }

    /// The index of the node that a quad works on. With eight lanes, quad 1 has the matching node in the right
    /// half of the tree, `2^(depth - 1)` further on. At depth 0 both quads share the one node.
    #[inline(always)]
    fn index_for(self, quad: usize) -> usize {
        self.index + quad * ((1 << self.depth) / 2)
    }
}

/// The tables for every second depth, down to a plan's last.
pub(super) struct Roots([Cow<'static, [Siblings]>; MOST_LEVELS / 2 + 1]);

impl Roots {
    pub(super) fn new(plan: Plan) -> Self {
        let mut tables = [const { Cow::<[Siblings]>::Borrowed(&[]) }; MOST_LEVELS / 2 + 1];
        for depth in (plan.levels % 2..=plan.levels).step_by(2) {
            tables[depth / 2] =
                kept_table(depth).map_or_else(|| table(depth).into(), Cow::Borrowed);
        }
        Self(tables)
    }

    /// For each quad its node's `w`, `w^2` and `w^3`, the same in all four lanes.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn of<S: Simd<LANES>, const LANES: usize>(
        &self,
        simd: S,
        node: Node,
    ) -> [Points<S::Doubles>; 3] {
        let table = &*self.0[node.depth / 2];
        gather(
            simd,
            #[inline(always)]
            |quad| (&table[node.index_for(quad) / 4], [node.index_for(quad) % 4; 4]),
        )
    }

    /// For each quad those of its node's four grandchildren, one in each lane.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn below<S: Simd<LANES>, const LANES: usize>(
        &self,
        simd: S,
        node: Node,
    ) -> [Points<S::Doubles>; 3] {
        let table = &*self.0[node.depth / 2 + 1];
        gather(
            simd,
            #[inline(always)]
            |quad| (&table[node.index_for(quad)], [0, 1, 2, 3]),
        )
    }
}

/// `source` gives a quad's entry in a table, and which of those siblings each of its lanes takes.
#[cfg_attr(not(compact), inline(always))]
fn gather<'a, S: Simd<LANES>, const LANES: usize>(
    simd: S,
    source: impl Fn(usize) -> (&'a Siblings, [usize; 4]),
) -> [Points<S::Doubles>; 3] {
    let mut powers = [Line::<LANES>::zeroed(); 3];
    for quad in 0..LANES / 4 {
        let (Siblings(entry), siblings) = source(quad);
        for (power, line) in powers.iter_mut().zip(entry) {
            for (lane, sibling) in (4 * quad..).zip(siblings) {
                (power.re[lane], power.im[lane]) = (line.re[sibling], line.im[sibling]);
            }
        }
    }
    [powers[0].load(simd), powers[1].load(simd), powers[2].load(simd)]
}

/// The kept tables take 6 MiB together. Deeper ones are made for each transform, of which they are a
/// small part. There is no lock, since one held at a `fork` would never be released in the child. Two
/// threads that need a table at once both make it.
#[cfg(target_has_atomic = "ptr")]
fn kept_table(depth: usize) -> Option<&'static [Siblings]> {
    use once_cell::race::OnceBox;

    static KEPT: [OnceBox<Vec<Siblings>>; 17] = [const { OnceBox::new() }; 17];
    Some(KEPT.get(depth)?.get_or_init(|| table(depth).into()))
}

#[cfg(not(target_has_atomic = "ptr"))]
fn kept_table(_: usize) -> Option<&'static [Siblings]> {
    None
}

fn table(depth: usize) -> Vec<Siblings> {
    let mut table = vec![Siblings([Line::zeroed(); 3]); (1_usize << depth).div_ceil(4)];
    // The first node's `w^4` is a right angle halved `depth` times, and `w` is that halved twice more.
    fill(&mut table, HALVINGS[depth + 1], depth.max(2) - 2);
    table
}

/// Bit `k` of a node's index turns its `w` by `HALVINGS[k]`. The table has `2^levels` entries.
fn fill(table: &mut [Siblings], first: Fixed, levels: usize) {
    if levels > 0 {
        let (lower, upper) = table.split_at_mut(table.len() / 2);
        fill(lower, first, levels - 1);
        return fill(upper, first.times(HALVINGS[levels + 1]), levels - 1);
    }
    let third = first.times(HALVINGS[1]);
    let siblings = [first, first.times(HALVINGS[0]), third, third.times(HALVINGS[0])];
    // Each half converts exactly, so only the sum rounds. On i686 `as f64` would round on the x87, whose
    // mode `in_default_mode` does not set.
    let to_f64 = |part: i64| {
        let (high, low) = (f64::from((part >> 32) as i32), f64::from(part as u32));
        (high * (1_u64 << 32) as f64 + low) / (1_u64 << FRACTION_BITS) as f64
    };
    for (lane, root) in siblings.into_iter().enumerate() {
        let square = root.times(root);
        for (parts, power) in table[0].0.iter_mut().zip([root, square, square.times(root)]) {
            (parts.re[lane], parts.im[lane]) = (to_f64(power.re), to_f64(power.im));
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    const BITS: usize = 200;

    /// `HALVINGS` to 200 bits, by the half-angle formulas from a right angle.
    fn exact_halvings() -> Vec<[BigInt; 2]> {
        let (one, mut cosine) = (BigInt::from(1) << BITS, BigInt::ZERO);
        let halve = |_| {
            let point = [&one + &cosine, &one - &cosine].map(|twice| (twice << (BITS - 1)).sqrt());
            cosine = point[0].clone();
            point
        };
        HALVINGS.iter().map(halve).collect()
    }

    fn times([a, b]: &[BigInt; 2], [c, d]: &[BigInt; 2]) -> [BigInt; 2] {
        [(a * c - b * d) >> BITS, (a * d + b * c) >> BITS]
    }

    #[test]
    fn the_halvings_are_rounded_to_nearest() {
        for (fixed, exact) in HALVINGS.iter().zip(exact_halvings()) {
            let nearest = exact.map(|part| ((part >> (BITS - 63)) + 1) >> 1);
            assert_eq!([fixed.re, fixed.im].map(BigInt::from), nearest);
        }
    }

    #[test]
    fn the_deepest_roots_are_as_close_as_the_proof_needs() {
        let (halvings, table) = (exact_halvings(), table(MOST_LEVELS));
        // The last nodes have the most factors.
        for index in (0..1_usize << MOST_LEVELS).rev().step_by(997) {
            let bits = (0..MOST_LEVELS).filter(|bit| index >> bit & 1 == 1);
            let first = halvings[MOST_LEVELS + 1].clone();
            let root = bits.fold(first, |root, bit| times(&root, &halvings[bit]));
            let mut power = root.clone();
            for Line { re, im } in table[index / 4].0 {
                let error = |part: [f64; 4], exact: &BigInt| {
                    (BigInt::from((part[index % 4] * 2_f64.powi(100)) as i128) << (BITS - 100))
                        - exact
                };
                let squared = error(re, &power[0]).pow(2) + error(im, &power[1]).pow(2);
                assert!(squared < BigInt::from(1) << (2 * (BITS - 53)), "node {index}");
                power = times(&power, &root);
            }
        }
    }
}
