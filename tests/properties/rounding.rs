//! The laws of rounding, for each class.

use proptest::prelude::*;
use ruby_numeric::Real;

use crate::generate::{config, finite, integer, rational};
use crate::rounding_laws::check;

fn digits() -> impl Strategy<Value = i32> {
    prop_oneof![8 => -4..6, 4 => -25..25, 1 => -330..330]
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn integers(x in integer(), nearby in -30..30, digits in digits()) {
        check(&Real::from(&x), &Real::from(x + nearby), digits);
    }

    #[test]
    fn rationals(x in rational(), other in rational(), digits in digits()) {
        check(&x.into(), &other.into(), digits);
    }

    #[test]
    fn floats(x in finite(), shrink in 0.999..1.0_f64, digits in digits()) {
        check(&x.into(), &(x * shrink).into(), digits);
    }
}
