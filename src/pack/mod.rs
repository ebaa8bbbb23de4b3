//! The numeric directives of `Array#pack` and `String#unpack`.
//!
//! | directives | a value is |
//! | --- | --- |
//! | `c` `s` `i` `l` `q` `j`, and unsigned in capitals | an Integer of 1, 2, 4, 4, 8 or 8 bytes. |
//! | `n` `N`, `v` `V` | an unsigned Integer of 2 or 4 bytes, big-endian or little-endian |
//! | `f` `F` `e` `g`, `d` `D` `E` `G` | a Float of 4 or 8 bytes: native, little-endian or big-endian |
//! | `U` | a code point in UTF-8, of up to 31 bits |
//! | `w` | a natural number of any size, 7 bits to a byte |
//! | `x`, `X`, `@` | nothing. They go forward, back, or to a position, and `pack` fills the gap with zeros. |
//!
//! Those of the first line, except `c` and `C`, take `<` or `>` for the byte order, and `!` or `_`, which makes
//! `l` and `L` 8 bytes. A count or `*` may follow any directive. The sizes are those of 64-bit Linux on every
//! platform.
//!
//! [`pack`] and [`unpack`] take a whole template, and a VM with a `pack` of its own uses [`Directive`] for those
//! that stand for values.
//!
//! # Examples
//!
//! ```
//! use ruby_numeric::pack::{pack, unpack};
//!
//! let bytes = pack(&[258.into(), (-2).into(), 1.5.into()], "n c g")?;
//! assert_eq!(bytes, b"\x01\x02\xFE\x3F\xC0\0\0");
//! assert_eq!(unpack(&bytes, "n C")?, [Some(258.into()), Some(254.into())]);
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

mod varying;

mod directive;

mod movement;

pub(crate) mod template;

mod whole;

pub use directive::Directive;
pub(crate) use movement::PackMethod;
pub(crate) use whole::{Source, Unpacked, Values, pack_into, unpack_each, unpack_into};
pub use whole::{pack, pack_within, unpack, unpack_within};
