//! Lets a field take a float that the reader may have rounded, with
//! `#[serde(with = "ruby_numeric::accept_floats")]`. Needs the feature `serde`.
//!
//! Inside `flatten`, a tagged or untagged enum or a `serde_json::Value`, a plain number has become an
//! `f64` before its field sees it, and `1.000000000000000001` cannot be told from `1.0`. So by default a
//! BigDecimal or Rational refuses such a float, and a Real, Number or Complex refuses one that may have
//! been a long whole number.
//!
//! With this module a BigDecimal or Rational takes the float's shortest digits, and the others take it
//! as a Float. Where the reader has the digits they are still all read, and writing is unchanged.
//!
//! It also serves an `Option` or `Vec` of those types. As with any `with`, an `Option` that may be
//! absent needs `default` too.
//!
//! # Examples
//!
//! ```
//! # use ruby_numeric::Rational;
//! #[derive(serde::Deserialize)]
//! struct Item {
//!     #[serde(with = "ruby_numeric::accept_floats")]
//!     price: Rational,
//!     #[serde(default, with = "ruby_numeric::accept_floats")]
//!     discount: Option<Rational>,
//! }
//!
//! let item: Item = serde_json::from_value(serde_json::json!({"price": 19.99})).unwrap();
//! assert_eq!((item.price, item.discount), (Rational::new(1_999, 100)?, None));
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

use alloc::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::floats::{Floats, Read};
use crate::{Complex, Number, Rational, Real};

/// The types that this module serves: BigDecimal, Rational, Real, Number and Complex, and an `Option` or
/// `Vec` of any such type. No other can implement it.
pub trait Field: Serialize + sealed::AcceptsFloats {}

impl<T: Serialize + sealed::AcceptsFloats> Field for T {}

/// Writes the field as it is written without this module.
///
/// # Errors
///
/// Only the serializer's own.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Real;
/// let json = ruby_numeric::accept_floats::serialize(&Real::from(0.5), serde_json::value::Serializer);
/// assert_eq!(json.unwrap(), "0.5");
/// ```
pub fn serialize<T: Field, S: Serializer>(field: &T, serializer: S) -> Result<S::Ok, S::Error> {
    field.serialize(serializer)
}

/// Reads whatever the field reads without this module, and any float.
///
/// # Errors
///
/// Data that holds no number of the field's type.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Real;
/// let atoms: Real = ruby_numeric::accept_floats::deserialize(serde_json::json!(6.02e23)).unwrap();
/// assert_eq!(atoms.to_string(), "6.02e+23");
/// ```
pub fn deserialize<'de, T: Field, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::read_accepting(deserializer)
}

mod sealed {
    pub trait AcceptsFloats: Sized {
        fn read_accepting<'de, D: serde::Deserializer<'de>>(reader: D) -> Result<Self, D::Error>;
    }
}

macro_rules! numbers {
    ($($T:ty),+) => {$(
        impl sealed::AcceptsFloats for $T {
            fn read_accepting<'de, D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
                Self::read(reader, Floats::Any)
            }
        }
    )+};
}

numbers!(Rational, Real, Complex, Number);
#[cfg(feature = "decimal")]
numbers!(crate::decimal::BigDecimal);

/// What an `Option` or `Vec` holds.
#[derive(Deserialize)]
#[serde(transparent, bound = "T: Field")]
struct Item<T>(#[serde(deserialize_with = "deserialize")] T);

impl<T: Field> sealed::AcceptsFloats for Option<T> {
    fn read_accepting<'de, D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(reader)?.map(|Item(value)| value))
    }
}

impl<T: Field> sealed::AcceptsFloats for Vec<T> {
    fn read_accepting<'de, D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        Ok(Vec::deserialize(reader)?.into_iter().map(|Item(value)| value).collect())
    }
}
