//! The memory that a bignum's limbs, and the kernels' scratch space, live in.
//!
//! A *limb* is one 64-bit digit of a long number. [`Buffer`] is to limbs what `Vec` is to anything,
//! but takes two words, so that an Integer takes three.

mod allocation;
#[cfg(all(feature = "std", not(for_size)))]
mod thread_end;

#[cfg_attr(any(not(feature = "std"), for_size), path = "no_cache.rs")]
mod cache;

mod buffer;

#[cfg(test)]
mod tests;

pub(crate) use allocation::Writer;
pub(crate) use buffer::Buffer;
