//! `Marshal.dump` and `Marshal.load` of a lone number. Anything else goes back to the VM.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::row::answer::{Answer, Reply};
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND};
use crate::host::{Keyword, OwnMethod, Selector};
#[cfg(feature = "decimal")]
use crate::limits::Bounded;
use crate::marshal::{self, Links, LoadFailure, Place};
use crate::real::RealRef;
use crate::text::Encoding;
use crate::{Complex, Error, ExceptionClass, Number, Real};

rows! { |frame, budget|
    fn functions for Marshal {
        ["dump"](1..=3).singleton().handing_back() {
            otherwise => dump(frame)?,
        }
        ["load", "restore"](1..=2).singleton().handing_back().taking(&[Keyword::Freeze]) {
            otherwise => load(frame)?,
        }
    }
}

fn dump(frame: &mut Frame<'_>) -> Fallible {
    let Some((bytes, depth)) = record(frame)? else {
        let refusal = Error::not_implemented("Marshal.dump takes only one number here");
        return frame.hand_back(OwnMethod::MarshalDump, || refusal);
    };
    // The forms are `dump(x, limit)` and `dump(x, io, limit)`, where the limit is on the depth of nesting.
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
    let text = frame.make_string(bytes, Encoding::Binary)?;
    io.map_or(Ok(text), |io| frame.operate(io, Selector::Write, text).map(|_| io))
}

/// The argument's bytes and how deeply they nest, if it is one number.
fn record(frame: &mut Frame<'_>) -> Fallible<Option<(Vec<u8>, i32)>> {
    #[cfg(feature = "decimal")]
    if let Some(decimal) = frame.decimal(OPERAND).map(|lent| lent.into_owned()) {
        return frame.metered(|meter| Ok(Some((decimal.metered_to_marshal(meter)?, 1))));
    }
    let (number, links) = match frame.complex_parts(OPERAND) {
        None => (plain_real(frame, OPERAND).map(Number::from), Links::NONE),
        Some(_) if frame.host.class_name(OPERAND) != "Complex" => return Ok(None),
        Some(parts) => {
            let reals = plain_real(frame, parts.re).zip(plain_real(frame, parts.im));
            let Some((re, im)) = reals else { return Ok(None) };
            let links = Links::find([re.as_ref(), im.as_ref()], |number, [earlier, later]| {
                let objects =
                    [frame.object_at(parts.re, earlier)?, frame.object_at(parts.im, later)?];
                is_one_object(frame, number, objects)
            })?;
            (Some(Complex::rect(re, im).into()), links)
        }
    };
    Ok(number.map(|number| (marshal::dump_with(&number, links), marshal::depth_of(&number))))
}

/// A real, unless it is of a subclass of Rational. Marshal writes that under the subclass's name.
fn plain_real(frame: &Frame<'_>, value: Handle) -> Option<Real> {
    frame
        .real(value)
        .filter(|_| !frame.is_rational(value) || frame.host.class_name(value) == "Rational")
}

/// Whether `a` and `b`, which both hold `number`, would be one object in CRuby, whose `w_object` writes the
/// second as a link to the first. A host that keeps such a number in a word calls any two identical. That
/// is found out by comparing with a new copy, and does not count.
fn is_one_object(
    frame: &mut Frame<'_>,
    number: RealRef<'_>,
    [a, b]: [Handle; 2],
) -> Fallible<bool> {
    if !frame.host.is_identical(a, b) {
        return Ok(false);
    }
    let copy = frame.make(number.to_real())?;
    Ok(!frame.host.is_identical(a, copy))
}

fn load(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let hand_back = |frame: &mut Frame<'_>, refusal| {
        frame.hand_back(OwnMethod::MarshalLoad, || refusal).map(Answer::into_reply)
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
        if let Some(decimal) = frame
            .read_bytes(source, |bytes, budget| context.load_if_decimal(bytes, budget.meter()))?
        {
            return Ok(decimal.into_reply());
        }
    }
    let loaded = frame.read_bytes(source, |bytes, budget| match marshal::read(bytes, budget) {
        Err(LoadFailure::Invalid(error) | LoadFailure::Foreign(error)) if error.is_from_meter() => {
            Err(error)
        }
        loaded => Ok(loaded),
    })?;
    match loaded {
        Ok((Number::Complex(complex), links)) if links != Links::NONE => {
            linked_complex(frame, complex, links).map(Answer::into_reply)
        }
        Ok((number, _)) => Ok(number.into_reply()),
        Err(LoadFailure::Invalid(error)) => Err(error.into()),
        // The data is valid but is not a number. Ruby would load it, so a TypeError would mislead.
        Err(LoadFailure::Foreign(error)) if error.class() == ExceptionClass::TypeError => {
            hand_back(frame, Error::not_implemented(error.to_string()))
        }
        Err(LoadFailure::Foreign(error)) => hand_back(frame, error),
    }
}

/// A Complex whose parts share an object wherever the data has a link from one to the other.
fn linked_complex(frame: &mut Frame<'_>, complex: Complex, links: Links) -> Fallible {
    let (re, im) = complex.into_parts();
    let re = frame.make(re)?;
    let mut object = |place: Place| match links.target_of(place) {
        Some(earlier) => frame.object_at(re, earlier),
        None => frame.make(place.within(im.as_ref()).map_or_else(|| im.clone(), RealRef::to_real)),
    };
    let im = match (&im, links.target_of(Place::Whole)) {
        (Real::Rational(_), None) => {
            let terms = (object(Place::Numerator)?, object(Place::Denominator)?);
            frame.rational_of(terms.0, terms.1)?
        }
        _ => object(Place::Whole)?,
    };
    frame.host.create_complex(re, im)
}

fn io_needed() -> Error {
    Error::type_error("instance of IO needed")
}
