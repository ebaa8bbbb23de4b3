//! A ready-made [`Host`](crate::Host), for programs that have no VM.
//!
//! A [`Runtime`] sends Ruby's numeric methods by name to [`Value`]s, and a type of your own joins
//! in by implementing [`Object`].
//!
//! # Examples
//!
//! ```
//! use ruby_numeric::value::{Runtime, Value};
//!
//! let mut ruby = Runtime::new();
//! assert_eq!(ruby.send(&(-13).into(), "divmod", &[4.into()])?.to_string(), "[-4, 3]");
//! let error = ruby.send(&1.into(), "+", &[Value::NIL]).unwrap_err();
//! assert_eq!(error.to_string(), "nil can't be coerced into Integer");
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

mod basics;
mod collections;
mod host;
mod repr;
mod runtime;
mod sequences;
mod types;

pub use types::{Object, Runtime, Value};
