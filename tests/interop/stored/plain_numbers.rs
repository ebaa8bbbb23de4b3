//! A format's own numbers, as other programs write them.

use std::collections::BTreeMap;

#[cfg(feature = "decimal")]
use ruby_numeric::decimal::BigDecimal;
use ruby_numeric::{Complex, Integer, Number, Rational, Real};
use serde::{Deserialize, Serialize};

use super::inspect;
use super::routes::Attribute::{Flatten, Plain};
use super::routes::Format::{Csv, Json, JsonTree, JsonWithPath, SimdJson, Toml, Yaml};
use super::routes::{Outcome, Route, Stored};

const LONG: &str = "-1234567890123456789012345678901234567890123";

const GIVING_DIGITS: [Route; 4] =
    [Route(Json, Plain), Route(JsonWithPath, Plain), Route(Yaml, Plain), Route(Csv, Plain)];
const GIVING_FLOATS: [Route; 6] = [
    Route(Json, Flatten),
    Route(JsonTree, Plain),
    Route(SimdJson, Plain),
    Route(Yaml, Flatten),
    Route(Toml, Plain),
    Route(Toml, Flatten),
];

fn read<T: Stored>(route: Route, number: &str) -> Outcome<String> {
    let document = match route.0 {
        Yaml => format!("value: {number}"),
        Toml => format!("value = {number}"),
        Csv => format!("value\n{number}"),
        _ => format!(r#"{{"value": {number}}}"#),
    };
    inspect::<T>(route, document.as_bytes())
}

/// CI also runs these tests with `arbitrary_precision`, under which serde_json rounds by no route.
fn has_arbitrary_precision() -> bool {
    LONG.parse::<serde_json::Number>().unwrap().to_string() == LONG
}

#[test]
fn plain_numbers_are_read_by_every_route() -> Outcome<()> {
    for route in GIVING_DIGITS.into_iter().chain(GIVING_FLOATS).chain([Route(Csv, Flatten)]) {
        for (source, inspect) in
            [("0.5", "0.5"), ("5", "5"), ("-2e3", "-2000.0"), ("6.02e23", "6.02e+23")]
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
    for route in GIVING_DIGITS {
        assert_eq!([read::<Integer>(route, LONG)?, read::<Real>(route, LONG)?], [LONG; 2]);
    }
    assert_eq!(serde_yaml::from_str::<Integer>(LONG)?.to_string(), LONG);
    let pair = read::<Number>(Route(JsonWithPath, Plain), &format!("[{LONG}, 1e30]"))?;
    assert_eq!(pair, format!("({LONG}+1.0e+30i)"));
    let keys: BTreeMap<Integer, ()> = serde_json::from_str(&format!(r#"{{"{LONG}": null}}"#))?;
    assert!(keys.contains_key(&LONG.parse()?));
    Ok(())
}

#[test]
fn elsewhere_it_is_a_float_for_a_real_and_an_error_with_the_remedy_for_an_integer() -> Outcome<()> {
    for route in [Route(Json, Flatten), Route(JsonTree, Plain), Route(Csv, Flatten)] {
        if has_arbitrary_precision() && route.0 != Csv {
            assert_eq!([read::<Integer>(route, LONG)?, read::<Real>(route, LONG)?], [LONG; 2]);
            continue;
        }
        assert!(read::<Real>(route, LONG)?.ends_with("e+42"));
        let error = read::<Integer>(route, LONG).unwrap_err().to_string();
        assert!(error.contains("write it in a string"), "{error}");
    }
    Ok(())
}

#[cfg(feature = "decimal")]
#[test]
fn a_big_decimal_takes_a_plain_number_with_all_its_digits_or_refuses_it() -> Outcome<()> {
    let (pi, exact) = ("3.14159265358979323846264", "0.314159265358979323846264e1");
    for route in GIVING_DIGITS.into_iter().chain(GIVING_FLOATS) {
        assert_eq!(read::<BigDecimal>(route, "19.99")?, "0.1999e2");
        assert_eq!(read::<BigDecimal>(route, "-20")?, "-0.2e2");
    }
    for route in GIVING_DIGITS {
        assert_eq!(read::<BigDecimal>(route, pi)?, exact);
        assert_eq!(read::<BigDecimal>(route, "1e-400")?, "0.1e-399");
    }
    for route in GIVING_FLOATS {
        match read::<BigDecimal>(route, pi) {
            Ok(read) => assert!(has_arbitrary_precision() && read == exact, "{route:?}"),
            Err(error) => assert!(error.to_string().contains("write it in a string"), "{error}"),
        }
    }
    // As a double, this single is 19.989999771118164.
    assert_eq!(rmp_serde::from_slice::<BigDecimal>(&rmp_serde::to_vec(&19.99_f32)?)?, 19.99);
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
