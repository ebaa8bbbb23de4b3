//! The typed BigDecimal against exact arithmetic.
#![cfg(feature = "decimal")]

use std::hint::black_box;

use proptest::prelude::*;
use ruby_numeric::decimal::{BigDecimal, Context, Ordered, RoundingMode};
use ruby_numeric::{ExceptionClass, Float, Integer, Limits, Rational, Real, Result};

const MODES: [RoundingMode; 7] = [
    RoundingMode::Up,
    RoundingMode::Down,
    RoundingMode::HalfUp,
    RoundingMode::HalfDown,
    RoundingMode::Ceiling,
    RoundingMode::Floor,
    RoundingMode::HalfEven,
];

/// A number, with its value worked out apart from the class. Nines, zeros and fives make ties.
fn decimal() -> impl Strategy<Value = (BigDecimal, Rational)> {
    let digits =
        prop_oneof!["-?[0-9]{1,6}", "-?[0-9]{17,20}", "-?[0-9]{1,60}", "-?[1-9][059]{0,40}"];
    (digits, -45_i32..25).prop_map(|(digits, exponent)| {
        let coefficient = ruby_numeric::text::integer(digits, 10).unwrap();
        (
            BigDecimal::new(&coefficient, exponent.into()),
            power_of_ten(exponent.into()) * coefficient,
        )
    })
}

fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent).unwrap()
}

/// The multiple of `unit` that the mode asks for, from the mode's definition.
fn rounded(exact: &Rational, unit: &Rational, mode: RoundingMode) -> Rational {
    let units = exact / unit;
    let (floor, ceiling) = (units.floor(), units.ceil());
    let (inner, outer) = if exact.is_negative() { (&ceiling, &floor) } else { (&floor, &ceiling) };
    let versus_half = ((&units - inner).abs() * 2_i32).partial_cmp(&1).unwrap();
    let chosen = match mode {
        RoundingMode::Ceiling => &ceiling,
        RoundingMode::Floor => &floor,
        RoundingMode::Up => outer,
        RoundingMode::HalfUp if versus_half.is_ge() => outer,
        RoundingMode::HalfDown if versus_half.is_gt() => outer,
        RoundingMode::HalfEven if versus_half.is_gt() || versus_half.is_eq() && inner.is_odd() => {
            outer
        }
        _ => inner,
    };
    unit * chosen
}

fn to_digits(exact: &Rational, digits: u64, mode: RoundingMode) -> Rational {
    let order = (-200..200).find(|&order| exact.abs() < power_of_ten(order)).unwrap();
    rounded(exact, &power_of_ten(order - digits as i64), mode)
}

proptest! {
    #[test]
    fn operators_are_exact((a, x) in decimal(), (b, y) in decimal()) {
        prop_assert_eq!((&a + &b).to_r()?, &x + &y);
        prop_assert_eq!((&a - &b).to_r()?, &x - &y);
        prop_assert_eq!((&a * &b).to_r()?, &x * &y);
        prop_assert_eq!(a.partial_cmp(&b), x.partial_cmp(&y));
        if !y.is_zero() {
            let (quotient, modulus) = a.divmod(&b)?;
            prop_assert_eq!((quotient, modulus.to_r()?), x.divmod(&y)?);
            prop_assert_eq!(a.remainder(&b)?.to_r()?, x.remainder(&y)?);
        }
    }

    #[test]
    fn digits_round_the_exact_result_once((a, x) in decimal(), (b, y) in decimal(), digits in 1_u64..50, mode in 0..7_usize) {
        let (mode, context) = (MODES[mode], Context::DEFAULT.with_rounding(MODES[mode]));
        prop_assert_eq!(context.add(&a, &b, digits)?.to_r()?, to_digits(&(&x + &y), digits, mode));
        prop_assert_eq!(context.with_limit(digits).sub(&a, &b, 0)?.to_r()?, to_digits(&(&x - &y), digits, mode));
        prop_assert_eq!(context.mult(&a, &b, digits)?.to_r()?, to_digits(&(&x * &y), digits, mode));
        if !y.is_zero() {
            // The gem sometimes rounds by the digits that it has computed, as if no more followed.
            let (exact, quotient) = (&x / &y, context.div(&a, &b, digits)?.to_r()?);
            let cut_short = to_digits(&exact, digits + 1, RoundingMode::Down);
            prop_assert!([exact, cut_short].iter().any(|it| quotient == to_digits(it, digits, mode)));
        }
    }

    #[test]
    fn rounding_to_a_place_follows_its_mode((a, x) in decimal(), places in -30_i32..50, mode in 0..7_usize) {
        let unit = power_of_ten((-places).into());
        // Far below the place, the gem's `Up` gives zero: `BigDecimal("1e-30").round(2, :up)` is 0.0.
        prop_assume!(MODES[mode] != RoundingMode::Up || x.abs() * 10_i32 >= unit);
        prop_assert_eq!(a.round_to(places, MODES[mode]).to_r()?, rounded(&x, &unit, MODES[mode]));
        prop_assert_eq!((a.truncate_to(0) + a.frac()).to_r()?, x);
    }

    #[test]
    fn text_gives_the_value_back((a, x) in decimal()) {
        for text in [a.to_string(), a.to_s("F")?, a.to_s("+3F")?.replace(' ', "")] {
            prop_assert_eq!(text.parse::<BigDecimal>()?.to_r()?, x.clone());
        }
        prop_assert_eq!(Context::DEFAULT.load(a.dump())?, &a);
        prop_assert_eq!(a.to_f(), a.to_s("F")?.parse::<f64>()?);
        prop_assert_eq!(format!("{a:.3}").parse::<BigDecimal>()?, a.rounded_to(3));
    }

    #[test]
    fn a_root_lies_between_its_neighbours((a, x) in decimal(), digits in 1_u64..80) {
        let root = |mode| Context::DEFAULT.with_rounding(mode).sqrt(&a.abs(), digits)?.to_r();
        let (below, above) = (root(RoundingMode::Down)?, root(RoundingMode::Up)?);
        prop_assert!(&below * &below <= x.abs() && x.abs() <= &above * &above);
        prop_assert!(&above - &below <= below * power_of_ten(1 - digits as i64));
    }

    #[test]
    fn exp_undoes_log((a, _) in decimal(), digits in 60_u64..300) {
        prop_assume!(!a.is_zero());
        prop_assert_eq!(a.abs().log(digits + 5)?.exp(digits)?, a.abs());
    }
}

