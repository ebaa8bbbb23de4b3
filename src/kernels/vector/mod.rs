//! Products in vectors: by columns, and by a Fourier transform.
//!
//! Each is written once, over `simd/`. The transform runs on the target's baseline, which is NEON, simd128
//! or plain Rust, or on x86-64 on the extensions that a [`Vectors`] proves. The columns pay only on those:
//! on NEON's two lanes they take more instructions than scalar rows do. Only `ifma/` is for one processor.
#![allow(unsafe_code, reason = "calls into code for features that are detected at run time")]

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
/// as `product` has, but perhaps not the `unneeded` lowest. For a square, pass one slice twice.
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
