//! WebAssembly's simd128, which a module either has throughout or lacks. It has no fused multiply-add.

use core::arch::wasm32::*;

use bytemuck::cast;

use super::operations::{DigitLayout, Doubles, Simd, Words, operators, shifts_and_negation};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Baseline;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct F64x4([v128; 2]);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct U64x4([v128; 2]);

/// Applies an expression to each of a vector's two registers. In it, each vector's name stands for one of
/// its registers.
macro_rules! by_half {
    ($($vector:ident),+ => $half:expr) => {
        [{ $(let $vector = $vector[0];)+ $half }, { $(let $vector = $vector[1];)+ $half }]
    };
}

impl Simd for Baseline {
    type Doubles = F64x4;
    type Words = U64x4;

    const HAS_FMA: bool = false;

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
        // Lanes cannot be shifted by different counts, but they can be multiplied by different powers.
        let (halves, sources, powers): ([v128; 2], [v128; 2], [v128; 2]) = (
            cast(layout.halves(windows[0])),
            cast(layout.sources),
            cast(layout.shifts.map(|shift| 1_u32 << shift)),
        );
        by_half!(halves, sources, powers => {
            let on_top = i32x4_mul(i8x16_swizzle(halves, sources), powers);
            let digits = i32x4_shr(i32x4_add(i32x4_shr(on_top, layout.down), i32x4_splat(1)), 1);
            let high = i64x2_shuffle::<1, 1>(digits, digits);
            F64x4([f64x2_convert_low_i32x4(digits), f64x2_convert_low_i32x4(high)])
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
            Self([i64x2_shuffle::<0, 2>(a, b), i64x2_shuffle::<0, 2>(c, d)]),
            Self([i64x2_shuffle::<1, 3>(a, b), i64x2_shuffle::<1, 3>(c, d)]),
        ]);
        [first, second, third, fourth]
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
    Add::add => by_half!(a, b => f64x2_add(a, b));
    Sub::sub => by_half!(a, b => f64x2_sub(a, b));
    Mul::mul => by_half!(a, b => f64x2_mul(a, b));
}

operators! { U64x4, |a, b|
    Add::add => by_half!(a, b => i64x2_add(a, b));
    Sub::sub => by_half!(a, b => i64x2_sub(a, b));
    BitAnd::bitand => by_half!(a, b => v128_and(a, b));
    BitOr::bitor => by_half!(a, b => v128_or(a, b));
}

shifts_and_negation! { U64x4, F64x4, |a, count|
    by_half!(a => i64x2_shl(a, count));
    by_half!(a => u64x2_shr(a, count));
    by_half!(a => f64x2_neg(a));
}
