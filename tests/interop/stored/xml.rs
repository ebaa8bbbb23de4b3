//! The places for a number in XML, beside the element that `routes.rs` uses.

use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real};
use serde::{Deserialize, Serialize};

use super::routes::{Outcome, Stored};

#[derive(Debug, Serialize, Deserialize)]
struct Places<T> {
    #[serde(rename = "@attribute")]
    attribute: T,
    optional: Option<T>,
    content: Content<T>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Content<T> {
    #[serde(rename = "$text")]
    text: T,
}

#[derive(Debug, Serialize, Deserialize)]
struct List<T> {
    item: Vec<T>,
}

fn assert_survives<T: Stored>(value: T) -> Outcome<()> {
    let xml = quick_xml::se::to_string_with_root("root", &value)?;
    assert_eq!(format!("{:?}", quick_xml::de::from_str::<T>(&xml)?), format!("{value:?}"), "{xml}");
    Ok(())
}

fn everywhere<T: Clone>(value: &T) -> Places<T> {
    let content = Content { text: value.clone() };
    Places { attribute: value.clone(), optional: Some(value.clone()), content }
}

fn check<T: Stored + Clone>(value: T) -> Outcome<()> {
    assert_survives(everywhere(&value))?;
    assert_survives(List { item: vec![value.clone(); 3] })?;
    assert_survives(value)
}

#[test]
fn a_number_survives_in_every_place() -> Outcome<()> {
    let (long, third) = (Integer::from(10).pow(40)? + 1, Rational::new(-1, 3)?);
    check(Integer::from(5))?;
    check(Float::from(1e39))?;
    check(Real::from(&long))?;
    check(Number::from(&third))?;
    #[cfg(feature = "decimal")]
    check(ruby_numeric::decimal::BigDecimal::new(&long, -7))?;
    assert_survives(everywhere(&Complex::new(long, third)))
}
