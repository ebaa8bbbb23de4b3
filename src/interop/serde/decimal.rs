//! `Serialize` and `Deserialize` for BigDecimal, which is its `to_s` in every format.

use alloc::string::{String, ToString};
use core::fmt;

use serde::de::{self, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::binary::Tag;
use super::format::{Format, JSON_SOURCE, is_json_number, reread_json};
use crate::Float;
use crate::decimal::{BigDecimal, Context};

impl Serialize for BigDecimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads any string that `BigDecimal()` does, and a format's own numbers. Where the reader has already
/// made a float of one, it is read only if it has at most 15 digits, which a float keeps.
impl<'de> Deserialize<'de> for BigDecimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let format = Format::of::<D>();
        match format {
            Format::JsonText => {
                deserializer.deserialize_newtype_struct(JSON_SOURCE, Digits(format))
            }
            Format::Parsed | Format::ParsedCsv => deserializer.deserialize_any(Digits(format)),
            // Asked for a `str`, ciborium gives only what fits its scratch space of 4,096 bytes.
            _ => deserializer.deserialize_string(Digits(format)),
        }
    }
}

struct Digits(Format);

impl<'de> Visitor<'de> for Digits {
    type Value = BigDecimal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a decimal number, or one in a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<BigDecimal, E> {
        Context::DEFAULT.parse(text).map_err(E::custom)
    }

    fn visit_i64<E>(self, value: i64) -> Result<BigDecimal, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<BigDecimal, E> {
        Ok(value.into())
    }

    fn visit_i128<E>(self, value: i128) -> Result<BigDecimal, E> {
        Ok(value.into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<BigDecimal, E> {
        Ok(value.into())
    }

    /// Through `to_string`, which has a single's own shortest digits: 19.99, not 19.989999771118164.
    fn visit_f32<E: de::Error>(self, value: f32) -> Result<BigDecimal, E> {
        let shortest = value.to_string().parse().unwrap_or(f64::from(value));
        self.of_float(shortest, if value.is_subnormal() { 0 } else { f32::DIGITS })
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<BigDecimal, E> {
        self.of_float(value, if value.is_subnormal() { 0 } else { f64::DIGITS })
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<BigDecimal, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<BigDecimal, A::Error> {
        match (map.next_key(), self.0) {
            (Ok(Some(Tag::JsonNumber)), _) => return self.visit_str(&map.next_value::<String>()?),
            (Ok(Some(Tag::JsonSource)), Format::JsonText) => {}
            _ => return Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
        match map.next_value::<String>()? {
            source if is_json_number(&source) => self.visit_str(&source),
            source => reread_json(&source, Self(Format::Other)).map_err(de::Error::custom),
        }
    }
}

impl Digits {
    /// A number of up to `most_digits` comes back from a float as that float's shortest digits.
    fn of_float<E: de::Error>(self, value: f64, most_digits: u32) -> Result<BigDecimal, E> {
        let decimal = BigDecimal::from(Float(value));
        // From CSV it may be a long number that this library wrote, such as 1.000…01.
        if self.0 == Format::ParsedCsv || decimal.n_significant_digits() > u64::from(most_digits) {
            return Err(E::custom(format_args!(
                "this reader has made the float {value:e} of a decimal number, and may have lost \
                 digits: write it in a string, or read JSON or CSV text directly, outside `flatten` \
                 and tagged or untagged enums"
            )));
        }
        Ok(decimal)
    }
}
