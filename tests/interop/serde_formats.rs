//! Real formats, against each attribute that makes serde buffer the data.

use std::fmt::Debug;

use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

trait Stored: Serialize + DeserializeOwned + Debug + Clone {}
impl<T: Serialize + DeserializeOwned + Debug + Clone> Stored for T {}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Plain<T> {
    value: T,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: Plain<T>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged<T> {
    One { value: T },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "kind", content = "content")]
enum Adjacent<T> {
    One(T),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    One(T),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Json,
    JsonTree,
    MessagePack,
    Cbor,
    Toml,
    Csv,
    Postcard,
}

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn from_csv<T: Stored>(text: &[u8]) -> Outcome<T> {
    Ok(csv::Reader::from_reader(text).deserialize().next().ok_or("no record")??)
}

fn round_trip<T: Stored>(format: Format, value: &T) -> Outcome<T> {
    let mut bytes = Vec::new();
    Ok(match format {
        Format::Json => serde_json::from_str(&serde_json::to_string(value)?)?,
        Format::JsonTree => serde_json::from_value(serde_json::to_value(value)?)?,
        Format::MessagePack => rmp_serde::from_slice(&rmp_serde::to_vec_named(value)?)?,
        Format::Cbor => {
            ciborium::into_writer(value, &mut bytes)?;
            ciborium::from_reader(&bytes[..])?
        }
        Format::Toml => toml::from_str(&toml::to_string(value)?)?,
        Format::Csv => {
            csv::Writer::from_writer(&mut bytes).serialize(value)?;
            from_csv(&bytes)?
        }
        Format::Postcard => {
            postcard::from_bytes(&postcard::to_allocvec(value).map_err(|error| error.to_string())?)
                .map_err(|error| error.to_string())?
        }
    })
}

/// Whether it came back. It may fail to, but never as another value.
fn survives<T: Stored>(format: Format, value: &T) -> bool {
    let read = round_trip(format, value);
    read.map(|read| assert_eq!(format!("{read:?}"), format!("{value:?}"), "{format:?}")).is_ok()
}

fn check<T: Stored>(value: T) {
    let (text, plain) = (format!("{value:?}"), Plain { value: value.clone() });
    let buffered = |format| {
        [
            survives(format, &Flattened { inner: plain.clone() }),
            survives(format, &Tagged::One { value: value.clone() }),
            survives(format, &Adjacent::One(value.clone())),
            survives(format, &Plain { value: Untagged::One(value.clone()) }),
        ]
    };
    for format in [Format::Json, Format::JsonTree, Format::MessagePack, Format::Cbor, Format::Toml]
    {
        assert!(survives(format, &plain), "{text} in {format:?}");
        assert_eq!(buffered(format), [true; 4], "{text} in {format:?}");
    }
    // These two cannot describe themselves, and a field of CSV has no room for a pair.
    assert!(survives(Format::Postcard, &plain), "{text}");
    assert_eq!(survives(Format::Csv, &plain), !text.ends_with("i)"), "{text}");
    buffered(Format::Postcard);
    buffered(Format::Csv);
}

#[test]
fn every_type_survives_every_format_and_attribute() -> ruby_numeric::Result<()> {
    let long = Integer::from(7).pow(500)? + 1;
    let integers = [
        0.into(),
        5.into(),
        (-1).into(),
        u64::MAX.into(),
        i128::MIN.into(),
        Integer::from(7).pow(99)?,
        long.clone(),
    ];
    let rationals = [Rational::from(4), Rational::new(-1, 3)?, Rational::new(long, 11)?];
    let floats =
        [0.5, -0.0, 3.0, 1e30, -1e300, 5e-324, f64::NAN, f64::NEG_INFINITY].map(Float::from);
    let mut reals = Vec::<Real>::new();
    reals.extend(integers.into_iter().inspect(|it| check(it.clone())).map(Real::from));
    reals.extend(rationals.into_iter().inspect(|it| check(it.clone())).map(Real::from));
    reals.extend(floats.into_iter().inspect(|&it| check(it)).map(Real::from));
    for (re, im) in reals.iter().zip(reals.iter().rev()) {
        let complex = Complex::new(re.clone(), im.clone());
        check(re.clone());
        check(Number::from(re.clone()));
        check(Number::from(complex.clone()));
        check(complex);
    }
    #[cfg(feature = "decimal")]
    check(ruby_numeric::decimal::BigDecimal::new(1_999, -2));
    Ok(())
}

const LONG: &str = "-1234567890123456789012345678901234567890123";

#[test]
fn a_long_whole_number_is_read_exactly_from_text() -> Outcome<()> {
    assert_eq!(serde_json::from_str::<Integer>(LONG)?.to_string(), LONG);
    assert_eq!(
        serde_json::from_str::<Number>(&format!("[{LONG}, 1e30]"))?.to_string(),
        format!("{LONG}+1.0e+30i")
    );
    assert_eq!(
        from_csv::<Plain<Real>>(format!("value\n{LONG}").as_bytes())?.value.to_string(),
        LONG
    );
    assert_eq!(toml::from_str::<Flattened<Real>>("value = 6e23")?.inner.value, 6e23);
    Ok(())
}

/// CI also runs these tests with `arbitrary_precision`, under which a `Value` loses nothing.
fn has_arbitrary_precision() -> bool {
    LONG.parse::<serde_json::Number>().unwrap().to_string() == LONG
}

#[test]
fn a_long_whole_number_that_may_be_rounded_already_is_refused_with_the_remedy() {
    let json = format!(r#"{{"value": {LONG}}}"#);
    let read = [
        serde_json::from_str::<Flattened<Real>>(&json).map(|read| read.inner),
        serde_json::from_value(json.parse().unwrap()),
    ];
    for read in read {
        match read {
            Ok(read) => assert!(has_arbitrary_precision() && read.value.to_string() == LONG),
            Err(error) => assert!(error.to_string().contains("write it in a string"), "{error}"),
        }
    }
}

#[test]
fn plain_numbers_are_read_by_every_route() -> Outcome<()> {
    for (source, inspect) in [("0.5", "0.5"), ("5", "5"), ("-2e3", "-2000.0")] {
        let json = format!(r#"{{"value": {source}}}"#);
        let read = [
            serde_json::from_str::<Plain<Number>>(&json)?,
            serde_json::from_str::<Flattened<_>>(&json)?.inner,
            serde_json::from_value(json.parse()?)?,
        ];
        assert_eq!(read.map(|read| read.value.to_string()), [inspect; 3]);
    }
    Ok(())
}

#[test]
fn an_error_has_its_place_in_the_whole_text() {
    let error = serde_json::from_str::<Plain<Real>>("{\n\"value\": \"1/0\"\n}").unwrap_err();
    assert!(error.to_string().starts_with("divided by 0 at line") && error.line() > 1, "{error}");
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct AsInRuby(#[serde(with = "ruby_numeric::ruby_json")] Number);

#[test]
fn rubys_json_goes_into_a_tree_whole_or_not_at_all() -> Outcome<()> {
    let (long, mut rng) = (LONG.parse::<Integer>()?, fastrand::Rng::with_seed(2));
    for number in [long.clone().into(), Complex::new(1, Rational::new(2, long)?).into()] {
        assert_eq!(survives(Format::JsonTree, &AsInRuby(number)), has_arbitrary_precision());
    }
    for _ in 0..1_000 {
        let number = Complex::new(rng.f64() * 1e-200, Rational::new(rng.i64(..), 7)?);
        assert!(survives(Format::JsonTree, &AsInRuby(number.into())));
    }
    Ok(())
}
