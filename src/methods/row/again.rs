//! The usual fallback: convert the operands as CRuby does, and run the rules on the results.

use super::answer::Reply;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::host::{Selector, Tag};
use crate::text::Encoding;

pub(in crate::methods) type Conversion = fn(&mut Frame<'_>, Handle) -> Fallible;

/// Converts each argument that the call has, from the left.
pub(in crate::methods) fn converted(
    frame: &mut Frame<'_>,
    conversions: &[Conversion],
) -> Fallible<Reply> {
    let mut arguments = [None; 2];
    for ((converted, convert), given) in
        arguments.iter_mut().zip(conversions).zip(frame.host.arguments())
    {
        *converted = Some(convert(frame, given)?);
    }
    Ok(Reply::Again { receiver: RECEIVER, arguments })
}

/// By `to_int`.
pub(in crate::methods) fn integer(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    frame.convert(value, Selector::ToInt)
}

/// By CRuby's `NUM2INT`.
pub(in crate::methods) fn c_int(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    frame.c_int_from(value).and_then(|int| frame.make(int))
}

/// By `to_str`, to a String that a rule takes. One in an encoding that only the host knows is copied as bytes.
pub(in crate::methods) fn text(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    let string = frame.convert(value, Selector::ToStr)?;
    frame.check_ascii_compatible(string)?;
    as_bytes(frame, string)
}

/// A String of any encoding, as one that a rule takes.
pub(in crate::methods) fn as_bytes(frame: &mut Frame<'_>, string: Handle) -> Fallible {
    if matches!(frame.tag(string), Tag::String(Some(known)) if known.is_ascii_compatible()) {
        return Ok(string);
    }
    let bytes = frame.with_bytes(string, <[u8]>::to_vec)?;
    frame.make_string(bytes, Encoding::Binary)
}
