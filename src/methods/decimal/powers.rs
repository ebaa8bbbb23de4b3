//! Powers, roots, exponentials and logarithms. The gem has these in Ruby, in `lib/bigdecimal.rb`, so their
//! errors differ from those of its C: `BigDecimal("2").power("a")` is an ArgumentError, but
//! `BigDecimal("2").add("a", 1)` is a TypeError.

use alloc::format;

use super::row::answer::Reply;
use super::row::rows;
use crate::decimal::{BigDecimal, Context, Operand};
use crate::frame::{Abort, Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::interrupt::Meter;
use crate::{Error, ExceptionClass, Integer, Result};

rows! { |frame, budget|
    fn of_decimal for BigDecimal {
        ["**"](1) {
            otherwise => match power(frame, 0)? {
                Some(power) => Reply::Decimal(power),
                None => Reply::Value(coerced_power(frame)?),
            },
        }
        ["power"](1..=2) {
            otherwise => {
                let digits = frame.optional(1).map_or(Ok(0), |digits| digits_or_zero(frame, digits, "power"))?;
                power(frame, digits)?.ok_or_else(|| refusal(frame))?
            },
        }
        ["sqrt"](1) {
            otherwise => {
                let digits = digits_or_zero(frame, OPERAND, "sqrt")?;
                frame.with_decimal(|context, x, meter| context.metered_sqrt(x, digits, meter))?
            },
        }
    }

    fn of_math for BigMath {
        ["exp"](2).module_function() {
            otherwise => {
                let digits = positive_digits(frame, "exp")?;
                function(frame, |context, x, meter| context.metered_exp(x, digits, meter))?
            },
        }
        ["log"](2).module_function() {
            otherwise => {
                let digits = positive_digits(frame, "log")?;
                if frame.is_complex(OPERAND) {
                    let message = "Complex argument for BigMath.log";
                    return Err(Error::new(ExceptionClass::MathDomainError, message).into());
                }
                function(frame, |context, x, meter| context.metered_log(x, digits, meter))?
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

/// `None` if the exponent is neither a real nor a BigDecimal.
fn power(frame: &mut Frame<'_>, digits: u64) -> Fallible<Option<BigDecimal>> {
    let base = frame.decimal_receiver()?.into_owned();
    frame.with_copied_operand(&|context, exponent, meter| {
        context.metered_power(&base, exponent, digits, meter)
    })
}

fn function(
    frame: &mut Frame<'_>,
    function: impl Fn(&Context, &dyn Operand, &Meter<'_>) -> Result<BigDecimal>,
) -> Fallible<BigDecimal> {
    frame.with_copied_operand(&function)?.ok_or_else(|| refusal(frame))
}

fn refusal(frame: &mut Frame<'_>) -> Abort {
    match frame.inspect(OPERAND) {
        Ok(shown) => Error::argument(format!("{shown} can't be coerced into BigDecimal")).into(),
        Err(abort) => abort,
    }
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
    (!digits.is_negative()).then(|| digits.to_primitive().unwrap_or(u64::MAX))
}

/// A count of digits as an Integer, with the errors of the gem's `coerce_validate_prec`.
fn whole(frame: &mut Frame<'_>, value: Handle) -> Fallible<Integer> {
    let converted = match frame.is_integer(value) {
        true => Some(value),
        false => frame.try_send(value, Selector::ToInt, None)?,
    };
    if let Some(integer) = converted.and_then(|converted| frame.integer(converted)) {
        return Ok(Integer::clone(&integer));
    }
    let class = frame.class_text(value)?;
    Err(Error::type_error(match converted {
        Some(_) => format!("can't convert {class} to Integer"),
        None => format!("no implicit conversion of {class} into Integer"),
    })
    .into())
}
