//! Arithmetic sequences.

pub use crate::number::Step;
