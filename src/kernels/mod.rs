//! Arithmetic on natural numbers of any length.
//!
//! A number is a slice of 64-bit limbs, lowest first. The folder knows no signs and no bignum type:
//! it is lent limbs, and writes a result in a slice that it is lent or in a buffer that it gives. Each
//! operation picks its method by length, with the [`Thresholds`] of the processor's tier.
//!
//! A *tier* is the vector unit in use, if any, with the thresholds that suit it (`processor.rs`).
//!
//! Division, roots, powers and conversions of long numbers all reduce to products, and spend most of their
//! time there. Brent and Zimmermann's "Modern Computer Arithmetic" explains most of the methods.
//!
//! Under `cfg!(for_size)`, which `build.rs` sets, a branch takes the plainest method that gives the same
//! answer. Some of those tests look redundant, but the compiler needs each to drop the other method's code.

pub(crate) mod word;

pub(crate) mod limbs;
pub(crate) mod thresholds;

mod word_divisor;

mod residue;

mod vector;

#[cfg(feature = "gmp")]
mod gmp;

mod processor;

pub(crate) mod linear;
mod rows;
pub(crate) mod shift;

mod product;

mod factor;

mod division;

mod lehmer;
mod modular;
mod power;
mod radix;
mod sqrt;

// `fuzz/build.rs` sets `kernel_fuzzer`, for the copy of this folder that the fuzz target compiles.
#[cfg(any(test, kernel_fuzzer))]
pub(crate) mod checks;
#[cfg(test)]
pub(crate) mod tally;
#[cfg(test)]
mod tests;

pub(crate) use lehmer::reduce_two_limbs;
pub(crate) use limbs::Exactness;
pub(crate) use modular::Exponent;
pub(crate) use processor::Kernels;
pub(crate) use radix::Radix;
pub(crate) use sqrt::{sqrt_of_limb, sqrt_of_two_limbs};
pub(crate) use thresholds::MOST_UNROLLED;
