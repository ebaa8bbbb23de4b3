//! The differences from CRuby that `docs/conformance.md` lists, as far as random expressions
//! meet them.

use ruby_numeric::decimal::BigDecimal;

use crate::outcome::Outcome;

/// The kind of a disagreement, if it is a listed one. `theirs` is `None` where Ruby gave no answer.
pub fn difference(
    method: &str,
    expression: &str,
    ours: &Outcome,
    theirs: Option<&Outcome>,
) -> Option<&'static str> {
    let Some(theirs) = theirs else { return Some("Ruby crashes or hangs") };
    let (Ok(our_text) | Err(our_text)) = &ours.answer;
    let (Ok(their_text) | Err(their_text)) = &theirs.answer;
    let both_raise = ours.answer.is_err() && theirs.answer.is_err();
    let has_odd_number = expression.contains("numeric(") || expression.contains("Complex(");
    Some(match method {
        _ if both_raise && our_text.contains("wrong number of arguments") => {
            "the number of arguments is checked first"
        }
        "Marshal.load"
            if our_text.contains("not one number") || our_text.contains("not a real") =>
        {
            "Marshal data that is not one number"
        }
        "Marshal.load"
            if our_text.contains("undefined class") && our_text.starts_with(their_text) =>
        {
            "the whole name of an unknown class"
        }
        "Marshal.load" if ours.answer.is_ok() && their_text.contains('/') => {
            "Marshal reduces a Rational"
        }
        "Rational#coerce" | "Numeric#coerce"
            if their_text.starts_with("[((") && !their_text.contains('i') =>
        {
            "a Rational inside a Rational"
        }
        "Math.log" if ours.answer.is_ok() && expression.contains("**") => {
            "a logarithm to a base beyond Float's range"
        }
        "Numeric#step" if ours.answer == theirs.answer && theirs.to_string().contains("(0)") => {
            "how often a step is compared with zero"
        }
        "Numeric#step" if expression.contains("2**62") && expression.contains("&stub(call") => {
            "an endless step past the last Fixnum"
        }
        _ if ours.answer.is_ok() && their_text.contains("exponent is too large") => {
            "a small answer to a huge argument"
        }
        "Numeric#step" if has_odd_number && theirs.answer.is_err() => {
            "which error a sequence with a Complex or a user's number raises"
        }
        "Float#rationalize" | "Rational#rationalize"
            if expression.contains("numeric(") || expression.contains("(BigDecimal(") =>
        {
            "a tolerance of a user's class"
        }
        _ if expression.contains("BigDecimal(")
            && (our_text.as_str(), their_text.as_str()) == ("0", "(0/1)") =>
        {
            "a BigDecimal that rounds to the Integer 0"
        }
        _ if their_text == "(nil+0i)" && is_real_decimal(our_text) => {
            "a Complex of a BigDecimal to a whole power"
        }
        "BigDecimal#sqrt" | "BigDecimal#power" | "BigDecimal#**" | "BigMath.exp"
        | "BigMath.log"
            if has_directed_mode(expression) && are_neighbours(our_text, their_text) =>
        {
            "the last digit of a function under a directed mode"
        }
        _ if expression.contains("coerce: [")
            && expression.contains("Complex(")
            && method.starts_with("Complex#") =>
        {
            "a user's operator gives a Complex as a part"
        }
        _ if differ_in_last_digits(&ours.to_string(), &theirs.to_string())
            && uses_c_library(method) =>
        {
            "the C library's last digit"
        }
        _ => return None,
    })
}

fn is_real_decimal(complex: &str) -> bool {
    let real = complex.strip_prefix('(').and_then(|text| text.strip_suffix("+0i)"));
    real.is_some_and(|real| real.parse::<BigDecimal>().is_ok())
}

fn has_directed_mode(expression: &str) -> bool {
    [1, 2, 5, 6].iter().any(|mode| expression.contains(&format!("BigDecimal.mode(256, {mode})")))
}

/// Whether two BigDecimals differ by one in the last digit that either has.
fn are_neighbours(ours: &str, theirs: &str) -> bool {
    let (Ok(ours), Ok(theirs)) = (ours.parse::<BigDecimal>(), theirs.parse::<BigDecimal>()) else {
        return false;
    };
    let places = ours.to_parts().zip(theirs.to_parts());
    places.is_some_and(|((_, a), (_, b))| (ours - theirs).abs() == BigDecimal::new(1, a.min(b)))
}

fn uses_c_library(method: &str) -> bool {
    method.starts_with("Math.")
        || method.contains("Complex")
        || method.ends_with("**") && method != "BigDecimal#**"
        || method.ends_with("pow")
}

/// Whether two texts are the same but for floats that agree to 12 digits.
fn differ_in_last_digits(ours: &str, theirs: &str) -> bool {
    let pieces = |text: &'_ str| {
        text.split(|c: char| !c.is_ascii_digit() && c != '.').map(String::from).collect::<Vec<_>>()
    };
    let is_close = |(a, b): (&String, &String)| {
        a == b
            || matches!((a.parse::<f64>(), b.parse::<f64>()), (Ok(x), Ok(y)) if a.contains('.') && (x - y).abs() <= x * 1e-12)
    };
    let skeleton = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
    skeleton(ours) == skeleton(theirs) && pieces(ours).iter().zip(&pieces(theirs)).all(is_close)
}
