//! The vector operations that the transform and the columns are written over, once for every unit.
//!
//! A *quad* is four lanes: one register of AVX2, or two of NEON or simd128. A vector is one quad, or with
//! AVX-512 two. A value of a [`Simd`] type proves that the processor has its instructions. Vectors are made
//! only through one, so they prove it too, and the kernels call no intrinsic themselves.
//!
//! pulp has such proofs on Rust 1.85, but its portable vectors lack the shifts, shuffles and transposes
//! that cutting and carrying digits need. Those are most of what each file here is.

mod operations;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(ruby_numeric_older_rust)))]
pub(super) mod avx512;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, kernel_fuzzer)))]
pub(super) mod two_avx2;

// What every processor of the target has, and so needs no detecting. Each of the three files defines
// `Baseline`, and only one is compiled. `platforms/run` tests those for other targets.
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs")]
mod baseline;

pub(super) use baseline::Baseline;
pub(super) use operations::{DigitLayout, Doubles, Simd, Words};
