//! Operators, their forms with a count of digits, and comparisons.

use core::cmp::Ordering;

use super::row::answer::{Answer, AsReply, Reply};
use super::row::rows;
use crate::Result;
use crate::decimal::{BigDecimal, Context, Operand};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::interrupt::Meter;

const DIGITS: Handle = Handle::argument(1);

rows! { |frame, budget|
    fn operators for BigDecimal {
        ["+"](1) {
            otherwise => operator(frame, Selector::Add, |context, a, b, meter| context.metered_add(a, b, 0, meter))?,
        }
        ["-"](1) {
            otherwise => operator(frame, Selector::Sub, |context, a, b, meter| context.metered_sub(a, b, 0, meter))?,
        }
        ["*"](1) {
            otherwise => operator(frame, Selector::Mul, |context, a, b, meter| context.metered_mult(a, b, 0, meter))?,
        }
        ["/"](1) {
            otherwise => divide(frame)?,
        }
        ["%", "modulo"](1) {
            otherwise => operator(frame, Selector::Modulo, |context, a, b, meter| context.metered_modulo(a, b, meter))?,
        }
        ["remainder"](1) {
            otherwise => {
                operator(frame, Selector::Remainder, |context, a, b, meter| context.metered_remainder(a, b, meter))?
            },
        }
        ["divmod"](1) {
            otherwise => match frame.with_both(|context, a, b, meter| context.metered_divmod(a, b, meter))? {
                Some((quotient, modulus)) => {
                    let pair = (frame.make(quotient)?, frame.host.create_decimal(modulus)?);
                    frame.pair(pair.0, pair.1)?
                }
                None => frame.coerce_bin(RECEIVER, OPERAND, Selector::Divmod)?,
            },
        }
        ["add"](2) {
            otherwise => {
                let digits = frame.digits_from(DIGITS)?;
                without_coerce(frame, |context, a, b, meter| context.metered_add(a, b, digits, meter))?
            },
        }
        ["sub"](2) {
            otherwise => {
                let digits = frame.digits_from(DIGITS)?;
                without_coerce(frame, |context, a, b, meter| context.metered_sub(a, b, digits, meter))?
            },
        }
        ["mult"](2) {
            otherwise => {
                let digits = frame.digits_from(DIGITS)?;
                without_coerce(frame, |context, a, b, meter| context.metered_mult(a, b, digits, meter))?
            },
        }
        ["div"](1..=2) {
            otherwise => match frame.optional(1).filter(|&digits| !frame.is_nil(digits)) {
                Some(_) => divide_to_digits(frame)?,
                None => operator(frame, Selector::Div, |context, a, b, meter| context.metered_div_floor(a, b, meter))?,
            },
        }
        ["quo"](1..=2) {
            otherwise => match frame.optional(1).map_or(Ok(0), |digits| frame.digits_from(digits))? {
                0 => divide(frame)?,
                // `BigDecimal_quo` converts the digits and `BigDecimal_div2` does so again, so
                // `BigDecimal("1").quo(3, digits)` calls `digits.to_int` twice.
                _ => divide_to_digits(frame)?,
            },
        }
        ["+@"](0) {
            () => RECEIVER,
        }
        ["-@"](0) {
            otherwise => frame.with_decimal(|context, x, _| context.checked(-x))?,
        }
        ["abs"](0) {
            otherwise => frame.with_decimal(|context, x, _| context.checked(x.abs()))?,
        }
        ["coerce"](1) {
            otherwise => {
                let other = without_coerce(frame, |context, a, b, meter| {
                    context.checked(context.coerce(a, &b, 0, meter)?.into_owned())
                })?;
                let is_decimal = frame.host.as_decimal(OPERAND).is_some();
                let other = if is_decimal { OPERAND } else { frame.host.create_decimal(other)? };
                frame.pair(other, RECEIVER)?
            },
        }
        // The gem's own Ruby code for the rest of BigMath calls this.
        ["_decimal_shift"](1) {
            otherwise => {
                let whole = frame.convert(OPERAND, Selector::ToInt)?;
                let places = frame.strict_integer(whole)?;
                let places = places.to_i64().ok_or_else(|| places.does_not_fit("long long"))?;
                frame.with_decimal(|context, x, meter| context.shift_point(x, places, meter))?
            },
        }
    }

    fn comparisons for BigDecimal {
        ["<=>"](1) {
            otherwise => match order(frame)? {
                Some(order) => order.give(AsReply),
                None => Reply::Value(frame.coerce_cmp(RECEIVER, OPERAND, Selector::Compare)?),
            },
        }
        ["==", "===", "eql?"](1) {
            otherwise => match order(frame)? {
                Some(order) => order == Some(Ordering::Equal),
                None => {
                    let answer = frame.coerce_cmp(RECEIVER, OPERAND, Selector::Equal)?;
                    frame.is_truthy(answer)
                }
            },
        }
        ["<"](1) {
            otherwise => relation(frame, Selector::Less, Ordering::is_lt)?,
        }
        ["<="](1) {
            otherwise => relation(frame, Selector::LessOrEqual, Ordering::is_le)?,
        }
        [">"](1) {
            otherwise => relation(frame, Selector::Greater, Ordering::is_gt)?,
        }
        [">="](1) {
            otherwise => relation(frame, Selector::GreaterOrEqual, Ordering::is_ge)?,
        }
    }
}

/// Runs `operation` if the operand is a real or a BigDecimal. Any other is asked to `coerce`.
fn operator<T: Answer>(
    frame: &mut Frame<'_>,
    selector: Selector,
    operation: impl Fn(&Context, &BigDecimal, &dyn Operand, &Meter<'_>) -> Result<T>,
) -> Fallible<Reply> {
    Ok(match frame.with_both(operation)? {
        Some(answer) => answer.give(AsReply),
        None => Reply::Value(frame.coerce_bin(RECEIVER, OPERAND, selector)?),
    })
}

/// Runs `operation` if the operand is a real or a BigDecimal. Any other is a TypeError.
fn without_coerce(
    frame: &mut Frame<'_>,
    operation: impl Fn(&Context, &BigDecimal, &dyn Operand, &Meter<'_>) -> Result<BigDecimal>,
) -> Fallible<BigDecimal> {
    frame.with_both(operation)?.ok_or_else(|| frame.not_coercible(RECEIVER, OPERAND))
}

fn divide(frame: &mut Frame<'_>) -> Fallible<Reply> {
    operator(frame, Selector::Divide, |context, a, b, meter| context.metered_div(a, b, 0, meter))
}

fn divide_to_digits(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let digits = frame.digits_from(DIGITS)?;
    without_coerce(frame, |context, a, b, meter| context.metered_div(a, b, digits, meter))
        .map(Reply::Decimal)
}

/// `None` if the operand is neither a real nor a BigDecimal, and `Some(None)` if either side is NaN.
fn order(frame: &mut Frame<'_>) -> Fallible<Option<Option<Ordering>>> {
    frame
        .with_both(|context, a, b, meter| Ok(a.compare(&*context.coerce(a, &b, 0, meter)?, meter)?))
}

fn relation(
    frame: &mut Frame<'_>,
    selector: Selector,
    holds: fn(Ordering) -> bool,
) -> Fallible<Reply> {
    Ok(match order(frame)? {
        Some(order) => Reply::Bool(order.is_some_and(holds)),
        None => Reply::Value(frame.coerce_relop(RECEIVER, OPERAND, selector)?),
    })
}
