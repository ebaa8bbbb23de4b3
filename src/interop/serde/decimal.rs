//! `Serialize` and `Deserialize` for BigDecimal, which is its `to_s` in every format.

use core::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::decimal::{BigDecimal, Context};

impl Serialize for BigDecimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads any string that `BigDecimal()` does. A format's own number is refused, since its reader may
/// already have rounded it to a Float.
impl<'de> Deserialize<'de> for BigDecimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Text)
    }
}

struct Text;

impl Visitor<'_> for Text {
    type Value = BigDecimal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a decimal number in a string, where it keeps all its digits")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<BigDecimal, E> {
        Context::DEFAULT.parse(text).map_err(E::custom)
    }
}
