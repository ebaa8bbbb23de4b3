//! Reading a number from a deserializer that says it is human-readable.

use alloc::string::{String, ToString};
use core::fmt;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use super::binary::{self, Pair, Tag};
use super::format::{Format, JSON_SOURCE, is_json_number, reread_json};
use crate::{Complex, Error, Float, Number, Rational, Real, text};

/// The type that is being read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Integer,
    Rational,
    Float,
    Real,
    Number,
}

pub(super) fn read<'de, D: Deserializer<'de>>(
    reader: D,
    wanted: Wanted,
) -> Result<Number, D::Error> {
    let format = Format::of::<D>();
    let (field, shape) = (String::deserialize, AnyShape { wanted, format });
    match (format, wanted) {
        (Format::JsonText, _) => reader.deserialize_newtype_struct(JSON_SOURCE, shape),
        (Format::Csv, _) => from_field(&field(reader)?).map_err(de::Error::custom),
        // A Number may be a pair, which is no scalar, and a Float needs no more digits.
        (Format::Yaml, Wanted::Integer | Wanted::Rational | Wanted::Real) => {
            from_scalar(&field(reader)?).map_err(de::Error::custom)
        }
        _ => reader.deserialize_any(shape),
    }
}

/// The shape of the text tells the class.
pub(in crate::interop) fn read_real(source: &str) -> Result<Real, Error> {
    Ok(match source {
        "NaN" => Float::NAN.into(),
        "Infinity" => Float::INFINITY.into(),
        "-Infinity" => (-Float::INFINITY).into(),
        _ => match source.split_once('/') {
            Some((n, d)) => Rational::new(text::integer(n, 10)?, text::integer(d, 10)?)?.into(),
            None if source.contains(['.', 'e', 'E']) => text::float(source)?.into(),
            None => text::integer(source, 10)?.into(),
        },
    })
}

fn from_json(source: &str, wanted: Wanted) -> Result<Number, String> {
    if is_json_number(source) {
        from_json_number(source)
    } else {
        reread_json(source, AnyShape { wanted, format: Format::Other })
    }
}

fn from_json_number(source: &str) -> Result<Number, String> {
    // As serde_json reads it.
    if source == "-0" {
        return Ok((-0.0).into());
    }
    if !source.contains(['.', 'e', 'E']) {
        return text::integer(source, 10).map(Number::from).map_err(|error| error.to_string());
    }
    let float = source.parse::<f64>().ok().filter(|float| float.is_finite());
    float.map(Number::from).ok_or_else(|| "number out of range".into())
}

/// CSV takes Rust's spellings too, such as `inf`.
fn from_field(field: &str) -> Result<Number, Error> {
    let as_rust = |error| field.parse::<f64>().map(Number::from).map_err(|_| error);
    read_real(field).map(Number::from).or_else(as_rust)
}

/// YAML has spellings of its own.
fn from_scalar(scalar: &str) -> Result<Number, Error> {
    let unsigned = scalar.trim_start_matches(['+', '-']);
    match unsigned.as_bytes() {
        [b'0', b'x' | b'o' | b'b', ..] => text::integer(scalar, 0).map(Number::from),
        b".inf" | b".Inf" | b".INF" | b".nan" | b".NaN" | b".NAN" => {
            from_field(&scalar.replacen('.', "", 1))
        }
        _ => from_field(scalar),
    }
}

/// Takes the text forms, and the binary ones out of serde's buffer.
struct AnyShape {
    wanted: Wanted,
    format: Format,
}

impl<'de> Visitor<'de> for AnyShape {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or a string such as \"12\", \"1/3\" or \"0.1\"")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_i128<E>(self, value: i128) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
        let is_long = value.is_finite() && value.abs() >= i64::MAX as f64;
        if is_long && matches!(self.wanted, Wanted::Integer | Wanted::Rational) {
            return Err(E::custom(format_args!(
                "{value:e} may be a long whole number that this reader has rounded to a float: \
                 write it in a string, or read it from JSON or CSV text directly, outside \
                 `flatten` and tagged or untagged enums"
            )));
        }
        Ok(value.into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        read_real(text).map(Number::from).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Number, E> {
        match self.wanted {
            Wanted::Integer => Ok(binary::integer(bytes).into()),
            _ => Err(E::invalid_type(Unexpected::Bytes(bytes), &self)),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Number, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, parts: A) -> Result<Number, A::Error> {
        let parts = SeqAccessDeserializer::new(parts);
        match self.wanted {
            Wanted::Rational => Pair::deserialize(parts).map(|pair| pair.0.into()),
            Wanted::Number => Complex::deserialize(parts).map(Number::from),
            _ => Err(de::Error::invalid_type(Unexpected::Seq, &self)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Number, A::Error> {
        let number = match (map.next_key(), self.wanted) {
            (Ok(Some(Tag::JsonNumber)), _) => {
                from_json_number(&map.next_value::<String>()?).map_err(de::Error::custom)?
            }
            // Only as the answer to our own request, or data could nest these without end.
            (Ok(Some(Tag::JsonSource)), wanted) if self.format == Format::JsonText => {
                from_json(&map.next_value::<String>()?, wanted).map_err(de::Error::custom)?
            }
            (Ok(Some(Tag::Complex)), Wanted::Number) => map.next_value::<Complex>()?.into(),
            (Ok(Some(tag)), Wanted::Real | Wanted::Number) => binary::real_variant(tag, &mut map)?,
            _ => return Err(de::Error::invalid_type(Unexpected::Map, &self)),
        };
        match map.next_key::<IgnoredAny>()? {
            None => Ok(number),
            Some(_) => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
