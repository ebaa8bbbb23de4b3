//! One file for each optional crate.

#[cfg(feature = "bigdecimal")]
mod bigdecimal;
#[cfg(any(feature = "num-bigint-04", feature = "num-bigint-05"))]
mod num_bigint;
#[cfg(feature = "num-rational")]
mod num_rational;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "serde")]
pub mod ruby_json;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "serde")]
pub use self::serde::accept_floats;
