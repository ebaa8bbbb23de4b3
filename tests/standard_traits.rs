//! The standard traits that a Rust programmer expects.

use std::collections::{BTreeSet, HashSet};

use ruby_numeric::{
    Complex, Error, ExceptionClass, Float, HashKey, Integer, Limits, Number, Rational, Real,
    Result, Step,
};

#[test]
fn the_types_cross_threads() {
    fn is_thread_safe<T: Send + Sync + Unpin + 'static>() {}
    is_thread_safe::<ruby_numeric::value::Runtime>();
    is_thread_safe::<(Integer, Rational, Float, Complex, Real, Number, Error, Limits, HashKey, Step)>(
    );
    let error: Box<dyn std::error::Error + Send + Sync> = Rational::new(1, 0).unwrap_err().into();
    assert_eq!(error.to_string(), "divided by 0");
}

#[test]
fn primitives_convert_at_their_limits() {
    macro_rules! check {
        ($($T:ty),+) => {$(
            for limit in [<$T>::MIN, <$T>::MAX] {
                assert_eq!(Integer::from(limit).to_string(), limit.to_string());
                assert_eq!(<$T>::try_from(Integer::from(limit)), Ok(limit));
            }
            for beyond in [Integer::from(<$T>::MIN) - 1, Integer::from(<$T>::MAX) + 1] {
                assert_eq!(<$T>::try_from(beyond).unwrap_err().class(), ExceptionClass::RangeError);
            }
        )+};
    }
    check!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
    assert_eq!(Integer::try_from(-2.9_f32), Ok(Integer::from(-2)));
    assert_eq!(
        Integer::try_from(Number::from(1.0)).unwrap_err().message(),
        "wrong argument type Float (expected Integer)"
    );
}

#[test]
fn operators_take_narrower_operands_on_either_side() -> Result<()> {
    let (n, half) = (Integer::from(7), Rational::new(1, 2)?);
    assert_eq!([&n + 1_u8, 1 + &n, -15 / n.clone(), &n % -2_i128], [8, 8, -3, -1]);
    assert_eq!([&half * &n, n.clone() - &half, 1 / &half], [3.5, 6.5, 2.0]);
    assert_eq!(
        [Float::from(0.5) + &n, 2.0 * Float::from(0.5), &half / Float::from(2)],
        [7.5, 1.0, 0.25]
    );
    assert_eq!(format!("{:?}", [Real::from(1) + &half, 0.5 * Real::from(&half)]), "[(3/2), 0.25]");
    assert_eq!(
        format!("{:?}", [2 * Complex::I, Complex::I - &half, (1 / Complex::I)?]),
        "[(0+2i), ((-1/2)+1i), (0-1i)]"
    );

    let mut total = Rational::default();
    total += 3;
    total /= &n;
    total -= half;
    assert_eq!(total, Rational::new(-1, 14)?);
    Ok(())
}

#[test]
#[allow(clippy::op_ref, clippy::clone_on_copy)]
fn operators_take_borrowed_primitives_on_the_right() -> Result<()> {
    macro_rules! check {
        ($number:expr, $primitive:expr, $($op:tt),+) => {$(
            let (n, p) = ($number, $primitive);
            assert_eq!([&n $op &p, n.clone() $op &p], [&n $op p, &n $op p]);
        )+};
    }
    macro_rules! check_each {
        ($($p:expr),+) => {$(
            check!(Integer::from(-7), $p, +, -, *, /, %);
            check!(Rational::new(-7, 2)?, $p, +, -, *, /, %);
            check!(Float::from(-7.5), $p, +, -, *, /, %);
            check!(Real::from(-7), $p, +, -, *, /, %);
            check!(Number::from(-7), $p, /);
        )+};
    }
    check_each!(-3_i8, 3_u32, u128::MAX);
    check!(Float::from(7.5), 2.0_f64, +, -, *, /, %);
    check!(Real::from(7), 2.0_f64, +, -, *, /, %);

    let (mut rational, mut float, mut real) = (Rational::ONE, Float::from(1), Real::from(1));
    rational /= &4;
    float -= &0.5;
    real *= &3_usize;
    assert!(rational == 0.25 && float == 0.5 && real == 3);
    Ok(())
}

/// Each of these would stop compiling if one more operator took a borrowed primitive.
#[test]
#[allow(clippy::op_ref)]
fn operands_are_inferred() {
    let mut n = Integer::from(6);
    n *= &2_u8.into();
    assert_eq!([&n & &4_u8.into(), &4_u8.into() & &n, &n << 1_u8.into()], [4, 4, 24]);
    assert_eq!([(&n * 2).abs(), 2 * &n], [24, 24]);
    assert_eq!(Number::from(6) * &2_u8.into(), Number::from(12));
}

#[test]
#[should_panic = "attempt to divide by zero"]
fn integer_division_by_zero_panics() {
    let _ = Integer::ONE / 0;
}

