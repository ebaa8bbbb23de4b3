//! Kernels for AVX-512 with IFMA, whose products take 52-bit digits.
//!
//! They are generic over `Lanes`, so that the same code runs on the hardware and on an emulation.

mod lanes;

#[cfg(any(test, kernel_fuzzer))]
mod emulated;
mod hardware;

mod digits;

mod columns;
mod montgomery;
mod sums;

use lanes::Job;
pub(in crate::kernels) use montgomery::Montgomery;

use super::extensions::Vectors;
use super::unit::Unit;

impl Vectors {
    #[inline]
    fn run_on_ifma(self, job: impl Job) {
        match self.unit() {
            Unit::Ifma => hardware::run(self, job),
            #[cfg(any(test, kernel_fuzzer))]
            Unit::EmulatedIfma => job.run::<emulated::Emulated>(),
            Unit::Avx2 => unreachable!("callers look at the unit first"),
        }
    }
}
