//! AVX2 with FMA.

use core::arch::x86_64::*;

use bytemuck::cast;

use super::operations::{
    DigitLayout, Doubles, Simd, Words, lane_count, operators, shifts_and_negation,
};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Avx2(());

#[derive(Clone, Copy)]
pub(in crate::kernels) struct F64x4(__m256d);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct U64x4(__m256i);

/// Calls intrinsics that touch no memory.
macro_rules! instruction {
    ($call:expr) => {
        // SAFETY: each use is in a method of `Avx2` or of a vector, whose value proves the features.
        unsafe { $call }
    };
}

impl Avx2 {
    /// # Safety
    ///
    /// The processor must have AVX2, FMA, BMI1, BMI2 and LZCNT.
    #[inline(always)]
    pub(in crate::kernels) unsafe fn assumed() -> Self {
        Self(())
    }

    /// As [`Simd::run`], with three values as arguments. Those can pass in registers, where a closure's
    /// captures would go through memory.
    #[inline(always)]
    pub(in crate::kernels) fn run_on<A, B, C, T>(
        self,
        (a, b, c): (A, B, C),
        work: impl FnOnce(A, B, C) -> T,
    ) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
        unsafe fn run<A, B, C, T>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> T) -> T {
            work(a, b, c)
        }
        // SAFETY: `self` proves those features.
        unsafe { run(a, b, c, work) }
    }
}

impl Simd for Avx2 {
    type Doubles = F64x4;
    type Words = U64x4;

    const HAS_FMA: bool = true;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        self.run_on(
            (work, (), ()),
            #[inline(always)]
            |work, (), ()| work(),
        )
    }

    #[inline(always)]
    fn doubles(self, lanes: [f64; 4]) -> F64x4 {
        F64x4(cast(lanes))
    }

    #[inline(always)]
    fn words(self, lanes: [u64; 4]) -> U64x4 {
        U64x4(cast(lanes))
    }

    #[inline(always)]
    fn digits(self, windows: &[&[u8; 32]], layout: &DigitLayout) -> [F64x4; 2] {
        let [lower, upper] = layout.halves(windows[0]);
        instruction!({
            let halves = _mm256_set_m128i(cast(upper), cast(lower));
            let bytes = _mm256_shuffle_epi8(halves, cast(layout.sources));
            let on_top = _mm256_sllv_epi32(bytes, cast(layout.shifts));
            let with_bit_below = _mm256_srav_epi32(on_top, _mm256_set1_epi32(layout.down as i32));
            let digits =
                _mm256_srai_epi32::<1>(_mm256_add_epi32(with_bit_below, _mm256_set1_epi32(1)));
            [
                F64x4(_mm256_cvtepi32_pd(_mm256_castsi256_si128(digits))),
                F64x4(_mm256_cvtepi32_pd(_mm256_extracti128_si256::<1>(digits))),
            ]
        })
    }
}

impl Doubles for F64x4 {
    type Array = [f64; 4];
    type Words = U64x4;

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        cast(self.0)
    }

    #[inline(always)]
    fn to_bits(self) -> U64x4 {
        U64x4(cast(self.0))
    }

    #[inline(always)]
    fn transposed([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
        instruction!({
            let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                Self(_mm256_permute2f128_pd::<0x20>(even_ab, even_cd)),
                Self(_mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd)),
                Self(_mm256_permute2f128_pd::<0x31>(even_ab, even_cd)),
                Self(_mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd)),
            ]
        })
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(instruction!(_mm256_fmadd_pd(self.0, factor.0, term.0)))
    }

    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        Self(instruction!(_mm256_fnmadd_pd(self.0, factor.0, term.0)))
    }
}

impl Words for U64x4 {
    type Array = [u64; 4];
    type Doubles = F64x4;

    #[inline(always)]
    fn to_array(self) -> [u64; 4] {
        cast(self.0)
    }

    #[inline(always)]
    fn as_doubles(self) -> F64x4 {
        F64x4(cast(self.0))
    }
}

operators! { F64x4, |a, b|
    Add::add => instruction!(_mm256_add_pd(a, b));
    Sub::sub => instruction!(_mm256_sub_pd(a, b));
    Mul::mul => instruction!(_mm256_mul_pd(a, b));
}

operators! { U64x4, |a, b|
    Add::add => instruction!(_mm256_add_epi64(a, b));
    Sub::sub => instruction!(_mm256_sub_epi64(a, b));
    BitAnd::bitand => instruction!(_mm256_and_si256(a, b));
    BitOr::bitor => instruction!(_mm256_or_si256(a, b));
}

shifts_and_negation! { U64x4, F64x4, |a, count|
    instruction!(_mm256_sllv_epi64(a, _mm256_set1_epi64x(lane_count(count))));
    instruction!(_mm256_srlv_epi64(a, _mm256_set1_epi64x(lane_count(count))));
    instruction!(_mm256_xor_pd(a, _mm256_set1_pd(-0.0)));
}
