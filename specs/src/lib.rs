//! A conformance suite for the numbers of any Ruby implementation, with CRuby 4.0 as the reference.
//!
//! A VM that is written in Rust runs it as tests of its own, with a [`Harness`]. Any other is asked by
//! the command `confirm`. `docs/suite.md` is the manual of both, and `specs/README.md` describes the
//! tables. [`ruby`] puts expressions of your own to a VM. The other public modules serve ruby-numeric's own tests.

// Each module imports only from those above it.
mod error;
pub mod outcome;
mod printable;
mod progress;
pub mod version;

pub mod table;

mod vm;

pub mod ruby;
mod suite;

#[cfg(feature = "library")]
mod stub;

#[cfg(feature = "library")]
pub mod drawn;
#[cfg(feature = "library")]
pub mod generate;
#[cfg(feature = "library")]
pub mod known;
#[cfg(feature = "library")]
pub mod library;

#[cfg(feature = "library")]
mod compare;

#[cfg(feature = "library")]
#[doc(hidden)]
pub use compare::main as compare;
#[doc(hidden)]
pub use suite::confirm::main as confirm;
pub use suite::harness::Harness;
