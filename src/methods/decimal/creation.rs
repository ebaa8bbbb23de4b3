//! `BigDecimal()`, `to_d`, and the class's own ways to read a String.

use alloc::format;

use super::arguments::c_string;
use super::row::again::converted;
use super::row::answer::{Answer, Reply};
use super::row::extra::OnRefusal;
use super::row::operand::Text;
use super::row::rows;
use crate::decimal::{BigDecimal, Context};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, Tag};
use crate::interrupt::Meter;
use crate::limits::Bounded;
use crate::methods::kernel::{EXCEPTION, raises};
use crate::real::RealRef;
use crate::{Error, Integer, Result};

rows! { |frame, budget|
    fn of_kernel for Kernel {
        ["BigDecimal"](1..=2).module_function().taking(EXCEPTION) {
            (text: Text) with (on_refusal: OnRefusal, context: Context) => parse(&context, text.bytes, on_refusal, budget.meter()),
            (x: RealRef) with (on_refusal: OnRefusal, context: Context) => of_real(&context, x, None, on_refusal, budget.meter()),
            (x: RealRef, digits: u64) with (on_refusal: OnRefusal, context: Context) => {
                of_real(&context, x, Some(digits), on_refusal, budget.meter())
            },
            otherwise => {
                let on_refusal = if raises(frame)? { OnRefusal::Raise } else { OnRefusal::Nil };
                convert(frame, OPERAND, frame.optional(1), on_refusal)?
            },
        }
    }

    fn of_class for BigDecimal {
        ["interpret_loosely"](1).singleton() {
            (text: Text) with (context: Context) => c_string(text.bytes).map(|text| context.metered_interpret_loosely(text, budget.meter())),
            otherwise => converted(frame, &[|frame, text| frame.c_string_from(text)])?,
        }
        ["_load"](1).singleton() {
            (text: Text) with (context: Context) => c_string(text.bytes).map(|text| context.metered_load(text, budget.meter())),
            otherwise => converted(frame, &[|frame, text| frame.c_string_from(text)])?,
        }
    }

    fn of_integer for Integer {
        ["to_d"](0) {
            (n: &Integer) => BigDecimal::from(n),
        }
    }

    fn of_float_and_rational for Float, Rational {
        ["to_d"](0..=1) {
            (x: RealRef) with (context: Context) => of_real(&context, x, Some(0), OnRefusal::Raise, budget.meter()),
            (x: RealRef, digits: u64) with (context: Context) => of_real(&context, x, Some(digits), OnRefusal::Raise, budget.meter()),
            otherwise => to_d(frame, RECEIVER)?,
        }
    }

    fn of_complex for Complex {
        ["to_d"](0..=1) {
            otherwise => {
                let parts = frame.complex_parts(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Complex"))?;
                if !frame.ask(parts.im, Selector::IsZero)? {
                    // As in the gem, this call is made only for the error that it raises.
                    convert(frame, RECEIVER, None, OnRefusal::Raise)?;
                }
                to_d(frame, parts.re)?
            },
        }
    }

    fn of_string for String {
        ["to_d"](0) {
            (text: Text) with (context: Context) => c_string(text.bytes).map(|text| context.metered_interpret_loosely(text, budget.meter())),
            otherwise => Reply::Again { receiver: frame.c_string_from(RECEIVER)?, arguments: [None; 2] },
        }
    }

    fn of_nil for NilClass {
        ["to_d"](0) {
            () => BigDecimal::ZERO,
        }
    }

    fn of_decimal for BigDecimal {
        ["to_d"](0) {
            () => RECEIVER,
        }
    }
}

/// The gem heeds `exception:` only for some errors: `BigDecimal("x", exception: false)` is nil, but
/// `BigDecimal(Complex(1, 1), exception: false)` raises (`rb_convert_to_BigDecimal`).
fn refused(error: Error, on_refusal: OnRefusal) -> Result<Option<BigDecimal>> {
    if on_refusal == OnRefusal::Raise { Err(error) } else { Ok(None) }
}

#[cfg_attr(not(compact), inline(always))]
fn parse(
    context: &Context,
    text: &[u8],
    on_refusal: OnRefusal,
    meter: &Meter<'_>,
) -> Result<Option<BigDecimal>> {
    match on_refusal {
        OnRefusal::Raise => context.metered_parse(c_string(text)?, meter).map(Some),
        OnRefusal::Nil => context.parse_if_valid(c_string(text)?, meter),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn of_real(
    context: &Context,
    real: RealRef<'_>,
    digits: Option<u64>,
    on_refusal: OnRefusal,
    meter: &Meter<'_>,
) -> Result<Option<BigDecimal>> {
    match (real, digits) {
        (RealRef::Integer(integer), _) => Ok(Some(integer.into())),
        (RealRef::Float(float), _) if !float.is_finite() => context.checked(float.into()).map(Some),
        (RealRef::Float(float), _) => BigDecimal::from_float(float, digits.unwrap_or(0))
            .map(Some)
            .or_else(|error| refused(error, on_refusal)),
        (RealRef::Rational(_), None) => {
            refused(Error::argument("can't omit precision for a Rational."), on_refusal)
        }
        (RealRef::Rational(rational), Some(digits)) => {
            RealRef::Integer(&digits.into()).to_c_long()?;
            context.metered_round_rational(rational, digits, meter).map(Some)
        }
    }
}

fn to_d(frame: &mut Frame<'_>, value: Handle) -> Fallible<Reply> {
    match frame.optional(0) {
        None => convert_to(frame, value, Some(0), OnRefusal::Raise),
        digits => convert(frame, value, digits, OnRefusal::Raise),
    }
}

fn convert(
    frame: &mut Frame<'_>,
    value: Handle,
    digits: Option<Handle>,
    on_refusal: OnRefusal,
) -> Fallible<Reply> {
    let digits = match digits.map(|digits| frame.integer_from(digits)).transpose()? {
        Some(digits) if digits.is_negative() => {
            return Ok(refused(Error::argument("negative precision"), on_refusal).into_reply());
        }
        Some(digits) => {
            Some(digits.to_primitive().ok_or_else(|| digits.does_not_fit("unsigned long long"))?)
        }
        None => None,
    };
    // `f_BigDecimal` uses `SIZE_MAX` for a missing count, so `BigDecimal(1/3r, 2**64 - 1)` raises "can't
    // omit precision for a Rational."
    convert_to(frame, value, digits.filter(|&digits| digits != u64::MAX), on_refusal)
}

fn convert_to(
    frame: &mut Frame<'_>,
    value: Handle,
    digits: Option<u64>,
    on_refusal: OnRefusal,
) -> Fallible<Reply> {
    let value = real_part(frame, value)?;
    let context = frame.context()?;
    if let Some(decimal) = frame.decimal(value) {
        let copy = context.checked(decimal.into_owned())?;
        return Ok(if digits.is_some() { copy.into_reply() } else { value.into_reply() });
    }
    let Some(real) = frame.real(value) else { return from_text(frame, value, on_refusal) };
    frame
        .metered(|meter| of_real(&context, real.as_ref(), digits, on_refusal, meter))
        .map(Answer::into_reply)
}

/// The real part of a Complex, whose imaginary part must be zero. Any other value is returned as it is.
fn real_part(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    let Some(parts) = frame.complex_parts(value) else { return Ok(value) };
    let zero = frame.make(0)?;
    if frame.is_equal(parts.im, zero)? {
        return Ok(parts.re);
    }
    Err(Error::argument("Unable to make a BigDecimal from non-zero imaginary number").into())
}

fn from_text(frame: &mut Frame<'_>, value: Handle, on_refusal: OnRefusal) -> Fallible<Reply> {
    let text = match frame.tag(value) {
        Tag::Nil | Tag::Bool(_) => None,
        _ => frame.try_convert(value, Selector::ToStr)?,
    };
    let Some(text) = text else {
        let message = format!("can't convert {} into BigDecimal", frame.kind_text(value)?);
        return Ok(refused(Error::type_error(message), on_refusal).into_reply());
    };
    let context = frame.context()?;
    frame
        .read_bytes(text, |text, budget| parse(&context, text, on_refusal, budget.meter()))
        .map(Answer::into_reply)
}
