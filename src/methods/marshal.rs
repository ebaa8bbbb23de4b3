//! `Marshal.dump` and `Marshal.load` of a lone number, for hosts without their own.

use alloc::vec::Vec;

use super::row::answer::{Answer, AsReply, Reply};
use super::row::rows;
use crate::frame::{Fallible, Frame, OPERAND};
use crate::host::{Selector, View};
use crate::text::Encoding;
use crate::{Complex, Error, Number, marshal};

rows! { |frame, limits|
    fn functions for Marshal {
        ["dump"](1).singleton() {
            otherwise => Reply::String(dump(frame)?, Encoding::Binary),
        }
        ["load"](1).singleton() {
            otherwise => load(frame)?,
        }
    }
}

fn dump(frame: &mut Frame<'_>) -> Fallible<Vec<u8>> {
    #[cfg(feature = "decimal")]
    if let Some(decimal) = frame.host.as_decimal(OPERAND) {
        return Ok(decimal.to_marshal());
    }
    Ok(marshal::dump(&number(frame)?))
}

fn load(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let source = frame.try_convert(OPERAND, Selector::ToStr)?;
    #[cfg(feature = "decimal")]
    let context = frame.host.decimal_context();
    let Some(View::String(bytes)) = source.map(|text| frame.view(text)) else {
        return Err(Error::type_error("instance of IO needed").into());
    };
    #[cfg(feature = "decimal")]
    if let Some(decimal) = context.map_or(Ok(None), |context| context.load_if_decimal(&bytes))? {
        return Ok(Reply::Decimal(decimal));
    }
    Ok(marshal::load_within(&bytes, frame.limits()).give(AsReply))
}

fn number(frame: &mut Frame<'_>) -> Fallible<Number> {
    match frame.complex_parts(OPERAND).map(|parts| (frame.real(parts.re), frame.real(parts.im))) {
        Some((Some(re), Some(im))) => Ok(Complex::rect(re, im).into()),
        Some(_) => Err(Error::not_a_real().into()),
        None => frame
            .real(OPERAND)
            .map(Number::from)
            .ok_or_else(|| frame.wrong_type(OPERAND, "Numeric")),
    }
}
