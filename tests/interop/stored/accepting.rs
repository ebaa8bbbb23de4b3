//! Fields that have `accept_floats`.

use std::fmt::{self, Debug};

use ruby_numeric::accept_floats::Field;
use ruby_numeric::{Rational, Real};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::routes::{Outcome, Route};

#[derive(Serialize, Deserialize)]
#[serde(transparent, bound = "T: Field")]
pub(super) struct Accepting<T>(#[serde(with = "ruby_numeric::accept_floats")] pub(super) T);

impl<T: Debug> Debug for Accepting<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[test]
fn an_option_may_be_a_float_or_null_or_absent() -> Outcome<()> {
    #[derive(Deserialize)]
    struct Item {
        #[serde(default, with = "ruby_numeric::accept_floats")]
        price: Option<Rational>,
    }
    #[derive(Deserialize)]
    struct Order {
        #[serde(flatten)]
        item: Item,
    }
    let price = |json| serde_json::from_str::<Order>(json).map(|order| order.item.price);
    assert_eq!(price(r#"{"price": 19.99}"#)?, Some(Rational::new(1_999, 100)?));
    assert_eq!([price(r#"{"price": null}"#)?, price("{}")?], [None, None]);
    Ok(())
}

#[test]
fn a_vec_passes_the_choice_on_to_its_items() -> Outcome<()> {
    let items: Accepting<Vec<Option<Real>>> = serde_json::from_value(json!([1e30, null, "1/3"]))?;
    assert_eq!(format!("{items:?}"), "[Some(1.0e+30), None, Some((1/3))]");
    Ok(())
}

#[test]
fn the_stored_form_is_the_same() -> Outcome<()> {
    let third = Some(Real::from(Rational::new(1, 3)?));
    for route in Route::all() {
        let Ok(bytes) = route.write(&third) else { continue };
        assert_eq!(route.write(&Accepting(third.clone()))?, bytes, "{route:?}");
        let accepted = route.read::<Accepting<Option<Real>>>(&bytes).map(|it| it.0);
        assert_eq!(accepted.ok(), route.read(&bytes).ok(), "{route:?}");
    }
    Ok(())
}
