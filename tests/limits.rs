//! Lowered limits, through the typed API and through a host. `specs/limits` has the refusals of the default ones.

use ruby_numeric::host::View;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Complex, ExceptionClass, Integer, Limits, Number, Rational, Result, text};

const SMALL: Limits =
    Limits::DEFAULT.with_max_bits(1_000).with_max_text_bytes(100).with_max_items(10);

#[test]
fn a_result_may_have_exactly_the_most_bits() -> Result<()> {
    let (two, three) = (Integer::from(2), Integer::from(3));
    // 3^630 has 999 bits, and 3^631 has 1,001.
    assert_eq!(
        (three.pow_within(630, SMALL)?.bit_length(), three.pow_within(631, SMALL).is_err()),
        (999, true)
    );
    assert_eq!(
        (two.pow_within(999, SMALL)?.bit_length(), two.pow_within(1_000, SMALL).is_err()),
        (1_000, true)
    );
    assert_eq!(
        (
            three.shift_left_within(&998.into(), SMALL)?.bit_length(),
            three.shift_left_within(&999.into(), SMALL).is_err()
        ),
        (1_000, true)
    );
    let (ones, half) = (Integer::from(-1).bit_slice_within(0, 1_000, SMALL)?, two.pow(500)?);
    assert_eq!(
        (ones.bit_length(), Integer::from(-1).bit_slice_within(0, 1_001, SMALL).is_err()),
        (1_000, true)
    );
    assert_eq!(half.pred().mul_within(&half, SMALL)?.bit_length(), 1_000);
    assert!(half.mul_within(&half, SMALL).is_err());
    assert!(Number::from(ones).add_within(&1.into(), SMALL).is_err());
    Ok(())
}

#[test]
fn repeated_arithmetic_of_any_class_is_stopped() -> Result<()> {
    let starts: [Number; 3] =
        [3.into(), Rational::new(2, 3)?.into(), Complex::new(Rational::new(1, 3)?, 2).into()];
    for (start, operator) in
        starts.iter().flat_map(|start| ["*", "+", "/"].map(|operator| (start, operator)))
    {
        let mut ruby = Runtime::with_limits(SMALL);
        let grow = |x: Value, _| {
            // x * x, x + 1/x and x / (1/x) each double the length.
            let other = if operator == "*" {
                x.clone()
            } else {
                ruby.send(&Rational::ONE.into(), "/", std::slice::from_ref(&x))?
            };
            ruby.send(&x, operator, &[other])
        };
        let error = (0..20).try_fold(Value::from(start.clone()), grow).unwrap_err();
        assert_eq!(
            (error.class(), error.message()),
            (ExceptionClass::RangeError, "number too big (over 1000 bits)")
        );
    }
    Ok(())
}

#[test]
fn cancelling_factors_do_not_count() -> Result<()> {
    let big = Rational::new(Integer::from(3).pow(600)?, Integer::from(2).pow(990)?)?;
    assert_eq!(Number::from(&big).divide_within(&big.into(), SMALL)?, 1);
    assert_eq!(text::integer_within("0".repeat(9_999) + "1", 10, SMALL)?, 1);
    Ok(())
}

#[test]
fn a_format_converts_no_more_text_than_it_may_write() -> Result<()> {
    let mut ruby = Runtime::with_limits(SMALL);
    let (text, number) = (Value::from("0".repeat(60).as_str()), Integer::from(10).pow(60)?.into());
    for (directive, value) in [("%1$.0p", &text), ("%1$d", &text), ("%1$.0s", &number)] {
        let mut format = |times| {
            ruby.send(&directive.repeat(times).as_str().into(), "%", std::slice::from_ref(value))
        };
        assert!(format(2).is_ok());
        assert_eq!(format(3).unwrap_err().message(), "string size too big");
    }
    Ok(())
}

#[test]
fn text_and_sequences_have_their_own_limits() -> Result<()> {
    let mut ruby = Runtime::with_limits(SMALL);
    assert_eq!(text::sprintf_within("%100d", &[1.into()], SMALL)?.len(), 100);
    for format in ["%101d", "%60d%60d", "%.99f"] {
        assert_eq!(
            text::sprintf_within(format, &[1.into(), 1.into()], SMALL).unwrap_err().message(),
            "string size too big"
        );
    }
    assert_eq!(
        ruby.send(&Integer::from(2).pow(900)?.into(), "to_s", &[]).unwrap_err().message(),
        "string size too big"
    );
    for (count, fits) in [(10, true), (11, false)] {
        let times = ruby.send(&count.into(), "times", &[])?;
        assert_eq!(ruby.send(&times, "to_a", &[]).is_ok(), fits);
    }
    Ok(())
}