#[test]
fn equal_values_are_one_key_whatever_their_form() {
    use std::hash::{BuildHasher, RandomState};
    let (short, long) = (BigDecimal::new(15, -1), BigDecimal::new(15 * 10_i128.pow(30), -31));
    assert_eq!((long.precision(), long.scale(), long.dump()), (2, 1, short.dump()));
    let state = RandomState::new();
    for (a, b) in
        [(short, long), (BigDecimal::ZERO, -BigDecimal::ZERO), (BigDecimal::NAN, BigDecimal::NAN)]
    {
        let [a, b] = [a, b].map(Ordered);
        assert!(a == b && state.hash_one(&a) == state.hash_one(&b));
    }
}

#[test]
fn every_real_is_an_operand_on_either_side() -> Result<()> {
    let (half, quarter) = (BigDecimal::new(5, -1), Rational::new(1, 4)?);
    let results =
        [&half + 1_u8, 3 * &half, 0.75 / &half, Float::from(2.0) - &half, Integer::from(3) * &half];
    assert!(results.iter().all(|result| *result == 1.5));
    let as_real = Real::from(&quarter);
    assert!(&quarter * &half == 0.125 && as_real < half && 7 % (&half * 4) == 1);
    assert_eq!([half.clone(), half.clone()].iter().sum::<BigDecimal>(), 1);
    assert_eq!([half.clone(), half].into_iter().product::<BigDecimal>(), quarter);
    Ok(())
}

#[test]
fn a_precision_gives_so_many_places() {
    let shown = [(1_995, -3), (-4, -3), (0, 0), (12, 3)]
        .map(|(units, exponent)| BigDecimal::new(units, exponent));
    assert_eq!(
        shown.each_ref().map(|amount| format!("{amount:.2}")),
        ["2.00", "-0.00", "0.00", "12000.00"]
    );
    assert_eq!(
        format!("{:+08.1} {:.0} {:>5.2}", shown[0], shown[0], BigDecimal::NAN),
        "+00002.0 2   NaN"
    );
}

#[test]
fn a_far_exponent_is_cheap_until_it_would_be_spelled_out() -> Result<()> {
    let (huge, context) = ("1e1000000000".parse::<BigDecimal>()?, Context::DEFAULT);
    assert!(huge > 5 && (&huge * &huge).exponent() == 2_000_000_001 && huge.rounded_to(2) == huge);
    // 10^6 is 1 modulo 7, and the exponent 10^9 is 4 modulo 6. So `huge` is 10^4 modulo 7.
    assert_eq!(&huge % 7, 10_000 % 7);
    assert_eq!(context.add(&huge, 1, 20)?, huge);
    assert_eq!(format!("{huge:.2}"), "0.1e1000000001");
    let refusals = [
        context.add(&huge, 1, 0).map(drop),
        context.div(&huge, 3, 0).map(drop),
        huge.divmod(7).map(drop),
        BigDecimal::from(-1).modulo(&huge).map(drop),
        huge.sqrt(1 << 40).map(drop),
        huge.log(1 << 40).map(drop),
        huge.to_i().map(drop),
        huge.to_r().map(drop),
        huge.to_s("F").map(drop),
        BigDecimal::from(3).pow(1_i64 << 40).map(drop),
    ];
    for (index, refusal) in refusals.into_iter().enumerate() {
        let class = refusal.unwrap_err().class();
        assert!(
            matches!(class, ExceptionClass::RangeError | ExceptionClass::ArgumentError),
            "{index}"
        );
    }
    let sandbox = context.with_limits(Limits::DEFAULT.with_max_bits(200));
    assert!(sandbox.parse("7".repeat(60)).is_ok() && sandbox.parse("7".repeat(61)).is_err());
    Ok(())
}

#[test]
fn amounts_that_fit_a_word_allocate_nothing() {
    let counts = allocation_counter::measure(|| {
        let price: BigDecimal = black_box("19.99").parse().unwrap();
        let total = (&price * 3 * 1.0825 - &price / 4 + 1_i64).rounded_to(2);
        assert!(total == 60.92 && total.to_i() == Ok(60.into()) && total.to_f() == 60.92);
    });
    assert_eq!(counts.count_total, 0);
}

#[test]
fn a_word_holds_56_bits_of_coefficient_and_8_of_exponent() {
    let edge = 1_i64 << 55;
    for coefficient in [-edge - 1, -edge, -1, 7, edge - 1, edge] {
        for exponent in [-129, -128, -1, 0, 127, 128] {
            let decimal = BigDecimal::new(coefficient, exponent);
            let fits = (-edge..edge).contains(&coefficient) && (-128..128).contains(&exponent);
            assert_eq!(decimal.to_word().map(BigDecimal::from_word), fits.then_some(decimal));
        }
    }
    assert_eq!([-BigDecimal::ZERO, BigDecimal::NAN].map(|it| it.to_word()), [None; 2]);
}
