//! `BigDecimal()`, `to_d`, and the class's own ways to read a String.

use alloc::format;

use super::row::answer::Reply;
use super::row::rows;
use crate::decimal::BigDecimal;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, View};
use crate::methods::kernel::{EXCEPTION, raises};
use crate::{Error, Real, Result};

rows! { |frame, budget|
    fn of_kernel for Kernel {
        ["BigDecimal"](1..=2).module_function().taking(EXCEPTION) {
            otherwise => {
                let on_refusal = if raises(frame)? { OnRefusal::Raise } else { OnRefusal::Nil };
                convert(frame, OPERAND, frame.optional(1), on_refusal)?
            },
        }
    }

    fn of_class for BigDecimal {
        ["interpret_loosely"](1).singleton() {
            otherwise => frame.with_c_string(OPERAND, |context, text, meter| {
                context.metered_interpret_loosely(text, meter)
            })?,
        }
        ["_load"](1).singleton() {
            otherwise => frame.with_c_string(OPERAND, |context, text, meter| context.metered_load(text, meter))?,
        }
    }

    fn of_integer for Integer {
        ["to_d"](0) {
            otherwise => BigDecimal::from(&*frame.integer_receiver()?),
        }
    }

    fn of_float_and_rational for Float, Rational {
        ["to_d"](0..=1) {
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
            otherwise => frame.with_c_string(RECEIVER, |context, text, meter| {
                context.metered_interpret_loosely(text, meter)
            })?,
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

/// The value of `exception:`. The gem heeds it only for some errors: `BigDecimal("x", exception: false)` is
/// nil, but `BigDecimal(Complex(1, 1), exception: false)` raises (`rb_convert_to_BigDecimal`).
#[derive(Clone, Copy)]
enum OnRefusal {
    Raise,
    Nil,
}

impl OnRefusal {
    fn reply(self, result: Result<BigDecimal>) -> Reply {
        match (result, self) {
            (Ok(decimal), _) => Reply::Decimal(decimal),
            (Err(error), Self::Raise) => Reply::Raise(error),
            (Err(_), Self::Nil) => Reply::Nil,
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
            return Ok(on_refusal.reply(Err(Error::argument("negative precision"))));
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
    if let Some(decimal) = frame.host.as_decimal(value) {
        let copy = context.checked(decimal.into_owned())?;
        return Ok(if digits.is_some() { Reply::Decimal(copy) } else { Reply::Value(value) });
    }
    Ok(on_refusal.reply(match (frame.real(value), digits) {
        (Some(Real::Integer(integer)), _) => Ok(integer.into()),
        (Some(Real::Float(float)), _) if !float.is_finite() => Ok(context.checked(float.into())?),
        (Some(Real::Float(float)), _) => BigDecimal::from_float(float, digits.unwrap_or(0)),
        (Some(Real::Rational(_)), None) => {
            Err(Error::argument("can't omit precision for a Rational."))
        }
        (Some(Real::Rational(rational)), Some(digits)) => {
            let digits = frame.make(digits).and_then(|digits| frame.digits_from(digits))?;
            Ok(frame.metered(|meter| context.metered_round_rational(&rational, digits, meter))?)
        }
        (None, _) => return from_text(frame, value, on_refusal),
    }))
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
    let text = match frame.view(value) {
        View::Nil | View::Bool(_) => None,
        _ => frame.try_convert(value, Selector::ToStr)?,
    };
    let Some(text) = text else {
        let message = format!("can't convert {} into BigDecimal", frame.kind_text(value)?);
        return Ok(on_refusal.reply(Err(Error::type_error(message))));
    };
    frame.with_c_string(text, |context, text, meter| match on_refusal {
        OnRefusal::Raise => context.metered_parse(text, meter).map(Reply::Decimal),
        OnRefusal::Nil => {
            Ok(context.parse_if_valid(text, meter)?.map_or(Reply::Nil, Reply::Decimal))
        }
    })
}
