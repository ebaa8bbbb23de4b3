//! In place of `x86_64.rs` on a target whose processors all run the same code. `Vectors` has no values
//! here, so the compiler drops every path that asks for one.

use super::simd::Baseline;
use super::unit::Unit;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Vectors {}

impl Vectors {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        None
    }

    #[inline(always)]
    pub(in crate::kernels) fn known() -> Option<Option<Self>> {
        Some(None)
    }

    #[cfg(any(test, kernel_fuzzer))]
    pub(in crate::kernels) fn every_unit() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }

    pub(in crate::kernels) fn unit(self) -> Unit {
        match self {}
    }

    pub(super) fn simd(self) -> Baseline {
        match self {}
    }

    pub(in crate::kernels) fn run<A, B, C, T>(
        self,
        _: (A, B, C),
        _: impl FnOnce(A, B, C) -> T,
    ) -> T {
        match self {}
    }
}
