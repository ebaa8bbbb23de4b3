//! AVX-512, with two quads in a register.

use core::arch::x86_64::*;
use core::mem::transmute;

use bytemuck::cast;

use super::operations::{
    DigitLayout, Doubles, Simd, Words, lane_count, operators, shifts_and_negation,
};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Avx512(());

#[derive(Clone, Copy)]
pub(in crate::kernels) struct F64x8(__m512d);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct U64x8(__m512i);

/// Calls intrinsics that touch no memory.
macro_rules! instruction {
    ($call:expr) => {
        // SAFETY: each use is in a method of `Avx512` or of a vector, whose value proves the features.
        unsafe { $call }
    };
}

/// Reads 64 bytes as another type. Both must be registers, or arrays of numbers with no padding.
///
/// bytemuck knows these registers only under a feature, which would stop the library building before Rust 1.89.
macro_rules! recast {
    ($value:expr, $From:ty => $To:ty) => {
        // SAFETY: any bytes are a value of such a type.
        unsafe { transmute::<$From, $To>($value) }
    };
}

impl Avx512 {
    /// # Safety
    ///
    /// The processor must have AVX-512 F and BW, and all that `Avx2` needs.
    #[inline(always)]
    pub(in crate::kernels) unsafe fn assumed() -> Self {
        Self(())
    }
}

impl Simd<8> for Avx512 {
    type Doubles = F64x8;
    type Words = U64x8;

    const HAS_FMA: bool = true;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx512f,avx512bw,bmi1,bmi2,lzcnt")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves those features.
        unsafe { run(work) }
    }

    #[inline(always)]
    fn doubles(self, lanes: [f64; 8]) -> F64x8 {
        F64x8(recast!(lanes, [f64; 8] => __m512d))
    }

    #[inline(always)]
    fn words(self, lanes: [u64; 8]) -> U64x8 {
        U64x8(recast!(lanes, [u64; 8] => __m512i))
    }

    #[inline(always)]
    fn digits(self, windows: &[&[u8; 32]], layout: &DigitLayout) -> [F64x8; 2] {
        // The first four digits of both windows go in the lower half of a register, and the last four above them.
        let ([a_lower, a_upper], [b_lower, b_upper]) =
            (layout.halves(windows[0]), layout.halves(windows[1]));
        let halves = recast!([a_lower, b_lower, a_upper, b_upper], [[u8; 16]; 4] => __m512i);
        let for_both = |[lower, upper]: [[u32; 4]; 2]| recast!([lower, lower, upper, upper], [[u32; 4]; 4] => __m512i);
        instruction!({
            let bytes = _mm512_shuffle_epi8(halves, for_both(cast(layout.sources)));
            let on_top = _mm512_sllv_epi32(bytes, for_both(cast(layout.shifts)));
            let with_bit_below = _mm512_srav_epi32(on_top, _mm512_set1_epi32(layout.down as i32));
            let digits =
                _mm512_srai_epi32::<1>(_mm512_add_epi32(with_bit_below, _mm512_set1_epi32(1)));
            [
                F64x8(_mm512_cvtepi32_pd(_mm512_castsi512_si256(digits))),
                F64x8(_mm512_cvtepi32_pd(_mm512_extracti64x4_epi64::<1>(digits))),
            ]
        })
    }
}

impl Doubles for F64x8 {
    type Array = [f64; 8];
    type Words = U64x8;

    #[inline(always)]
    fn to_array(self) -> [f64; 8] {
        recast!(self.0, __m512d => [f64; 8])
    }

    #[inline(always)]
    fn to_bits(self) -> U64x8 {
        U64x8(instruction!(_mm512_castpd_si512(self.0)))
    }

    #[inline(always)]
    fn transposed([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
        instruction!({
            // The lower or the upper two lanes of each quad. Those of the second register count from 8.
            let lower = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13);
            let upper = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
            let (even_ab, odd_ab) = (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm512_unpacklo_pd(c, d), _mm512_unpackhi_pd(c, d));
            [
                Self(_mm512_permutex2var_pd(even_ab, lower, even_cd)),
                Self(_mm512_permutex2var_pd(odd_ab, lower, odd_cd)),
                Self(_mm512_permutex2var_pd(even_ab, upper, even_cd)),
                Self(_mm512_permutex2var_pd(odd_ab, upper, odd_cd)),
            ]
        })
    }

    #[inline(always)]
    fn regrouped([Self(a), Self(b)]: [Self; 2]) -> [Self; 2] {
        instruction!([
            Self(_mm512_shuffle_f64x2::<0b01_00_01_00>(a, b)),
            Self(_mm512_shuffle_f64x2::<0b11_10_11_10>(a, b)),
        ])
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(instruction!(_mm512_fmadd_pd(self.0, factor.0, term.0)))
    }

    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        Self(instruction!(_mm512_fnmadd_pd(self.0, factor.0, term.0)))
    }
}

impl Words for U64x8 {
    type Array = [u64; 8];
    type Doubles = F64x8;

    #[inline(always)]
    fn to_array(self) -> [u64; 8] {
        recast!(self.0, __m512i => [u64; 8])
    }

    #[inline(always)]
    fn as_doubles(self) -> F64x8 {
        F64x8(instruction!(_mm512_castsi512_pd(self.0)))
    }
}

operators! { F64x8, |a, b|
    Add::add => instruction!(_mm512_add_pd(a, b));
    Sub::sub => instruction!(_mm512_sub_pd(a, b));
    Mul::mul => instruction!(_mm512_mul_pd(a, b));
}

operators! { U64x8, |a, b|
    Add::add => instruction!(_mm512_add_epi64(a, b));
    Sub::sub => instruction!(_mm512_sub_epi64(a, b));
    BitAnd::bitand => instruction!(_mm512_and_si512(a, b));
    BitOr::bitor => instruction!(_mm512_or_si512(a, b));
}

shifts_and_negation! { U64x8, F64x8, |a, count|
    instruction!(_mm512_sllv_epi64(a, _mm512_set1_epi64(lane_count(count))));
    instruction!(_mm512_srlv_epi64(a, _mm512_set1_epi64(lane_count(count))));
    // The instruction that flips the bits of doubles would need AVX-512 DQ.
    instruction!(_mm512_castsi512_pd(_mm512_xor_si512(_mm512_castpd_si512(a), _mm512_set1_epi64(i64::MIN))));
}
