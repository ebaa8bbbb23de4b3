//! The library's layers up to the kernels, compiled again for their unit tests.
//!
//! The main package's tests need dev-dependencies that are too heavy for other platforms. So the files are
//! included by path, and a layer that the kernels come to import must be added here.
#![cfg(test)]
#![allow(dead_code, unused_imports, reason = "the layers above, which use the rest, are left out")]

extern crate alloc;

#[path = "../../src/c_math.rs"]
mod c_math;
#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/hint.rs"]
mod hint;
#[path = "../../src/interrupt.rs"]
mod interrupt;
#[path = "../../src/kernels/mod.rs"]
mod kernels;
#[path = "../../src/store/mod.rs"]
mod store;

use error::{Error, ExceptionClass, Result};
