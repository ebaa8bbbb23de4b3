//! Ruby's numeric tower, with the same value, class, exception and message as 64-bit CRuby 4.0.
//!
//! ```
//! use ruby_numeric::{Float, Half, Integer, Rational};
//!
//! assert_eq!(Integer::from(-13).divmod(&4.into())?, ((-4).into(), 3.into()));
//! assert_eq!(Float::from(2.5).round(Half::Even)?, 2);
//! assert_eq!((Integer::from(2).pow(32)? / Rational::from(3)).to_string(), "4294967296/3");
//! assert_eq!(Rational::new(1, 0).unwrap_err().to_string(), "divided by 0");
//! # Ok::<(), ruby_numeric::Error>(())
//! ```
//!
//! # Where to start
//!
//! | to | use |
//! | --- | --- |
//! | port Ruby arithmetic to Rust | [`Integer`], [`Rational`], [`Float`], [`Complex`], [`math`] |
//! | hold a number whose class is known only at run time | [`Real`], [`Number`] |
//! | step through, sum or search a Range | [`RealRange`] |
//! | parse or print as Ruby does | [`text`], [`marshal`], [`pack`] |
//! | give a Ruby VM all its numeric methods | [`Host`], [`methods`], [`coerce`] |
//! | compute on Fixnums and Floats in a bytecode loop or a JIT | [`inline`] |
//! | add a numeric type of your own, with no VM | [`value`] |
//! | evaluate input that you do not trust | [`Limits`] |
//!
//! Methods have Ruby's names in Rust's spelling, and a search for the Ruby name finds them.
//! `Display` is `to_s`, `Debug` is `inspect`, and `FromStr` is the strict conversion. Whatever
//! raises in Ruby gives a [`Result`]. Only Rust's own traits, which cannot give one, panic: `/`
//! and `%` on an Integer or Rational zero, `Ord::clamp` with its bounds the wrong way round, and
//! BigDecimal's operators as that type describes. `div`, `modulo` and `clamp_to` do not.
//!
//! # Features
//!
//! | feature | adds |
//! | --- | --- |
//! | `std` (default) | a cache of bignums' buffers for each thread, and on Unix the platform's C math library, whose last digits are the ones that CRuby prints there. Without it the crate is `no_std` and needs `alloc`. |
//! | `kernels` (default) | only `std`. The vector code for long numbers is in every build. |
//! | `gmp` | GMP for the lengths at which it is faster, which are mostly from a thousand bits to a hundred thousand. It builds C code, needs m4, and brings the LGPL. |
//! | `random` | Ruby's Random: the module `random`, and its groups of rows and hooks for a host |
//! | `decimal` | Ruby's BigDecimal: the module `decimal`, and its groups of rows and hooks for a host |
//! | `serde` | lossless `Serialize` and `Deserialize`, and the modules `accept_floats` and `ruby_json` for `#[serde(with)]` |
//! | `num-traits` | the traits whose contracts hold |
//! | `num-bigint` | conversions for its versions 0.4 and 0.5; `num-bigint-04` and `num-bigint-05` take one |
//! | `num-rational` | conversions for `Ratio` |
//! | `bigdecimal` | conversions between our types and that crate's `BigDecimal`. It turns on `decimal`. |
//! | `rust_decimal` | conversions between our BigDecimal and that crate's `Decimal`. It turns on `decimal`. |
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each module imports only from those above it. The blank lines keep rustfmt from sorting them.
mod error;

mod interrupt;

mod balanced;
mod bytes;
mod c_math;
mod hint;
mod limits;
mod operators;
mod rounding;

mod short_vec;
mod store;

mod kernels;

mod integer;

mod rational;

mod float;

mod real;

mod complex;

mod number;

pub mod math;
pub mod text;
mod tower;

pub mod marshal;
pub mod pack;

#[cfg(feature = "random")]
mod twister;

#[cfg(feature = "decimal")]
pub mod decimal;

pub mod host;

pub mod inline;

mod frame;

pub mod coerce;

mod sequence;

#[cfg(feature = "random")]
pub mod random;

pub mod methods;

pub mod value;

mod interop;

pub use error::{Error, ExceptionClass, Result};
pub use host::Host;
pub use integer::{Count, LentInteger, Order, Primitive, Sign};
#[cfg(feature = "serde")]
pub use interop::{accept_floats, ruby_json};
pub use limits::Limits;
pub use number::{End, Number};
pub use rounding::{Half, Rounding};

// Rustdoc's search loses an alias that stands on a re-exported type's definition.
#[doc(alias("+", "-", "*", "/", "-@"))]
pub use complex::Complex;
#[doc(alias("+", "-", "*", "/", "-@", "fdiv", "quo", "==", "<=>"))]
pub use float::Float;
#[doc(alias("Fixnum", "Bignum", "+", "-", "*", "-@", "&", "|", "^", "~", "=="))]
pub use integer::Integer;
#[doc(alias("hash"))]
pub use number::HashKey;
#[doc(alias("sum"))]
pub use number::Summation;
#[doc(alias("+", "-", "*", "-@", "=="))]
pub use rational::Rational;
#[doc(alias("Numeric", "+", "-", "*", "-@", "=="))]
pub use real::Real;
pub use sequence::{ArithmeticSequence, RealRange, Step};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(all(doctest, feature = "decimal", feature = "random"))]
#[doc = include_str!("../docs/porting.md")]
struct Porting;

#[cfg(all(doctest, has_entropy))]
#[doc = include_str!("../docs/embedding.md")]
struct Embedding;
