//! The ways in which a value is stored: each format, with each attribute that makes serde buffer it.

use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub(crate) trait Stored: Serialize + DeserializeOwned + Debug {}
impl<T: Serialize + DeserializeOwned + Debug> Stored for T {}

pub(crate) type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Json,
    /// Through a `serde_json::Value`.
    JsonTree,
    /// Through serde_path_to_error, as axum reads it.
    JsonWithPath,
    SimdJson,
    Yaml,
    Toml,
    Csv,
    Xml,
    MessagePack,
    Cbor,
    Postcard,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Attribute {
    Plain,
    Flatten,
    Tagged,
    Adjacent,
    Untagged,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Route(pub(crate) Format, pub(crate) Attribute);

#[derive(Serialize, Deserialize)]
struct Plain<T> {
    value: T,
}

#[derive(Serialize, Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: Plain<T>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged<T> {
    One { value: T },
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", content = "value")]
enum Adjacent<T> {
    One(T),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    One(T),
}

impl Route {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        use {Attribute::*, Format::*};
        [Json, JsonTree, JsonWithPath, SimdJson, Yaml, Toml, Csv, Xml, MessagePack, Cbor, Postcard]
            .into_iter()
            .flat_map(|format| {
                [Plain, Flatten, Tagged, Adjacent, Untagged].map(|it| Self(format, it))
            })
    }

    pub(crate) fn write<T: Serialize>(self, value: &T) -> Outcome<Vec<u8>> {
        let Self(format, attribute) = self;
        match attribute {
            // The csv crate reads a flattened struct, but writes only a plain one.
            Attribute::Flatten if format != Format::Csv => {
                format.write(&Flattened { inner: Plain { value } })
            }
            Attribute::Plain | Attribute::Flatten => format.write(&Plain { value }),
            Attribute::Tagged => format.write(&Tagged::One { value }),
            Attribute::Adjacent => format.write(&Adjacent::One(value)),
            Attribute::Untagged => format.write(&Plain { value: Untagged::One(value) }),
        }
    }

    pub(crate) fn read<T: Stored>(self, bytes: &[u8]) -> Outcome<T> {
        let Self(format, attribute) = self;
        match attribute {
            Attribute::Plain => format.read(bytes).map(|Plain { value }| value),
            Attribute::Flatten => format.read(bytes).map(|Flattened { inner }| inner.value),
            Attribute::Tagged => format.read(bytes).map(|Tagged::One { value }| value),
            Attribute::Adjacent => format.read(bytes).map(|Adjacent::One(value)| value),
            Attribute::Untagged => format.read(bytes).map(|Plain { value: Untagged::One(it) }| it),
        }
    }
}

impl Format {
    fn write(self, value: &impl Serialize) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        match self {
            Self::Json | Self::JsonWithPath | Self::SimdJson => bytes = serde_json::to_vec(value)?,
            Self::JsonTree => bytes = serde_json::to_value(value)?.to_string().into(),
            Self::Yaml => serde_yaml::to_writer(&mut bytes, value)?,
            Self::Toml => bytes = toml::to_string(value)?.into(),
            Self::Csv => csv::Writer::from_writer(&mut bytes).serialize(value)?,
            Self::Xml => bytes = quick_xml::se::to_string_with_root("record", value)?.into(),
            Self::MessagePack => bytes = rmp_serde::to_vec_named(value)?,
            Self::Cbor => ciborium::into_writer(value, &mut bytes)?,
            Self::Postcard => bytes = postcard::to_allocvec(value).map_err(|it| it.to_string())?,
        }
        Ok(bytes)
    }

    fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Outcome<T> {
        Ok(match self {
            Self::Json => serde_json::from_slice(bytes)?,
            Self::JsonTree => serde_json::from_value(serde_json::from_slice(bytes)?)?,
            Self::JsonWithPath => {
                serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_slice(bytes))?
            }
            Self::SimdJson => simd_json::serde::from_slice(&mut bytes.to_vec())?,
            Self::Yaml => serde_yaml::from_slice(bytes)?,
            Self::Toml => toml::from_slice(bytes)?,
            Self::Csv => {
                csv::Reader::from_reader(bytes).deserialize().next().ok_or("no record")??
            }
            Self::Xml => quick_xml::de::from_reader(bytes)?,
            Self::MessagePack => rmp_serde::from_slice(bytes)?,
            Self::Cbor => ciborium::from_reader(bytes)?,
            Self::Postcard => postcard::from_bytes(bytes).map_err(|it| it.to_string())?,
        })
    }
}
