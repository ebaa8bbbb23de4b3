//! `Serialize` and `Deserialize`. `docs/formats.md` specifies the stored forms, which never change.

pub mod accept_floats;
mod binary;
#[cfg(feature = "decimal")]
mod decimal;
mod floats;
mod format;
mod spelling;
mod text_form;

use alloc::string::ToString;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::number::NumberRef;
use crate::{Complex, Float, Integer, Number, Order, Rational, Real, Result};
use floats::{Accepting, Floats, Read};
use spelling::Wanted;
pub(super) use spelling::read_real;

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
    ($T:ident, $write_text:expr, |$value:ident, $serializer:ident| $write:expr, |$reader:ident| $read:expr, $from_text_form:expr) => {
        impl Serialize for $T {
            fn serialize<S: Serializer>(&self, $serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                if $serializer.is_human_readable() {
                    $write_text(&Real::from(self), $serializer)
                } else {
                    $write
                }
            }
        }

        impl Read for $T {
            fn read<'de, D: Deserializer<'de>>(
                $reader: D,
                floats: Floats,
            ) -> Result<Self, D::Error> {
                if !$reader.is_human_readable() {
                    return $read;
                }
                let number = text_form::read($reader, Wanted::$T, floats)?;
                $from_text_form(number).map_err(de::Error::custom)
            }
        }
    };
}

real!(
    Integer,
    write_text_form,
    |value, serializer| serializer
        .serialize_bytes(&value.to_twos_complement_bytes(Order::LeastFirst)),
    |reader| binary::Bytes::deserialize(reader).map(|bytes| bytes.0),
    Integer::try_from
);
real!(
    Rational,
    write_text_form,
    |value, serializer| (&value.numerator, &value.denominator).serialize(serializer),
    |reader| binary::Pair::deserialize(reader).map(|pair| pair.0),
    |number| match number {
        Number::Integer(whole) => Ok(whole.into()),
        other => Rational::try_from(other),
    }
);
real!(
    Float,
    write_text_form,
    |value, serializer| serializer.serialize_f64(value.0),
    |reader| f64::deserialize(reader).map(Float),
    |number| Real::try_from(number).map(|real| real.to_f())
);
real!(
    Real,
    write_text_form_of_any_class,
    |value, serializer| TaggedReal::serialize(value, serializer),
    |reader| TaggedReal::deserialize(reader),
    Real::try_from
);

impl Serialize for Complex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.0.re, &self.0.im).serialize(serializer)
    }
}

impl Read for Complex {
    fn read<'de, D: Deserializer<'de>>(reader: D, floats: Floats) -> Result<Self, D::Error> {
        match floats {
            Floats::Faithful => Deserialize::deserialize(reader).map(|(re, im)| Self::rect(re, im)),
            Floats::Any => Deserialize::deserialize(reader)
                .map(|(Accepting(re), Accepting(im))| Self::rect(re, im)),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_ref() {
            _ if !serializer.is_human_readable() => TaggedNumber::serialize(self, serializer),
            NumberRef::Real(real) => real.to_real().serialize(serializer),
            NumberRef::Complex(complex) => complex.serialize(serializer),
        }
    }
}

impl Read for Number {
    fn read<'de, D: Deserializer<'de>>(reader: D, floats: Floats) -> Result<Self, D::Error> {
        if reader.is_human_readable() {
            return text_form::read(reader, Wanted::Number, floats);
        }
        TaggedNumber::deserialize(reader)
    }
}

macro_rules! deserialize_faithfully {
    ($($T:ty),+) => {$(
        impl<'de> Deserialize<'de> for $T {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::read(deserializer, Floats::Faithful)
            }
        }
    )+};
}

deserialize_faithfully!(Integer, Rational, Float, Real, Complex, Number);

/// An Integer that every reader holds exactly, even as a double, is a plain number.
fn write_text_form<S: Serializer>(real: &Real, serializer: S) -> Result<S::Ok, S::Error> {
    let exact = if let Real::Integer(whole) = real { whole.to_exact_f64() } else { None };
    match exact {
        Some(exact) => serializer.serialize_i64(exact as i64),
        None => serializer.serialize_str(&real.to_string()),
    }
}

/// CSV has no strings, and inside `flatten` its reader makes a float of digits that fit no primitive. A
/// field that may hold a Float could not tell, so underscores keep such digits from looking like one.
fn write_text_form_of_any_class<S: Serializer>(
    real: &Real,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match real {
        Real::Integer(whole)
            if whole.to_primitive::<i128>().is_none() && whole.to_primitive::<u128>().is_none() =>
        {
            serializer.serialize_str(&spelling::with_underscores(whole))
        }
        _ => write_text_form(real, serializer),
    }
}
