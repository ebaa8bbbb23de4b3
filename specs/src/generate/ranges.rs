//! Random Ranges of numbers and sequences as Ruby code, most of them short.

use super::Generator;

impl Generator {
    /// An end or a step.
    pub(super) fn term(&mut self) -> String {
        match self.rng.u8(..10) {
            0 => self.real(),
            1 | 2 => format!("({:.1})", f64::from(self.rng.i8(-30..60)) / 10.0),
            3 => format!("Rational({}, {})", self.rng.i8(-9..20), self.rng.u8(1..5)),
            _ => format!("({})", self.rng.i8(-5..12)),
        }
    }

    pub(super) fn numeric_range(&mut self) -> String {
        let (first, last) = match self.rng.u8(..12) {
            0 => ("nil".into(), self.term()),
            1 => (self.term(), "nil".into()),
            _ => (self.term(), self.term()),
        };
        format!("({first}{}{last})", self.pick(&["..", "..."]))
    }

    /// For the methods that CRuby may run item by item, such as `sum`.
    pub(super) fn short_range(&mut self) -> String {
        let (first, last) = (self.rng.i8(..), self.rng.i8(..));
        format!("({first}{}{last}{})", self.pick(&["..", "..."]), self.pick(&["", "", ".5", "r"]))
    }

    pub(super) fn sequence(&mut self) -> String {
        if self.rng.bool() {
            format!("{}.step({})", self.numeric_range(), self.term())
        } else {
            format!("{}.step({}, {})", self.term(), self.term(), self.term())
        }
    }

    /// No Numeric, but with all that `step` asks of one before it counts.
    pub(super) fn scripted_step(&mut self) -> String {
        let (is_positive, float) = (self.rng.bool(), self.pick(&["2.0", "-0.5", "0.0"]));
        let (left, right) = (self.term(), self.term());
        format!(r#"stub(">": {is_positive}, to_f: {float}, coerce: [{left}, {right}])"#)
    }

    /// For `bsearch`. The scripted one shows each point that is tried.
    pub(super) fn search_block(&mut self) -> String {
        let replies = ["true", "false", "nil", "1", "-1", "0", "0.5", "-0.5"];
        let mut reply = || self.pick(&replies);
        let scripted =
            format!("&stub(call: in_turn({}, {}, {}, raises))", reply(), reply(), reply());
        self.pick(&[scripted.as_str(), "&:positive?", "&:-@"]).into()
    }
}
