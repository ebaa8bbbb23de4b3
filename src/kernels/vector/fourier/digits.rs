//! From limbs to points, and from columns back to limbs.

use core::ops::Range;

use bytemuck::{Pod, cast_slice};

use super::plan::Plan;
use super::points::{Line, Points};
use crate::kernels::limbs::add_signed_word;
use crate::kernels::vector::bytes::as_bytes;
use crate::kernels::vector::simd::{DigitLayout, Doubles, Simd, Words};
use crate::store::Buffer;

/// A window starts with the byte below its digits. For the first, that is the top byte of a limb of zeros.
const FIRST_WINDOW: usize = 7;
const WINDOW_BYTES: usize = 32;

/// A number, ready to be cut into *balanced* digits, which lie within `±2^(width - 1)`. They are half as large
/// as unsigned ones, which quarters the error.
pub(super) struct Digits {
    /// The limbs in little-endian order, with a limb of zeros below them and a window of zeros above.
    padded: Buffer,
    layout: DigitLayout,
    plan: Plan,
}

impl Digits {
    pub(super) fn new(limbs: &[u64], plan: Plan) -> Self {
        debug_assert!(limbs.len() < plan.limbs());
        let mut padded = Buffer::for_overwrite(1 + limbs.len() + WINDOW_BYTES / 8);
        padded[0] = 0;
        padded[1..][..limbs.len()].iter_mut().zip(limbs).for_each(|(to, limb)| *to = limb.to_le());
        padded[1 + limbs.len()..].fill(0);
        Self { padded, layout: DigitLayout::new(plan.width), plan }
    }

    /// Fills a part of the transform's lines, which starts and ends at an even one.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn write<S: Simd<LANES>, const LANES: usize>(
        &self,
        simd: S,
        lines: &mut [Line<LANES>],
        part: Range<usize>,
    ) {
        let bytes = &as_bytes(&self.padded)[FIRST_WINDOW..];
        // Every window from here on would be all zeros, so this one stands for them.
        let past_end = bytes.len() - WINDOW_BYTES;
        let window =
            |start: usize| bytes[start.min(past_end)..].first_chunk().expect("it is padded");
        // In bytes. The imaginary parts take the upper half of all the digits, and a line's second quad takes
        // the upper half of the real or the imaginary ones.
        let (to_imaginary, to_second_quad) = (4 * self.plan.limbs(), 2 * self.plan.limbs());
        let windows = |start: usize| [window(start), window(start + to_second_quad)];
        // A window has eight digits, which are `width` bytes, and fill a quad in each of two lines.
        let mut start = part.start / 2 * self.plan.width;
        for pair in lines[part].chunks_exact_mut(2) {
            let re = simd.digits(&windows(start)[..LANES / 4], &self.layout);
            // A factor that is half as long as the product has only real parts.
            let im = match start + to_imaginary < past_end {
                true => simd.digits(&windows(start + to_imaginary)[..LANES / 4], &self.layout),
                false => [simd.splat(0.0); 2],
            };
            pair[0] = Points { re: re[0], im: im[0] }.to_line();
            pair[1] = Points { re: re[1], im: im[1] }.to_line();
            start += self.plan.width;
        }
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
    // ones, which are the number's upper half.
    let parts: &[usize] = if LANES == 8 { &[0, 1, 4, 5, 2, 3, 6, 7] } else { &[0, 1, 2, 3] };
    let start = |lane: usize| parts[lane] * part_length;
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
