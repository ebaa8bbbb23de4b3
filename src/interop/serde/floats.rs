//! Whether a float that a reader hands over may stand for the number that was written.

use alloc::string::String;

use alloc::string::ToString;

use serde::{Deserialize, Deserializer, de};

use super::format::Format;

/// Which floats a field takes.
#[derive(Clone, Copy)]
pub(super) enum Floats {
    /// Those that are known to have lost nothing that the field's type would keep.
    Faithful,
    /// All, since the field has `accept_floats`.
    Any,
}

/// `Deserialize`, with the field's choice of floats.
pub(super) trait Read: Sized {
    fn read<'de, D: Deserializer<'de>>(reader: D, floats: Floats) -> Result<Self, D::Error>;
}

/// A part of a field that takes any float.
pub(super) struct Accepting<T>(pub(super) T);

impl<'de, T: Read> Deserialize<'de> for Accepting<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::read(deserializer, Floats::Any).map(Self)
    }
}

/// From these sizes on, a reader's float may have been a whole number too long for its integers.
const BEYOND_64_BITS: f64 = i64::MAX as f64;
const BEYOND_128_BITS: f64 = i128::MAX as f64;

const READ_THE_TEXT: &str =
    "read JSON, YAML or CSV text directly, outside `flatten` and tagged or untagged enums";

impl Floats {
    /// For a Real or Number, which rounds a fraction anyway but keeps a whole number exact.
    pub(super) fn check_real<E: de::Error>(self, value: f64, format: Format) -> Result<(), E> {
        let least_doubtful = match format {
            Format::JsonText | Format::ParsedJson => BEYOND_64_BITS,
            Format::Yaml | Format::ParsedYaml => BEYOND_128_BITS,
            // Our own Floats come out of CSV so, and our long Integers are written not to.
            Format::Csv | Format::ParsedCsv => return Ok(()),
            Format::ExactJson | Format::ParsedOther | Format::Other => return Ok(()),
        };
        if value.is_finite() && value.abs() >= least_doubtful {
            return self.require_any(value, "it may have rounded from a long whole number", format);
        }
        Ok(())
    }

    /// For a BigDecimal. No count of digits is safe: `1.000000000000000001` arrives as 1.0.
    #[cfg(feature = "decimal")]
    pub(super) fn check_decimal<E: de::Error>(self, value: f64, format: Format) -> Result<(), E> {
        match format {
            // In TOML, MessagePack and CBOR the float is the number.
            Format::ExactJson | Format::ParsedOther | Format::Other => Ok(()),
            _ => self.require_any(value, "it may have rounded from a longer decimal", format),
        }
    }

    /// For a Rational. Even a format's own float is refused, since 0.1 could mean 1/10 or its binary value.
    pub(super) fn check_rational<E: de::Error>(self, value: f64, format: Format) -> Result<(), E> {
        match format {
            Format::ExactJson => Ok(()),
            Format::ParsedOther | Format::Other => {
                self.require_any(value, "stands for no one fraction", format)
            }
            _ => self.require_any(value, "it may have rounded from a longer decimal", format),
        }
    }

    fn require_any<E: de::Error>(self, value: f64, doubt: &str, format: Format) -> Result<(), E> {
        let other_route = match format {
            Format::ParsedJson | Format::ParsedYaml | Format::ParsedCsv => {
                ["or ", READ_THE_TEXT, ", "].concat()
            }
            _ => String::new(),
        };
        match self {
            Self::Any => Ok(()),
            Self::Faithful => Err(E::custom(format_args!(
                "this reader gives the float {value:e}, which {doubt}: \
                 write it in a string, {other_route}or allow the rounding with \
                 #[serde(with = \"ruby_numeric::accept_floats\")]"
            ))),
        }
    }
}

/// An Integer takes no float. A long one is likely the reader's doing, so its error has the remedies.
pub(super) fn check_integer<E: de::Error>(value: f64) -> Result<(), E> {
    if value.is_finite() && value.abs() >= BEYOND_64_BITS {
        return Err(E::custom(format_args!(
            "this reader gives the float {value:e}, which it may have rounded from a long whole \
             number: write it in a string, or {READ_THE_TEXT}"
        )));
    }
    Ok(())
}

/// The double with a single's own shortest digits: 19.99, not 19.989999771118164.
pub(super) fn widen_digits(single: f32) -> f64 {
    single.to_string().parse().unwrap_or(single.into())
}
