//! Prints lines for `tests/fixtures/released.tsv`: what a release writes, and reads back correctly.
//!
//! It is no part of the tests. `.ci/record-release` builds it against that release, so it can use only
//! what the first one had.

mod routes;

use std::any::type_name;

use routes::{Route, Stored};
use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real};
use serde::Serialize;

/// `written` is the value itself, or a plain number that another program would write for it.
fn record<T: Stored>(value: &T, written: &impl Serialize) {
    let (class, inspect) = (type_name::<T>().rsplit("::").next().unwrap(), format!("{value:?}"));
    for route @ Route(format, attribute) in Route::all() {
        let Ok(bytes) = route.write(written) else { continue };
        if route.read::<T>(&bytes).is_ok_and(|read| format!("{read:?}") == inspect) {
            let escaped = bytes.iter().map(|&byte| match byte {
                b' '..=b'~' if byte != b'%' => char::from(byte).to_string(),
                _ => format!("%{byte:02X}"),
            });
            println!(
                "{class}\t{inspect}\t{format:?}\t{attribute:?}\t{}",
                escaped.collect::<String>()
            );
        }
    }
}

fn own<T: Stored>(value: T) {
    record(&value, &value);
}

fn main() {
    let long: Integer = "-1234567890123456789012345678901234567890123".parse().unwrap();
    let third = Rational::new(-1, 3).unwrap();
    [5.into(), u64::MAX.into(), long.clone()].into_iter().for_each(own::<Integer>);
    [third.clone(), 4.into()].into_iter().for_each(own::<Rational>);
    [-0.0, 1e39, f64::NAN].map(Float::from).into_iter().for_each(own);
    [long.into(), third.clone().into(), 1e39.into(), f64::INFINITY.into()]
        .into_iter()
        .for_each(own::<Real>);
    own(Complex::new(third, 1e39));
    [5.into(), 1e39.into(), Complex::new(1, 0.5).into()].into_iter().for_each(own::<Number>);

    record(&Integer::from(20), &20);
    record(&Rational::from(20), &20);
    record(&Float::from(20.0), &20);
    record(&Float::from(6.02e23), &6.02e23);
    record(&Real::from(20), &20);
    record(&Real::from(6.02e23), &6.02e23);
    record(&Real::from(f64::NEG_INFINITY), &f64::NEG_INFINITY);
    record(&Number::from(1e300), &1e300);

    #[cfg(feature = "decimal")]
    for text in ["19.99", "1.00000000000000000000000000001", "NaN"] {
        let decimal: ruby_numeric::decimal::BigDecimal = text.parse().unwrap();
        record(&decimal, &19.99);
        own(decimal);
    }
}
