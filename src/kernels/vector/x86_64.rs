//! Finding which extensions an x86-64 processor has. `no_extensions.rs` stands in for this elsewhere.

use core::arch::x86_64::{__cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering};

use super::simd::avx2::Avx2;
#[cfg(not(ruby_numeric_older_rust))]
use super::simd::avx512::Avx512;
use super::unit::Unit;

/// Holding one proves that the processor has its unit's features.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vectors(Unit);

/// What `detect` has found, as one of the four codes below.
static FOUND: AtomicU8 = AtomicU8::new(NOT_ASKED);

const AVX2: u8 = Unit::Avx2 as u8;
const IFMA: u8 = Unit::Ifma as u8;
const NO_UNIT: u8 = 2;
const _: () = assert!(AVX2 < NO_UNIT && IFMA < NO_UNIT);
const NOT_ASKED: u8 = 3;

impl Vectors {
    /// The best unit that the processor has. A benchmark passes one of the two cfgs in `RUSTFLAGS` to time
    /// a lower tier.
    pub(in crate::kernels) fn detect() -> Option<Self> {
        let found = match best_unit() {
            _ if cfg!(ruby_numeric_baseline_only) => None,
            Some(_) if cfg!(ruby_numeric_avx2_only) => Some(Unit::Avx2),
            best => best,
        };
        FOUND.store(found.map_or(NO_UNIT, |found| found as u8), Ordering::Relaxed);
        found.map(Self)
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

    #[cfg(any(test, kernel_fuzzer))]
    pub(in crate::kernels) fn every_unit() -> impl Iterator<Item = Self> {
        let units: &[Unit] = match best_unit() {
            None => &[],
            Some(Unit::Ifma) => &[Unit::Avx2, Unit::Ifma, Unit::EmulatedIfma],
            Some(_) if cfg!(ruby_numeric_older_rust) => &[Unit::Avx2],
            Some(_) => &[Unit::Avx2, Unit::EmulatedIfma],
        };
        units.iter().map(|&unit| Self(unit))
    }

    #[inline(always)]
    pub(in crate::kernels) fn unit(self) -> Unit {
        self.0
    }

    #[inline(always)]
    pub(super) fn simd(self) -> Avx2 {
        // SAFETY: every unit has these features.
        unsafe { Avx2::assumed() }
    }

    #[cfg(not(ruby_numeric_older_rust))]
    #[inline(always)]
    pub(super) fn avx512(self) -> Avx512 {
        assert!(self.0 == Unit::Ifma, "callers look at the unit first");
        // SAFETY: this unit has those features.
        unsafe { Avx512::assumed() }
    }

    #[cfg(any(test, kernel_fuzzer))]
    pub(super) fn two_avx2(self) -> super::simd::two_avx2::TwoAvx2 {
        super::simd::two_avx2::TwoAvx2(self.simd())
    }

    /// Compiles `work`, and what is inlined into it, for the features that every unit has.
    #[inline(always)]
    pub(in crate::kernels) fn run<A, B, C, T>(
        self,
        values: (A, B, C),
        work: impl FnOnce(A, B, C) -> T,
    ) -> T {
        self.simd().run_on(values, work)
    }
}

/// Asks the processor itself, since `std`'s macro needs `std`. The bits are those of Intel's manual,
/// volume 2, under CPUID.
#[allow(unused_unsafe, reason = "`cpuid` is safe only in recent compilers")]
fn best_unit() -> Option<Unit> {
    const FMA_XSAVE_AVX: u32 = 1 << 12 | 1 << 26 | 1 << 27 | 1 << 28;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const LZCNT: u32 = 1 << 5;
    const AVX512_F_IFMA_BW: u32 = 1 << 16 | 1 << 21 | 1 << 30;
    const AVX512_VBMI: u32 = 1 << 1;
    // The registers that the system saves for a thread: those of AVX, and then those of AVX-512.
    const SAVES_AVX: u32 = 0b110;
    const SAVES_AVX512: u32 = 0b1110_0000;

    // SAFETY: every x86-64 processor has the instruction, and an enclave is ruled out below.
    let leaf = |number| unsafe { __cpuid_count(number, 0) };
    let has = |bits: u32, wanted: u32| bits & wanted == wanted;
    if cfg!(target_env = "sgx") || leaf(0).eax < 7 || !has(leaf(1).ecx, FMA_XSAVE_AVX) {
        return None;
    }
    // SAFETY: the processor has XSAVE, and the system has turned it on.
    let (saved, extended) = (unsafe { _xgetbv(0) } as u32, leaf(7));
    let has_avx2 = has(saved, SAVES_AVX)
        && has(extended.ebx, BMI1_AVX2_BMI2)
        && has(leaf(0x8000_0001).ecx, LZCNT);
    let has_ifma = !cfg!(ruby_numeric_older_rust)
        && has(saved, SAVES_AVX512)
        && has(extended.ebx, AVX512_F_IFMA_BW)
        && has(extended.ecx, AVX512_VBMI);
    has_avx2.then_some(if has_ifma { Unit::Ifma } else { Unit::Avx2 })
}
