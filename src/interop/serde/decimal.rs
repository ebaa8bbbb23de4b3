//! `Serialize` and `Deserialize` for BigDecimal, which is its `to_s` in every format.

use alloc::string::{String, ToString};
use core::fmt;

use serde::de::{self, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::binary::{Tag, end_of_map};
use super::floats::{Floats, Read, widen_digits};
use super::format::{Format, JSON_SOURCE, is_json_number, reread_json};
use crate::Float;
use crate::decimal::{BigDecimal, Context};

impl Serialize for BigDecimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads any string that `BigDecimal()` does, and a format's own numbers. Where the reader has made a
/// float of a number's text, the field needs [`accept_floats`](crate::accept_floats).
impl<'de> Deserialize<'de> for BigDecimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(deserializer, Floats::Faithful)
    }
}

impl Read for BigDecimal {
    fn read<'de, D: Deserializer<'de>>(reader: D, floats: Floats) -> Result<Self, D::Error> {
        let digits = Digits { format: Format::of::<D>(), floats };
        match digits.format {
            format if format.gives_json_source() => {
                reader.deserialize_newtype_struct(JSON_SOURCE, digits)
            }
            // Asked for a `str`, ciborium gives only what fits its scratch space of 4,096 bytes.
            Format::Csv | Format::Yaml | Format::Other => reader.deserialize_string(digits),
            _ => reader.deserialize_any(digits),
        }
    }
}

#[derive(Clone, Copy)]
struct Digits {
    format: Format,
    floats: Floats,
}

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

    fn visit_f32<E: de::Error>(self, value: f32) -> Result<BigDecimal, E> {
        self.visit_f64(widen_digits(value))
    }

    /// Through `to_s`, since Ruby's own conversion stops at 16 digits and a float may need 17.
    fn visit_f64<E: de::Error>(self, value: f64) -> Result<BigDecimal, E> {
        self.floats.check_decimal(value, self.format)?;
        self.visit_str(&Float(value).to_string())
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<BigDecimal, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<BigDecimal, A::Error> {
        let decimal = match map.next_key() {
            Ok(Some(Tag::JsonNumber | Tag::XmlText)) => {
                self.visit_str(&map.next_value::<String>()?)?
            }
            Ok(Some(Tag::JsonSource)) if self.format.gives_json_source() => {
                match map.next_value::<String>()? {
                    source if is_json_number(&source) => self.visit_str(&source)?,
                    source => reread_json(&source, Self { format: Format::Other, ..self })
                        .map_err(de::Error::custom)?,
                }
            }
            _ => return Err(de::Error::invalid_type(Unexpected::Map, &self)),
        };
        end_of_map(map, &self).map(|()| decimal)
    }
}
