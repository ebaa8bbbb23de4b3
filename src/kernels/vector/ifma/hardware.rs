//! `Lanes` on AVX-512.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::lanes::{Job, Lanes};
use crate::kernels::vector::extensions::Vectors;
use crate::kernels::vector::unit::Unit;

/// Its methods take the features for granted. So it is private, and only [`run`] hands it to a kernel.
#[derive(Clone, Copy)]
struct Hardware(__m512i);

#[inline(always)]
pub(super) fn run(proof: Vectors, job: impl Job) {
    #[target_feature(enable = "avx512f,avx512bw,avx512ifma,avx512vbmi,bmi2")]
    fn with_features(job: impl Job) {
        job.run::<Hardware>();
    }
    assert!(proof.unit() == Unit::Ifma, "callers look at the unit first");
    // SAFETY: this unit has those features.
    unsafe { with_features(job) }
}

/// Calls an intrinsic that touches no memory.
macro_rules! instruction {
    ($call:expr) => {
        // SAFETY: `run` has checked the processor's features.
        unsafe { $call }
    };
}

#[inline(always)]
fn mask_of_first(bytes: &[u8]) -> u64 {
    if bytes.len() < 64 { (1 << bytes.len()) - 1 } else { u64::MAX }
}

// bytemuck knows `__m512i` only under a feature that needs Rust 1.89, hence the two transmutes.
impl Lanes for Hardware {
    #[inline(always)]
    fn from_array(lanes: [u64; 8]) -> Self {
        // SAFETY: both are 64 plain bytes.
        Self(unsafe { transmute::<[u64; 8], __m512i>(lanes) })
    }

    #[inline(always)]
    fn to_array(self) -> [u64; 8] {
        // SAFETY: both are 64 plain bytes.
        unsafe { transmute::<__m512i, [u64; 8]>(self.0) }
    }

    #[inline(always)]
    fn from_bytes(bytes: &[u8]) -> Self {
        // SAFETY: the features are there, and the mask keeps the load inside `bytes`.
        Self(unsafe { _mm512_maskz_loadu_epi8(mask_of_first(bytes), bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn write_bytes(self, bytes: &mut [u8]) {
        let mask = mask_of_first(bytes);
        // SAFETY: the features are there, and the mask keeps the store inside `bytes`.
        unsafe { _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), mask, self.0) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(instruction!(_mm512_add_epi64(self.0, other.0)))
    }

    #[inline(always)]
    fn subtract(self, other: Self) -> Self {
        Self(instruction!(_mm512_sub_epi64(self.0, other.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(instruction!(_mm512_and_si512(self.0, other.0)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(instruction!(_mm512_or_si512(self.0, other.0)))
    }

    #[inline(always)]
    fn shift_left(self, counts: Self) -> Self {
        Self(instruction!(_mm512_sllv_epi64(self.0, counts.0)))
    }

    #[inline(always)]
    fn shift_right(self, counts: Self) -> Self {
        Self(instruction!(_mm512_srlv_epi64(self.0, counts.0)))
    }

    #[inline(always)]
    fn add_low_product(self, a: Self, b: Self) -> Self {
        Self(instruction!(_mm512_madd52lo_epu64(self.0, a.0, b.0)))
    }

    #[inline(always)]
    fn add_high_product(self, a: Self, b: Self) -> Self {
        Self(instruction!(_mm512_madd52hi_epu64(self.0, a.0, b.0)))
    }

    #[inline(always)]
    fn greater(self, other: Self) -> u8 {
        instruction!(_mm512_cmpgt_epu64_mask(self.0, other.0))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u8 {
        instruction!(_mm512_cmpeq_epu64_mask(self.0, other.0))
    }

    #[inline(always)]
    fn replace(self, mask: u8, other: Self) -> Self {
        Self(instruction!(_mm512_mask_blend_epi64(mask, self.0, other.0)))
    }

    #[inline(always)]
    fn permute_bytes(self, sources: Self) -> Self {
        Self(instruction!(_mm512_permutexvar_epi8(sources.0, self.0)))
    }

    #[inline(always)]
    fn slide<const COUNT: i32>(self, above: Self) -> Self {
        Self(instruction!(_mm512_alignr_epi64::<COUNT>(above.0, self.0)))
    }
}
