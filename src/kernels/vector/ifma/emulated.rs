//! `Lanes` in plain Rust, which lets the tests run the IFMA kernels on an x86-64 processor that has only AVX2.

use core::array::from_fn;

use super::lanes::{DIGIT_BITS, DIGIT_MASK, Lanes};
use crate::kernels::vector::bytes::{as_bytes, as_bytes_mut};
use crate::kernels::word::widening_mul;

#[derive(Clone, Copy)]
pub(super) struct Emulated([u64; 8]);

impl Emulated {
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }

    fn mask(self, other: Self, holds: impl Fn(&u64, &u64) -> bool) -> u8 {
        (0..8).map(|lane| u8::from(holds(&self.0[lane], &other.0[lane])) << lane).sum()
    }
}

fn product(a: u64, b: u64) -> u128 {
    widening_mul(a & DIGIT_MASK, b & DIGIT_MASK)
}

impl Lanes for Emulated {
    fn from_array(lanes: [u64; 8]) -> Self {
        Self(lanes)
    }

    fn to_array(self) -> [u64; 8] {
        self.0
    }

    fn from_bytes(bytes: &[u8]) -> Self {
        let mut lanes = [0; 8];
        as_bytes_mut(&mut lanes)[..bytes.len()].copy_from_slice(bytes);
        Self(lanes)
    }

    fn write_bytes(self, bytes: &mut [u8]) {
        bytes.copy_from_slice(&as_bytes(&self.0)[..bytes.len()]);
    }

    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    fn subtract(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }

    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    fn shift_left(self, counts: Self) -> Self {
        self.zip(counts, |lane, count| if count < 64 { lane << count } else { 0 })
    }

    fn shift_right(self, counts: Self) -> Self {
        self.zip(counts, |lane, count| if count < 64 { lane >> count } else { 0 })
    }

    fn add_low_product(self, a: Self, b: Self) -> Self {
        self.add(a.zip(b, |a, b| product(a, b) as u64 & DIGIT_MASK))
    }

    fn add_high_product(self, a: Self, b: Self) -> Self {
        self.add(a.zip(b, |a, b| (product(a, b) >> DIGIT_BITS) as u64))
    }

    fn greater(self, other: Self) -> u8 {
        self.mask(other, u64::gt)
    }

    fn equal(self, other: Self) -> u8 {
        self.mask(other, u64::eq)
    }

    fn replace(self, mask: u8, other: Self) -> Self {
        Self(from_fn(|lane| if mask >> lane & 1 == 1 { other.0[lane] } else { self.0[lane] }))
    }

    fn permute_bytes(self, sources: Self) -> Self {
        let (bytes, sources) = (as_bytes(&self.0), as_bytes(&sources.0));
        Self::from_bytes(&from_fn::<_, 64, _>(|index| bytes[usize::from(sources[index] % 64)]))
    }

    fn slide<const COUNT: i32>(self, above: Self) -> Self {
        Self::load(&[self.0, above.0].as_flattened()[COUNT as usize..])
    }
}
