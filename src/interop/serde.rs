//! `Serialize` and `Deserialize`. `docs/formats.md` specifies the stored forms, which never change.

use alloc::string::ToString;
use core::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::number::NumberRef;
use crate::{Complex, Error, Float, Integer, Number, Order, Rational, Real, Result, text};

/// The binary form of a Real. The order of the variants is stored, here and below.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Real", rename = "Real")]
enum TaggedReal {
    Integer(Integer),
    Rational(Rational),
    Float(Float),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Number", rename = "Number")]
enum TaggedNumber {
    Integer(Integer),
    Rational(Rational),
    Float(Float),
    Complex(Complex),
}

/// Text formats hold a real as its `to_s`, since their own numbers lose digits and know no NaN.
macro_rules! real {
    ($T:ty, |$value:ident, $serializer:ident| $write:expr, |$deserializer:ident| $read:expr, $from_text_form:expr) => {
        impl Serialize for $T {
            fn serialize<S: Serializer>(&self, $serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                if $serializer.is_human_readable() {
                    write_text_form(&Real::from(self), $serializer)
                } else {
                    $write
                }
            }
        }

        impl<'de> Deserialize<'de> for $T {
            fn deserialize<D: Deserializer<'de>>($deserializer: D) -> Result<Self, D::Error> {
                if !$deserializer.is_human_readable() {
                    return $read;
                }
                let number = $deserializer.deserialize_any(TextForm::Real)?;
                $from_text_form(number).map_err(de::Error::custom)
            }
        }
    };
}

real!(
    Integer,
    |value, serializer| serializer
        .serialize_bytes(&value.to_twos_complement_bytes(Order::LeastFirst)),
    |deserializer| deserializer.deserialize_byte_buf(TwosComplement),
    Integer::try_from
);
real!(
    Rational,
    |value, serializer| (&value.numerator, &value.denominator).serialize(serializer),
    |deserializer| <(Integer, Integer)>::deserialize(deserializer)
        .and_then(|(n, d)| Rational::new(n, d).map_err(de::Error::custom)),
    |number| match number {
        Number::Integer(whole) => Ok(whole.into()),
        other => Rational::try_from(other),
    }
);
real!(
    Float,
    |value, serializer| serializer.serialize_f64(value.0),
    |deserializer| f64::deserialize(deserializer).map(Float),
    |number| Real::try_from(number).map(|real| real.to_f())
);
real!(
    Real,
    |value, serializer| TaggedReal::serialize(value, serializer),
    |deserializer| TaggedReal::deserialize(deserializer),
    Real::try_from
);

impl Serialize for Complex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.0.re, &self.0.im).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Complex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(|(re, im)| Self::rect(re, im))
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_ref() {
            _ if !serializer.is_human_readable() => TaggedNumber::serialize(self, serializer),
            NumberRef::Real(real) => write_text_form(&real.to_real(), serializer),
            NumberRef::Complex(complex) => complex.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_any(TextForm::RealOrComplex);
        }
        TaggedNumber::deserialize(deserializer)
    }
}

/// An Integer that every reader holds exactly, even as a double, is a plain number.
fn write_text_form<S: Serializer>(real: &Real, serializer: S) -> Result<S::Ok, S::Error> {
    let exact = if let Real::Integer(whole) = real { whole.to_exact_f64() } else { None };
    match exact {
        Some(exact) => serializer.serialize_i64(exact as i64),
        None => serializer.serialize_str(&real.to_string()),
    }
}

#[derive(PartialEq)]
enum TextForm {
    Real,
    RealOrComplex,
}

impl<'de> Visitor<'de> for TextForm {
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

    fn visit_f64<E>(self, value: f64) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        read_real(text).map(Number::from).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, parts: A) -> Result<Number, A::Error> {
        if self == Self::Real {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        Complex::deserialize(de::value::SeqAccessDeserializer::new(parts)).map(Number::from)
    }
}

/// The shape of the text tells the class.
pub(super) fn read_real(source: &str) -> Result<Real, Error> {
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

struct TwosComplement;

impl Visitor<'_> for TwosComplement {
    type Value = Integer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the bytes of an integer")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Integer, E> {
        Ok(Integer::from_twos_complement_bytes(bytes, Order::LeastFirst))
    }
}
