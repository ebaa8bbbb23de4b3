//! Stored data, in real formats: what today's library and each release wrote, and what other programs do.

mod accepting;
mod plain_numbers;
mod routes;
mod xml;

use std::any::TypeId;

use accepting::Accepting;
use routes::{Attribute, Format, Outcome, Route, Stored};
use ruby_numeric::accept_floats::Field;
#[cfg(feature = "decimal")]
use ruby_numeric::decimal::BigDecimal;
use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real};

/// `inspect` tells apart every class and value, NaN and -0.0 included.
fn inspect<T: Stored>(route: Route, bytes: &[u8]) -> Outcome<String> {
    route.read::<T>(bytes).map(|value| format!("{value:?}"))
}

fn check<T: Stored + 'static>(value: T) {
    let text = format!("{value:?}");
    for route in Route::all() {
        let read = route.write(&value).and_then(|bytes| inspect::<T>(route, &bytes));
        let may_fail = match route {
            // A field has no room for a pair.
            Route(Format::Csv, Attribute::Plain) => text.ends_with("i)"),
            // A pair is two elements, and only a Complex outside serde's buffer asks for the second.
            Route(Format::Xml, attribute) if text.ends_with("i)") => {
                attribute != Attribute::Plain || TypeId::of::<T>() == TypeId::of::<Number>()
            }
            // These two cannot describe their own data.
            Route(Format::Csv | Format::Postcard, attribute) => attribute != Attribute::Plain,
            _ => false,
        };
        match read {
            Ok(read) => assert_eq!(read, text, "{route:?}"),
            Err(error) => assert!(may_fail, "{text} by {route:?}: {error}"),
        }
    }
}

#[test]
fn every_type_survives_every_format_and_attribute() -> ruby_numeric::Result<()> {
    // Longer than the 4,096 bytes that ciborium lends, in any form.
    let long = Integer::from(7).pow(15_000)? + 1;
    let integers = [
        0.into(),
        5.into(),
        (-1).into(),
        u64::MAX.into(),
        i128::MIN.into(),
        Integer::from(7).pow(99)?,
        Integer::from(10).pow(40)? + 1,
        -Integer::from(10).pow(41)? - 1,
        long.clone(),
    ];
    let rationals = [Rational::from(4), Rational::new(-1, 3)?, Rational::new(&long, 11)?];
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
    for decimal in [
        BigDecimal::new(1_999, -2),
        BigDecimal::new(long, -7),
        BigDecimal::new(1, -400),
        -BigDecimal::ZERO,
        BigDecimal::NAN,
    ] {
        check(decimal);
    }
    Ok(())
}

#[test]
fn a_long_integer_in_a_field_of_any_class_comes_out_of_buffered_csv_whole() -> Outcome<()> {
    let [above, below] = [Integer::from(u128::MAX) + 1, Integer::from(i128::MIN) - 1];
    for long in [above, below, Integer::from(10).pow(40)? + 1, Integer::from(10).pow(400)?] {
        for route in [Attribute::Flatten, Attribute::Untagged].map(|it| Route(Format::Csv, it)) {
            let real = inspect::<Real>(route, &route.write(&Real::from(&long))?)?;
            let number = inspect::<Number>(route, &route.write(&Number::from(&long))?)?;
            assert_eq!([real, number], [long.to_string(), long.to_string()]);
        }
    }
    Ok(())
}

/// Users' data is in these forms, so the file may only grow. `.ci/record-release` adds to it.
#[test]
fn whatever_a_release_read_correctly_is_read_again() {
    let lines = include_str!("../../fixtures/released.tsv").lines();
    assert!(lines.clone().count() > 1_000);
    for line in lines {
        let [class, expected, format, attribute, escaped] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let name = format!("Route({format}, {attribute})");
        let route = Route::all().find(|route| format!("{route:?}") == name).unwrap();
        let read = match class {
            "Integer" => inspect::<Integer>,
            "Rational" => inspect::<Rational>,
            "Float" => inspect::<Float>,
            "Complex" => inspect::<Complex>,
            "Real" => inspect_opting_in_for_others::<Real>,
            "Number" => inspect_opting_in_for_others::<Number>,
            #[cfg(feature = "decimal")]
            "BigDecimal" => inspect_opting_in_for_others::<BigDecimal>,
            _ => continue,
        };
        let read = read(route, &unescape(escaped)).map_err(|error| error.to_string());
        assert_eq!(read.as_deref(), Ok(expected), "{line}");
    }
}

/// The fixture also has plain floats as other programs write them. Only those may need `accept_floats`,
/// and only out of JSON or YAML.
fn inspect_opting_in_for_others<T: Stored + Field>(route: Route, bytes: &[u8]) -> Outcome<String> {
    use Format::{Json, JsonTree, JsonWithPath, SimdJson, Yaml};
    inspect::<T>(route, bytes).or_else(|error| {
        let Accepting(value) = route.read::<Accepting<T>>(bytes)?;
        let is_plain_float = route.read::<f64>(bytes).is_ok() && route.write(&value)? != bytes;
        match route.0 {
            Json | JsonTree | JsonWithPath | SimdJson | Yaml if is_plain_float => {
                Ok(format!("{value:?}"))
            }
            _ => Err(error),
        }
    })
}

/// A byte is itself, or `%` and two hexadecimal digits.
fn unescape(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap());
    for (digits, rest) in pieces.map(|piece| piece.split_at(2)) {
        bytes.push(u8::from_str_radix(digits, 16).unwrap());
        bytes.extend_from_slice(rest.as_bytes());
    }
    bytes
}
