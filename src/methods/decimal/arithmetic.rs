//! Operators, their forms with a count of digits, and comparisons.

use core::cmp::Ordering;

use super::row::answer::{Answer, Reply};
use super::row::rows;
use crate::Result;
use crate::decimal::{AnyOperand, BigDecimal, Context};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::interrupt::Meter;
use crate::limits::Bounded;

const DIGITS: Handle = Handle::argument(1);

rows! { |frame, budget|
    fn operators for BigDecimal {
        ["+"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_add(a, b, 0, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Add)?,
        }
        ["-"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_sub(a, b, 0, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Sub)?,
        }
        ["*"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_mult(a, b, 0, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Mul)?,
        }
        ["/"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_div(a, b, 0, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Divide)?,
        }
        ["%", "modulo"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_modulo(a, b, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Modulo)?,
        }
        ["remainder"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_remainder(a, b, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Remainder)?,
        }
        ["divmod"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_divmod(a, b, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Divmod)?,
        }
        ["add"](2) {
            (a: &BigDecimal, b: AnyOperand, digits: u64) with (context: Context) => context.metered_add(a, b, digits, budget.meter()),
            otherwise => with_digits(frame)?,
        }
        ["sub"](2) {
            (a: &BigDecimal, b: AnyOperand, digits: u64) with (context: Context) => context.metered_sub(a, b, digits, budget.meter()),
            otherwise => with_digits(frame)?,
        }
        ["mult"](2) {
            (a: &BigDecimal, b: AnyOperand, digits: u64) with (context: Context) => context.metered_mult(a, b, digits, budget.meter()),
            otherwise => with_digits(frame)?,
        }
        ["div"](1..=2) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_div_floor(a, b, budget.meter()),
            (a: &BigDecimal, b: AnyOperand, digits: u64) with (context: Context) => context.metered_div(a, b, digits, budget.meter()),
            otherwise => match frame.optional(1).filter(|&digits| !frame.is_nil(digits)) {
                Some(_) => with_digits(frame)?,
                None => without_digits(frame, Selector::Div)?,
            },
        }
        ["quo"](1..=2) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => context.metered_div(a, b, 0, budget.meter()),
            (a: &BigDecimal, b: AnyOperand, digits: u64) with (context: Context) => context.metered_div(a, b, digits, budget.meter()),
            otherwise => match frame.optional(1).map_or(Ok(0), |digits| frame.digits_from(digits))? {
                0 => without_digits(frame, Selector::Divide)?,
                // `BigDecimal_quo` converts the digits and `BigDecimal_div2` does so again, so
                // `BigDecimal("1").quo(3, digits)` calls `digits.to_int` twice.
                _ => with_digits(frame)?,
            },
        }
        ["+@"](0) {
            () => RECEIVER,
        }
        ["-@"](0) {
            (x: &BigDecimal) with (context: Context) => context.checked(-x),
        }
        ["abs"](0) {
            (x: &BigDecimal) with (context: Context) => context.checked(x.abs()),
        }
        ["coerce"](1) {
            (_: &BigDecimal, b: &BigDecimal) with (context: Context) => context.checked(b.clone()).map(|_| (OPERAND, RECEIVER)),
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => {
                let other = context.coerce(a, &b, 0, budget.meter()).and_then(|other| context.checked(other.into_owned()));
                other.map(|other| (other, RECEIVER))
            },
            otherwise => Err::<Reply, _>(frame.not_coercible(RECEIVER, OPERAND))?,
        }
        // The gem's own Ruby code for the rest of BigMath calls this.
        ["_decimal_shift"](1) {
            (x: &BigDecimal, places: i64) with (context: Context) => context.shift_point(x, places, budget.meter()),
            otherwise => {
                let places = frame.integer_from(OPERAND)?;
                let places = places.to_i64().ok_or_else(|| places.does_not_fit("long long"))?;
                Reply::Again { receiver: RECEIVER, arguments: [Some(frame.make(places)?), None] }
            },
        }
    }

    fn comparisons for BigDecimal {
        ["<=>"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => order(&context, a, b, budget.meter()),
            otherwise => frame.coerce_cmp(RECEIVER, OPERAND, Selector::Compare)?,
        }
        ["==", "===", "eql?"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => order(&context, a, b, budget.meter()).map(|order| order == Some(Ordering::Equal)),
            otherwise => frame.coerce_cmp(RECEIVER, OPERAND, Selector::Equal).map(|answer| frame.is_truthy(answer))?,
        }
        ["<"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => order(&context, a, b, budget.meter()).map(|order| order.is_some_and(Ordering::is_lt)),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::Less)?,
        }
        ["<="](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => order(&context, a, b, budget.meter()).map(|order| order.is_some_and(Ordering::is_le)),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::LessOrEqual)?,
        }
        [">"](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => order(&context, a, b, budget.meter()).map(|order| order.is_some_and(Ordering::is_gt)),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::Greater)?,
        }
        [">="](1) {
            (a: &BigDecimal, b: AnyOperand) with (context: Context) => order(&context, a, b, budget.meter()).map(|order| order.is_some_and(Ordering::is_ge)),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::GreaterOrEqual)?,
        }
    }
}

/// Converts the digits. With them, an operand is never asked to `coerce`.
fn with_digits(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let digits = frame.digits_from(DIGITS)?;
    if !frame.is_decimal_operand(OPERAND) {
        return Err(frame.not_coercible(RECEIVER, OPERAND));
    }
    Ok(Reply::Again { receiver: RECEIVER, arguments: [Some(OPERAND), Some(frame.make(digits)?)] })
}

/// For digits that count as none.
fn without_digits(frame: &mut Frame<'_>, operator: Selector) -> Fallible<Reply> {
    match frame.is_decimal_operand(OPERAND) {
        true => Ok(Reply::Again { receiver: RECEIVER, arguments: [Some(OPERAND), None] }),
        false => frame.coerce_bin(RECEIVER, OPERAND, operator).map(Answer::into_reply),
    }
}

/// `None` if either side is NaN.
#[cfg_attr(not(compact), inline(always))]
fn order(
    context: &Context,
    a: &BigDecimal,
    b: AnyOperand<'_>,
    meter: &Meter<'_>,
) -> Result<Option<Ordering>> {
    context.with_coerced(
        a,
        b,
        0,
        meter,
        #[cfg_attr(not(compact), inline(always))]
        |b| Ok(a.compare(b, meter)?),
    )
}
