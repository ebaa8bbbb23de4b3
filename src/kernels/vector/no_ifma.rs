//! In place of `ifma/` off x86-64, or where the compiler is too old for AVX-512. No tier is then IFMA,
//! and nothing asks for these.

use core::convert::Infallible;

use super::extensions::Vectors;
use crate::kernels::limbs::Direction;
use crate::store::{Buffer, Writer};

impl Vectors {
    #[inline(always)]
    pub(in crate::kernels) fn carry_in_lanes(
        self,
        _: Direction,
        _: [&[u64]; 2],
        _: &mut Writer<'_>,
    ) -> (usize, u8) {
        (0, 0)
    }

    pub(super) fn multiply_by_ifma(self, _: &[u64], _: &[u64], _: &mut [u64], _: usize) {
        unreachable!("only the IFMA tier asks")
    }
}

pub(in crate::kernels) struct Montgomery(Infallible);

impl Montgomery {
    pub(in crate::kernels) fn new(_: Vectors, _: &[u64]) -> Self {
        unreachable!("only the IFMA tier asks")
    }

    pub(in crate::kernels) fn scale_bits(&self) -> usize {
        match self.0 {}
    }

    pub(in crate::kernels) fn digits_of(&self, _: &[u64]) -> Buffer {
        match self.0 {}
    }

    pub(in crate::kernels) fn write_limbs(&self, _: &[u64], _: &mut [u64]) {
        match self.0 {}
    }

    pub(in crate::kernels) fn multiply(&self, _: &[u64], _: &[u64], _: &mut [u64]) {
        match self.0 {}
    }
}
