//! `Marshal.dump` and `Marshal.load` of a lone number, for hosts without their own.

use super::row::answer::Reply;
use super::row::rows;
use crate::frame::{Fallible, Frame, OPERAND};
use crate::host::{Selector, View};
use crate::text::Encoding;
use crate::{Complex, Error, Number, marshal};

rows! { |frame, limits|
    fn functions for Marshal {
        ["dump"](1).singleton() {
            otherwise => Reply::String(marshal::dump(&number(frame)?), Encoding::Binary),
        }
        ["load"](1).singleton() {
            otherwise => {
                let source = frame.try_convert(OPERAND, Selector::ToStr)?;
                match source.map(|text| frame.view(text)) {
                    Some(View::String(bytes)) => marshal::load_within(&bytes, frame.limits()),
                    _ => Err(Error::type_error("instance of IO needed")),
                }
            },
        }
    }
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
