//! The order for sorting, and the short forms that ports use, against the general methods.

use proptest::prelude::*;
use ruby_numeric::{Float, Half, Number, Rational, Real};

use crate::generate::{config, finite, integer, rational, real};

/// A key that sorts -Infinity first, then the finite numbers by exact value, then Infinity, and NaN last.
fn exact(real: &Real) -> (u8, Option<Rational>) {
    match real.to_r() {
        Ok(fraction) => (1, Some(fraction)),
        Err(_) if real.is_negative() => (0, None),
        Err(_) => (if real.is_infinite() { 2 } else { 3 }, None),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_total_order_is_that_of_the_exact_values(a in real(), b in real()) {
        // `<=>` can tie a number with its nearest Float, as in `1/3r <=> (1/3r).to_f`, which is 0.
        for other in [b, a.to_f().into()] {
            prop_assert_eq!(a.total_cmp(&other), exact(&a).cmp(&exact(&other)));
            prop_assert_eq!(other.total_cmp(&a), exact(&other).cmp(&exact(&a)));
        }
    }

    #[test]
    fn a_float_chooses_as_f64_does(a in real(), b in real(), c in finite()) {
        let (x, y) = (a.to_f(), b.to_f());
        let (low, high) = (x.to_f64().min(y.to_f64()), x.to_f64().max(y.to_f64()));
        prop_assert!(x.min(y).total_cmp(&low.into()).is_eq() && x.max(y).total_cmp(&high.into()).is_eq());
        prop_assert!(Real::from(x).min(y).total_cmp(&low.into()).is_eq());
        prop_assert!(Real::from(x).max(y).total_cmp(&high.into()).is_eq());
        let expected = (low <= high).then(|| Float::from(c.clamp(low, high)));
        prop_assert_eq!(Float::from(c).clamp(low, high).ok(), expected);
    }

    #[test]
    fn an_f64_operand_acts_as_a_float(n in integer(), r in rational(), x in finite()) {
        let results = [
            (&r * x, Ok(Real::from(&r) * x)),
            (x - &r, Ok(Real::from(x) - &r)),
            (&r / x, Real::from(&r) / x),
            (&n + x, Ok(Real::from(&n) + x)),
            (&n / x, Real::from(&n) / x),
            (x / &n, Real::from(x) / &n),
        ];
        for (short, general) in results {
            prop_assert_eq!(short.to_string(), general?.to_string());
        }
    }

    #[test]
    fn a_float_power_is_rubys_unless_that_is_complex(x in finite(), y in finite(), n in -40..40i32) {
        let power = |exponent: Real| Real::from(x).pow(&exponent);
        prop_assert_eq!(Float::from(x).powi(n).to_string(), power(n.into())?.to_string());
        let real = Some(power(y.into())?).filter(|power| !matches!(power, Number::Complex(_)));
        prop_assert_eq!(Float::from(x).powf(y).ok().map(Number::from), real);
    }

    #[test]
    fn a_float_rounds_to_any_digits(x in finite(), digits in -320..20) {
        prop_assert_eq!(Float::from(x).rounded_to(digits), Real::from(x).round_to(digits, Half::Up)?.to_f());
    }
}
