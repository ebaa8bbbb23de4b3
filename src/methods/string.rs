//! The lenient conversions of String.

use super::row::rows;
use super::strict::parse;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::limits::Interruptible;
use crate::text::Grammar::Lenient;
use crate::text::{Refusal, read_complex, read_float, read_integer, read_rational, read_to_i};

rows! { |frame, budget|
    fn methods for String {
        ["to_i"](0..=1) {
            otherwise => {
                let radix = frame.optional(0).map_or(Ok(10), |radix| frame.c_int_from(radix))?;
                lenient(frame, |text, budget| read_to_i(text, radix, budget))?
            },
        }
        ["hex"](0) {
            otherwise => lenient(frame, |text, budget| read_integer(text, 16, Lenient, budget))?,
        }
        ["oct"](0) {
            // A negative radix is only a default, which a prefix overrides: `"0x1f".oct` is 31 (`rb_str_oct`).
            otherwise => lenient(frame, |text, budget| read_integer(text, -8, Lenient, budget))?,
        }
        ["to_f"](0) {
            otherwise => lenient(frame, |text, _| read_float(text, Lenient))?,
        }
        ["to_r"](0) {
            otherwise => lenient(frame, |text, budget| read_rational(text, Lenient, budget))?,
        }
        ["to_c"](0) {
            otherwise => lenient(frame, |text, budget| read_complex(text, Lenient, budget))?,
        }
    }
}

fn lenient<T>(
    frame: &mut Frame<'_>,
    read: impl Fn(&[u8], Interruptible<'_>) -> Result<T, Refusal>,
) -> Fallible<T> {
    match parse(frame, RECEIVER, read)? {
        Ok(number) => Ok(number),
        Err(refusal) => Err(refusal.into_error(|| frame.inspect(RECEIVER))?.into()),
    }
}
