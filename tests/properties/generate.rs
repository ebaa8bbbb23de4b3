//! The generators.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use ruby_numeric::{Complex, Integer, Number, Order, Rational, Real, Sign};

/// Seeded, so that CI is repeatable. `PROPTEST_RNG_SEED` and `PROPTEST_CASES` explore further.
pub(crate) fn config() -> ProptestConfig {
    let given = ProptestConfig::default();
    let rng_seed =
        if given.rng_seed == RngSeed::Random { RngSeed::Fixed(4) } else { given.rng_seed };
    ProptestConfig { cases: given.cases.max(2_000), rng_seed, failure_persistence: None, ..given }
}

pub(crate) fn integer() -> impl Strategy<Value = Integer> {
    let limb = prop_oneof![Just(0), Just(u64::MAX), Just(1 << 63), any::<u64>()];
    let magnitude = prop_oneof![
        (0..20).prop_map(Integer::from),
        (any::<u128>(), 0..128).prop_map(|(bits, shift)| Integer::from(bits >> shift)),
        (select(&[31, 32, 53, 62, 63, 64, 127, 128][..]), -2..=2)
            .prop_map(|(power, offset)| (Integer::ONE << power) + offset),
        (0..200, 0..30_u64)
            .prop_map(|(fives, zeros)| Integer::from(10).pow(zeros).unwrap() * fives * 5),
        prop::collection::vec(limb, 0..9).prop_map(|limbs| Integer::from_limbs(
            Sign::Plus,
            &limbs,
            Order::LeastFirst
        )),
    ];
    (magnitude, any::<bool>())
        .prop_map(|(magnitude, is_negative)| if is_negative { -magnitude } else { magnitude })
}

pub(crate) fn nonzero() -> impl Strategy<Value = Integer> {
    integer().prop_map(|n| if n.is_zero() { Integer::ONE } else { n })
}

pub(crate) fn rational() -> impl Strategy<Value = Rational> {
    let denominator =
        prop_oneof![nonzero(), (0..8_u32).prop_map(|zeros| Integer::from(2 * 10_i64.pow(zeros)))];
    (integer(), denominator).prop_map(|(n, d)| Rational::new(n, d).unwrap())
}

pub(crate) fn finite() -> impl Strategy<Value = f64> {
    use prop::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    prop_oneof![
        POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO,
        -1e6..1e6,
        integer().prop_map(|n| n.to_f().to_f64()),
        (-99_999..99_999, 1..9)
            .prop_map(|(units, places)| format!("{units}5e-{places}").parse().unwrap()),
        (50..55, -9..9).prop_map(|(power, halves)| 2_f64.powi(power) + f64::from(halves) / 2.0),
    ]
}

pub(crate) fn real() -> impl Strategy<Value = Real> {
    prop_oneof![
        4 => integer().prop_map(Real::from),
        4 => rational().prop_map(Real::from),
        4 => finite().prop_map(Real::from),
        1 => select(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0][..]).prop_map(Real::from),
    ]
}

pub(crate) fn number() -> impl Strategy<Value = Number> {
    prop_oneof![3 => real().prop_map(Number::from), 1 => (real(), real()).prop_map(|(re, im)| Complex::new(re, im).into())]
}
