//! Which kernels the processor can run, and the lengths at which one method hands over to the next.

use std::is_x86_feature_detected as has;

/// Writes the product of two numbers, in as many limbs as they have together.
pub(crate) type Multiply = fn(&[u64], &[u64], &mut [u64]);

/// The way in to every kernel. Holding one proves that the processor has its tier's features.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernels {
    tier: Tier,
    /// Takes over a product that is too long for the kernels, or that fails its check.
    pub(super) fallback: Multiply,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tier {
    /// AVX2 and FMA, with the bit instructions that came with them.
    Avx2,
    /// Those, and AVX-512 with IFMA and VBMI.
    Ifma,
    /// The IFMA kernels on plain Rust, so that they are tested on processors without it.
    #[cfg(any(test, fuzzing))]
    EmulatedIfma,
}

/// Lengths in limbs. Each is where two methods took the same time on a Zen 4.
pub(super) struct Thresholds {
    /// Rows below this, and columns from it.
    pub(super) columns: usize,
    pub(super) square_columns: usize,
    pub(super) karatsuba: usize,
    pub(super) karatsuba_square: usize,
    pub(super) fourier: usize,
    /// A divisor from which a quotient is found in halves.
    pub(super) recursive_division: usize,
    /// A divisor from which a reciprocal pays for itself in one division.
    pub(super) reciprocal: usize,
    /// An odd modulus from which division beats Montgomery's reduction.
    pub(super) modular_division: usize,
}

impl Tier {
    #[inline]
    fn is_supported(self) -> bool {
        let has_avx2 = has!("avx2") && has!("fma") && has!("bmi1") && has!("bmi2") && has!("lzcnt");
        match self {
            Self::Ifma => has_avx2 && has!("avx512bw") && has!("avx512ifma") && has!("avx512vbmi"),
            _ => has_avx2,
        }
    }
}

impl Kernels {
    #[inline]
    pub(crate) fn new(tier: Tier, fallback: Multiply) -> Option<Self> {
        tier.is_supported().then_some(Self { tier, fallback })
    }

    /// The best that the processor has. The cfg lets a benchmark time AVX2 on any processor.
    #[inline]
    pub(crate) fn detect(fallback: Multiply) -> Option<Self> {
        let best = if cfg!(ruby_numeric_avx2_only) { Tier::Avx2 } else { Tier::Ifma };
        Self::new(best, fallback).or_else(|| Self::new(Tier::Avx2, fallback))
    }

    #[inline]
    pub(crate) fn tier(self) -> Tier {
        self.tier
    }

    #[inline]
    pub(super) fn thresholds(self) -> &'static Thresholds {
        match self.tier {
            Tier::Avx2 => &Thresholds {
                columns: 14,
                square_columns: 21,
                karatsuba: 100,
                karatsuba_square: 135,
                fourier: 135,
                recursive_division: 48,
                reciprocal: 100,
                modular_division: 44,
            },
            _ => &Thresholds {
                columns: 7,
                square_columns: 9,
                karatsuba: 170,
                karatsuba_square: 240,
                fourier: 256,
                recursive_division: 28,
                reciprocal: 56,
                modular_division: 136,
            },
        }
    }

    /// For `with_features!`.
    #[inline(always)]
    pub(super) fn run_with_features<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `new` has found these features.
        unsafe { run(work) }
    }
}

/// Compiles an expression, and what is inlined into it, for the features that every tier has.
macro_rules! with_features {
    ($kernels:expr, $work:expr) => {
        $kernels.run_with_features(
            #[inline(always)]
            || $work,
        )
    };
}
pub(super) use with_features;
