//! Ruby's Marshal format 4.8, byte for byte, for the four numeric classes.
//!
//! [`dump`] and [`load`] handle a whole stream that holds one number. A host with its own Marshal
//! keeps its own tags and link tables, and uses the `write_` and `read_` functions for the bodies.
//!
//! # Examples
//!
//! ```
//! # use ruby_numeric::{marshal, Number, Rational};
//! let bytes = marshal::dump(&Number::from(Rational::new(1, 3)?));
//! assert_eq!(bytes, b"\x04\x08U:\x0dRational[\x07i\x06i\x08");
//! assert_eq!(marshal::load(&bytes)?, Rational::new(1, 3)?);
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

mod dump;
#[cfg(feature = "random")]
mod dumped_integers;
mod links;
mod load;
mod pieces;
#[cfg(feature = "decimal")]
mod user_defined;

pub use dump::dump;
pub(crate) use dump::{depth_of, dump_with};
#[cfg(feature = "random")]
pub(crate) use dumped_integers::{dump_integers_of, load_integers_of};
pub(crate) use links::{Links, Place};
pub(crate) use load::{LoadFailure, read};
pub use load::{load, load_within};
pub use pieces::{
    as_fixnum, read_bignum, read_float, read_long, write_bignum, write_float, write_long,
};

#[cfg(feature = "decimal")]
pub(crate) use user_defined::{dump_user_defined, load_user_defined};

const VERSION: [u8; 2] = [4, 8];

/// The byte that starts each kind of record.
mod tag {
    pub(super) const FIXNUM: u8 = b'i';
    pub(super) const BIGNUM: u8 = b'l';
    pub(super) const FLOAT: u8 = b'f';
    pub(super) const ARRAY: u8 = b'[';
    /// A class name, then what its `marshal_dump` gave.
    pub(super) const DUMPED: u8 = b'U';
    /// A class name, then instance variables, which is how Ruby 1.8 wrote Rational and Complex.
    pub(super) const OBJECT: u8 = b'o';
    /// Any record, then instance variables.
    pub(super) const WITH_VARIABLES: u8 = b'I';
    pub(super) const SYMBOL: u8 = b':';
    pub(super) const SYMBOL_LINK: u8 = b';';
    pub(super) const OBJECT_LINK: u8 = b'@';
}
