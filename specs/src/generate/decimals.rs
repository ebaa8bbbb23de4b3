//! Random BigDecimals, modes and counts of digits, as Ruby code.

use ruby_numeric::methods::{Method, Owner};
use ruby_numeric::value::Runtime;

use super::{Generator, Loaded};
use crate::drawn::setting_rounding_mode;

impl Generator {
    pub(super) fn decimal(&mut self) -> String {
        let sign = self.pick(&["", "", "-"]);
        let magnitude = match self.rng.u8(..12) {
            0 if sign.is_empty() && self.one_in(3) => "NaN".into(),
            0 => self.pick(&["0", "1", "Infinity"]).into(),
            1 => format!("{}e{}", "9".repeat(self.rng.usize(1..40)), self.rng.i8(-40..12)),
            2 => {
                let zeros = "0".repeat(self.rng.usize(..35));
                format!("{}.5{zeros}{}", self.rng.u8(..20), self.rng.u8(..2))
            }
            3 => format!("{}e{}", self.rng.u16(1..), self.rng.i16(-350..350)),
            4 | 5 => format!("1{}.{}1", self.digit_run(30), self.digit_run(40)),
            6 => self.rng.u8(..30).to_string(),
            _ => format!("{}.{}5", self.rng.u16(..2_000), self.digit_run(4)),
        };
        format!("BigDecimal(\"{sign}{magnitude}\")")
    }

    /// Statements that set modes, to go before an expression.
    pub(super) fn decimal_modes(&mut self) -> String {
        let mut modes = String::new();
        if self.loaded == Loaded::Core {
            return modes;
        }
        if self.one_in(6) {
            modes += &setting_rounding_mode(self.rng.u8(1..=7));
        }
        if self.one_in(8) {
            modes += &format!("BigDecimal.limit({}); ", self.rng.u8(1..40));
        }
        if self.one_in(8) {
            // `EXCEPTION_INFINITY`, `_NaN`, `_UNDERFLOW`, `_ZERODIVIDE` and `_ALL`.
            modes += &format!("BigDecimal.mode({}, true); ", self.pick(&[1, 2, 4, 16, 255]));
        }
        modes
    }

    /// `None` where the argument is like one of the core's methods.
    pub(super) fn decimal_argument(
        &mut self,
        method: &Method<Runtime>,
        index: usize,
    ) -> Option<String> {
        let name = method.name();
        let is_ours = matches!(method.owner(), Owner::BigDecimal | Owner::BigMath)
            || matches!(name, "BigDecimal" | "to_d");
        if !is_ours {
            return None;
        }
        Some(match (name, index) {
            // The gem would allocate or compute without end for a huge count of digits.
            _ if self.one_in(15) => self.oddity().replace("2**70", "-2**70"),
            ("round", 1) => self.rounding_mode(),
            ("mode", 0) => self.pick(&["0", "1", "2", "4", "8", "16", "255", "256", "256"]).into(),
            ("mode", _) if self.rng.bool() => self.rounding_mode(),
            ("mode", _) => self.pick(&["true", "false", "nil"]).into(),
            ("round" | "floor" | "ceil" | "truncate" | "_decimal_shift", _) => self.digits(),
            ("to_s", _) => {
                let parts = [["", "+", " "], ["", "3", "10"], ["F", "E", "f"]];
                format!("\"{}\"", parts.map(|choices| self.pick(&choices)).concat())
            }
            ("_load", _) => {
                format!("\"{}{}", self.pick(&["9:", ":", ""]), &self.numeric_string()[1..])
            }
            ("interpret_loosely", _) => self.numeric_string(),
            ("BigDecimal", 0) if self.rng.bool() => self.numeric_string(),
            ("sqrt" | "limit" | "to_d", _) | (_, 1) => {
                let most = self.pick(&[3, 18, 60]);
                self.rng.i8(-1..most).to_string()
            }
            ("**" | "power" | "exp", _) => match self.rng.u8(..3) {
                0 => format!("BigDecimal(\"{}.{}\")", self.rng.i8(-20..20), self.digit_run(6)),
                _ => self.small_real(),
            },
            _ => self.number(),
        })
    }

    fn rounding_mode(&mut self) -> String {
        let names =
            "up down truncate half_up default half_down half_even banker ceiling ceil floor odd";
        match self.rng.bool() {
            true => format!(":{}", self.pick(&names.split(' ').collect::<Vec<_>>())),
            false => self.rng.u8(..9).to_string(),
        }
    }
}
