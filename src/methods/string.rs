//! The lenient conversions of String.

use super::row::rows;
use super::strict::parse;
use crate::Limits;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::text::Grammar::Lenient;
use crate::text::{self, Refusal, read_complex, read_float, read_integer, read_rational};

rows! { |frame, limits|
    fn methods for String {
        ["to_i"](0..=1) {
            otherwise => {
                let radix = frame.optional(0).map_or(Ok(10), |radix| frame.c_int_from(radix))?;
                parse(frame, RECEIVER, |text, limits| text::to_i_within(text, radix, limits))?
            },
        }
        ["hex"](0) {
            otherwise => lenient(frame, |text, limits| read_integer(text, 16, Lenient, limits))?,
        }
        ["oct"](0) {
            // A negative radix is only a default, which a prefix overrides: `"0x1f".oct` is 31 (`rb_str_oct`).
            otherwise => lenient(frame, |text, limits| read_integer(text, -8, Lenient, limits))?,
        }
        ["to_f"](0) {
            otherwise => lenient(frame, |text, _| read_float(text, Lenient))?,
        }
        ["to_r"](0) {
            otherwise => lenient(frame, |text, limits| read_rational(text, Lenient, limits))?,
        }
        ["to_c"](0) {
            otherwise => lenient(frame, |text, limits| read_complex(text, Lenient, limits))?,
        }
    }
}

fn lenient<T>(
    frame: &mut Frame<'_>,
    read: impl FnOnce(&[u8], Limits) -> Result<T, Refusal>,
) -> Fallible<T> {
    match parse(frame, RECEIVER, read)? {
        Ok(number) => Ok(number),
        Err(refusal) => Err(refusal.into_error(|| frame.inspect(RECEIVER))?.into()),
    }
}
