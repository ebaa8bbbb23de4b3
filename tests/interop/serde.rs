use std::fmt::Debug;

use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// `inspect` tells apart every class and value, NaN and -0.0 included.
fn assert_stored_as<T: Serialize + DeserializeOwned + Debug>(inspect: &str, json: &str, hex: &str) {
    let bytes: Vec<u8> = hex.split(' ').map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
    for value in [serde_json::from_str::<T>(json).unwrap(), postcard::from_bytes(&bytes).unwrap()] {
        assert_eq!(format!("{value:?}"), inspect);
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
        assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes);
    }
}

/// Users' data is in these forms, so the file may only grow.
#[test]
fn the_stored_forms_are_pinned() {
    for line in include_str!("../fixtures/serde.tsv").lines() {
        let [class, inspect, json, hex] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        match class {
            "Integer" => assert_stored_as::<Integer>(inspect, json, hex),
            "Rational" => assert_stored_as::<Rational>(inspect, json, hex),
            "Float" => assert_stored_as::<Float>(inspect, json, hex),
            "Complex" => assert_stored_as::<Complex>(inspect, json, hex),
            "Real" => assert_stored_as::<Real>(inspect, json, hex),
            _ => assert_stored_as::<Number>(inspect, json, hex),
        }
    }
}

#[cfg(feature = "decimal")]
#[test]
fn a_big_decimal_is_stored_as_its_text() {
    use ruby_numeric::decimal::BigDecimal;
    for line in include_str!("../fixtures/serde_decimal.tsv").lines() {
        let [inspect, json, hex] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        assert_stored_as::<BigDecimal>(inspect, json, hex);
    }
    assert_eq!(serde_json::from_str::<BigDecimal>(r#""19.99""#).unwrap(), 19.99);
}

#[test]
fn any_float_survives_json() {
    let mut rng = fastrand::Rng::with_seed(1);
    for float in (0..20_000).map(|_| f64::from_bits(rng.u64(..))).filter(|float| !float.is_nan()) {
        let json = serde_json::to_string(&Float::from(float)).unwrap();
        assert_eq!(
            serde_json::from_str::<Float>(&json).unwrap().to_f64().to_bits(),
            float.to_bits()
        );
    }
}

#[test]
fn plain_json_numbers_are_read_where_nothing_is_lost() {
    assert_eq!(
        serde_json::from_str::<(Float, Float, Rational)>("[0.5, 2, 3]").unwrap(),
        (0.5.into(), 2.into(), 3.into())
    );
    assert!(serde_json::from_str::<Integer>("0.1").is_err());
}

#[test]
fn invalid_data_is_an_error() {
    for json in [r#""1/0""#, r#""12px""#, "[[1, 2], 3]", "[1]", "[1, 2, 3]", "null"] {
        assert!(serde_json::from_str::<Number>(json).is_err(), "{json}");
    }
    assert!(postcard::from_bytes::<Rational>(&[1, 1, 1, 0]).is_err());
    assert_eq!(postcard::from_bytes::<Rational>(&[1, 2, 1, 0xfc]).unwrap().to_string(), "-1/2");
}

#[derive(Debug, Serialize, Deserialize)]
struct AsInRuby(#[serde(with = "ruby_numeric::ruby_json")] Number);

/// `hosts/cruby/checks/fixtures.rb` confirms that Ruby writes and reads the same file.
#[test]
fn rubys_json_reads_and_writes() {
    for line in include_str!("../fixtures/ruby_json.tsv").lines() {
        let (inspect, json) = line.split_once('\t').unwrap();
        let value: AsInRuby = serde_json::from_str(json).unwrap();
        assert_eq!(format!("{:?}", value.0), inspect);
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
    }
}

#[test]
fn rubys_json_reads_exponents_as_to_s_places_them() {
    for json in ["1.0e+20", "1.0e-07"] {
        assert_eq!(serde_json::from_str::<AsInRuby>(json).unwrap().0.to_string(), json);
    }
}

#[test]
fn rubys_json_refuses_what_is_no_number() {
    assert_eq!(
        serde_json::to_string(&AsInRuby(f64::NAN.into())).unwrap_err().to_string(),
        "NaN not allowed in JSON"
    );
    let nested = r#"{"json_class":"Complex","r":{"json_class":"Complex","r":1,"i":2},"i":2}"#;
    for json in [
        r#""1""#,
        r#"{"json_class":"Rational","n":1.5,"d":2}"#,
        r#"{"json_class":"Rational","n":1,"d":0}"#,
        nested,
    ] {
        assert!(serde_json::from_str::<AsInRuby>(json).is_err(), "{json}");
    }
}
