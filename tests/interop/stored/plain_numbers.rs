//! A format's own numbers, as other programs write them.

use std::collections::BTreeMap;

#[cfg(feature = "decimal")]
use ruby_numeric::decimal::BigDecimal;
use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real};
use serde::{Deserialize, Serialize};

use super::accepting::Accepting;
use super::inspect;
use super::routes::Attribute::{Flatten, Plain, Tagged, Untagged};
use super::routes::Format::{
    Cbor, Csv, Json, JsonTree, JsonWithPath, MessagePack, SimdJson, Toml, Xml, Yaml,
};
use super::routes::{Outcome, Route, Stored};

const LONG: &str = "-1234567890123456789012345678901234567890123";

const GIVING_DIGITS: [Route; 6] = [
    Route(Json, Plain),
    Route(JsonWithPath, Plain),
    Route(Yaml, Plain),
    Route(Csv, Plain),
    Route(Xml, Plain),
    Route(Xml, Flatten),
];
/// These give floats for digits, unless serde_json has `arbitrary_precision`.
const PARSED_JSON: [Route; 6] = [
    Route(Json, Flatten),
    Route(Json, Tagged),
    Route(Json, Untagged),
    Route(JsonWithPath, Flatten),
    Route(JsonTree, Plain),
    Route(JsonTree, Flatten),
];
const ALWAYS_ROUNDING: [Route; 4] =
    [Route(SimdJson, Plain), Route(Yaml, Flatten), Route(Yaml, Untagged), Route(Csv, Flatten)];
const WITH_FLOATS_OF_THEIR_OWN: [Route; 6] = [
    Route(Toml, Plain),
    Route(Toml, Flatten),
    Route(Toml, Untagged),
    Route(MessagePack, Flatten),
    Route(MessagePack, Untagged),
    Route(Cbor, Flatten),
];

fn exact_routes() -> impl Iterator<Item = Route> {
    GIVING_DIGITS.into_iter().chain(PARSED_JSON.into_iter().filter(|_| has_arbitrary_precision()))
}

fn rounding_json() -> impl Iterator<Item = Route> {
    PARSED_JSON.into_iter().filter(|_| !has_arbitrary_precision())
}

fn rounding_routes() -> impl Iterator<Item = Route> {
    rounding_json().chain(ALWAYS_ROUNDING)
}

#[track_caller]
fn assert_refused<T: Stored>(route: Route, number: &str, remedy: &str) {
    let error = read::<T>(route, number).expect_err(&format!("{number} by {route:?}")).to_string();
    // An untagged enum puts its own message in place of its variants'.
    if route.1 != Untagged {
        assert!(error.contains("gives the float") && error.contains(remedy), "{route:?}: {error}");
    }
}

