//! A ready-made [`Host`](crate::Host), for programs that have no VM.
//!
//! A [`Runtime`] sends Ruby's numeric methods by name to [`Value`]s, and a type of your own joins
//! in by implementing [`Object`]. A method or constant that Ruby has and a runtime lacks is a
//! `NotImplementedError`, so `NoMethodError` and `NameError` mean what they do in Ruby 4.0.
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

mod class;
mod names;
mod types;

mod drop;
mod repr;

mod builtins;

mod constants;
mod host;
mod interrupts;
mod runtime;
mod seeds;

pub use types::{Object, Runtime, Value};
