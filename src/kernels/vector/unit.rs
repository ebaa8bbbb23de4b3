//! The extensions of x86-64 that have kernels.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "on other targets the thresholds are still chosen by these names")]
pub(crate) enum Unit {
    /// AVX2 and FMA, with the bit instructions that came with them.
    Avx2,
    /// Those, and AVX-512 with IFMA and VBMI. The transform needs neither of the two, but the processors that
    /// lack them (Skylake and Cascade Lake servers) lower their clock under 512-bit work, and so keep to AVX2.
    Ifma,
    /// The IFMA kernels on plain Rust, and eight lanes on AVX2, so that both are tested without AVX-512.
    #[cfg(any(test, kernel_fuzzer))]
    EmulatedIfma,
}
