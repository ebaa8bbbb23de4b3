//! `Integer()` and `Float()`, which many other rows use too, and reading a String.

use alloc::format;

use crate::frame::{Abort, Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, Tag};
use crate::limits::Interruptible;
use crate::text::{Grammar, Refusal, read_float, read_integer};
use crate::tower::{Full, Tower};
use crate::{Error, Float, Real};

/// Why a conversion failed.
pub(super) enum Failure {
    /// `exception: false` turns this into nil, as in `Integer("z", exception: false)`.
    Soft(Abort),
    /// This is raised all the same, as in `Integer("1", 99, exception: false)`.
    Hard(Abort),
}

pub(super) type Converted = Result<Handle, Failure>;

impl Failure {
    pub(super) fn soft(error: Error) -> Self {
        Self::Soft(error.into())
    }

    pub(super) fn into_exit(self) -> Abort {
        let (Self::Soft(abort) | Self::Hard(abort)) = self;
        abort
    }
}

impl<E: Into<Abort>> From<E> for Failure {
    fn from(abort: E) -> Self {
        Self::Hard(abort.into())
    }
}

/// `Integer(value)`.
pub(super) fn integer(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    to_integer::<Full>(frame, value, 0).map_err(Failure::into_exit)
}

/// `Float(value)`.
pub(super) fn float(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    to_float(frame, value).map_err(Failure::into_exit)
}

/// `[Float(argument), Float(receiver)]`, which is what `coerce` gives for unlike classes.
pub(super) fn pair_of_floats(frame: &mut Frame<'_>) -> Fallible {
    let (this, other) = (float(frame, RECEIVER)?, float(frame, OPERAND)?);
    frame.pair(other, this)
}

pub(super) fn to_integer<T: Tower>(frame: &mut Frame<'_>, value: Handle, radix: i32) -> Converted {
    if radix == 0 && !frame.is_string(value) {
        if frame.is_integer(value) {
            return Ok(value);
        }
        if let Some(float) = frame.float(value) {
            return Ok(frame.make(Float::new(float).to_i().map_err(Failure::soft)?)?);
        }
        refuse_nil(frame, value, "Integer")?;
        if let Some(integer) = tentative_int(frame, value)? {
            return Ok(integer);
        }
    }
    match frame.try_convert(value, Selector::ToStr)? {
        Some(string) => real_from_string(frame, string, &|text, budget| {
            read_integer(text, radix, Grammar::Strict, T::budget(budget)).map(Real::from)
        }),
        None if radix == 0 => frame.convert(value, Selector::ToI).map_err(Failure::Soft),
        None => Err(Failure::soft(Error::argument("base specified for non string value"))),
    }
}

pub(super) fn to_float(frame: &mut Frame<'_>, value: Handle) -> Converted {
    match frame.tag(value) {
        Tag::Float(_) => return Ok(value),
        Tag::Nil | Tag::Bool(_) => return Err(Failure::Soft(frame.not_a_float(value))),
        _ => {}
    }
    if frame.is_string(value) {
        return real_from_string(frame, value, &|text, _| {
            read_float(text, Grammar::Strict).map(Real::from)
        });
    }
    if frame.real(value).is_none() {
        return frame.convert(value, Selector::ToF).map_err(Failure::Soft);
    }
    let float = frame.any_to_f64(value)?;
    Ok(frame.make(float)?)
}

pub(super) fn refuse_nil(frame: &Frame<'_>, value: Handle, class: &str) -> Result<(), Failure> {
    if frame.is_nil(value) {
        return Err(Failure::soft(Error::type_error(format!("can't convert nil into {class}"))));
    }
    Ok(())
}

/// The result of `to_int`, if that gives an Integer. CRuby's `rb_convert_to_integer` ignores a failure:
/// `Integer(x)` is 3 if `x.to_int` gives a String and `x.to_i` gives 3.
pub(super) fn tentative_int(frame: &mut Frame<'_>, value: Handle) -> Fallible<Option<Handle>> {
    let attempt = frame.try_send(value, Selector::ToInt, None);
    Ok(frame.rescued(attempt)?.flatten().filter(|&result| frame.is_integer(result)))
}

/// Behind a pointer, so that the parsers share the code around them.
type Parser<'a, T> = &'a dyn Fn(&[u8], Interruptible<'_>) -> Result<T, Refusal>;

pub(super) fn real_from_string(
    frame: &mut Frame<'_>,
    string: Handle,
    read: Parser<'_, Real>,
) -> Converted {
    let real = from_string(frame, string, read)?;
    Ok(frame.make(real)?)
}

/// The number that a strict parser finds in a String.
pub(super) fn from_string<T>(
    frame: &mut Frame<'_>,
    string: Handle,
    read: Parser<'_, T>,
) -> Result<T, Failure> {
    match parse(frame, string, read)? {
        Ok(number) => Ok(number),
        Err(Refusal::Fatal(error)) => Err(error.into()),
        Err(refusal) => Err(Failure::soft(refusal.into_error(|| frame.inspect(string))?)),
    }
}

/// Runs a parser on a String's bytes.
fn parse<T>(
    frame: &mut Frame<'_>,
    string: Handle,
    read: Parser<'_, T>,
) -> Fallible<Result<T, Refusal>> {
    let result = frame.read_bytes(string, |text, budget| match read(text, budget) {
        Err(Refusal::Fatal(error)) if error.is_from_meter() => Err(error),
        result => Ok(result),
    })?;
    // The parsers take any bytes, so this can wait until the host is no longer borrowed.
    frame.check_ascii_compatible(string)?;
    Ok(result)
}
