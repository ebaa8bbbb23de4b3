//! What a text format does to a long whole number.
//!
//! JSON and CSV hand one over as an `f64`, just as they do `1e30`, and serde has no way to ask for
//! its digits. So the two are known by their types' names. One that is not recognised gets the
//! cautious reading, which refuses and never rounds.

use core::any::type_name;
use core::ops::RangeInclusive;

use serde::Deserializer;

pub(super) const NOTHING: RangeInclusive<f64> = 1.0..=0.0;

pub(super) enum Format {
    /// serde_json's own reader, which can give a value's source.
    Json,
    /// The csv crate's own reader, which can give any field as a string.
    Csv,
    /// Anything else, which may have made a float of this size out of a whole number.
    Other { rounded: RangeInclusive<f64> },
}

impl Format {
    pub(super) fn of<'de, D: Deserializer<'de>>() -> Self {
        let (reader, error) =
            (type_name::<D>().trim_start_matches("&mut "), type_name::<D::Error>());
        if reader.starts_with("serde_json::de::Deserializer<") {
            return Self::Json;
        }
        if reader.starts_with("csv::") {
            return Self::Csv;
        }
        // Behind serde's buffer only the error still tells the format.
        let rounded = match error.split("::").next() {
            Some("toml" | "toml_edit") => NOTHING,
            Some("csv") => i128::MAX as f64..=f64::INFINITY,
            _ => i64::MAX as f64..=f64::MAX,
        };
        Self::Other { rounded }
    }
}
