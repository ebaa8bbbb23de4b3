//! Reading a number from a deserializer that says it is human-readable.

use alloc::string::{String, ToString};
use core::fmt;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use super::binary::{self, Pair, Tag, end_of_map};
use super::floats::{Floats, Read, check_integer, widen_digits};
use super::format::{Format, JSON_SOURCE, is_json_number, reread_json};
use super::spelling::Wanted;
use crate::{Complex, Float, Number};

pub(super) fn read<'de, D: Deserializer<'de>>(
    reader: D,
    wanted: Wanted,
    floats: Floats,
) -> Result<Number, D::Error> {
    let format = Format::of::<D>();
    let (field, shape) = (String::deserialize, AnyShape { wanted, format, floats });
    match (format, wanted) {
        _ if format.gives_json_source() => reader.deserialize_newtype_struct(JSON_SOURCE, shape),
        (Format::Csv, _) => wanted.parse_csv_field(&field(reader)?).map_err(de::Error::custom),
        // A Number may be a pair, which is no scalar, and a Float needs no more digits.
        (Format::Yaml, Wanted::Integer | Wanted::Rational | Wanted::Real) => {
            wanted.parse_yaml_scalar(&field(reader)?).map_err(de::Error::custom)
        }
        _ => reader.deserialize_any(shape),
    }
}

fn from_json(source: &str, shape: AnyShape) -> Result<Number, String> {
    if is_json_number(source) {
        shape.wanted.parse_json_number(source).map_err(|error| error.to_string())
    } else {
        reread_json(source, AnyShape { format: Format::Other, ..shape })
    }
}

/// Takes the text forms, and the binary ones out of serde's buffer.
#[derive(Clone, Copy)]
struct AnyShape {
    wanted: Wanted,
    format: Format,
    floats: Floats,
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
        match self.wanted {
            Wanted::Integer => check_integer(value)?,
            Wanted::Rational => {
                self.floats.check_rational(value, self.format)?;
                return self.visit_str(&Float(value).to_string());
            }
            Wanted::Float => {}
            Wanted::Real | Wanted::Number => self.floats.check_real(value, self.format)?,
        }
        Ok(value.into())
    }

    fn visit_f32<E: de::Error>(self, value: f32) -> Result<Number, E> {
        match self.wanted {
            Wanted::Rational => self.visit_f64(widen_digits(value)),
            _ => self.visit_f64(value.into()),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        self.wanted.parse(text).map_err(E::custom)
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
            Wanted::Number => Complex::read(parts, self.floats).map(Number::from),
            _ => Err(de::Error::invalid_type(Unexpected::Seq, &self)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Number, A::Error> {
        let number = match (map.next_key(), self.wanted) {
            (Ok(Some(Tag::JsonNumber)), wanted) => {
                wanted.parse_json_number(&map.next_value::<String>()?).map_err(de::Error::custom)?
            }
            (Ok(Some(Tag::XmlText)), _) => self.visit_str(&map.next_value::<String>()?)?,
            // Only as the answer to our own request, or data could nest these without end.
            (Ok(Some(Tag::JsonSource)), _) if self.format.gives_json_source() => {
                from_json(&map.next_value::<String>()?, self).map_err(de::Error::custom)?
            }
            (Ok(Some(Tag::Complex)), Wanted::Number) => map.next_value::<Complex>()?.into(),
            (Ok(Some(tag)), Wanted::Real | Wanted::Number) => binary::real_variant(tag, &mut map)?,
            _ => return Err(de::Error::invalid_type(Unexpected::Map, &self)),
        };
        end_of_map(map, &self).map(|()| number)
    }
}
