//! The differences from the bigdecimal gem.

use ruby_numeric::decimal::BigDecimal;

use super::{Disagreement, Verdict};
use crate::drawn::Drawn;

/// The gem says "given 4" for `BigDecimal("1").round(1, 2, 3, half: :up)`, and we say "given 3".
pub(super) fn counted_keyword(case: Disagreement<'_>) -> Verdict {
    let error =
        |given| format!("ArgumentError: wrong number of arguments (given {given}, expected 0..2)");
    let given = case.drawn.arguments.len();
    let is_one_less = case.errors() == Some((&error(given), &error(given + 1)));
    (case.is_of(&["BigDecimal#round"]) && given > 2 && is_one_less).into()
}

/// `BigDecimal("1e10").round(-20)` is `(0/1)` in the gem, and `0` here.
pub(super) fn decimal_zero(case: Disagreement<'_>) -> Verdict {
    (case.mentions("BigDecimal(") && case.values() == Some(("0", "(0/1)"))).into()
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

/// The two differ by one in the last digit that either has.
pub(super) fn directed_mode(case: Disagreement<'_>) -> Verdict {
    let are_neighbours = |(ours, theirs): (&str, &str)| {
        let (ours, theirs) = (ours.parse::<BigDecimal>().ok()?, theirs.parse::<BigDecimal>().ok()?);
        let last_place = ours.to_parts()?.1.min(theirs.to_parts()?.1);
        Some((ours - theirs).abs() == BigDecimal::new(1, last_place))
    };
    let functions =
        ["BigDecimal#sqrt", "BigDecimal#power", "BigDecimal#**", "BigMath.exp", "BigMath.log"];
    // 256 is `ROUND_MODE`, and these are `ROUND_UP`, `ROUND_DOWN`, `ROUND_CEILING` and `ROUND_FLOOR`.
    let is_directed = [1, 2, 5, 6].iter().any(|mode| case.mentions(&format!("mode(256, {mode})")));
    (case.is_of(&functions) && is_directed && case.values().and_then(are_neighbours) == Some(true))
        .into()
}
