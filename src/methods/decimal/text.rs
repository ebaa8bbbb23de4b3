//! BigDecimal as Strings. Only `to_s` and `to_digits` give US-ASCII in the gem; the rest are binary.

use alloc::string::String;

use super::constants::sign_code;
use super::row::answer::Reply;
use super::row::rows;
use crate::Error;
use crate::decimal::{Format, Notation};
use crate::frame::{Fallible, Frame, Handle};
use crate::host::New;
use crate::text::Encoding;

rows! { |frame, budget|
    fn methods for BigDecimal {
        ["to_s"](0..=1) {
            otherwise => {
                let format = frame.optional(0).map_or(Ok(Format::default()), |given| format_from(frame, given))?;
                frame.with_decimal(|context, x, meter| context.metered_to_s(x, format, meter))?
            },
        }
        ["inspect"](0) {
            otherwise => binary(frame.with_decimal(|context, x, meter| {
                context.metered_to_s(x, Format::default(), meter)
            })?),
        }
        ["_dump"](0..=1) {
            otherwise => binary(frame.with_decimal(|context, x, meter| {
                context.check_text(x, Notation::Scientific, meter)?;
                Ok(x.metered_dump(meter)?)
            })?),
        }
        ["split"](0) {
            otherwise => split(frame)?,
        }
    }

    fn util for BigDecimal {
        // The gem's `to_digits` takes the sign from `to_i`, so `BigDecimal("-0.05").to_digits` is "0.05".
        ["to_digits"](0) {
            otherwise => frame.with_decimal(|context, x, meter| match x.metered_exponent(meter)? {
                ..=0 if x.is_finite() && x.is_negative() => context.metered_to_s(&x.abs(), Notation::Plain, meter),
                _ => context.metered_to_s(x, Notation::Plain, meter),
            })?,
        }
    }
}

fn binary(text: String) -> Reply {
    Reply::String(text.into_bytes(), Encoding::Binary)
}

/// A String, or the size of a group.
fn format_from(frame: &mut Frame<'_>, given: Handle) -> Fallible<Format> {
    if frame.is_string(given) {
        return frame.with_c_string(given, |_, text, _| Ok(text.into()));
    }
    match frame.c_int_from(given)? {
        group @ 1.. => Ok(Format::default().with_groups_of(group as usize)),
        _ => Err(Error::argument("argument must be positive").into()),
    }
}

fn split(frame: &mut Frame<'_>) -> Fallible {
    let (sign, (digits, exponent)) = frame.with_decimal(|context, x, meter| {
        context.check_text(x, Notation::Scientific, meter)?;
        Ok((
            sign_code(x).signum(),
            x.with_digits(meter, |digits, exponent| (digits.into(), exponent))?,
        ))
    })?;
    let items = [
        frame.make(sign)?,
        frame.host.create(New::String(digits, Encoding::Binary))?,
        frame.make(10)?,
        frame.make(exponent)?,
    ];
    frame.host.create(New::Array(items.into()))
}
