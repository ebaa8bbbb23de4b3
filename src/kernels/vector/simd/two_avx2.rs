//! Eight lanes in two registers of AVX2, so that the code for eight is tested on processors without AVX-512.

use bytemuck::cast;

use super::avx2::{Avx2, F64x4, U64x4};
use super::operations::{DigitLayout, Doubles, Simd, Words, operators, shifts_and_negation};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct TwoAvx2(pub(in crate::kernels) Avx2);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct F64x8([F64x4; 2]);

#[derive(Clone, Copy)]
pub(in crate::kernels) struct U64x8([U64x4; 2]);

/// Applies an expression to each quad, with the vectors' names standing for their quads.
macro_rules! by_quad {
    ($($vector:ident),+ => $quad:expr) => {
        [{ $(let $vector = $vector[0];)+ $quad }, { $(let $vector = $vector[1];)+ $quad }]
    };
}

impl Simd<8> for TwoAvx2 {
    type Doubles = F64x8;
    type Words = U64x8;

    const HAS_FMA: bool = true;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.run(work)
    }

    #[inline(always)]
    fn doubles(self, lanes: [f64; 8]) -> F64x8 {
        let quads: [[f64; 4]; 2] = cast(lanes);
        F64x8(by_quad!(quads => self.0.doubles(quads)))
    }

    #[inline(always)]
    fn words(self, lanes: [u64; 8]) -> U64x8 {
        let quads: [[u64; 4]; 2] = cast(lanes);
        U64x8(by_quad!(quads => self.0.words(quads)))
    }

    #[inline(always)]
    fn digits(self, windows: &[&[u8; 32]], layout: &DigitLayout) -> [F64x8; 2] {
        Doubles::regrouped(by_quad!(windows => F64x8(self.0.digits(&[windows], layout))))
    }
}

impl Doubles for F64x8 {
    type Array = [f64; 8];
    type Words = U64x8;

    #[inline(always)]
    fn to_array(self) -> [f64; 8] {
        cast([self.0[0].to_array(), self.0[1].to_array()])
    }

    #[inline(always)]
    fn to_bits(self) -> U64x8 {
        U64x8([self.0[0].to_bits(), self.0[1].to_bits()])
    }

    #[inline(always)]
    fn transposed([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
        let [lower, upper] = by_quad!(a, b, c, d => Doubles::transposed([a, b, c, d]));
        core::array::from_fn(|row| Self([lower[row], upper[row]]))
    }

    #[inline(always)]
    fn regrouped([Self(a), Self(b)]: [Self; 2]) -> [Self; 2] {
        by_quad!(a, b => Self([a, b]))
    }

    #[inline(always)]
    fn mul_add(self, Self(factor): Self, Self(term): Self) -> Self {
        let own = self.0;
        Self(by_quad!(own, factor, term => own.mul_add(factor, term)))
    }

    #[inline(always)]
    fn neg_mul_add(self, Self(factor): Self, Self(term): Self) -> Self {
        let own = self.0;
        Self(by_quad!(own, factor, term => own.neg_mul_add(factor, term)))
    }
}

impl Words for U64x8 {
    type Array = [u64; 8];
    type Doubles = F64x8;

    #[inline(always)]
    fn to_array(self) -> [u64; 8] {
        cast([self.0[0].to_array(), self.0[1].to_array()])
    }

    #[inline(always)]
    fn as_doubles(self) -> F64x8 {
        F64x8([self.0[0].as_doubles(), self.0[1].as_doubles()])
    }
}

operators! { F64x8, |a, b|
    Add::add => by_quad!(a, b => a + b);
    Sub::sub => by_quad!(a, b => a - b);
    Mul::mul => by_quad!(a, b => a * b);
}

operators! { U64x8, |a, b|
    Add::add => by_quad!(a, b => a + b);
    Sub::sub => by_quad!(a, b => a - b);
    BitAnd::bitand => by_quad!(a, b => a & b);
    BitOr::bitor => by_quad!(a, b => a | b);
}

shifts_and_negation! { U64x8, F64x8, |a, count|
    by_quad!(a => a << count);
    by_quad!(a => a >> count);
    by_quad!(a => -a);
}
