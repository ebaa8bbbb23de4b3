//! Kernels for AVX-512 with IFMA, whose products take 52-bit digits.
//!
//! They are generic over `Lanes`, so that the same code runs on the hardware and on an emulation.

mod lanes;

#[cfg(any(test, fuzzing))]
mod emulated;
mod hardware;

mod digits;

mod columns;
mod montgomery;
mod sums;

use hardware::Hardware;
use lanes::Lanes;
pub(in crate::kernels) use montgomery::Montgomery;

use super::extensions::Vectors;
use super::unit::Unit;

/// A kernel with its operands.
trait Job {
    fn run<L: Lanes>(self);
}

impl Vectors {
    #[inline]
    fn run_on_ifma(self, job: impl Job) {
        #[target_feature(enable = "avx512f,avx512bw,avx512ifma,avx512vbmi,bmi2")]
        fn on_hardware(job: impl Job) {
            job.run::<Hardware>();
        }
        match self.unit() {
            // SAFETY: this unit has those features.
            Unit::Ifma => unsafe { on_hardware(job) },
            #[cfg(any(test, fuzzing))]
            Unit::EmulatedIfma => job.run::<emulated::Emulated>(),
            Unit::Avx2 => unreachable!("callers look at the unit first"),
        }
    }
}
