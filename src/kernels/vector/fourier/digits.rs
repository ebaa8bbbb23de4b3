//! From limbs to points, and from columns back to limbs.

use alloc::vec::Vec;

use bytemuck::{Pod, cast_slice};

use super::plan::Plan;
use super::points::{Line, Points};
use crate::kernels::limbs::add_signed_word;
use crate::kernels::vector::bytes::as_bytes;
use crate::kernels::vector::simd::{DigitLayout, Doubles, Simd, Words};
use crate::store::Buffer;

/// Cuts a number into *balanced* digits, which lie within `±2^(width - 1)`. They are half as large as
/// unsigned ones, which quarters the error. `lines` is empty, and has room.
#[inline(always)]
pub(super) fn split<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    limbs: &[u64],
    plan: Plan,
    lines: &mut Vec<Line>,
) where
    Line<LANES>: Pod,
{
    debug_assert!(limbs.len() < plan.limbs() && lines.is_empty());
    // With zeros around the number, every window is whole. Those past its end are all the same one.
    let mut padded = Buffer::for_overwrite(limbs.len() + 6);
    padded[0] = 0;
    padded[1..][..limbs.len()].iter_mut().zip(limbs).for_each(|(to, limb)| *to = limb.to_le());
    padded[1 + limbs.len()..].fill(0);
    let (padded, layout) = (as_bytes(&padded), DigitLayout::new(plan.width));
    // A group of eight digits is `width` bytes.
    let window = |group: usize| {
        let start = 7 + (group * plan.width).min(8 * limbs.len() + 1);
        padded[start..].first_chunk().expect("five limbs of zeros follow the number")
    };
    // A second quad takes the upper half of the points.
    let (groups, quads) = (plan.quads() / 2, LANES / 4);
    for group in 0..groups / quads {
        let windows = |first: usize| [window(first), window(first + groups / 2)];
        let re = simd.digits(&windows(group)[..quads], &layout);
        let im = simd.digits(&windows(groups + group)[..quads], &layout);
        let pair =
            [Points { re: re[0], im: im[0] }.to_line(), Points { re: re[1], im: im[1] }.to_line()];
        lines.extend_from_slice(cast_slice(&pair));
    }
}

/// Rounds the columns, carries them into `limbs`, and gives what is carried out of the top.
///
/// The number is cut into a part for each lane to carry through, and the parts are joined at the end.
#[inline(always)]
pub(super) fn carry<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &[Line],
    plan: Plan,
    limbs: &mut [u64],
) -> i64
where
    Line<LANES>: Pod,
{
    debug_assert_eq!(limbs.len(), plan.limbs());
    let (width, part_length) = (plan.width as u32, limbs.len() / LANES);
    // The transposing below gives a quad two neighbouring parts of the real digits, then two of the imaginary
    // ones, which are the number's upper half. So eight lanes have the parts 0, 1, 4, 5 and 2, 3, 6, 7.
    let start = |lane: usize| (lane % 2 + lane / 4 * 2 + lane % 4 / 2 * (LANES / 2)) * part_length;
    let mask = (1 << width) - 1;
    // Doubles near 1.5 * 2^52 are 1 apart. So adding `anchor` rounds a column to an integer, and the sum's
    // bits are that integer plus `bias * mask`. Each carry is kept `bias` too high, which makes the whole
    // excess `bias << width`: the digit is right, and the next carry is again `bias` too high. This keeps
    // every sum positive, as AVX2 has no signed shift of 64-bit lanes.
    let bias = ((3_u64 << 51) as f64).to_bits() / mask;
    let anchor = simd.splat(f64::from_bits(bias * mask));
    // A power of two, so its product is exact with or without a fused multiply-add.
    let scale = simd.splat(1.0 / (4_u64 << plan.levels) as f64);

    let (mut carries, mut pending) = (simd.splat_word(bias), simd.splat_word(0));
    let (mut pending_bits, mut written) = (0, 0);
    let lines: &[Line<LANES>] = cast_slice(lines);
    let (lower, upper) = lines.split_at(lines.len() / 2);
    for (lower, upper) in lower.iter().zip(upper) {
        let (lower, upper) = (lower.load(simd), upper.load(simd));
        for columns in Doubles::transposed([lower.re, upper.re, lower.im, upper.im]) {
            let sums = columns.mul_add(scale, anchor).to_bits() + carries;
            let digits = sums & simd.splat_word(mask);
            carries = sums >> width;
            pending = pending | digits << pending_bits;
            pending_bits += width;
            if pending_bits >= 64 {
                for (lane, limb) in pending.to_array().into_iter().enumerate() {
                    limbs[start(lane) + written] = limb;
                }
                (pending_bits, written) = (pending_bits - 64, written + 1);
                pending = digits >> (width - pending_bits);
            }
        }
    }
    let carries = carries.to_array().map(|carry| carry.wrapping_sub(bias) as i64);
    let join =
        |lane: usize| add_signed_word(&mut limbs[start(lane) + part_length..], carries[lane]);
    (0..LANES - 1).map(join).sum::<i64>() + carries[LANES - 1]
}
