//! `Serialize` and `Deserialize`. `docs/formats.md` specifies the stored forms, which never change.

mod binary;
#[cfg(feature = "decimal")]
mod decimal;
mod format;
mod text_form;

use alloc::string::ToString;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::number::NumberRef;
use crate::{Complex, Float, Integer, Number, Order, Rational, Real, Result};
use text_form::Wanted;
pub(super) use text_form::read_real;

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
    ($T:ident, |$value:ident, $serializer:ident| $write:expr, |$deserializer:ident| $read:expr, $from_text_form:expr) => {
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
                let number = text_form::read($deserializer, Wanted::$T)?;
                $from_text_form(number).map_err(de::Error::custom)
            }
        }
    };
}

real!(
    Integer,
    |value, serializer| serializer
        .serialize_bytes(&value.to_twos_complement_bytes(Order::LeastFirst)),
    |deserializer| binary::Bytes::deserialize(deserializer).map(|bytes| bytes.0),
    Integer::try_from
);
real!(
    Rational,
    |value, serializer| (&value.numerator, &value.denominator).serialize(serializer),
    |deserializer| binary::Pair::deserialize(deserializer).map(|pair| pair.0),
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
            return text_form::read(deserializer, Wanted::Number);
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
