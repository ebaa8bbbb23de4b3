//! Which reader a deserializer is, and so how to get a number's own digits from it.
//!
//! Asked for any value, a reader hands a long whole number over as an `f64`, just as it does `1e30`, and
//! serde has no way to ask for the source. Some readers give it if asked in their own way, so they are
//! known by their types' names. The name of a wrapper, such as serde_path_to_error's, holds that of the
//! reader inside. One that is not recognised is read in serde's ordinary way.
//!
//! Names are no stable interface, so the list is closed: a field that needs more says so itself.

use alloc::format;
use alloc::string::{String, ToString};
use core::any::type_name;

use serde::Deserializer;
use serde::de::Visitor;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    /// serde_json on text, which gives a value's source as for a `RawValue`.
    JsonText,
    /// serde_json by any route, with its feature `arbitrary_precision`. It makes a float of a number only
    /// if that float prints as the number did.
    ExactJson,
    /// JSON whose numbers are parsed already: a tree, simd-json, or the buffer that serde fills for
    /// `flatten` and for most enums.
    ParsedJson,
    /// The csv crate, which gives any field as a string.
    Csv,
    /// The buffer, filled from CSV. It has made a float even of a string that looks like one.
    ParsedCsv,
    /// serde_yaml on text, or a fork of it, which gives any scalar as a string.
    Yaml,
    /// serde_yaml's tree, or the buffer filled from YAML.
    ParsedYaml,
    /// The buffer, filled from any other format.
    ParsedOther,
    Other,
}

impl Format {
    pub(super) fn of<'de, D: Deserializer<'de>>() -> Self {
        let (reader, error) = (type_name::<D>(), type_name::<D::Error>());
        // Wrappers and serde's buffer keep the reader's error type, so its path names the reader's crate.
        match error.split("::").next() {
            Some("serde_json") if has_arbitrary_precision() => Self::ExactJson,
            Some("serde_json") if reader.contains("serde_json::de::") => Self::JsonText,
            Some("serde_json" | "simd_json") => Self::ParsedJson,
            Some("csv") if reader.contains("::DeRecordWrap<") => Self::Csv,
            Some("csv") => Self::ParsedCsv,
            _ if reader.contains("::de::DeserializerFromEvents") => Self::Yaml,
            Some("serde_yaml") if reader.contains("::de::Deserializer") => Self::Yaml,
            Some("serde_yaml") => Self::ParsedYaml,
            _ if reader.contains("::de::content::Content") => Self::ParsedOther,
            _ => Self::Other,
        }
    }

    pub(super) fn gives_json_source(self) -> bool {
        matches!(self, Self::JsonText | Self::ExactJson)
    }
}

/// Any crate in the program can turn that feature of serde_json on, so `cfg` cannot tell.
fn has_arbitrary_precision() -> bool {
    serde_json::Number::from_u128(u128::MAX).is_some()
}

/// Asked for a newtype of this name, serde_json gives a map from the name to the value's source. A
/// `RawValue` asks so too, but fails behind a wrapper that does not pass the name on.
pub(super) const JSON_SOURCE: &str = "$serde_json::private::RawValue";

/// Reads the source of one JSON value. The error has no position, so that the outer reader adds its own.
pub(super) fn reread_json<'de, V: Visitor<'de>>(
    source: &'de str,
    visitor: V,
) -> Result<V::Value, String> {
    serde_json::Deserializer::from_str(source).deserialize_any(visitor).map_err(|error| {
        let position = format!(" at line {} column {}", error.line(), error.column());
        error.to_string().trim_end_matches(&position).into()
    })
}

pub(super) fn is_json_number(source: &str) -> bool {
    matches!(source.as_bytes(), [b'-' | b'0'..=b'9', ..])
}
