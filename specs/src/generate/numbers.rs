//! Random numbers as Ruby code, most of them near a boundary.

use super::{Generator, Loaded};

impl Generator {
    pub(super) fn number(&mut self) -> String {
        if self.loaded == Loaded::Bigdecimal && self.rng.bool() {
            return self.decimal();
        }
        if self.one_in(10) { self.complex() } else { self.real() }
    }

    pub(super) fn real(&mut self) -> String {
        match self.rng.u8(..5) {
            0 | 1 => self.integer(),
            2 | 3 => self.float(),
            _ => self.rational(),
        }
    }

    pub(super) fn integer(&mut self) -> String {
        let magnitude = match self.rng.u8(..12) {
            0..=2 => self.rng.u8(..4).to_string(),
            3..=5 => self.rng.u32(..300).to_string(),
            6 => (self.rng.u64(..) >> self.rng.u8(..64)).to_string(),
            7 | 8 => format!(
                "(2**{} + {})",
                self.pick(&[16, 30, 31, 32, 53, 62, 63, 64, 127, 128, 1023, 1024]),
                self.rng.i8(-2..=2)
            ),
            9 => format!("({} * 10**{})", self.rng.u8(..) / 5 * 5, self.rng.u8(..30)),
            10 => format!("1{}", self.digit_run(45)),
            _ => format!("({}**{})", self.rng.u8(2..30), self.rng.u16(20..400)),
        };
        self.signed(&magnitude)
    }

    pub(super) fn float(&mut self) -> String {
        let magnitude = match self.rng.u8(..12) {
            0 => self
                .pick(&[
                    "0.0",
                    "1.0",
                    "0.5",
                    "2.0",
                    "Float::INFINITY",
                    "Float::NAN",
                    "Float::MAX",
                    "Float::MIN",
                    "5e-324",
                    "Math::PI",
                ])
                .into(),
            1 => format!("{:e}", f64::from_bits(self.rng.u64(..f64::INFINITY.to_bits()))),
            2 => format!(
                "{:e}",
                2_f64.powi(self.pick(&[51, 52, 53, 62, 63, 64]))
                    + f64::from(self.rng.i8(-4..=4)) / 2.0
            ),
            3 | 4 => format!("{}.{}5", self.rng.u16(..300), self.digit_run(14)),
            5 => format!("{}.{}0e{}", self.rng.u8(1..10), self.digit_run(16), self.rng.i8(-30..30)),
            6 => format!("{}.0", self.rng.u8(..30)),
            7 => format!("{:e}", self.rng.f64()),
            _ => format!("{}.{}{}", self.rng.u8(..100), self.digit_run(4), self.rng.u8(..10)),
        };
        self.signed(&magnitude)
    }

    pub(super) fn rational(&mut self) -> String {
        match self.rng.u8(..4) {
            0 => format!("Rational({}, {}.abs + 1)", self.integer(), self.integer()),
            1 => format!("Rational({}5, 10**{})", self.rng.i16(1..), self.rng.u8(..6)),
            _ => format!("Rational({}, {})", self.rng.i8(-12..=12), self.rng.u8(1..9)),
        }
    }

    pub(super) fn complex(&mut self) -> String {
        let mut part = || if self.one_in(3) { self.real() } else { self.small_real() };
        format!("Complex({}, {})", part(), part())
    }

    /// Small enough for an exponent or a shift.
    pub(super) fn small_real(&mut self) -> String {
        let magnitude = match self.rng.u8(..10) {
            0 => format!("{}.{}", self.rng.u8(..6), self.pick(&[0, 5, 25])),
            1 => format!("Rational({}, {})", self.rng.u8(..9), self.rng.u8(1..4)),
            2 | 3 => self.rng.u8(..140).to_string(),
            4 if self.rng.bool() => {
                format!("Complex({}, {})", self.rng.u8(..3), self.pick(&["0", "0.0", "1", "1.5"]))
            }
            _ => self.rng.u8(..5).to_string(),
        };
        self.signed(&magnitude)
    }

    /// Digits to round to.
    pub(super) fn digits(&mut self) -> String {
        match self.rng.u8(..10) {
            0 => self.rng.i16(-330..330),
            1..=3 => self.rng.i16(-25..25),
            _ => self.rng.i16(-3..7),
        }
        .to_string()
    }

    pub(super) fn range(&mut self) -> String {
        let mut end = || match self.rng.u8(..8) {
            0 => "nil".into(),
            1 => format!("{}.5", self.rng.i8(-3..9)),
            _ => self.rng.i8(-4..70).to_string(),
        };
        let (first, last) = (end(), end());
        format!("({first}{}{last})", self.pick(&["..", "..", "..."]))
    }

    /// Up to so many decimal digits.
    pub(super) fn digit_run(&mut self, most: usize) -> String {
        (0..self.rng.usize(..=most)).map(|_| self.rng.digit(10)).collect()
    }

    fn signed(&mut self, magnitude: &str) -> String {
        if self.one_in(3) { format!("(-({magnitude}))") } else { format!("({magnitude})") }
    }
}
