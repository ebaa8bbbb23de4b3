//! Kernels on 52-bit digits, with AVX-512 IFMA.
//!
//! They are generic over `Lanes`, so that the same code runs on the hardware and on an emulation.

mod lanes;

#[cfg(any(test, fuzzing))]
mod emulated;
mod hardware;

mod digits;

mod columns;
mod montgomery;

use hardware::Hardware;
use lanes::Lanes;
pub(super) use montgomery::Montgomery;

use super::processor::{Kernels, Tier};

/// A kernel with its operands.
trait Job {
    fn run<L: Lanes>(self);
}

impl Kernels {
    #[inline]
    fn run_on_ifma(self, job: impl Job) {
        #[target_feature(enable = "avx512f,avx512bw,avx512ifma,avx512vbmi,bmi2")]
        fn on_hardware(job: impl Job) {
            job.run::<Hardware>();
        }
        match self.tier() {
            // SAFETY: this tier has those features.
            Tier::Ifma => unsafe { on_hardware(job) },
            #[cfg(any(test, fuzzing))]
            Tier::EmulatedIfma => job.run::<emulated::Emulated>(),
            Tier::Avx2 => unreachable!("callers look at the tier first"),
        }
    }
}
