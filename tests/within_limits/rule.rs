//! What lowered limits promise of every row. The fuzz target `methods` asserts it too.

use ruby_numeric::host::View;
use ruby_numeric::value::Value;
use ruby_numeric::{Integer, Limits};

/// The multiples that `docs/limits.md` states. A modular power needs the most, for its table.
const NUMBERS_IN_PROGRESS: u64 = 128;
const TEXTS_IN_PROGRESS: u64 = 8;
/// A Complex of Rationals has four parts, and a host may hold a copy of each.
const NUMBERS_IN_AN_ITEM: u64 = 8;

/// The most memory that one call may hold at once, if it collects so many items.
pub(crate) fn most_bytes(limits: Limits, items: usize) -> u64 {
    let numbers = NUMBERS_IN_PROGRESS + NUMBERS_IN_AN_ITEM * items as u64;
    numbers * limits.max_bits() / 8 + TEXTS_IN_PROGRESS * limits.max_text_bytes() as u64
}

/// What, anywhere in the value, is beyond the limits.
pub(crate) fn excess(value: &Value, limits: Limits) -> Option<String> {
    let too_long = |integer: &Integer| {
        let bits = integer.abs().bit_length();
        (bits > limits.max_bits()).then(|| format!("{bits} bits"))
    };
    if let Some((coefficient, _)) = value.as_decimal().and_then(|decimal| decimal.to_parts()) {
        return too_long(&coefficient);
    }
    match value.view() {
        View::Bignum(integer) => too_long(&integer),
        View::Rational(ratio) => too_long(&ratio.numerator()).or(too_long(&ratio.denominator())),
        View::Complex(a, b) | View::Range(a, b, _) => excess(&a, limits).or(excess(&b, limits)),
        View::String(text) if text.len() > limits.max_text_bytes() => {
            Some(format!("{} bytes of text", text.len()))
        }
        View::Array(items) if items.len() > limits.max_items() => {
            Some(format!("{} items", items.len()))
        }
        View::Array(items) => items.iter().find_map(|item| excess(item, limits)),
        _ => None,
    }
}
