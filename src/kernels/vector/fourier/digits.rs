//! From limbs to points, and from columns back to limbs.

use alloc::vec::Vec;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::plan::Plan;
use super::points::{Points, transposed};
use crate::kernels::limbs::add_signed_word;
use crate::kernels::vector::bytes::as_bytes;
use crate::store::Buffer;

/// Cuts a number into balanced digits, which halves their size and so quarters the error.
///
/// A digit is its field read as signed, plus the top bit of the field below, which was read as
/// negative there. So no carry has to travel. `points` is empty, and has room.
#[target_feature(enable = "avx2,fma")]
pub(super) fn split(limbs: &[u64], plan: Plan, points: &mut Vec<Points>) {
    debug_assert!(limbs.len() < plan.limbs() && points.is_empty());
    let width = plan.width;
    // Eight digits are `width` bytes. Each four are read from 16 bytes that start below them.
    let upper_half = width.div_ceil(2);
    let (mut sources, mut shifts) = ([0_u32; 8], [0_u32; 8]);
    for digit in 0..8 {
        let bit_below = (7 + digit * width - digit / 4 * 8 * upper_half) as u32;
        sources[digit] = 0x0302_0100 + bit_below / 8 * 0x0101_0101;
        shifts[digit] = 31 - width as u32 - bit_below % 8;
    }
    // SAFETY: both are 64 plain bytes.
    let [sources, shifts] = unsafe { transmute::<[[u32; 8]; 2], [__m256i; 2]>([sources, shifts]) };
    let down = _mm256_set1_epi32(31 - width as i32);

    // With zeros around the number, every window is whole. Those past its end are all the same one.
    let mut padded = Buffer::for_overwrite(limbs.len() + 6);
    padded[0] = 0;
    padded[1..][..limbs.len()].copy_from_slice(limbs);
    padded[1 + limbs.len()..].fill(0);
    let padded = as_bytes(&padded);
    let digits_of = |group: usize| {
        let start = 7 + (group * width).min(8 * limbs.len() + 1);
        let window = padded[start..][..32].as_ptr();
        // SAFETY: `upper_half` is under 16, so both loads are inside the window.
        let halves =
            unsafe { _mm256_loadu2_m128i(window.add(upper_half % 16).cast(), window.cast()) };
        let at_top = _mm256_sllv_epi32(_mm256_shuffle_epi8(halves, sources), shifts);
        let with_bit_below = _mm256_srav_epi32(at_top, down);
        let digits = _mm256_srai_epi32::<1>(_mm256_add_epi32(with_bit_below, _mm256_set1_epi32(1)));
        [
            _mm256_cvtepi32_pd(_mm256_castsi256_si128(digits)),
            _mm256_cvtepi32_pd(_mm256_extracti128_si256::<1>(digits)),
        ]
    };
    let (pairs, groups) = (points.spare_capacity_mut().as_chunks_mut().0, plan.vectors() / 2);
    for (group, [first, second]) in pairs[..groups].iter_mut().enumerate() {
        let (re, im) = (digits_of(group), digits_of(groups + group));
        first.write(Points { re: re[0], im: im[0] });
        second.write(Points { re: re[1], im: im[1] });
    }
    // SAFETY: the loop has written so many.
    unsafe { points.set_len(2 * groups) };
}

/// Rounds the columns, carries them into `limbs`, and gives what is carried out of the top.
///
/// Each lane carries through one quarter of the number, and the quarters are joined at the end.
#[target_feature(enable = "avx2,fma")]
pub(super) fn carry(points: &[Points], plan: Plan, limbs: &mut [u64]) -> i64 {
    debug_assert_eq!(limbs.len(), plan.limbs());
    let (width, quarter) = (plan.width as u64, limbs.len() / 4);
    let mask = (1 << width) - 1;
    // Adding about 1.5 * 2^52 rounds a column, and leaves its bits `bias * mask` too high. A carry
    // that is `bias` too high then gives another such, and the digit is right. Nothing is negative,
    // which AVX2 could not shift.
    let bias = ((3_u64 << 51) as f64).to_bits() / mask;
    let anchor = _mm256_set1_pd(f64::from_bits(bias * mask));
    let scale = _mm256_set1_pd(1.0 / (4_u64 << plan.levels) as f64);
    let splat = |value: u64| _mm256_set1_epi64x(value as i64);
    // SAFETY: both are 32 plain bytes.
    let lanes_of = |vector| unsafe { transmute::<__m256i, [u64; 4]>(vector) };

    let (mut carries, mut pending, mut pending_bits, mut written) = (splat(bias), splat(0), 0, 0);
    let (lower, upper) = points.split_at(points.len() / 2);
    for (lower, upper) in lower.iter().zip(upper) {
        for columns in transposed([lower.re, upper.re, lower.im, upper.im]) {
            let rounded = _mm256_castpd_si256(_mm256_fmadd_pd(columns, scale, anchor));
            let sums = _mm256_add_epi64(rounded, carries);
            let digits = _mm256_and_si256(sums, splat(mask));
            carries = _mm256_srlv_epi64(sums, splat(width));
            pending = _mm256_or_si256(pending, _mm256_sllv_epi64(digits, splat(pending_bits)));
            pending_bits += width;
            if pending_bits >= 64 {
                for (lane, limb) in lanes_of(pending).into_iter().enumerate() {
                    limbs[lane * quarter + written] = limb;
                }
                (pending_bits, written) = (pending_bits - 64, written + 1);
                pending = _mm256_srlv_epi64(digits, splat(width - pending_bits));
            }
        }
    }
    let carries = lanes_of(carries).map(|carry| carry.wrapping_sub(bias) as i64);
    let join = |lane: usize| add_signed_word(&mut limbs[(lane + 1) * quarter..], carries[lane]);
    (0..3).map(join).sum::<i64>() + carries[3]
}
