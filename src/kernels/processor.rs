//! Which kernels to run: the processor's tier, and when to find it out.
//!
//! Asking the processor for its features takes tens of microseconds under a hypervisor, and paging the
//! vector code in takes as long again. So a process starts on the baseline tier, and asks only once it
//! has done, or is about to do, more work than that. One that meets few bignums never pays.
//!
//! Nothing here waits on a lock, which a forked child could inherit with no thread to release it.

use core::sync::atomic::{AtomicUsize, Ordering};

use super::thresholds::Thresholds;
use super::vector::{Unit, Vectors};

/// The way in to every kernel: the processor's extensions, if it has any, and so its thresholds.
#[derive(Clone, Copy)]
pub(crate) struct Kernels {
    vectors: Option<Vectors>,
    #[cfg(any(test, kernel_fuzzer))]
    tuning: Option<&'static Tuning>,
}

/// Work is counted as the products of limbs that a schoolbook method would take.
const WORK_BEFORE_ASKING: usize = 1 << 19;
/// Added for each call, so that many short operations also reach that amount.
const WORK_OF_A_CALL: usize = 16;

static WORK_SO_FAR: AtomicUsize = AtomicUsize::new(0);

impl Kernels {
    /// For an operation that takes about as long as `passes` multiples of `length` limbs. A rough guess
    /// will do, since it only moves the moment at which the process asks for its features.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn for_work(length: usize, passes: usize) -> Self {
        if cfg!(for_size) {
            return Self::on(None);
        }
        Self::on(Vectors::known().unwrap_or_else(|| count_work(length, passes)))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn on(vectors: Option<Vectors>) -> Self {
        Self {
            vectors,
            #[cfg(any(test, kernel_fuzzer))]
            tuning: None,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn vectors(self) -> Option<Vectors> {
        // `for_work` never gives a build for size any vectors, but the compiler cannot see that through a
        // call. This test lets it drop all the vector code.
        if cfg!(for_size) { None } else { self.vectors }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn thresholds(self) -> &'static Thresholds {
        #[cfg(any(test, kernel_fuzzer))]
        if let Some(tuning) = self.tuning {
            return &tuning.thresholds;
        }
        match self.vectors().map(Vectors::unit) {
            None => &Thresholds::BASELINE,
            Some(Unit::Avx2) => &Thresholds::AVX2,
            Some(_) => &Thresholds::IFMA,
        }
    }

    /// What a test has put in place of the product that takes over from a failed check.
    #[cfg(any(test, kernel_fuzzer))]
    pub(super) fn stand_in_fallback(self) -> Option<Multiply> {
        self.tuning.map(|tuning| tuning.fallback)
    }
}

#[cold]
fn count_work(length: usize, passes: usize) -> Option<Vectors> {
    let work = length.saturating_mul(passes);
    // Threads may lose each other's counts, which only puts the question off.
    let work =
        WORK_SO_FAR.load(Ordering::Relaxed).saturating_add(WORK_OF_A_CALL).saturating_add(work);
    WORK_SO_FAR.store(work, Ordering::Relaxed);
    if work < WORK_BEFORE_ASKING { None } else { Vectors::detect() }
}

/// What the tests, the fuzz target and the tuner put in place of a tier's own.
#[cfg(any(test, kernel_fuzzer))]
struct Tuning {
    thresholds: Thresholds,
    fallback: Multiply,
}

#[cfg(any(test, kernel_fuzzer))]
type Multiply = fn(&[u64], &[u64], &mut [u64]);

#[cfg(any(test, kernel_fuzzer))]
impl Kernels {
    /// Every tier that the processor can run, the baseline first.
    pub(crate) fn every_tier() -> impl Iterator<Item = Self> {
        [None].into_iter().chain(Vectors::every_unit().map(Some)).map(Self::on)
    }

    pub(crate) fn unit(self) -> Option<Unit> {
        self.vectors.map(Vectors::unit)
    }

    /// Leaks a few words.
    pub(crate) fn with_tuning(self, thresholds: Thresholds, fallback: Multiply) -> Self {
        assert!(thresholds.are_in_order(), "{thresholds:?}");
        let tuning = alloc::boxed::Box::new(Tuning { thresholds, fallback });
        Self { tuning: Some(alloc::boxed::Box::leak(tuning)), ..self }
    }
}

/// Compiles an expression, and what is inlined into it, a second time for the scalar and AVX2
/// instructions that every vector unit comes with, and runs whichever the processor can.
///
/// That takes a call. Up to three variables that are named before the expression pass in registers, and
/// any others through memory.
macro_rules! with_features {
    ($kernels:expr, [$a:ident, $b:ident, $c:ident], $work:expr) => {
        $crate::kernels::processor::run_with_features(
            $kernels,
            ($a, $b, $c),
            #[cfg_attr(not(compact), inline(always))]
            |$a, $b, $c| $work,
        )
    };
    ($kernels:expr, [$($named:ident),*], $work:expr) => {{
        let _unused = ();
        with_features!($kernels, [$($named,)* _unused], $work)
    }};
    ($kernels:expr, $work:expr) => {
        with_features!($kernels, [], $work)
    };
}
pub(super) use with_features;

#[cfg_attr(not(compact), inline(always))]
pub(super) fn run_with_features<A, B, C, T>(
    kernels: Kernels,
    (a, b, c): (A, B, C),
    work: impl FnOnce(A, B, C) -> T,
) -> T {
    #[cfg_attr(not(for_size), inline(never))]
    fn run_without<A, B, C, T>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> T) -> T {
        work(a, b, c)
    }
    match kernels.vectors() {
        Some(vectors) => vectors.run((a, b, c), work),
        None => run_without(a, b, c, work),
    }
}
