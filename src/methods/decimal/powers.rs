//! Powers, roots, exponentials and logarithms. The gem has these in Ruby, in `lib/bigdecimal.rb`, so their
//! errors differ from those of its C: `BigDecimal("2").power("a")` is an ArgumentError, but
//! `BigDecimal("2").add("a", 1)` is a TypeError.

use alloc::format;

use super::row::answer::Reply;
use super::row::rows;
use crate::decimal::{AnyOperand, BigDecimal, Context};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::limits::Bounded;
use crate::{Error, ExceptionClass, Integer};

rows! { |frame, budget|
    fn of_decimal for BigDecimal {
        ["**"](1) {
            (x: &BigDecimal, y: AnyOperand) with (context: Context) => context.metered_power(x, &y, 0, budget.meter()),
            otherwise => coerced_power(frame)?,
        }
        ["power"](1..=2) {
            (x: &BigDecimal, y: AnyOperand) with (context: Context) => context.metered_power(x, &y, 0, budget.meter()),
            (x: &BigDecimal, y: AnyOperand, digits: u64) with (context: Context) => context.metered_power(x, &y, digits, budget.meter()),
            otherwise => {
                let digits = frame.optional(1).map_or(Ok(0), |digits| digits_or_zero(frame, digits, "power"))?;
                with_digits(frame, digits)?
            },
        }
        ["sqrt"](1) {
            (x: &BigDecimal, digits: u64) with (context: Context) => context.metered_sqrt(x, digits, budget.meter()),
            otherwise => {
                let digits = digits_or_zero(frame, OPERAND, "sqrt")?;
                Reply::Again { receiver: RECEIVER, arguments: [Some(frame.make(digits)?), None] }
            },
        }
    }

    fn of_math for BigMath {
        ["exp"](2).module_function() {
            (x: AnyOperand, digits: u64) with (context: Context) => context.metered_exp(&x, digits, budget.meter()),
            otherwise => {
                let digits = positive_digits(frame, "exp")?;
                with_digits(frame, digits)?
            },
        }
        ["log"](2).module_function() {
            (x: AnyOperand, digits: u64) with (context: Context) => context.metered_log(&x, digits, budget.meter()),
            otherwise => {
                let digits = positive_digits(frame, "log")?;
                if frame.is_complex(OPERAND) {
                    let message = "Complex argument for BigMath.log";
                    return Err(Error::new(ExceptionClass::MathDomainError, message).into());
                }
                with_digits(frame, digits)?
            },
        }
    }
}

/// The gem's `**` runs `x, y = y.coerce(self)` with no check that the method exists or gives a pair. So
/// `BigDecimal("2") ** "a"` is a NoMethodError.
fn coerced_power(frame: &mut Frame<'_>) -> Fallible {
    if frame.is_nil(OPERAND) {
        return Err(Error::type_error("wrong argument type NilClass").into());
    }
    let answer = frame.operate(OPERAND, Selector::Coerce, RECEIVER)?;
    let (items, nil) = (frame.items(answer).unwrap_or(answer.into()), frame.nil()?);
    frame.operate(items.get(0).unwrap_or(nil), Selector::Pow, items.get(1).unwrap_or(nil))
}

fn with_digits(frame: &mut Frame<'_>, digits: u64) -> Fallible<Reply> {
    if !frame.is_decimal_operand(OPERAND) {
        let shown = frame.inspect(OPERAND)?;
        return Err(Error::argument(format!("{shown} can't be coerced into BigDecimal")).into());
    }
    Ok(Reply::Again { receiver: RECEIVER, arguments: [Some(OPERAND), Some(frame.make(digits)?)] })
}

fn digits_or_zero(frame: &mut Frame<'_>, digits: Handle, method: &str) -> Fallible<u64> {
    let digits = saturated(&whole(frame, digits)?);
    Ok(digits.ok_or_else(|| Error::argument(format!("Negative precision for {method}")))?)
}

fn positive_digits(frame: &mut Frame<'_>, method: &str) -> Fallible<u64> {
    let digits = saturated(&whole(frame, Handle::argument(1))?).filter(|&digits| digits > 0);
    Ok(digits.ok_or_else(|| Error::argument(format!("Zero or negative precision for {method}")))?)
}

/// `None` if it is negative. Any count beyond a word is beyond the limits too.
fn saturated(digits: &Integer) -> Option<u64> {
    (!digits.is_negative()).then(|| digits.to_i64().unwrap_or(i64::MAX) as u64)
}

/// A count of digits as an Integer, with the errors of the gem's `coerce_validate_prec`.
fn whole(frame: &mut Frame<'_>, value: Handle) -> Fallible<Integer> {
    let converted = match frame.is_integer(value) {
        true => Some(value),
        false => frame.try_send(value, Selector::ToInt, None)?,
    };
    if let Some(integer) = converted.and_then(|converted| frame.integer(converted)) {
        return Ok(integer);
    }
    let class = frame.class_text(value)?;
    Err(Error::type_error(match converted {
        Some(_) => format!("can't convert {class} to Integer"),
        None => format!("no implicit conversion of {class} into Integer"),
    })
    .into())
}
