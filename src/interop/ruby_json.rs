//! Numbers as Ruby's JSON writes them, for `#[serde(with = "ruby_numeric::ruby_json")]`. Needs the
//! feature `serde`.
//!
//! An Integer or Float is a bare number of any length. A Rational or Complex is the object of
//! `json/add/rational` and `json/add/complex`. Since no other format has such numbers, this works
//! with serde_json alone, and not inside `#[serde(flatten)]` or an untagged enum.
//!
//! # Examples
//!
//! ```
//! # use ruby_numeric::Rational;
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Share(#[serde(with = "ruby_numeric::ruby_json")] Rational);
//!
//! let json = serde_json::to_string(&Share(Rational::new(1, 3)?)).unwrap();
//! assert_eq!(json, r#"{"json_class":"Rational","n":1,"d":3}"#);
//! assert_eq!(serde_json::from_str::<Share>(&json).unwrap().0, Rational::new(1, 3)?);
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::any::type_name;
use core::fmt::Display;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::{RawValue, Value};

use super::serde::read_real;
use crate::float::Decimal;
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{Complex, Error, Integer, Number, Rational, Real, Result};

/// Writes any of the number types.
///
/// # Errors
///
/// NaN and the infinities, which JSON does not allow. Also an Integer beyond 64 bits on its way into
/// a `serde_json::Value`, unless serde_json has its feature `arbitrary_precision`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Integer;
/// #[derive(serde::Serialize)]
/// struct Count(#[serde(serialize_with = "ruby_numeric::ruby_json::serialize")] Integer);
///
/// assert_eq!(serde_json::to_string(&Count((1_u128 << 64).into())).unwrap(), "18446744073709551616");
/// ```
pub fn serialize<T: Clone + Into<Number>, S: Serializer>(
    number: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let number = number.clone().into();
    let json = write(&number).map_err(ser::Error::custom)?;
    // `serde_json::to_value` would parse that text again, and round a long Integer to a float.
    if type_name::<S::Ok>() == type_name::<Value>() {
        return tree(&number).map_err(ser::Error::custom)?.serialize(serializer);
    }
    RawValue::from_string(json).map_err(ser::Error::custom)?.serialize(serializer)
}

/// Reads any of the number types.
///
/// # Errors
///
/// JSON that holds no number, or one of another class.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Integer;
/// let json = &mut serde_json::Deserializer::from_str("18446744073709551616");
/// let number: Integer = ruby_numeric::ruby_json::deserialize(json).unwrap();
/// assert_eq!(number, 1_u128 << 64);
/// ```
pub fn deserialize<'de, T: TryFrom<Number, Error: Display>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let number = read(&Box::<RawValue>::deserialize(deserializer)?, &["Complex", "Rational"]);
    T::try_from(number.map_err(de::Error::custom)?).map_err(de::Error::custom)
}

fn write(number: &Number) -> Result<String> {
    let part = |real: &Real| write(&real.clone().into());
    Ok(match number.as_ref() {
        NumberRef::Complex(Complex(parts)) => format!(
            r#"{{"json_class":"Complex","r":{},"i":{}}}"#,
            part(&parts.re)?,
            part(&parts.im)?
        ),
        NumberRef::Real(RealRef::Rational(value)) => format!(
            r#"{{"json_class":"Rational","n":{},"d":{}}}"#,
            value.numerator, value.denominator
        ),
        NumberRef::Real(RealRef::Float(value)) if !value.is_finite() => {
            return Err(Error::argument(format!("{number} not allowed in JSON")));
        }
        NumberRef::Real(RealRef::Float(value)) => write_float(value),
        NumberRef::Real(RealRef::Integer(_)) => number.to_string(),
    })
}

/// Ruby's JSON does not use `to_s`. It writes `0.0000001` for `1.0e-07`, and `1e+20` for `1.0e+20`.
fn write_float(value: f64) -> String {
    let sign = if value.is_sign_negative() { "-" } else { "" };
    let decimal = Decimal::shortest(value);
    let (digits, last_power) = (decimal.units.to_string(), decimal.exponent);
    let first_power = last_power + digits.len() as i32 - 1;
    let zeros = |count: i32| "0".repeat(count as usize);
    match (first_power, last_power) {
        (..15, 0..) => format!("{sign}{digits}{}.0", zeros(last_power)),
        (0.., ..0) => {
            let (whole, fraction) = digits.split_at(first_power as usize + 1);
            format!("{sign}{whole}.{fraction}")
        }
        (-9..0, _) => format!("{sign}0.{}{digits}", zeros(-first_power - 1)),
        _ => {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            format!("{sign}{first}{point}{rest}e{first_power:+}")
        }
    }
}

/// The number as a `serde_json::Value`. `write` has already refused NaN and the infinities.
fn tree(number: &Number) -> Result<Value> {
    let object = |class: &str, parts: [(&str, Real); 2]| {
        let parts = parts.into_iter().map(|(key, part)| Ok((key, tree(&part.into())?)));
        [Ok(("json_class", class.into()))].into_iter().chain(parts).collect()
    };
    match number.as_ref() {
        NumberRef::Complex(z) => object("Complex", [("r", z.0.re.clone()), ("i", z.0.im.clone())]),
        NumberRef::Real(RealRef::Rational(ratio)) => {
            object("Rational", [("n", ratio.numerator().into()), ("d", ratio.denominator().into())])
        }
        NumberRef::Real(RealRef::Float(float)) => Ok(float.into()),
        NumberRef::Real(RealRef::Integer(integer)) => {
            let held = integer.to_string().parse::<serde_json::Number>().ok();
            held.filter(|held| !held.is_f64()).map(Value::Number).ok_or_else(|| {
                Error::range(
                    "a serde_json::Value would round an Integer beyond 64 bits: write JSON text \
                     directly, or turn on serde_json's feature `arbitrary_precision`",
                )
            })
        }
    }
}

/// The object that Ruby's `json/add/rational` or `json/add/complex` writes.
#[derive(Deserialize)]
struct Addition<'a> {
    json_class: String,
    #[serde(borrow, rename = "n", alias = "r")]
    first: &'a RawValue,
    #[serde(borrow, rename = "d", alias = "i")]
    second: &'a RawValue,
}

/// Each level allows fewer `classes`, which bounds the nesting.
fn read(json: &RawValue, classes: &[&str]) -> Result<Number> {
    if !json.get().starts_with('{') {
        return read_real(json.get()).map(Number::from);
    }
    let Addition { json_class, first, second } =
        serde_json::from_str(json.get()).map_err(|error| Error::argument(error.to_string()))?;
    match json_class.as_str() {
        class if !classes.contains(&class) => {
            Err(Error::type_error(format!("unexpected json_class {class}")))
        }
        "Complex" => {
            let part = |json| read(json, &["Rational"]).and_then(Real::try_from);
            Ok(Complex::rect(part(first)?, part(second)?).into())
        }
        _ => {
            let part = |json| read(json, &[]).and_then(Integer::try_from);
            Rational::new(part(first)?, part(second)?).map(Number::from)
        }
    }
}
