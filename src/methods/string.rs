//! The lenient conversions of String.

use super::row::again;
use super::row::answer::{Reply, Stop};
use super::row::operand::Text;
use super::row::rows;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::text::Grammar::Lenient;
use crate::text::{Refusal, read_complex, read_float, read_integer, read_rational, read_to_i};

rows! { <T> |frame, budget|
    fn to_integer_and_float for String {
        ["to_i"](0..=1) {
            (text: Text) => lenient(read_to_i(text.bytes, 10, budget)),
            (text: Text, radix: i32) => lenient(read_to_i(text.bytes, radix, budget)),
            otherwise => converted(frame)?,
        }
        ["hex"](0) {
            (text: Text) => lenient(read_integer(text.bytes, 16, Lenient, budget)),
            otherwise => converted(frame)?,
        }
        ["oct"](0) {
            // A negative radix is only a default, which a prefix overrides: `"0x1f".oct` is 31 (`rb_str_oct`).
            (text: Text) => lenient(read_integer(text.bytes, -8, Lenient, budget)),
            otherwise => converted(frame)?,
        }
        ["to_f"](0) {
            (text: Text) => lenient(read_float(text.bytes, Lenient)),
            otherwise => converted(frame)?,
        }
    }
}

rows! { |frame, budget|
    fn to_rational_and_complex for String {
        ["to_r"](0) {
            (text: Text) => lenient(read_rational(text.bytes, Lenient, budget)),
            otherwise => converted(frame)?,
        }
        ["to_c"](0) {
            (text: Text) => lenient(read_complex(text.bytes, Lenient, budget)),
            otherwise => converted(frame)?,
        }
    }
}

/// A lenient parser finds no text malformed, so the call is never in fact declined.
#[inline]
fn lenient<T>(parsed: Result<T, Refusal>) -> Result<T, Stop> {
    parsed.map_err(|refusal| {
        refusal.into_error(|| Err(Stop::Declined)).map_or_else(|stop| stop, Stop::Raise)
    })
}

/// The radix is converted before the String's encoding is looked at.
fn converted(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let radix = frame.optional(0).map(|radix| again::c_int(frame, radix)).transpose()?;
    Ok(Reply::Again { receiver: again::text(frame, RECEIVER)?, arguments: [radix, None] })
}
