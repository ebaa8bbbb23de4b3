//! Products in vectors: by columns, and by a Fourier transform.
//!
//! A *unit* is a set of vector instructions. The *baseline* is the one that every processor of the target has:
//! NEON, simd128, or else plain Rust. The *extensions* are those of x86-64 that must be detected at run time,
//! and a [`Vectors`] proves that they were.
//!
//! | kernel | written over | runs on |
//! | --- | --- | --- |
//! | `fourier/` | `simd/` | the baseline, AVX2 or AVX-512 |
//! | `columns.rs` | `simd/` | AVX2. On NEON's two lanes it would take more instructions than scalar rows do. |
//! | `ifma/` | a trait of its own | AVX-512 with IFMA |
#![allow(
    unsafe_code,
    reason = "intrinsics and their detection, casts of vectors, and the register of the floating-point mode"
)]

mod simd;
mod unit;

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86_64.rs")]
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), path = "no_extensions.rs")]
mod extensions;

mod block;
mod bytes;
mod float_mode;

mod columns;
mod fourier;
#[cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2", not(ruby_numeric_older_rust))),
    path = "no_ifma.rs"
)]
mod ifma;

pub(crate) use extensions::Vectors;
pub(super) use fourier::{Mismatch, Plan, Spectrum};
pub(super) use ifma::Montgomery;
pub(crate) use unit::Unit;

/// A schoolbook product, of operands up to `MOST_IN_COLUMNS`. It writes as many of the low limbs
/// as `product` has. The `unneeded` lowest may be wrong, and the rest then one too small. For a square,
/// pass one slice twice.
#[inline]
pub(super) fn multiply_by_columns(
    vectors: Vectors,
    [long, short]: [&[u64]; 2],
    product: &mut [u64],
    unneeded: usize,
) {
    match vectors.unit() {
        Unit::Avx2 => columns::multiply(vectors.simd(), long, short, product, unneeded),
        _ => vectors.multiply_by_ifma(long, short, product, unneeded),
    }
}
