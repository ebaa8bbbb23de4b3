//! From limbs to points, and from columns back to limbs.

use alloc::borrow::Cow;
use core::ops::Range;

use bytemuck::{Pod, cast_slice};

use super::plan::Plan;
use super::points::{Line, Points};
use crate::kernels::limbs::add_signed_word;
use crate::kernels::vector::bytes::as_bytes;
use crate::kernels::vector::simd::{DigitLayout, Doubles, Simd, Words};

/// The bytes that eight digits are cut from. They start with the one below those digits.
type Window = [u8; 32];
const WINDOW_LIMBS: usize = size_of::<Window>() / 8;

/// A number, ready to be cut into *balanced* digits, which lie within `±2^(width - 1)`. They are half as large
/// as unsigned ones, which quarters the error.
pub(super) struct Digits<'a> {
    /// Each limb of these three fields is little-endian.
    limbs: Cow<'a, [u64]>,
    /// A zero limb and then the lowest limbs, for the window that starts below the number.
    bottom: [u64; 1 + WINDOW_LIMBS],
    /// The highest limbs and then as many zeros, for the windows that end above the number.
    top: [u64; 2 * WINDOW_LIMBS],
    layout: DigitLayout,
    plan: Plan,
}

impl<'a> Digits<'a> {
    pub(super) fn new(limbs: &'a [u64], plan: Plan) -> Self {
        debug_assert!(limbs.len() < plan.limbs());
        let limbs = match cfg!(target_endian = "little") {
            true => Cow::Borrowed(limbs),
            false => limbs.iter().map(|limb| limb.to_le()).collect(),
        };
        let (mut bottom, mut top) = ([0; 1 + WINDOW_LIMBS], [0; 2 * WINDOW_LIMBS]);
        let count = limbs.len().min(WINDOW_LIMBS);
        bottom[1..][..count].copy_from_slice(&limbs[..count]);
        top[WINDOW_LIMBS - count..][..count].copy_from_slice(&limbs[limbs.len() - count..]);
        Self { limbs, bottom, top, layout: DigitLayout::new(plan.width), plan }
    }

    /// The window for the digits from byte `start` on. `bytes` are those of the limbs.
    #[cfg_attr(not(compact), inline(always))]
    fn window<'b>(&'b self, bytes: &'b [u8], start: usize) -> &'b Window {
        const LENGTH: usize = size_of::<Window>();
        let from_start = match start.checked_sub(1) {
            Some(below) if below + LENGTH <= bytes.len() => &bytes[below..],
            Some(below) => &as_bytes(&self.top)[(below + LENGTH - bytes.len()).min(LENGTH)..],
            // From the last byte of the zero limb.
            None => &as_bytes(&self.bottom)[size_of::<u64>() - 1..],
        };
        from_start.first_chunk().expect("each of the three has a whole window")
    }

    /// Fills a part of the transform's lines, which starts and ends at an even one.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn write<S: Simd<LANES>, const LANES: usize>(
        &self,
        simd: S,
        lines: &mut [Line<LANES>],
        part: Range<usize>,
    ) {
        // These copies stay in registers. Through `self`, they would be read again after each store.
        let (bytes, layout, width) = (as_bytes(&self.limbs), self.layout, self.plan.width);
        // In bytes. The imaginary parts take the upper half of all the digits, and a line's second quad takes
        // the upper half of the real or the imaginary ones.
        let (to_imaginary, to_second_quad) = (4 * self.plan.limbs(), 2 * self.plan.limbs());
        let windows =
            |start: usize| [self.window(bytes, start), self.window(bytes, start + to_second_quad)];
        // A window has eight digits, which are `width` bytes, and fill a quad in each of two lines.
        let mut start = part.start / 2 * width;
        for pair in lines[part].chunks_exact_mut(2) {
            let re = simd.digits(&windows(start)[..LANES / 4], &layout);
            // Digits above the number are zero, which spares most imaginary parts. The one just above is not,
            // since its window has the number's top bit.
            let im = match start + to_imaginary <= bytes.len() {
                true => simd.digits(&windows(start + to_imaginary)[..LANES / 4], &layout),
                false => [simd.splat(0.0); 2],
            };
            pair[0] = Points { re: re[0], im: im[0] }.to_line();
            pair[1] = Points { re: re[1], im: im[1] }.to_line();
            start += width;
        }
    }
}

/// Rounds the columns, carries them into limbs, and gives what is carried out of the top. The plan's limbs
/// are those of `low` and then `high`, so that a product shorter than that can be written in place.
///
/// The number is cut into a part for each lane to carry through, and the parts are joined at the end.
#[inline(always)]
pub(super) fn carry<S: Simd<LANES>, const LANES: usize>(
    simd: S,
    lines: &[Line],
    plan: Plan,
    [low, high]: [&mut [u64]; 2],
) -> i64
where
    Line<LANES>: Pod,
{
    debug_assert_eq!(low.len() + high.len(), plan.limbs());
    let (width, part_length) = (plan.width as u32, plan.limbs() / LANES);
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
                    let place = start(lane) + written;
                    match place.checked_sub(low.len()) {
                        None => low[place] = limb,
                        Some(place) => high[place] = limb,
                    }
                }
                (pending_bits, written) = (pending_bits - 64, written + 1);
                pending = digits >> (width - pending_bits);
            }
        }
    }
    let carries = carries.to_array().map(|carry| carry.wrapping_sub(bias) as i64);
    let join = |lane: usize| {
        let place = start(lane) + part_length;
        let in_low = place.min(low.len());
        let carry = add_signed_word(&mut low[in_low..], carries[lane]);
        add_signed_word(&mut high[place - in_low..], carry)
    };
    (0..LANES).map(join).sum()
}
