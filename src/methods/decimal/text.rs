//! BigDecimal as Strings. Only `to_s` and `to_digits` give US-ASCII in the gem; the rest are binary.

use super::arguments::c_string;
use super::constants::sign_code;
use super::row::again::{self, converted};
use super::row::answer::{Reply, ascii};
use super::row::operand::Text;
use super::row::rows;
use crate::bytes::Bytes;
use crate::decimal::{BigDecimal, Context, Format, Notation};
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::interrupt::Meter;
use crate::limits::Bounded;
use crate::text::Encoding;
use crate::{Error, Result};

rows! { |frame, budget|
    fn methods for BigDecimal {
        ["to_s"](0..=1) {
            (x: &BigDecimal) with (context: Context, out: &mut Bytes) => ascii(context.write(out, x, Format::default(), budget.meter())),
            (x: &BigDecimal, format: Text) with (context: Context, out: &mut Bytes) => {
                c_string(format.bytes).map(|format| ascii(context.write(out, x, format.into(), budget.meter())))
            },
            (x: &BigDecimal, group: i32) with (context: Context, out: &mut Bytes) => match group {
                1.. => ascii(context.write(out, x, Format::default().with_groups_of(group as usize), budget.meter())),
                _ => Err(Error::argument("argument must be positive")),
            },
            otherwise => converted(frame, &[format_from])?,
        }
        ["inspect"](0) {
            (x: &BigDecimal) with (context: Context, out: &mut Bytes) => binary(context.write(out, x, Format::default(), budget.meter())),
        }
        ["_dump"](0..=1) {
            (x: &BigDecimal) with (context: Context, out: &mut Bytes) => binary(dump(out, &context, x, budget.meter())),
            // The argument, Marshal's limit on depth, is ignored.
            otherwise => Reply::Again { receiver: RECEIVER, arguments: [None; 2] },
        }
        ["split"](0) {
            otherwise => split(frame)?,
        }
    }

    fn util for BigDecimal {
        ["to_digits"](0) {
            (x: &BigDecimal) with (context: Context, out: &mut Bytes) => ascii(to_digits(out, &context, x, budget.meter())),
        }
    }
}

fn binary(written: Result<()>) -> Result<Reply> {
    written.map(|()| Reply::Written(Encoding::Binary))
}

fn dump(out: &mut Bytes, context: &Context, x: &BigDecimal, meter: &Meter<'_>) -> Result<()> {
    context.check_text(x, Notation::Scientific, meter)?;
    Ok(x.write_dump(out, meter)?)
}

/// The gem's `to_digits` takes the sign from `to_i`, so `BigDecimal("-0.05").to_digits` is "0.05".
fn to_digits(out: &mut Bytes, context: &Context, x: &BigDecimal, meter: &Meter<'_>) -> Result<()> {
    match x.metered_exponent(meter)? {
        ..=0 if x.is_finite() && x.is_negative() => {
            context.write(out, &x.abs(), Notation::Plain.into(), meter)
        }
        _ => context.write(out, x, Notation::Plain.into(), meter),
    }
}

/// A String, or the size of a group.
fn format_from(frame: &mut Frame<'_>, given: Handle) -> Fallible {
    if frame.is_string(given) { frame.c_string_from(given) } else { again::c_int(frame, given) }
}

fn split(frame: &mut Frame<'_>) -> Fallible {
    let (context, mut digits) = (frame.context()?, Bytes::new());
    let x = frame
        .decimal(RECEIVER)
        .ok_or_else(|| frame.wrong_type(RECEIVER, "BigDecimal"))?
        .into_owned();
    let exponent = frame.metered(|meter| {
        context.check_text(&x, Notation::Scientific, meter)?;
        Ok(x.with_digits(meter, |text, exponent| {
            digits.push_str(text);
            exponent
        })?)
    })?;
    let items = [
        frame.make(sign_code(&x).signum())?,
        frame.make_string(digits.take(), Encoding::Binary)?,
        frame.make(10)?,
        frame.make(exponent)?,
    ];
    frame.host.create_array(&items)
}
