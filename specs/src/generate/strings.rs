//! Random strings as Ruby code: nearly numbers, formats, and Marshal data.

use ruby_numeric::{Complex, Number, Rational, marshal};

use super::Generator;

const PIECES: &[&str] = &[
    "0", "0", "00", "1", "7", "9", "12", "5", "_", "_", "__", ".", ".", "e", "E", "e-", "e+", "-",
    "+", "/", "/", " ", "\\n", "\\v", "\\0", "i", "j", "@", "0x", "0X", "0b", "0o", "0d", "f", "A",
    "z", "p", "p-", "r", ",",
];

impl Generator {
    pub(super) fn numeric_string(&mut self) -> String {
        let mut pieces: Vec<String> = Vec::new();
        if !self.one_in(4) {
            let digits = |this: &mut Self| {
                let most = this.pick(&[0, 1, 3, 3, 18, 75]);
                format!("{}{}", this.digit_run(most), this.rng.digit(10))
            };
            pieces.extend([
                self.pick(&["", "", "-", "+", " "]).into(),
                self.pick(&["", "", "", "", "0x", "0"]).into(),
                digits(self),
            ]);
            for joint in [".", "e", "/", "+"] {
                if self.one_in(3) {
                    let run = if joint == "e" {
                        self.rng.i16(-340..340).to_string()
                    } else {
                        digits(self)
                    };
                    pieces.extend([joint.into(), run, if joint == "+" { "i" } else { "" }.into()]);
                }
            }
        }
        let noise = if pieces.is_empty() { self.rng.u8(..7) } else { self.rng.u8(..3) };
        for _ in 0..noise {
            let (index, piece) = (self.rng.usize(..=pieces.len()), self.pick(PIECES));
            pieces.insert(index, piece.into());
        }
        format!("\"{}\"", pieces.concat())
    }

    pub(super) fn format_string(&mut self) -> String {
        let mut format = String::from("%");
        for _ in 0..self.rng.u8(..3) {
            format += self.pick(&["-", "+", " ", "0", "#"]);
        }
        format += &match self.rng.u8(..12) {
            0..=4 => self.rng.u8(1..25).to_string(),
            5 if self.one_in(3) => {
                self.pick(&["*", "1$", "2$", "*2$", "3-", ".2+", ".1.1", "2 "]).into()
            }
            _ => String::new(),
        };
        format += &match self.rng.u8(..12) {
            0..=6 => format!(".{}", self.rng.u8(..18)),
            7 => self.pick(&[".", ".*", ".40", ".330"]).into(),
            _ => String::new(),
        };
        if self.one_in(15) {
            format += self.pick(&["<a>", "<a>", "<b>", "<c>", "{a}", "{c}"]);
        }
        let letters = if self.one_in(30) { "spc%y" } else { "diuxXobBffffeeEgggGaA" };
        format.extend(self.rng.choice(letters.chars().collect::<Vec<_>>()));
        format!("\"{}{}\"", format.replace("#{", "\\#{"), self.pick(&["", "", "", "", "|", " %d"]))
    }

    pub(super) fn encoding_name(&mut self) -> String {
        let names = [
            "US-ASCII", "BINARY", "utf-8", "UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE",
            "none",
        ];
        format!("\"{}\"", self.pick(&names))
    }

    /// A real dump, which may be cut short or have a byte changed.
    pub(super) fn marshal_data(&mut self) -> String {
        let (integer, float) =
            (self.rng.i128(..) >> self.rng.u8(..128), f64::from_bits(self.rng.u64(..)));
        let rational = Rational::new(integer, self.rng.u16(1..)).unwrap_or_default();
        let numbers: [Number; 4] = [
            integer.into(),
            float.into(),
            (&rational).into(),
            Complex::new(float, rational).into(),
        ];
        let mut bytes = marshal::dump(&self.pick(&numbers));
        let index = self.rng.usize(..bytes.len());
        match self.rng.u8(..3) {
            0 => bytes.truncate(index),
            1 => {
                bytes[index] = self
                    .pick(&[0, 1, 5, 6, 7, 0xfa, 0xff, b'.', b'e', b'f', b'i', b'l', b'@', b'z'])
            }
            _ => {}
        }
        format!("\"{}\"", bytes.iter().map(|byte| format!("\\x{byte:02X}")).collect::<String>())
    }
}