#[test]
fn a_million_digits_convert() -> Result<()> {
    let digits = "1234567895".repeat(100_000);
    let number: Integer = digits.parse()?;
    assert_eq!(number.to_string(), digits);
    assert_eq!(text::to_f(format!("0.{digits}")), 0.123_456_789_512_345_68);
    assert_eq!(text::to_r(format!("0.{digits}"))?.numerator() * 5, number);
    Ok(())
}

#[test]
fn huge_numbers_have_their_gcd() -> Result<()> {
    // gcd(3^a - 1, 3^b - 1) is 3^gcd(a, b) - 1, and the same holds for Fibonacci's numbers.
    let fibonacci = |index: u32| {
        let double = |(a, b): (Integer, Integer), bit: u32| {
            let (even, odd) = (&a * (&b * 2 - &a), &a * &a + &b * &b);
            if index >> bit & 1 == 1 { (odd.clone(), even + odd) } else { (even, odd) }
        };
        (0..20).rev().fold((Integer::ZERO, Integer::ONE), double).0
    };
    assert_eq!(fibonacci(401 * 1_000).gcd(&fibonacci(402 * 1_000)), fibonacci(1_000));
    let less_one = |exponent| Integer::from(3).pow(exponent).map(|power| power - 1);
    assert_eq!(less_one(300_300)?.gcd(&less_one(200_100)?), less_one(300)?);
    Ok(())
}

#[test]
fn an_exponent_is_read_within_the_limits() {
    let text = Value::from(format!("1e{}", "9".repeat(400)).as_str());
    let error = Runtime::with_limits(SMALL).send(&text, "to_r", &[]).unwrap_err();
    assert_eq!(error.message(), "number too big (over 1000 bits)");
}

#[test]
fn the_text_of_a_short_number_keeps_to_the_limit_too() -> Result<()> {
    let third = Rational::new(-100_000, 3)?;
    for (number, text) in [
        (Value::from(-1_234_567), "-1234567"),
        (0.015625.into(), "0.015625"),
        (third.into(), "-100000/3"),
    ] {
        let to_s = |bytes| {
            Runtime::with_limits(SMALL.with_max_text_bytes(bytes)).send(&number, "to_s", &[])
        };
        assert!(to_s(text.len()).is_ok());
        assert_eq!(to_s(text.len() - 1).unwrap_err().message(), "string size too big");
    }
    Ok(())
}

#[test]
fn a_sequence_too_long_to_measure_is_refused_and_not_endless() -> Result<()> {
    let (mut ruby, long) = (Runtime::with_limits(SMALL), Integer::from(3).pow(600)?);
    let (first, by) = (Rational::new(1, &long)?, Rational::new(1, &long + 2)?);
    let empty =
        ruby.send(&first.into(), "step", &[Rational::new(-1, &long + 4)?.into(), by.into()])?;
    let error = ruby.send(&empty, "first", &[2.into()]).unwrap_err();
    assert_eq!(error.message(), "number too big (over 1000 bits)");
    Ok(())
}

#[test]
fn a_number_that_exists_may_be_worked_on_but_not_lengthened() -> Result<()> {
    let (mut ruby, ones) = (Runtime::with_limits(SMALL), Integer::from(2).pow(2_000)? - 1);
    assert_eq!(ruby.send(&ones.clone().into(), "-@", &[])?.to_number(), Some((-&ones).into()));
    assert!(ruby.send(&ones.into(), "succ", &[]).is_err());
    assert!(ruby.send(&f64::MAX.into(), "divmod", &[1.into()]).is_ok());
    Ok(())
}

#[test]
fn the_defaults_allow_what_programs_do() -> Result<()> {
    let ruby = &mut Runtime::new();
    let length = |value: Value| match value.view() {
        View::Array(items) => items.len(),
        View::String(bytes) => bytes.len(),
        _ => 0,
    };
    let text = Value::from("x".repeat(5_000_000).as_str());
    assert_eq!(length(ruby.send(&text, "unpack", &["C*".into()])?), 5_000_000);
    let steps = ruby.send(&1.into(), "step", &[9_000_000.into()])?;
    assert_eq!(length(ruby.send(&steps, "to_a", &[])?), 9_000_000);
    #[cfg(feature = "random")]
    {
        let random = ruby_numeric::random::Random::new(1).into();
        assert_eq!(length(ruby.send(&random, "bytes", &[100_000_000.into()])?), 100_000_000);
    }
    Ok(())
}
