//! Arithmetic on long natural numbers, with the vector units of x86-64.
//!
//! A number is a slice of 64-bit limbs, lowest first. The folder imports nothing else of the crate,
//! and knows no bignum type: `integer/backend` lends it limbs, and copies the results.
//!
//! Products are the base. Everything else is arranged so that most of its time goes into them.
#![allow(unsafe_code, reason = "calls into code for features that are detected at run time")]

mod processor;

mod limbs;
mod scratch;
mod shift;

mod block;
mod columns;
mod fourier;
mod ifma;
mod rows;

mod product;

mod factor;

mod division;

mod lehmer;
mod modular;
mod radix;
mod sqrt;

#[cfg(any(test, fuzzing))]
#[cfg_attr(fuzzing, allow(dead_code, reason = "the fuzz target compiles a copy of its own"))]
pub(crate) mod checks;
#[cfg(test)]
mod tests;

pub(crate) use processor::{Kernels, Tier};
pub(crate) use product::harmonic_mean_is_under;
pub(crate) use radix::Radix;
pub(crate) use scratch::with_zeros;
