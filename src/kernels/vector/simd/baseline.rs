//! Plain Rust, for a target with no unit of its own here. The compiler may still pair the lanes.

use super::operations::{DigitLayout, Doubles, Simd, Words, operators, shifts_and_negation};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Baseline;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct F64x4([f64; 4]);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct U64x4([u64; 4]);

impl Simd for Baseline {
    type Doubles = F64x4;
    type Words = U64x4;

    const HAS_FMA: bool = false;

    #[inline(always)]
    fn doubles(self, lanes: [f64; 4]) -> F64x4 {
        F64x4(lanes)
    }

    #[inline(always)]
    fn words(self, lanes: [u64; 4]) -> U64x4 {
        U64x4(lanes)
    }

    #[inline(always)]
    fn digits(self, windows: &[&[u8; 32]], layout: &DigitLayout) -> [F64x4; 2] {
        let mut digits = [F64x4([0.0; 4]); 2];
        for index in 0..8 {
            let start = index / 4 * layout.upper_half + usize::from(layout.sources[index][0]);
            // `start` is never over 28. Saying so lets the compiler drop the bounds checks.
            let bytes = *windows[0][start.min(28)..].first_chunk().expect("four bytes are left");
            let with_bit_below = i32::from_le_bytes(bytes) << layout.shifts[index] >> layout.down;
            digits[index / 4].0[index % 4] = f64::from((with_bit_below + 1) >> 1);
        }
        digits
    }
}

/// Applies an expression to each lane, with the vectors' names standing for their lanes.
macro_rules! by_lane {
    ($($vector:ident),+ => $lane:expr) => {
        [
            { $(let $vector = $vector[0];)+ $lane },
            { $(let $vector = $vector[1];)+ $lane },
            { $(let $vector = $vector[2];)+ $lane },
            { $(let $vector = $vector[3];)+ $lane },
        ]
    };
}

impl Doubles for F64x4 {
    type Array = [f64; 4];
    type Words = U64x4;

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        self.0
    }

    #[inline(always)]
    fn to_bits(self) -> U64x4 {
        U64x4(bytemuck::cast(self.0))
    }

    #[inline(always)]
    fn transposed([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
        by_lane!(a, b, c, d => Self([a, b, c, d]))
    }
}

impl Words for U64x4 {
    type Array = [u64; 4];
    type Doubles = F64x4;

    #[inline(always)]
    fn to_array(self) -> [u64; 4] {
        self.0
    }

    #[inline(always)]
    fn as_doubles(self) -> F64x4 {
        F64x4(bytemuck::cast(self.0))
    }
}

operators! { F64x4, |a, b|
    Add::add => by_lane!(a, b => a + b);
    Sub::sub => by_lane!(a, b => a - b);
    Mul::mul => by_lane!(a, b => a * b);
}

operators! { U64x4, |a, b|
    Add::add => by_lane!(a, b => a.wrapping_add(b));
    Sub::sub => by_lane!(a, b => a.wrapping_sub(b));
    BitAnd::bitand => by_lane!(a, b => a & b);
    BitOr::bitor => by_lane!(a, b => a | b);
}

shifts_and_negation! { U64x4, F64x4, |a, count|
    by_lane!(a => a << count);
    by_lane!(a => a >> count);
    by_lane!(a => -a);
}
