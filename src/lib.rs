//! Ruby's numeric tower.
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each module imports only from those above it; the blank lines keep rustfmt from sorting them.
mod error;

mod balanced;
mod c_math;
mod limits;
mod operators;
mod rounding;

mod integer;

mod rational;

mod float;

mod real;

mod complex;

mod number;

pub mod math;
pub mod text;

pub mod marshal;

pub mod host;

pub mod coerce;

pub mod methods;

pub mod value;

mod interop;

pub use complex::Complex;
pub use error::{Error, ExceptionClass, Result};
pub use float::Float;
pub use host::Host;
pub use integer::{Count, Integer, Order, Primitive, Sign};
#[cfg(feature = "serde")]
pub use interop::ruby_json;
pub use limits::Limits;
pub use number::{End, HashKey, Number, Step, Summation};
pub use rational::Rational;
pub use real::Real;
pub use rounding::{Half, Rounding};
