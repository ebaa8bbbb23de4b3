//! `Marshal.dump` and `Marshal.load` of a lone number. Anything else goes back to the VM.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::row::answer::{Answer, AsReply, Reply};
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND};
use crate::host::{Keyword, New, OwnMethod, Selector};
use crate::marshal::{self, Parts, Refusal};
use crate::text::Encoding;
use crate::{Complex, Error, ExceptionClass, Number, Real};

rows! { |frame, limits|
    fn functions for Marshal {
        ["dump"](1..=3).singleton() {
            otherwise => dump(frame)?,
        }
        ["load"](1..=2).singleton().taking(&[Keyword::Freeze]) {
            otherwise => load(frame)?,
        }
    }
}

fn dump(frame: &mut Frame<'_>) -> Fallible {
    let Some((bytes, depth)) = record(frame)? else {
        let refusal = Error::not_implemented("Marshal.dump takes only one number here");
        return frame.hand_back(OwnMethod::MarshalDump, refusal);
    };
    let (io, most) = match (frame.optional(1), frame.optional(2)) {
        (Some(most), None) if frame.fixnum(most).is_some() => (None, Some(most)),
        (io, most) => (io, most.filter(|&most| !frame.is_nil(most))),
    };
    let most = most.map_or(Ok(-1), |most| frame.c_int_from(most))?;
    if let Some(io) = io {
        if !frame.host.responds_to(io, Selector::Write)? {
            return Err(io_needed().into());
        }
        frame.try_send(io, Selector::Binmode, None)?;
    }
    if (0..depth).contains(&most) {
        return Err(Error::argument("exceed depth limit").into());
    }
    frame.limits().check_text(bytes.len() as u64)?;
    let text = frame.host.create(New::String(bytes, Encoding::Binary))?;
    io.map_or(Ok(text), |io| frame.operate(io, Selector::Write, text).map(|_| io))
}

/// The argument's bytes and how deeply they nest, if it is one number.
fn record(frame: &mut Frame<'_>) -> Fallible<Option<(Vec<u8>, i32)>> {
    #[cfg(feature = "decimal")]
    if let Some(decimal) = frame.host.as_decimal(OPERAND) {
        return Ok(Some((decimal.to_marshal(), 1)));
    }
    let (number, parts) = match frame.complex_parts(OPERAND) {
        None => (plain_real(frame, OPERAND).map(Number::from), Parts::Apart),
        Some(_) if frame.host.class_name(OPERAND) != "Complex" => return Ok(None),
        Some(parts) => {
            let reals = plain_real(frame, parts.re).zip(plain_real(frame, parts.im));
            (
                reals.map(|(re, im)| Complex::rect(re, im).into()),
                sharing(frame, parts.re, parts.im)?,
            )
        }
    };
    Ok(number.map(|number| (marshal::dump_with(&number, parts), marshal::depth_of(&number))))
}

/// An instance of a subclass is written under its own name.
fn plain_real(frame: &Frame<'_>, value: Handle) -> Option<Real> {
    frame
        .real(value)
        .filter(|_| !frame.is_rational(value) || frame.host.class_name(value) == "Rational")
}

/// Where the host keeps the number in a word, a copy is identical to it too, and tells nothing.
fn sharing(frame: &mut Frame<'_>, re: Handle, im: Handle) -> Fallible<Parts> {
    let Some(real) = frame.real(re).filter(|_| frame.host.is_identical(re, im)) else {
        return Ok(Parts::Apart);
    };
    let is_cruby_word = real.as_ref().is_immediate();
    let copy = frame.make(real)?;
    Ok(if is_cruby_word || frame.host.is_identical(re, copy) {
        Parts::Apart
    } else {
        Parts::Shared
    })
}

fn load(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let hand_back = |frame: &mut Frame<'_>, refusal| {
        frame.hand_back(OwnMethod::MarshalLoad, refusal).map(Reply::Value)
    };
    // The proc sees each object as it is read, parts and arrays too.
    if frame.optional(1).is_some_and(|proc| !frame.is_nil(proc)) {
        return hand_back(frame, Error::not_implemented("Marshal.load takes no proc here"));
    }
    let Some(source) = frame.try_convert(OPERAND, Selector::ToStr)? else {
        return hand_back(frame, io_needed());
    };
    #[cfg(feature = "decimal")]
    if let Some(context) = frame.host.decimal_context() {
        if let Some(decimal) =
            frame.with_bytes(source, |bytes| context.load_if_decimal(bytes))??
        {
            return Ok(Reply::Decimal(decimal));
        }
    }
    match frame.with_bytes(source, |bytes| marshal::read(bytes, frame.limits()))? {
        Ok(number) => Ok(number.give(AsReply)),
        Err(Refusal::Invalid(error)) => Err(error.into()),
        // Ruby would read it, so to say that its class is wrong would mislead.
        Err(Refusal::Foreign(error)) if error.class() == ExceptionClass::TypeError => {
            hand_back(frame, Error::not_implemented(error.to_string()))
        }
        Err(Refusal::Foreign(error)) => hand_back(frame, error),
    }
}

fn io_needed() -> Error {
    Error::type_error("instance of IO needed")
}
