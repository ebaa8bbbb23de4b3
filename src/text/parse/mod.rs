//! The strict and lenient conversions from strings.

mod complex;
mod cursor;
mod float;
mod integer;
mod nearest;
mod plain;
mod rational;
mod strtod;

use alloc::format;
use alloc::string::String;

pub(crate) use complex::read_complex;
pub use complex::{complex, complex_within, to_c, to_c_within};
pub(crate) use cursor::Cursor;
pub(crate) use float::read_float;
pub use float::{float, to_f};
pub(super) use integer::radix_of_prefix;
pub use integer::{hex, integer, integer_within, oct, to_i, to_i_within};
pub(crate) use integer::{read_integer, read_to_i};
pub(crate) use plain::PlainDecimal;
pub(crate) use rational::read_rational;
pub use rational::{rational, rational_within, to_r, to_r_within};
pub(crate) use strtod::strtod;

use super::{Encoding, quote};
use crate::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grammar {
    /// The whole text must be a number, as for `Integer()`.
    Strict,
    /// The longest prefix that is a number counts, as for `to_i`.
    Lenient,
}

/// Why text was not read.
pub(crate) enum Refusal {
    /// It does not fit the strict grammar of the function with this name.
    Malformed(&'static str),
    /// It is no number for another reason. `exception: false` turns this into nil too.
    Unusable(Error),
    /// An error that `exception: false` lets through.
    Fatal(Error),
}

impl Refusal {
    /// `inspect` gives the text as it should stand in the message.
    pub(crate) fn into_error<E>(
        self,
        inspect: impl FnOnce() -> Result<String, E>,
    ) -> Result<Error, E> {
        Ok(match self {
            Self::Malformed(function) => {
                Error::argument(format!("invalid value for {function}(): {}", inspect()?))
            }
            Self::Unusable(error) | Self::Fatal(error) => error,
        })
    }

    #[cold]
    fn about(self, text: &[u8]) -> Error {
        let Ok(error) =
            self.into_error::<core::convert::Infallible>(|| Ok(quote(text, Encoding::Utf8)));
        error
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}
