//! Numbers as text: our own spelling, and those of JSON, CSV and YAML.

use alloc::string::{String, ToString};

use crate::{Error, Float, Integer, Limits, Number, Rational, Real, Result, text};

/// The type that is being read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Integer,
    Rational,
    Float,
    Real,
    Number,
}

impl Wanted {
    /// A decimal is a Float, but exact where a Rational is wanted.
    pub(super) fn parse(self, source: &str) -> Result<Number> {
        if self == Self::Rational && is_decimal(source) {
            return read_exactly(source).map(Number::from);
        }
        read_real(source).map(Number::from)
    }

    pub(super) fn parse_json_number(self, source: &str) -> Result<Number> {
        match self {
            Self::Integer | Self::Rational => self.parse(source),
            // As serde_json reads it.
            _ if source == "-0" => Ok((-0.0).into()),
            _ if !is_decimal(source) => self.parse(source),
            _ => {
                let float = source.parse::<f64>().ok().filter(|float| float.is_finite());
                float.map(Number::from).ok_or_else(|| Error::range("number out of range"))
            }
        }
    }

    /// CSV takes Rust's spellings of a float too, such as `inf`.
    pub(super) fn parse_csv_field(self, field: &str) -> Result<Number> {
        self.parse(field).or_else(|error| {
            // Digits that were refused for their size must not come back as a float.
            let is_exact = self == Self::Rational || field.bytes().all(is_sign_or_digit);
            field.parse::<f64>().ok().filter(|_| !is_exact).map(Number::from).ok_or(error)
        })
    }

    /// YAML has spellings of its own.
    pub(super) fn parse_yaml_scalar(self, scalar: &str) -> Result<Number> {
        match scalar.trim_start_matches(['+', '-']).as_bytes() {
            [b'0', b'x' | b'o' | b'b', ..] => text::integer(scalar, 0).map(Number::from),
            b".inf" | b".Inf" | b".INF" | b".nan" | b".NaN" | b".NAN" => {
                self.parse_csv_field(&scalar.replacen('.', "", 1))
            }
            _ => self.parse_csv_field(scalar),
        }
    }
}

/// The shape of the text tells the class.
pub(in crate::interop) fn read_real(source: &str) -> Result<Real> {
    Ok(match source {
        "NaN" => Float::NAN.into(),
        "Infinity" => Float::INFINITY.into(),
        "-Infinity" => (-Float::INFINITY).into(),
        _ => match source.split_once('/') {
            Some((n, d)) => Rational::new(text::integer(n, 10)?, text::integer(d, 10)?)?.into(),
            None if is_decimal(source) => text::float(source)?.into(),
            None => text::integer(source, 10)?.into(),
        },
    })
}

fn is_decimal(source: &str) -> bool {
    source.contains(['.', 'e', 'E']) && !source.contains('/')
}

fn is_sign_or_digit(byte: u8) -> bool {
    matches!(byte, b'+' | b'-' | b'0'..=b'9')
}

/// The size is bounded by that of the text, or the 11 bytes of `1e300000000` would take 125 MB.
fn read_exactly(decimal: &str) -> Result<Rational> {
    const BITS_FOR_THE_EXPONENT: u64 = 1 << 16;
    let bits = 4 * decimal.len() as u64 + BITS_FOR_THE_EXPONENT;
    let limits = Limits::DEFAULT.with_max_bits(bits.min(Limits::DEFAULT.max_bits()));
    text::rational_within(decimal, limits)
}

/// As in a literal of Ruby: `-12_345_678`.
pub(super) fn with_underscores(integer: &Integer) -> String {
    let plain = integer.to_string();
    let mut grouped = String::with_capacity(plain.len() + plain.len() / 3);
    for (index, character) in plain.char_indices() {
        grouped.push(character);
        let to_come = plain.len() - index - 1;
        if character != '-' && to_come > 0 && to_come % 3 == 0 {
            grouped.push('_');
        }
    }
    grouped
}
