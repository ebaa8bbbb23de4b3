//! Finding the processor's vector unit.

use core::sync::atomic::{AtomicU8, Ordering};
use std::is_x86_feature_detected as has;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// AVX2 and FMA, with the bit instructions that came with them.
    Avx2,
    /// Those, and AVX-512 with IFMA and VBMI.
    Ifma,
    /// The IFMA kernels on plain Rust, so that they are tested on processors without it.
    #[cfg(any(test, fuzzing))]
    EmulatedIfma,
}

/// Holding one proves that the processor has its unit's features.
#[derive(Clone, Copy)]
pub(crate) struct Vectors(Unit);

/// What `detect` has found, as one of the four codes below.
static FOUND: AtomicU8 = AtomicU8::new(NOT_ASKED);

const AVX2: u8 = Unit::Avx2 as u8;
const IFMA: u8 = Unit::Ifma as u8;
const NO_UNIT: u8 = 2;
const _: () = assert!(AVX2 < NO_UNIT && IFMA < NO_UNIT);
const NOT_ASKED: u8 = 3;

impl Vectors {
    fn new(unit: Unit) -> Option<Self> {
        let has_avx2 = has!("avx2") && has!("fma") && has!("bmi1") && has!("bmi2") && has!("lzcnt");
        let has_ifma = || has!("avx512bw") && has!("avx512ifma") && has!("avx512vbmi");
        (has_avx2 && (unit != Unit::Ifma || has_ifma())).then_some(Self(unit))
    }

    /// The best that the processor has. The cfg lets a benchmark time AVX2 on any processor.
    pub(in crate::kernels) fn detect() -> Option<Self> {
        let best = if cfg!(ruby_numeric_avx2_only) { Unit::Avx2 } else { Unit::Ifma };
        let found = Self::new(best).or_else(|| Self::new(Unit::Avx2));
        FOUND.store(found.map_or(NO_UNIT, |found| found.0 as u8), Ordering::Relaxed);
        found
    }

    /// What `detect` gave, if it has been called.
    #[inline(always)]
    pub(in crate::kernels) fn known() -> Option<Option<Self>> {
        match FOUND.load(Ordering::Relaxed) {
            AVX2 => Some(Some(Self(Unit::Avx2))),
            IFMA => Some(Some(Self(Unit::Ifma))),
            NO_UNIT => Some(None),
            _ => None,
        }
    }

    #[cfg(any(test, fuzzing))]
    pub(in crate::kernels) fn every_unit() -> impl Iterator<Item = Self> {
        [Unit::Avx2, Unit::Ifma, Unit::EmulatedIfma].into_iter().filter_map(Self::new)
    }

    #[inline(always)]
    pub(in crate::kernels) fn unit(self) -> Unit {
        self.0
    }

    /// Compiles `work`, and what is inlined into it, for the features that every unit has.
    #[inline(always)]
    pub(in crate::kernels) fn run<A, B, C, T>(
        self,
        (a, b, c): (A, B, C),
        work: impl FnOnce(A, B, C) -> T,
    ) -> T {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
        fn run<A, B, C, T>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> T) -> T {
            work(a, b, c)
        }
        // SAFETY: `new` has found these features.
        unsafe { run(a, b, c, work) }
    }
}
