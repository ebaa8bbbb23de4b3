//! `round`, `floor`, `ceil` and `truncate`.

use alloc::format;

use super::row::answer::Answer;
use super::row::rows;
use super::strict;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::host::{Charset, Keyword, Selector, Tag, View};
use crate::real::RealRef;
use crate::text::{Encoding, escape_unprintable};
use crate::tower::{Full, Tower};
use crate::{Error, Float, Half, Integer, Rounding};

const NEAREST: Rounding = Rounding::Nearest(Half::Up);

macro_rules! roundings {
    ($([$name:literal] $(.$option:ident($setting:expr))? => $rounding:expr,)+) => {
        rows! { <T> |frame, budget|
            fn of_reals for Integer, Float, Rational {$(
                [$name](0..=1)$(.$option($setting))? {
                    (_: &Integer) => RECEIVER,
                    (_: &Integer, digits: i32) if digits >= 0 => RECEIVER,
                    (x: RealRef) with (half: Option<Half>) => x.to_whole_in(with_half($rounding, half), budget),
                    (x: RealRef, digits: i32) with (half: Option<Half>) => match (x, with_half($rounding, half)) {
                        (RealRef::Float(x), rounding) if is_same_object(Float(x), digits, rounding) => RECEIVER.into_reply(),
                        (_, rounding) => x.round(digits, rounding, budget).into_reply(),
                    },
                    otherwise => round::<T>(frame, RECEIVER, $rounding)?,
                }
            )+}
        }

        rows! { |frame, budget|
            fn of_numeric for Numeric {$(
                [$name](0..=1)$(.$option($setting))? {
                    otherwise => {
                        let float = strict::float(frame, RECEIVER)?;
                        round::<Full>(frame, float, $rounding)?
                    },
                }
            )+}
        }
    };
}

roundings! {
    ["round"].taking(&[Keyword::Half]) => NEAREST,
    ["floor"] => Rounding::Floor,
    ["ceil"] => Rounding::Ceil,
    ["truncate"] => Rounding::Truncate,
}

#[inline]
fn with_half(default: Rounding, half: Option<Half>) -> Rounding {
    half.map_or(default, Rounding::Nearest)
}

/// Whether CRuby returns the receiver itself, and `equal?` could tell: with `x = 1e300`, which is on the heap,
/// `x.round(2).equal?(x)` is true.
#[inline]
fn is_same_object(x: Float, digits: i32, rounding: Rounding) -> bool {
    !x.is_flonum() && x.is_kept_at(digits, rounding)
}

/// The classes check their arguments in different orders. `1.round(half: :x)` is 1, since CRuby's `int_round`
/// returns before it reads the mode. `1r.round(nil, half: :x)` complains of the mode (`nurat_round_n`), and
/// `1.5.round(nil, half: :x)` of the nil (`flo_round`).
fn round<T: Tower>(frame: &mut Frame<'_>, value: Handle, default: Rounding) -> Fallible {
    let rounding = |frame: &mut Frame<'_>| match default {
        NEAREST => half(frame).map(Rounding::Nearest),
        direction => Ok(direction),
    };
    let (digits, rounding) = match frame.optional(0) {
        None if frame.is_integer(value) => return Ok(value),
        None => (0, rounding(frame)?),
        Some(digits) if frame.is_rational(value) => {
            let rounding = rounding(frame)?;
            let digits = frame.strict_integer(digits)?.to_primitive();
            (digits.ok_or_else(Error::exponent_too_large)?, rounding)
        }
        Some(digits) => (frame.c_int_from(digits)?, rounding(frame)?),
    };
    let is_kept = frame.float(value).is_some_and(|x| is_same_object(Float(x), digits, rounding));
    if is_kept || digits >= 0 && frame.is_integer(value) {
        return Ok(value);
    }
    let real = frame.real(value).ok_or_else(|| frame.wrong_type(value, "Numeric"))?;
    let rounded =
        frame.within_limits(|budget| real.as_ref().round(digits, rounding, T::budget(budget)))?;
    frame.make(rounded)
}

fn half(frame: &mut Frame<'_>) -> Fallible<Half> {
    let Some(mode) = frame.keyword(Keyword::Half).filter(|&mode| !frame.is_nil(mode)) else {
        return Ok(Half::Up);
    };
    let is_symbol = matches!(frame.tag(mode), Tag::Symbol);
    let name = if is_symbol { None } else { frame.try_convert(mode, Selector::ToStr)? };
    if let Some(name) = name {
        frame.check_ascii_compatible(name)?;
    }
    if let View::Symbol(name) | View::String(name) = frame.view(name.unwrap_or(mode)) {
        if let Some(half) = Half::from_name(&name) {
            return Ok(half);
        }
    }
    let text = frame.string_from(mode)?;
    let encoding =
        if let Charset::Known(known) = frame.charset(text) { known } else { Encoding::Binary };
    let shown = frame.with_bytes(text, |bytes| escape_unprintable(bytes, encoding))?;
    Err(Error::argument(format!("invalid rounding mode: {shown}")).into())
}
