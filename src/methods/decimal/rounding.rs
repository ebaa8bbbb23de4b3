//! Rounding, and the conversions to Ruby's other classes.

use super::row::again::{self, converted};
use super::row::answer::{Answer, Reply};
use super::row::rows;
use crate::decimal::{BigDecimal, Context, RoundingMode};
use crate::frame::{Arity, Fallible, Frame, Handle, RECEIVER};
use crate::host::{Charset, Keyword, Selector, Tag, View};
use crate::interrupt::Meter;
use crate::limits::Bounded;
use crate::text::Encoding;
use crate::{Half, Integer, Rational, Real, Result};

macro_rules! directed {
    ($($name:literal => $mode:ident,)+) => {
        rows! { |frame, budget|
            fn directed for BigDecimal {$(
                [$name](0..=1) {
                    (x: &BigDecimal) with (context: Context) => to_integer(&context, x, 0, RoundingMode::$mode, budget.meter()),
                    (x: &BigDecimal, places: i32) with (context: Context) => {
                        to_decimal(&context, x, places, RoundingMode::$mode, budget.meter())
                    },
                    otherwise => converted(frame, &[again::c_int])?,
                }
            )+}
        }
    };
}

directed! {
    "floor" => Floor,
    "ceil" => Ceiling,
    "truncate" => Down,
}

rows! { |frame, budget|
    fn methods for BigDecimal {
        ["round"](0..=2).taking(&[Keyword::Half]) {
            (x: &BigDecimal) with (half: Option<Half>, context: Context) => round(&context, x, 0, half, budget.meter()),
            (x: &BigDecimal, places: i32) with (half: Option<Half>, context: Context) => {
                round(&context, x, places, half, budget.meter())
            },
            (x: &BigDecimal, places: i32, mode: RoundingMode) with (half: Option<Half>, context: Context) => match half {
                None => to_decimal(&context, x, places, mode, budget.meter()).into_reply(),
                Some(_) => Reply::NoRule,
            },
            otherwise => convert_for_round(frame)?,
        }
        ["fix"](0) {
            (x: &BigDecimal) with (context: Context) => to_decimal(&context, x, 0, RoundingMode::Down, budget.meter()),
        }
        ["frac"](0) {
            (x: &BigDecimal) with (context: Context) => x.metered_frac(budget.meter()).map(|fraction| context.checked(fraction)),
        }
        ["to_i", "to_int"](0) {
            (x: &BigDecimal) with (context: Context) => context.metered_to_i(x, budget.meter()),
        }
        ["to_r"](0) {
            (x: &BigDecimal) with (context: Context) => context.metered_to_r(x, budget.meter()),
        }
        ["to_f"](0) {
            (x: &BigDecimal) with (context: Context) => context.metered_to_f(x, budget.meter()),
        }
    }
}

/// `BigDecimal_round` gives an Integer only if there is no mode, and no place after the point is kept:
/// `BigDecimal("2.5").round(0)` is 3, but `BigDecimal("2.5").round(0, :up)` is `0.3e1`.
#[cfg_attr(not(compact), inline(always))]
fn round(
    context: &Context,
    x: &BigDecimal,
    places: i32,
    half: Option<Half>,
    meter: &Meter<'_>,
) -> Reply {
    match half {
        None if places < -9 => round_far_left(context, x, places, meter).into_reply(),
        None if places <= 0 => {
            to_integer(context, x, places, context.rounding(), meter).into_reply()
        }
        _ => to_decimal(context, x, places, half.map_or(context.rounding(), Into::into), meter)
            .into_reply(),
    }
}

/// `BigDecimal("1e10").round(-20)` is the Rational `(0/1)`. A zero that `VpMidRound` makes keeps its exponent, which
/// counts groups of nine digits. From two groups on, `BigDecimal_to_i` then multiplies it by `10 ** -1`.
#[cold]
fn round_far_left(
    context: &Context,
    x: &BigDecimal,
    places: i32,
    meter: &Meter<'_>,
) -> Result<Real> {
    let (mode, order) = (context.rounding(), x.metered_exponent(meter)?);
    let rounded = to_integer(context, x, places, mode, meter)?;
    // These two modes first raise the exponent to the place of the rounding.
    let is_raised = matches!(mode, RoundingMode::Ceiling | RoundingMode::Floor) && places <= -18;
    let is_rational = rounded.is_zero() && !x.is_zero() && (order > 9 || is_raised);
    Ok(if is_rational { Rational::from(rounded).into() } else { rounded.into() })
}

#[cfg_attr(not(compact), inline(always))]
fn to_decimal(
    context: &Context,
    x: &BigDecimal,
    places: i32,
    mode: RoundingMode,
    meter: &Meter<'_>,
) -> Result<BigDecimal> {
    context.checked(x.metered_round_to(places, mode, meter)?)
}

#[cfg_attr(not(compact), inline(always))]
fn to_integer(
    context: &Context,
    x: &BigDecimal,
    places: i32,
    mode: RoundingMode,
    meter: &Meter<'_>,
) -> Result<Integer> {
    context.metered_to_i(&x.metered_round_to(places, mode, meter)?, meter)
}

/// The last argument of `round`.
#[derive(Clone, Copy)]
enum Mode {
    Named(Handle),
    Keyword(Handle),
    /// The gem reads `half:` from a positional Hash too: `BigDecimal("2.5").round(0, {half: :even})` is
    /// `0.2e1`.
    Options(Handle),
}

fn convert_for_round(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let (first, second, half) =
        (frame.optional(0), frame.optional(1), frame.keyword(Keyword::Half));
    Arity::between(0, 2).check(frame.host.arguments().len() + usize::from(half.is_some()))?;
    let is_hash = |value| matches!(frame.tag(value), Tag::Hash);
    let (places, mode) = match (first, second) {
        (_, Some(mode)) if is_hash(mode) => (first, Some(Mode::Options(mode))),
        (_, Some(mode)) => (first, Some(Mode::Named(mode))),
        (Some(options), None) if half.is_none() && is_hash(options) => {
            (None, Some(Mode::Options(options)))
        }
        _ => (first, half.map(Mode::Keyword)),
    };
    let current = frame.context()?.rounding();
    let places = places.map_or(Ok(0), |places| frame.c_int_from(places))?;
    let chosen = match mode {
        None => {
            return Ok(Reply::Again {
                receiver: RECEIVER,
                arguments: [Some(frame.make(places)?), None],
            });
        }
        Some(Mode::Named(mode)) => Some(frame.rounding_mode_from(mode)?),
        Some(Mode::Keyword(half)) => half_from(frame, half)?,
        Some(Mode::Options(options)) => frame
            .host
            .symbol_entry(options, b"half", &Charset::Known(Encoding::UsAscii))?
            .map_or(Ok(None), |half| half_from(frame, half))?,
    };
    let arguments =
        [Some(frame.make(places)?), Some(frame.make(chosen.unwrap_or(current).code())?)];
    Ok(Reply::Again { receiver: RECEIVER, arguments })
}

/// `None` for nil.
fn half_from(frame: &mut Frame<'_>, half: Handle) -> Fallible<Option<RoundingMode>> {
    let name = match frame.tag(half) {
        Tag::Nil => return Ok(None),
        Tag::Symbol => half,
        _ => frame.try_convert(half, Selector::ToStr)?.unwrap_or(half),
    };
    let known = match frame.view(name) {
        View::Symbol(name) | View::String(name) => Half::from_name(&name),
        _ => None,
    };
    known.map_or_else(|| frame.invalid_rounding_mode(name), |half| Ok(Some(half.into())))
}
