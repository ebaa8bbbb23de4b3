//! Division signs, canonical forms and hashing.

use std::hash::{BuildHasher, RandomState};

use proptest::prelude::*;
use ruby_numeric::{End, HashKey, Integer, Rational, Real};

use crate::generate::{config, finite, integer, nonzero, number, rational};

fn is_canonical(n: &Integer) -> bool {
    n.to_i64() == n.to_string().parse().ok()
}

fn is_reduced(r: &Rational) -> bool {
    let (n, d) = (r.numerator(), r.denominator());
    d.is_positive() && n.gcd(&d) == 1 && is_canonical(&n) && is_canonical(&d)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn integer_division_has_rubys_signs(a in integer(), b in nonzero()) {
        let (q, r) = a.divmod(&b)?;
        prop_assert_eq!(&q * &b + &r, a.clone());
        prop_assert!(r.abs() < b.abs() && (r.is_zero() || r.is_negative() == b.is_negative()));
        prop_assert_eq!((&a / &b, &a % &b), (q.clone(), r.clone()));
        prop_assert_eq!(a.ceildiv(&b)?, q + Integer::from(!r.is_zero()));
        let remainder = a.remainder(&b)?;
        prop_assert!(remainder.abs() < b.abs() && (remainder.is_zero() || remainder.is_negative() == a.is_negative()));
        prop_assert_eq!((a - remainder) % b, 0);
    }

    #[test]
    fn rational_division_has_rubys_signs(a in rational(), n in nonzero(), d in nonzero()) {
        let b = Rational::new(n, d)?;
        let (q, r) = a.divmod(&b)?;
        prop_assert_eq!(&b * &q + &r, a.clone());
        prop_assert!(r.abs() < b.abs() && (r.is_zero() || r.is_negative() == b.is_negative()));
        let (x, y) = (Real::from(&a), Real::from(&b));
        prop_assert_eq!(x.divmod(&y)?, (q, r.into()));
        prop_assert_eq!(x.remainder(&y)?, a.remainder(&b)?);
    }

    #[test]
    fn integers_are_canonical(a in integer(), b in nonzero(), count in 0..200_u32) {
        let results = [&a + &b, &a - &b, &a * &b, &a / &b, &a % &b, &a & &b, &a | &b, &a ^ &b, -&a, !&a, &a << count, &a >> count, a.gcd(&b)];
        prop_assert!(results.iter().all(is_canonical));
    }

    #[test]
    fn owned_operands_give_the_same(a in integer(), b in integer(), count in 0..200_u32) {
        macro_rules! check {
            ($($op:tt)+) => {$(
                prop_assert_eq!(a.clone() $op &b, &a $op &b);
                prop_assert_eq!(&a $op b.clone(), &a $op &b);
                prop_assert_eq!(a.clone() $op b.clone(), &a $op &b);
                prop_assert_eq!(a.clone() $op 7, &a $op &Integer::from(7));
            )+};
        }
        check!(+ - * & | ^);
        if !b.is_zero() {
            check!(/ %);
            let (x, y) = (Rational::new(&a, &b)?, Rational::new(&b, a.abs() + 1)?);
            prop_assert_eq!([x.clone() + &y, x.clone() - &y, x.clone() * &y], [&x + &y, &x - &y, &x * &y]);
        }
        prop_assert_eq!((a.clone() << count, a.clone() >> count, -a.clone()), (&a << count, &a >> count, 0 - &a));
    }

    #[test]
    fn rationals_are_reduced(a in rational(), b in rational(), x in finite(), digits in -20..25) {
        let results = [&a + &b, &a - &b, &a * &b, a.quo(&b).unwrap_or_default(), a.floor_to(digits)?, a.rationalize(&b), x.try_into()?];
        prop_assert!(results.iter().all(is_reduced));
    }

    #[test]
    fn rationalize_stays_within_its_tolerance(a in rational(), tolerance in rational(), x in finite()) {
        prop_assert!((a.rationalize(&tolerance) - a).abs() <= tolerance.abs());
        let (float, exact) = (ruby_numeric::Float::from(x), Rational::try_from(x)?);
        prop_assert!((float.rationalize()? - &exact).abs() * (1_i64 << 53) <= exact.abs());
    }

    #[test]
    fn eql_values_hash_alike(a in number(), b in number()) {
        let hasher = RandomState::new();
        // Each detour ends at the value of `a`, but may leave it in a buffer of another size.
        for other in [b, -(-&a), &a + u128::MAX - u128::MAX, &a * 1, &a + 0] {
            let keys = (HashKey::new(&a), HashKey::new(&other));
            prop_assert!(!a.eql(&other) || keys.0 == keys.1);
            prop_assert!(keys.0 != keys.1 || hasher.hash_one(&keys.0) == hasher.hash_one(&keys.1));
        }
    }

    #[test]
    fn a_sequence_knows_its_size(first in -50.0..50.0, span in -9.0..9.0, by in 0.05..3.0, is_exclusive in any::<bool>()) {
        let end = if is_exclusive { End::Exclusive } else { End::Inclusive };
        let steps = Real::from(first).step(Some(&Real::from(first + span)), &Real::from(by), end)?;
        let (size, hint) = (steps.size(), steps.size_hint());
        let items: Vec<_> = steps.collect();
        prop_assert_eq!((size, hint), (Some(items.len().into()), (items.len(), Some(items.len()))));
        prop_assert!(items.is_sorted() && items.iter().all(|item| *item <= first + span));
    }

    #[test]
    fn sums_and_products_are_those_from_the_left(items in prop::collection::vec(rational(), 0..12)) {
        prop_assert_eq!(items.iter().sum::<Rational>(), items.iter().fold(Rational::ZERO, |sum, item| sum + item));
        prop_assert_eq!(items.iter().product::<Rational>(), items.iter().fold(Rational::ONE, |product, item| product * item));
    }
}