#[test]
#[should_panic = "divisor of zero"]
fn rational_remainder_by_zero_panics() {
    let _ = Rational::ONE % 0;
}

#[test]
fn comparisons_reach_primitives() -> Result<()> {
    assert!(
        Integer::from(u64::MAX) > i64::MAX && 0_u8 < Rational::new(1, 9)? && Real::from(2) == 2.0
    );
    assert!(Float::from(2_f64.powi(53)) < (1_u64 << 53) + 1);
    assert_eq!(Integer::ONE.partial_cmp(&f64::NAN), None);
    Ok(())
}

#[test]
fn exact_numbers_are_keys() -> Result<()> {
    let halves = [Rational::new(1, 2)?, Rational::new(2, 4)?, Rational::new(-1, 2)?];
    assert_eq!(
        (HashSet::from(halves.clone()).len(), BTreeSet::from(halves).first()),
        (2, Some(&Rational::new(-1, 2)?))
    );
    assert_eq!(HashSet::from([0.0, -0.0, f64::NAN, -f64::NAN].map(HashKey::new)).len(), 2);
    Ok(())
}

#[test]
fn iterators_sum_and_multiply() {
    assert_eq!((1..=25).map(Integer::from).product::<Integer>(), (1..=25).product::<u128>());
    assert_eq!([Float::from(0.1); 10].iter().sum::<Float>(), 1.0);
    assert_eq!([Complex::I, Complex::I].iter().product::<Complex>(), -1);
    assert_eq!(
        (
            std::iter::empty::<Real>().sum::<Real>(),
            std::iter::empty::<Number>().product::<Number>()
        ),
        (0.into(), 1.into())
    );
}

#[test]
fn formatting_follows_the_primitives() -> Result<()> {
    let n = Integer::from(255);
    assert_eq!(
        format!("{n:6}|{n:<6}|{n:+06}|{n:*^7}|{n:#x}|{n:#010b}|{n:o}|{n:X}"),
        format!("{0:6}|{0:<6}|{0:+06}|{0:*^7}|{0:#x}|{0:#010b}|{0:o}|{0:X}", 255)
    );
    assert_eq!(format!("{:#06x}", -n), "-0x0ff");
    assert_eq!(format!("{0:6}|{0:<7?}|{0:08.3}", Rational::new(-2, 3)?), "  -2/3|(-2/3) |-000.667");
    assert_eq!(
        format!("{:>9}|{:+.1}|{:.2}", Float::from(1e20), Float::from(0.25), Float::NAN),
        "  1.0e+20|+0.2|NaN"
    );
    assert_eq!(format!("{:>12.1}", Complex::new(1, -0.25)), "    1.0-0.2i");
    let range = ruby_numeric::RealRange::from(1..=2);
    assert_eq!(format!("{range:>6}|{range:<6?}|{range:^10.1}"), "  1..2|1..2  | 1.0..2.0 ");
    assert_eq!(format!("{:>18}", range.step(1).unwrap()), "  ((1..2).step(1))");
    Ok(())
}

/// The answers are Ruby 4.0's, whose `<=>` alone tells the two apart, and only from one side.
#[test]
fn an_infinity_meets_a_rational_beyond_floats_as_in_ruby() {
    use std::cmp::Ordering::{Equal, Greater};

    use ruby_numeric::{Float, Real};

    macro_rules! check {
        ($infinity:expr, $huge:expr) => {
            let (infinity, huge) = ($infinity, $huge);
            assert_eq!(infinity.partial_cmp(&huge), Some(Greater));
            assert_eq!(huge.partial_cmp(&infinity), Some(Equal));
            assert_eq!([infinity == huge, infinity >= huge, infinity <= huge], [true; 3]);
            assert_eq!([infinity > huge, infinity < huge, huge < infinity], [false; 3]);
        };
    }
    let huge = || (Integer::ONE << 1_024).to_r();
    check!(f64::INFINITY, huge());
    check!(Float::INFINITY, huge());
    check!(Real::from(f64::INFINITY), huge());
    check!(f64::INFINITY, Real::from(huge()));
    check!(Float::INFINITY, Real::from(huge()));
    check!(Real::from(f64::INFINITY), Real::from(huge()));
}

#[test]
fn a_precision_on_a_value_is_a_numbers_places() {
    use ruby_numeric::value::Value;
    let third = Rational::new(1, 3).unwrap();
    let values: [Value; 4] = [12_345.into(), 0.126.into(), third.into(), Complex::I.into()];
    assert_eq!(
        values.map(|value| format!("{value:.2}")),
        ["12345.00", "0.13", "0.33", "0.00+1.00i"]
    );
    assert_eq!(format!("{:.2}", Value::array([1.5.into(), Value::NIL])), "[1.5, nil]");
    assert_eq!(format!("{0:6.1}|{0:*>6.1}|{0:^6.1}", Value::NIL), "nil   |***nil| nil  ");
}
