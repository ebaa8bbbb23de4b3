//! The laws of rounding, which the fuzzer checks too.
//!
//! Where CRuby breaks one, the inputs concerned are carved out here, and `specs/rounding/exceptions`
//! pins Ruby's answers for them.

use ruby_numeric::{Half, Limits, Rational, Real, Rounding};

const HALVES: [Half; 3] = [Half::Up, Half::Even, Half::Down];
const ALL: [Rounding; 6] = [
    Rounding::Floor,
    Rounding::Ceil,
    Rounding::Truncate,
    Rounding::Nearest(Half::Up),
    Rounding::Nearest(Half::Even),
    Rounding::Nearest(Half::Down),
];

fn round(x: &Real, digits: i32, rounding: Rounding) -> Real {
    x.round_within(digits, rounding, Limits::DEFAULT).unwrap()
}

fn exact(x: &Real) -> Rational {
    x.to_r().unwrap()
}

fn unit(digits: i32) -> Rational {
    Rational::from(10).pow((-digits).into()).unwrap()
}

/// All the laws, for a finite `x` and another number of its class.
pub(crate) fn check(x: &Real, other: &Real, digits: i32) {
    match x {
        Real::Float(_) => check_float(x, digits),
        _ => check_exact(x, digits),
    }
    let (low, high) = if x <= other { (x, other) } else { (other, x) };
    for rounding in
        ALL.into_iter().filter(|&r| !is_exception(low, digits, r) && !is_exception(high, digits, r))
    {
        assert!(
            round(low, digits, rounding) <= round(high, digits, rounding),
            "{rounding:?} is not monotonic"
        );
    }
}

fn check_exact(x: &Real, digits: i32) {
    let (value, unit) = (exact(x), unit(digits));
    let (floor, ceil) =
        (exact(&round(x, digits, Rounding::Floor)), exact(&round(x, digits, Rounding::Ceil)));
    assert!(floor <= value && value <= ceil);
    assert!((&floor % &unit).is_zero());
    assert_eq!(&ceil - &floor, if floor == value { Rational::ZERO } else { unit.clone() });

    let (inner, outer) = if value.is_negative() { (&ceil, &floor) } else { (&floor, &ceil) };
    if !is_exception(x, digits, Rounding::Truncate) {
        assert_eq!(exact(&round(x, digits, Rounding::Truncate)), *inner);
    }
    let [up, even, down] = HALVES.map(|half| exact(&round(x, digits, Rounding::Nearest(half))));
    assert!(even == floor || even == ceil);
    assert!((&even - &value).abs() * 2 <= unit);
    if (&value - &floor) * 2 == unit {
        assert_eq!((&up, &down), (outer, inner));
        assert!((even / &unit).numerator().is_even());
    } else {
        assert_eq!((&up, &down), (&even, &even));
    }

    for rounding in ALL {
        let rounded = round(x, digits, rounding);
        assert_eq!(rounded.is_integer(), x.is_integer() || digits <= 0);
        if !is_exception(&rounded, digits, rounding) {
            assert_eq!(
                round(&rounded, digits, rounding),
                rounded,
                "{rounding:?} is not idempotent"
            );
        }
        check_symmetry(x, digits, rounding);
    }
}

/// A Float rounds as its exact value does, and so obeys the same laws.
fn check_float(x: &Real, digits: i32) {
    let value = Real::from(exact(x));
    check_exact(&value, digits);
    for rounding in ALL {
        let (rounded, ideal) = (round(x, digits, rounding), round(&value, digits, rounding));
        assert_eq!(rounded.is_integer(), digits <= 0);
        // The last step, from decimal back to binary, rounds too.
        let float_error = exact(&ideal).abs() / (1_i64 << 50) + unit(323);
        let allowed = match digits {
            _ if is_exception(x, digits, rounding) => float_error + unit(digits),
            1.. => float_error,
            _ => Rational::ZERO,
        };
        assert!((exact(&rounded) - exact(&ideal)).abs() <= allowed, "{rounding:?} gives {rounded}");
        check_symmetry(x, digits, rounding);
    }
}

fn check_symmetry(x: &Real, digits: i32, rounding: Rounding) {
    let mirrored = match rounding {
        Rounding::Floor => Rounding::Ceil,
        Rounding::Ceil => Rounding::Floor,
        same => same,
    };
    let is_always_symmetric = matches!(rounding, Rounding::Nearest(_));
    if is_always_symmetric
        || !(is_exception(x, digits, rounding) || is_exception(&-x, digits, mirrored))
    {
        assert_eq!(
            round(&-x, digits, mirrored),
            -round(x, digits, rounding),
            "{rounding:?} is not symmetric"
        );
    }
}

/// Whether CRuby's answer may differ from that of exact arithmetic.
fn is_exception(x: &Real, digits: i32, rounding: Rounding) -> bool {
    let units = exact(x) / unit(digits);
    let is_nearest = matches!(rounding, Rounding::Nearest(_));
    // How far the value lies from the nearest point at which the result changes, in units.
    let shifted = if is_nearest { units.abs() + Rational::new(1, 2).unwrap() } else { units.abs() };
    let margin = (&shifted - shifted.round(Half::Up)).abs();
    match x {
        // `rb_int_truncate` moves a negative Bignum that is already a multiple of the unit:
        // `(-(10**30)).truncate(-29)` is `-9 * 10**29`.
        Real::Integer(n) => {
            rounding == Rounding::Truncate && digits < 0 && *n < -1_i64 << 62 && margin.is_zero()
        }
        Real::Rational(_) => false,
        // `flo_round` drops the fraction first, which can make a tie: `25.5.round(-1, half: :down)` is 20.
        Real::Float(_) if digits < 0 => is_nearest && margin * unit(digits) < 1,
        // From 2^52 up, `round_half_down` and its kin cannot add or subtract a half exactly:
        // `4503599627370498.0.round(half: :down)` is 4503599627370497.
        Real::Float(float) if digits == 0 => is_nearest && float.abs() >= 1_i64 << 52,
        // Scaling by a power of ten rounds, which can cross a small margin: `0.07.ceil(2)` is 0.08
        // (`rb_float_ceil`).
        Real::Float(_) => margin * (1_i64 << 50) <= units.abs(),
    }
}