fn read<T: Stored>(route: Route, number: &str) -> Outcome<String> {
    let document = match route.0 {
        Yaml => format!("value: {number}"),
        Toml => format!("value = {number}"),
        Csv => format!("value\n{number}"),
        Xml => format!("<record><value>{number}</value></record>"),
        MessagePack | Cbor => return inspect::<T>(route, &route.write(&number.parse::<f64>()?)?),
        _ => format!(r#"{{"kind": "One", "value": {number}}}"#),
    };
    inspect::<T>(route, document.as_bytes())
}

/// CI also runs these tests with `arbitrary_precision`, under which serde_json rounds by no route.
fn has_arbitrary_precision() -> bool {
    LONG.parse::<serde_json::Number>().unwrap().to_string() == LONG
}

#[test]
fn plain_numbers_are_read_by_every_route() -> Outcome<()> {
    for route in exact_routes().chain(rounding_routes()).chain([Route(Toml, Plain)]) {
        for (source, inspect) in
            [("0.5", "0.5"), ("5", "5"), ("-2e3", "-2000.0"), ("9e18", "9.0e+18")]
        {
            assert_eq!(
                [read::<Real>(route, source)?, read::<Number>(route, source)?],
                [inspect; 2]
            );
        }
    }
    for (source, inspect) in [
        ("0x1F", "31"),
        ("-0o17", "-15"),
        ("+5", "5"),
        ("-.inf", "-Infinity"),
        (".NaN", "NaN"),
        (".5", "0.5"),
    ] {
        assert_eq!(read::<Real>(Route(Yaml, Plain), source)?, inspect);
    }
    Ok(())
}

#[test]
fn a_long_whole_number_is_read_exactly_where_the_reader_has_its_digits() -> Outcome<()> {
    for route in exact_routes() {
        assert_eq!([read::<Integer>(route, LONG)?, read::<Real>(route, LONG)?], [LONG; 2]);
        assert_eq!(read::<Accepting<Real>>(route, LONG)?, LONG);
    }
    assert_eq!(serde_yaml::from_str::<Integer>(LONG)?.to_string(), LONG);
    let pair = read::<Number>(Route(JsonWithPath, Plain), &format!("[{LONG}, 1e30]"))?;
    assert_eq!(pair, format!("({LONG}+1.0e+30i)"));
    let keys: BTreeMap<Integer, ()> = serde_json::from_str(&format!(r#"{{"{LONG}": null}}"#))?;
    assert!(keys.contains_key(&LONG.parse()?));
    Ok(())
}

#[test]
fn a_whole_number_that_the_reader_has_rounded_is_a_float_only_on_request() -> Outcome<()> {
    for route in rounding_json() {
        for (number, float) in [
            ("100000000000000000001", "1.0e+20"),
            ("-9223372036854775809", "-9.223372036854776e+18"),
        ] {
            assert_refused::<Integer>(route, number, "in a string");
            assert_refused::<Real>(route, number, "accept_floats");
            assert_refused::<Number>(route, number, "accept_floats");
            assert_eq!(read::<Accepting<Real>>(route, number)?, float);
            assert_eq!(read::<Accepting<Number>>(route, number)?, float);
            assert_eq!(read::<Float>(route, number)?, float);

            let (pair, complex) = (format!("[{number}, 2]"), format!("({float}+2i)"));
            assert_refused::<Complex>(route, &pair, "accept_floats");
            assert_refused::<Number>(route, &pair, "accept_floats");
            assert_eq!(read::<Accepting<Complex>>(route, &pair)?, complex);
            assert_eq!(read::<Accepting<Number>>(route, &pair)?, complex);
        }
    }
    for route in [Route(Yaml, Plain), Route(Yaml, Flatten)] {
        assert_refused::<Number>(route, LONG, "accept_floats");
        assert_eq!(read::<Accepting<Number>>(route, LONG)?, "-1.2345678901234567e+42");
    }
    assert_refused::<Real>(Route(Yaml, Flatten), LONG, "accept_floats");
    assert_refused::<Integer>(Route(Csv, Flatten), LONG, "in a string");
    Ok(())
}

#[test]
fn a_large_float_is_read_where_it_cannot_have_been_a_whole_number() -> Outcome<()> {
    for route in exact_routes().chain(WITH_FLOATS_OF_THEIR_OWN) {
        assert_eq!(read::<Real>(route, "1e300")?, "1.0e+300", "{route:?}");
    }
    // YAML's integers have 128 bits.
    assert_eq!(read::<Number>(Route(Yaml, Flatten), "6.02e23")?, "6.02e+23");
    assert_eq!(read::<Number>(Route(Yaml, Flatten), "-.inf")?, "-Infinity");
    Ok(())
}

#[test]
fn a_plain_float_keeps_its_last_digit_through_parsed_json() -> Outcome<()> {
    for route in PARSED_JSON {
        for float in ["-2.5983762605106372e+225", "1.098395083696329e-150"] {
            assert_eq!(read::<Float>(route, float)?, float, "{route:?}");
        }
    }
    Ok(())
}

#[test]
fn a_rational_takes_a_decimal_exactly() -> Outcome<()> {
    for route in exact_routes() {
        for (decimal, rational) in [
            ("19.99", "(1999/100)"),
            ("-25E-3", "(-1/40)"),
            ("1e+21", "(1000000000000000000000/1)"),
            ("1.000000000000000001", "(1000000000000000001/1000000000000000000)"),
            ("-0", "(0/1)"),
        ] {
            assert_eq!(read::<Rational>(route, decimal)?, rational, "{route:?}");
        }
        assert_eq!(read::<Rational>(route, "1e-400")?, format!("(1/1{})", "0".repeat(400)));
    }
    for route in PARSED_JSON.into_iter().chain([Route(Json, Plain), Route(Toml, Plain)]) {
        assert_eq!(read::<Rational>(route, r#""19.99""#)?, "(1999/100)");
    }
    Ok(())
}

#[test]
fn a_rational_is_bounded_by_the_length_of_its_text() -> Outcome<()> {
    for route in exact_routes() {
        assert!(read::<Rational>(route, "1e1000000").is_err(), "{route:?}");
        assert!(read::<Rational>(route, "1e-1000000").is_err(), "{route:?}");
    }
    let thirds = "3".repeat(30_000);
    let rational = read::<Rational>(Route(Json, Plain), &format!("0.{thirds}"))?;
    assert_eq!(rational, format!("({thirds}/1{})", "0".repeat(30_000)));
    Ok(())
}

#[test]
fn a_rational_takes_a_float_only_on_request() -> Outcome<()> {
    for route in rounding_routes().chain(WITH_FLOATS_OF_THEIR_OWN) {
        assert_refused::<Rational>(route, "19.99", "accept_floats");
        assert_eq!(read::<Accepting<Rational>>(route, "19.99")?, "(1999/100)");
    }
    assert!(read::<Accepting<Rational>>(Route(Toml, Plain), "nan").is_err());
    let single = Route(MessagePack, Flatten);
    assert_eq!(inspect::<Accepting<Rational>>(single, &single.write(&19.99_f32)?)?, "(1999/100)");
    Ok(())
}

/// Each decimal, its value, and what is left of it in a float.
#[cfg(feature = "decimal")]
const DECIMALS: [[&str; 3]; 4] = [
    ["19.99", "0.1999e2", "0.1999e2"],
    ["1.000000000000000001", "0.1000000000000000001e1", "0.1e1"],
    ["100000000000000000001.0", "0.100000000000000000001e21", "0.1e21"],
    ["1e-400", "0.1e-399", "0.0"],
];

#[cfg(feature = "decimal")]
#[test]
fn a_big_decimal_takes_all_the_digits_that_the_reader_has() -> Outcome<()> {
    for route in exact_routes() {
        for [decimal, exact, _] in DECIMALS {
            assert_eq!(read::<BigDecimal>(route, decimal)?, exact, "{route:?}");
            assert_eq!(read::<Accepting<BigDecimal>>(route, decimal)?, exact, "{route:?}");
        }
    }
    for route in exact_routes().chain(rounding_routes()) {
        assert_eq!(read::<BigDecimal>(route, "-20")?, "-0.2e2");
    }
    Ok(())
}

#[cfg(feature = "decimal")]
#[test]
fn a_big_decimal_takes_a_rounded_float_only_on_request() -> Outcome<()> {
    for route in rounding_routes() {
        for [decimal, _, rounded] in DECIMALS {
            assert_refused::<BigDecimal>(route, decimal, "accept_floats");
            assert_eq!(read::<Accepting<BigDecimal>>(route, decimal)?, rounded, "{route:?}");
        }
    }
    for route in rounding_json() {
        assert_refused::<BigDecimal>(route, "100000000000000000001", "accept_floats");
    }
    let tree: serde_yaml::Value = serde_yaml::from_str("1.000000000000000001")?;
    assert!(serde_yaml::from_value::<BigDecimal>(tree).is_err());
    Ok(())
}

#[cfg(feature = "decimal")]
#[test]
fn a_big_decimal_takes_every_digit_of_a_formats_own_float() -> Outcome<()> {
    let mut rng = fastrand::Rng::with_seed(3);
    for route in WITH_FLOATS_OF_THEIR_OWN.into_iter().chain([Route(MessagePack, Plain)]) {
        assert_eq!(read::<BigDecimal>(route, "0.30000000000000004")?, "0.30000000000000004e0");
        assert_eq!(read::<BigDecimal>(route, "5e-324")?, "0.5e-323");
        for _ in 0..200 {
            let price = format!("{:e}", f64::from(rng.u32(1..100_000)) / 100.0 * 1.19);
            assert_eq!(
                read::<BigDecimal>(route, &price)?,
                price.parse::<BigDecimal>()?.to_string()
            );
        }
    }
    // As a double, this single is 19.989999771118164.
    let single: BigDecimal = rmp_serde::from_slice(&rmp_serde::to_vec(&19.99_f32)?)?;
    assert_eq!(single.to_string(), "0.1999e2");
    Ok(())
}

#[test]
fn an_error_has_its_place_in_the_whole_text() {
    let error = serde_json::from_str::<Vec<Real>>("[\n\"1/0\"\n]").unwrap_err();
    assert!(error.to_string().starts_with("divided by 0 at line") && error.line() > 1, "{error}");
}

#[test]
fn data_cannot_pose_as_the_source_of_a_value() {
    assert!(serde_json::from_str::<Real>(r#"{"$serde_json::private::RawValue": "1"}"#).is_err());
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct AsInRuby(#[serde(with = "ruby_numeric::ruby_json")] Number);

#[test]
fn rubys_json_goes_into_a_tree_whole_or_not_at_all() -> Outcome<()> {
    let survives = |number: Number| {
        let tree = serde_json::to_value(AsInRuby(number.clone()));
        let read = tree.and_then(serde_json::from_value::<AsInRuby>);
        read.map(|read| assert_eq!(format!("{:?}", read.0), format!("{number:?}"))).is_ok()
    };
    let (long, mut rng) = (LONG.parse::<Integer>()?, fastrand::Rng::with_seed(2));
    for number in [long.clone().into(), Complex::new(1, Rational::new(2, long)?).into()] {
        assert_eq!(survives(number), has_arbitrary_precision());
    }
    for _ in 0..1_000 {
        assert!(survives(Complex::new(rng.f64() * 1e-200, Rational::new(rng.i64(..), 7)?).into()));
    }
    Ok(())
}
