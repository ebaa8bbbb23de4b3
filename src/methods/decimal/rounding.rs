//! Rounding, and the conversions to Ruby's other classes.

use super::row::answer::Reply;
use super::row::rows;
use crate::decimal::RoundingMode;
use crate::frame::{Arity, Fallible, Frame, Handle};
use crate::host::{Keyword, Selector, View};
use crate::{Half, Real};

rows! { |frame, budget|
    fn methods for BigDecimal {
        ["round"](0..=2).taking(&[Keyword::Half]) {
            otherwise => round(frame)?,
        }
        ["floor"](0..=1) {
            otherwise => round_towards(frame, RoundingMode::Floor)?,
        }
        ["ceil"](0..=1) {
            otherwise => round_towards(frame, RoundingMode::Ceiling)?,
        }
        ["truncate"](0..=1) {
            otherwise => round_towards(frame, RoundingMode::Down)?,
        }
        ["fix"](0) {
            otherwise => to_decimal(frame, 0, RoundingMode::Down)?,
        }
        ["frac"](0) {
            otherwise => frame.with_decimal(|context, x, meter| context.checked(x.metered_frac(meter)?))?,
        }
        ["to_i", "to_int"](0) {
            otherwise => frame.with_decimal(|context, x, meter| context.metered_to_i(x, meter))?,
        }
        ["to_r"](0) {
            otherwise => frame.with_decimal(|context, x, meter| context.metered_to_r(x, meter))?,
        }
        ["to_f"](0) {
            otherwise => frame.with_decimal(|context, x, meter| context.metered_to_f(x, meter))?,
        }
    }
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

/// `BigDecimal_round` gives an Integer only if there is no mode, and no place after the point is kept:
/// `BigDecimal("2.5").round(0)` is 3, but `BigDecimal("2.5").round(0, :up)` is `0.3e1`.
fn round(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let (first, second, half) =
        (frame.optional(0), frame.optional(1), frame.keyword(Keyword::Half));
    Arity::between(0, 2).check(frame.host.arguments().len() + usize::from(half.is_some()))?;
    let is_hash = |value| matches!(frame.view(value), View::Hash);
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
        None if places <= 0 => return to_integer(frame, places, current),
        None => None,
        Some(Mode::Named(mode)) => Some(frame.rounding_mode_from(mode)?),
        Some(Mode::Keyword(half)) => half_from(frame, half)?,
        Some(Mode::Options(options)) => frame
            .host
            .symbol_entry(options, b"half")?
            .map_or(Ok(None), |half| half_from(frame, half))?,
    };
    to_decimal(frame, places, chosen.unwrap_or(current))
}

/// `None` for nil.
fn half_from(frame: &mut Frame<'_>, half: Handle) -> Fallible<Option<RoundingMode>> {
    let name = match frame.view(half) {
        View::Nil => return Ok(None),
        View::Symbol(_) => half,
        _ => frame.try_convert(half, Selector::ToStr)?.unwrap_or(half),
    };
    let known = match frame.view(name) {
        View::Symbol(name) | View::String(name) => Half::from_name(&name),
        _ => None,
    };
    known.map_or_else(|| frame.invalid_rounding_mode(name), |half| Ok(Some(half.into())))
}

fn round_towards(frame: &mut Frame<'_>, mode: RoundingMode) -> Fallible<Reply> {
    let Some(places) = frame.optional(0) else { return to_integer(frame, 0, mode) };
    let places = frame.c_int_from(places)?;
    to_decimal(frame, places, mode)
}

fn to_decimal(frame: &mut Frame<'_>, places: i32, mode: RoundingMode) -> Fallible<Reply> {
    frame
        .with_decimal(|context, x, meter| context.checked(x.metered_round_to(places, mode, meter)?))
        .map(Reply::Decimal)
}

fn to_integer(frame: &mut Frame<'_>, places: i32, mode: RoundingMode) -> Fallible<Reply> {
    let whole = frame.with_decimal(|context, x, meter| {
        context.metered_to_i(&x.metered_round_to(places, mode, meter)?, meter)
    })?;
    Ok(Reply::Real(Real::Integer(whole)))
}
