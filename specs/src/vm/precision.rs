//! Judging a VM whose Floats are shorter than doubles, as when it takes their last bits for a tag.
//!
//! Such a VM has no 0.1 at all, so nearly every method would seem to give wrong Floats.

use std::fmt;

use crate::outcome::Outcome;

/// The bits of a Float's significand, where they are fewer than 53.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShortFloats(u8);

/// Each operand and each step of a row may lose a last place. So the relative tolerance is
/// 2^(4 - bits), which is 8 to 16 last places.
const SLACK_BITS: u8 = 4;

impl ShortFloats {
    /// Code that counts the bits.
    pub(super) const PROBE: &str = "specs_bits = 1; specs_step = 0.5; \
        while specs_bits < 53 && 1.0 + specs_step > 1.0; specs_bits += 1; specs_step *= 0.5; end; \
        specs_bits";

    /// From the probe's value. Far fewer bits than a C `float` has show faulty arithmetic instead.
    pub(super) fn of(bits: &str) -> Option<Self> {
        bits.parse().ok().filter(|bits| (20..53).contains(bits)).map(Self)
    }

    /// Gives `actual` the expected value and calls, where those differ by the lost bits alone.
    pub(super) fn excuse(self, expected: &Outcome, actual: &mut Outcome) {
        if let (Ok(expected), Ok(actual)) = (&expected.answer, &mut actual.answer) {
            if self.is_near(expected, actual) {
                actual.clone_from(expected);
            }
        }
        if self.is_near(&expected.calls.join(", "), &actual.calls.join(", ")) {
            actual.calls.clone_from(&expected.calls);
        }
    }

    fn is_near(self, expected: &str, actual: &str) -> bool {
        let tolerance = 0.5_f64.powi((self.0 - SLACK_BITS).into());
        let is_near = |(expected, actual): (&&str, &&str)| {
            let floats = float_of(expected).zip(float_of(actual));
            expected == actual || floats.is_some_and(|(x, y)| (x - y).abs() <= x * tolerance)
        };
        let (expected, actual) = (words_of(expected), words_of(actual));
        expected.len() == actual.len() && expected.iter().zip(&actual).all(is_near)
    }
}

/// Cuts an `inspect` into numbers without their signs, whole Strings, and single characters.
fn words_of(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let (mut previous, mut is_escaped) = (first, false);
        let mut rest = text.char_indices().skip(1);
        let end = match first {
            '0'..='9' => rest.find_map(|(index, it)| {
                let goes_on =
                    matches!((previous, it), (_, '0'..='9' | '.' | 'e') | ('e', '+' | '-'));
                previous = it;
                (!goes_on).then_some(index)
            }),
            '"' => rest.find_map(|(index, it)| {
                let closes = it == '"' && !is_escaped;
                is_escaped = it == '\\' && !is_escaped;
                closes.then_some(index + 1)
            }),
            _ => Some(first.len_utf8()),
        };
        let (word, after) = text.split_at(end.unwrap_or(text.len()));
        words.push(word);
        text = after;
    }
    words
}

fn float_of(word: &str) -> Option<f64> {
    let is_big_decimal = word.starts_with("0.") && word.contains('e');
    (word.contains('.') && !is_big_decimal).then(|| word.parse().ok())?
}

impl fmt::Display for ShortFloats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (bits, compared) = (self.0, self.0 - SLACK_BITS);
        writeln!(f, "A Float has {bits} bits, and not 53: rows are judged by its first {compared}")
    }
}

#[cfg(test)]
mod tests {
    use super::ShortFloats;

    #[test]
    fn only_the_last_bits_of_floats_are_excused() {
        for (expected, actual, is_near) in [
            ("0.1", "0.09999999999999998", true),
            ("[1, (-0.1+1.0e-05i)]", "[1, (-0.09999999999999998+9.999999999999999e-06i)]", true),
            (r#"["\\", 0.1]"#, r#"["\\", 0.09999999999999998]"#, true),
            ("0.1", "0.100000000000001", false),
            ("0.0", "5.0e-324", false),
            ("0.0", "-0.0", false),
            ("1.0", "1", false),
            ("100000000000000000001", "100000000000000000000", false),
            ("0.1e0", "0.9999999999999998e-1", false),
            (r#""\" 0.1""#, r#""\" 0.09999999999999998""#, false),
            ("[0.1]", "[0.1, 0.1]", false),
        ] {
            assert_eq!(ShortFloats(51).is_near(expected, actual), is_near, "{expected} {actual}");
        }
    }
}
