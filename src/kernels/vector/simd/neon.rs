//! NEON, which every target that compiles this file has.

use core::arch::aarch64::*;

use bytemuck::cast;

use super::operations::{DigitLayout, Doubles, Simd, Words, operators, shifts_and_negation};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Baseline;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct F64x4([float64x2_t; 2]);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct U64x4([uint64x2_t; 2]);

/// Applies intrinsics that touch no memory to each of a vector's two registers. In the expression, each
/// vector's name stands for one of its registers.
macro_rules! by_half {
    ($($vector:ident),+ => $half:expr) => {
        // SAFETY: the target has NEON.
        unsafe {
            [{ $(let $vector = $vector[0];)+ $half }, { $(let $vector = $vector[1];)+ $half }]
        }
    };
}

impl Simd for Baseline {
    type Doubles = F64x4;
    type Words = U64x4;

    const HAS_FMA: bool = true;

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
        let (halves, sources, shifts): ([_; 2], [_; 2], [_; 2]) =
            (cast(layout.halves(windows[0])), cast(layout.sources), cast(layout.shifts));
        by_half!(halves, sources, shifts => {
            let on_top = vshlq_s32(vreinterpretq_s32_u8(vqtbl1q_u8(halves, sources)), shifts);
            // A negative count shifts right. This rounding shift adds the last bit that it drops, and so
            // takes the last two steps of `DigitLayout` in one.
            let digits = vrshlq_s32(on_top, vdupq_n_s32(-1 - layout.down as i32));
            let (low, high) = (vmovl_s32(vget_low_s32(digits)), vmovl_high_s32(digits));
            F64x4([vcvtq_f64_s64(low), vcvtq_f64_s64(high)])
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
        let [[first, second], [third, fourth]] = by_half!(a, b, c, d => [
            Self([vzip1q_f64(a, b), vzip1q_f64(c, d)]),
            Self([vzip2q_f64(a, b), vzip2q_f64(c, d)]),
        ]);
        [first, second, third, fourth]
    }

    #[inline(always)]
    fn mul_add(self, Self(b): Self, Self(term): Self) -> Self {
        let a = self.0;
        Self(by_half!(a, b, term => vfmaq_f64(term, a, b)))
    }

    #[inline(always)]
    fn neg_mul_add(self, Self(b): Self, Self(term): Self) -> Self {
        let a = self.0;
        Self(by_half!(a, b, term => vfmsq_f64(term, a, b)))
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
    Add::add => by_half!(a, b => vaddq_f64(a, b));
    Sub::sub => by_half!(a, b => vsubq_f64(a, b));
    Mul::mul => by_half!(a, b => vmulq_f64(a, b));
}

operators! { U64x4, |a, b|
    Add::add => by_half!(a, b => vaddq_u64(a, b));
    Sub::sub => by_half!(a, b => vsubq_u64(a, b));
    BitAnd::bitand => by_half!(a, b => vandq_u64(a, b));
    BitOr::bitor => by_half!(a, b => vorrq_u64(a, b));
}

shifts_and_negation! { U64x4, F64x4, |a, count|
    by_half!(a => vshlq_u64(a, vdupq_n_s64(count.into())));
    by_half!(a => vshlq_u64(a, vdupq_n_s64(-i64::from(count))));
    by_half!(a => vnegq_f64(a));
}
