//! Numbers from and to text: Ruby's parsers, `sprintf` and `chr`.
//!
//! | Ruby | here | on bad text |
//! | --- | --- | --- |
//! | `Integer(s)`, `Float(s)`, `Rational(s)`, `Complex(s)` | [`integer`], [`float`], [`rational`], [`complex`], or `str::parse` | an error |
//! | `s.to_i`, `to_f`, `to_r`, `to_c`, `hex`, `oct` | [`to_i`], [`to_f`], [`to_r`], [`to_c`], [`hex`], [`oct`] | reads what it can |
//! | `0b1010`, `1_000`, `1.5r`, `2ri` in source code | [`literal`] | an error |
//! | `sprintf` | [`sprintf`], or [`Directive`] for one number | an error |
//!
//! The parsers read bytes, since a Ruby string need not be UTF-8.
//!
//! # Examples
//!
//! ```
//! # use ruby_numeric::{text, Real};
//! assert_eq!(text::to_f("1_000.5 kg"), 1000.5);
//! assert!(text::float("1_000.5 kg").is_err());
//! assert_eq!(text::sprintf("%08.3f", &[Real::from(3.14159)])?, "0003.142");
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

mod c_int;
mod encoding;
mod format;
mod literal;
mod parse;
mod quote;

pub use encoding::Encoding;
pub(crate) use format::{Arguments, Field, Style, format_bytes};
pub use format::{Conversion, Directive, Flag, sprintf, sprintf_within};
pub use literal::literal;
#[cfg(feature = "decimal")]
pub(crate) use parse::PlainDecimal;
pub(crate) use parse::{
    Cursor, Grammar, Refusal, read_complex, read_float, read_integer, read_rational, read_to_i,
    strtod,
};
pub use parse::{
    complex, complex_within, float, hex, integer, integer_within, oct, rational, rational_within,
    to_c, to_c_within, to_f, to_i, to_i_within, to_r, to_r_within,
};
pub(crate) use quote::{escape_unprintable, quote};
