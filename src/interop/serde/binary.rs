//! The binary forms, read whatever the deserializer claims to be.
//!
//! For `flatten` and for most enums serde first buffers the data, and its buffer always claims to be
//! human-readable.

use core::fmt;

use serde::de::{self, Expected, IgnoredAny, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use crate::{Integer, Number, Order, Rational};

pub(super) struct Bytes(pub(super) Integer);

pub(super) struct Pair(pub(super) Rational);

/// The name or the index of a variant of Real or Number.
#[derive(Deserialize)]
#[serde(variant_identifier)]
pub(super) enum Tag {
    Integer,
    Rational,
    Float,
    Complex,
    /// Not ours: with its feature `arbitrary_precision`, serde_json shows a number as such a map.
    #[serde(rename = "$serde_json::private::Number")]
    JsonNumber,
    /// Nor this: see `JSON_SOURCE`.
    #[serde(rename = "$serde_json::private::RawValue")]
    JsonSource,
    /// Nor this: quick-xml shows an element as a map, with its text under this key.
    #[serde(rename = "$text")]
    XmlText,
}

pub(super) fn integer(bytes: &[u8]) -> Integer {
    Integer::from_twos_complement_bytes(bytes, Order::LeastFirst)
}

/// The value of an enum that came as a map of one entry.
pub(super) fn real_variant<'de, A: MapAccess<'de>>(
    tag: Tag,
    map: &mut A,
) -> Result<Number, A::Error> {
    Ok(match tag {
        Tag::Integer => map.next_value::<Bytes>()?.0.into(),
        Tag::Rational => map.next_value::<Pair>()?.0.into(),
        Tag::Float => map.next_value::<f64>()?.into(),
        Tag::Complex | Tag::JsonNumber | Tag::JsonSource | Tag::XmlText => {
            return Err(de::Error::custom("not a real number"));
        }
    })
}

/// A map that stands for a number has no entry after the one with its `Tag`.
pub(super) fn end_of_map<'de, A: MapAccess<'de>>(
    mut map: A,
    expected: &dyn Expected,
) -> Result<(), A::Error> {
    match map.next_key::<IgnoredAny>()? {
        None => Ok(()),
        Some(_) => Err(de::Error::invalid_type(Unexpected::Map, expected)),
    }
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Asked for bytes, a text format would give those of a string.
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(TwosComplement),
            false => deserializer.deserialize_byte_buf(TwosComplement),
        }
    }
}

impl<'de> Deserialize<'de> for Pair {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (Bytes(numerator), Bytes(denominator)) = Deserialize::deserialize(deserializer)?;
        Rational::new(numerator, denominator).map(Self).map_err(de::Error::custom)
    }
}

struct TwosComplement;

impl Visitor<'_> for TwosComplement {
    type Value = Bytes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the bytes of an integer")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Bytes, E> {
        Ok(Bytes(integer(bytes)))
    }
}
