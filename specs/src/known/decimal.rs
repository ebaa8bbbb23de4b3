//! The differences from the bigdecimal gem.

use ruby_numeric::decimal::BigDecimal;

use super::{Disagreement, Verdict};
use crate::drawn::{Drawn, setting_rounding_mode};

/// The gem says "given 4" for `BigDecimal("1").round(1, 2, 3, half: :up)`, and we say "given 3".
pub(super) fn counted_keyword(case: Disagreement<'_>) -> Verdict {
    let error =
        |given| format!("ArgumentError: wrong number of arguments (given {given}, expected 0..2)");
    let given = case.drawn.arguments.len();
    let is_one_less = case.errors() == Some((&error(given), &error(given + 1)));
    (case.is_of(&["BigDecimal#round"]) && given > 2 && is_one_less).into()
}

/// `Complex(BigDecimal("3"), 0) ** 2` is `(nil+0i)` with the gem. Ours has the power of the real part.
pub(super) fn decimal_power(case: Disagreement<'_>) -> Verdict {
    let Drawn { setup, receiver, arguments, .. } = case.drawn;
    let has_nil = matches!(
        case.theirs.answer.as_deref().map_err(String::as_str),
        Ok("(nil+0i)") | Err("NoMethodError: undefined method '-@' for nil")
    );
    match &arguments[..] {
        [power] if has_nil => {
            Verdict::IfRubyGives(format!("{setup}Complex.rect({receiver}.real ** {power}.to_i, 0)"))
        }
        _ => Verdict::No,
    }
}

/// The two differ by one in the last digit that either has, and the exact value is all but equal to one of them.
/// The gem rounds an approximation, which may then lie on the other side of it.
pub(super) fn directed_mode(case: Disagreement<'_>) -> Verdict {
    // `ROUND_UP`, `ROUND_DOWN`, `ROUND_CEILING` and `ROUND_FLOOR`.
    let is_directed = [1, 2, 5, 6].iter().any(|&mode| case.mentions(&setting_rounding_mode(mode)));
    let Some((ours, theirs)) = case.values().filter(|_| is_directed) else { return Verdict::No };
    let digits = ours.len().max(theirs.len()) + 2 * NEAR_DIGITS as usize;
    match (place_of_neighbours(ours, theirs), with_digits(case.drawn, digits)) {
        (Some(place), Some(exact)) => Verdict::IfRubyConfirms(format!(
            "{exact}.then {{ |exact| %w[{ours} {theirs}].any? \
             {{ (exact - BigDecimal(_1)).abs < BigDecimal('1e{}') }} }}",
            place.saturating_sub(NEAR_DIGITS)
        )),
        _ => Verdict::No,
    }
}

/// How many digits after a result's last one must be all zeros or all nines, for it to be near a boundary.
const NEAR_DIGITS: i64 = 8;

/// The power of ten by which two numbers differ, if that is the place of their last digit.
fn place_of_neighbours(ours: &str, theirs: &str) -> Option<i64> {
    let (ours, theirs) = (ours.parse::<BigDecimal>().ok()?, theirs.parse::<BigDecimal>().ok()?);
    let place = ours.to_parts()?.1.min(theirs.to_parts()?.1);
    ((ours - theirs).abs() == BigDecimal::new(1, place)).then_some(place)
}

/// The same function to so many digits, under the default modes.
fn with_digits(drawn: &Drawn, digits: usize) -> Option<String> {
    let Drawn { receiver, name, .. } = drawn;
    Some(match (drawn.method.as_str(), drawn.arguments.first()) {
        ("BigDecimal#sqrt", _) => format!("{receiver}.sqrt({digits})"),
        ("BigDecimal#power" | "BigDecimal#**", Some(power)) => {
            format!("{receiver}.power({power}, {digits})")
        }
        ("BigMath.exp" | "BigMath.log", Some(x)) => format!("BigMath.{name}({x}, {digits})"),
        _ => return None,
    })
}
