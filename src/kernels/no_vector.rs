//! In place of `vector/` in a build that has no vector code. `Vectors` has no values here, so the
//! compiler drops every path that asks for one.

use super::limbs::Direction;
use crate::store::{Buffer, Writer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "the thresholds are chosen by these names")]
pub(crate) enum Unit {
    Avx2,
    Ifma,
}

#[derive(Clone, Copy)]
pub(crate) enum Vectors {}

impl Vectors {
    pub(super) fn detect() -> Option<Self> {
        None
    }

    #[inline(always)]
    pub(super) fn known() -> Option<Option<Self>> {
        Some(None)
    }

    #[cfg(any(test, fuzzing))]
    pub(super) fn every_unit() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }

    pub(super) fn unit(self) -> Unit {
        match self {}
    }

    pub(super) fn run<A, B, C, T>(self, _: (A, B, C), _: impl FnOnce(A, B, C) -> T) -> T {
        match self {}
    }

    pub(super) fn carry_in_lanes(
        self,
        _: Direction,
        _: [&[u64]; 2],
        _: &mut Writer<'_>,
    ) -> (usize, u8) {
        match self {}
    }

    pub(super) fn multiply_by_columns(self, _: &[u64], _: &[u64], _: &mut [u64], _: usize) {
        match self {}
    }
}

pub(super) struct Mismatch;

#[derive(Clone, Copy)]
pub(super) struct Plan(Vectors);

impl Plan {
    pub(super) const MOST_LIMBS: usize = 0;

    pub(super) fn new(vectors: Vectors, _: [usize; 2], _: usize) -> Option<Self> {
        match vectors {}
    }

    pub(super) fn square(self, _: &[u64], _: &mut [u64]) -> Result<(), Mismatch> {
        match self.0 {}
    }
}

pub(super) struct Spectrum(Vectors);

impl Spectrum {
    pub(super) fn new(_: &[u64], plan: Plan) -> Self {
        Self(plan.0)
    }

    pub(super) fn multiply(&self, _: &[u64], _: &mut [u64]) -> Result<(), Mismatch> {
        match self.0 {}
    }

    pub(super) fn subtract_product(
        &self,
        _: &[u64],
        _: &mut [u64],
        _: usize,
    ) -> Result<(), Mismatch> {
        match self.0 {}
    }
}

pub(super) struct Montgomery(Vectors);

impl Montgomery {
    pub(super) fn new(vectors: Vectors, _: &[u64]) -> Self {
        Self(vectors)
    }

    pub(super) fn scale_bits(&self) -> usize {
        match self.0 {}
    }

    pub(super) fn digits_of(&self, _: &[u64]) -> Buffer {
        match self.0 {}
    }

    pub(super) fn write_limbs(&self, _: &[u64], _: &mut [u64]) {
        match self.0 {}
    }

    pub(super) fn multiply(&self, _: &[u64], _: &[u64], _: &mut [u64]) {
        match self.0 {}
    }
}
