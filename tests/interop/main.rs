//! The optional features. Each module runs when its feature is on.

#[cfg(feature = "bigdecimal")]
mod bigdecimal;
#[cfg(all(feature = "num-bigint", feature = "num-rational"))]
mod num_bigint;
#[cfg(feature = "num-bigint")]
mod num_bigint_host;
#[cfg(feature = "num-bigint")]
mod num_bigint_vm;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "serde")]
mod stored;
