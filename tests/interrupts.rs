//! Each long loop lets its host in, and stops cleanly. Checks are counted, so nothing here is timed.
#![cfg(feature = "decimal")]

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::methods::{Call, Owner};
use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Complex, End, Error, ExceptionClass, Integer, Rational, Result};

fn stop() -> Error {
    Error::new(ExceptionClass::Interrupt, "stop")
}

/// A runtime whose check for interrupts fails only at call number `last`, and the count of those calls.
fn failing_at(last: u32) -> (Runtime, Arc<AtomicU32>) {
    let count = Arc::new(AtomicU32::new(0));
    let counted = count.clone();
    let check = move || match counted.fetch_add(1, Ordering::Relaxed) + 1 {
        turn if turn == last => Err(stop()),
        _ => Ok(()),
    };
    (Runtime::new().with_interrupt_check(check), count)
}

/// The receiver comes first. The row is called directly, so that every check is its own.
struct Case(Owner, &'static str, Vec<Value>);

impl Case {
    fn run(&self, ruby: &mut Runtime) -> Result<Value> {
        let Self(owner, name, operands) = self;
        let rows = Runtime::rows();
        let row = rows.iter().find(|row| row.owner() == *owner && row.name() == *name).unwrap();
        row.function()(ruby, &Call::new(&operands[0], &operands[1..]))
    }
}

/// One for each loop, with operands whose length is in proportion to `scale`.
fn cases(scale: u64) -> Result<Vec<Case>> {
    let power = |base: i32, exponent: u64| Integer::from(base).pow(exponent * scale + 1);
    let count = |count: u64| Value::from(count * scale + 3);
    let pow_mod = |exponent: Integer, modulus: Integer| {
        Case(Owner::Integer, "pow", vec![3.into(), exponent.into(), modulus.into()])
    };
    let of_two = |name| -> Result<_> {
        Ok(Case(Owner::Integer, name, vec![power(3, 1_000)?.into(), power(7, 600)?.into()]))
    };
    let sum = |items: Vec<Value>| Case(Owner::Array, "sum", vec![Value::array(items)]);
    let ratio = Rational::new(power(3, 200)?, power(7, 100)?)?;
    let harmonic = (1..=100 * scale + 3).map(|n| Rational::new(1, n).map(Value::from));
    let (two, half) = (Value::from(BigDecimal::from(2)), Value::from(0.5));
    let steps = Runtime::new().send(&1.into(), "step", &[1_000_000_000.into()])?;
    let long_ratio = Rational::new(power(3, 1_000)?, power(7, 600)?)?;
    let complex = Complex::new(Rational::new(3, 7)?, Rational::new(4, 11)?);
    let far = BigDecimal::new(1, 9_000_000_000_000_000_000);
    Ok(vec![
        Case(Owner::Complex, "**", vec![complex.into(), count(300)]),
        Case(Owner::BigDecimal, "%", vec![far.into(), power(3, 1_000)?.into()]),
        Case(Owner::Rational, "*", vec![(&long_ratio + 1).into(), long_ratio.into()]),
        Case(Owner::Integer, "**", vec![3.into(), count(10_000)]),
        Case(Owner::Integer, "to_s", vec![power(3, 2_000)?.into()]),
        Case(Owner::Integer, "sqrt", vec![Value::NIL, power(3, 5_000)?.into()]),
        Case(Owner::String, "to_i", vec![power(3, 2_000)?.to_string().as_str().into()]),
        pow_mod(power(7, 1_000)?, 1_000_003.into()),
        pow_mod(power(7, 1_000)?, power(5, 0)? * u64::MAX),
        pow_mod(power(7, 20)?, power(5, 20)?),
        pow_mod(power(7, 20)?, power(2, 50)?),
        pow_mod(power(7, 20)?, -power(10, 20)?),
        pow_mod(u32::MAX.into(), power(5, 1_000)?),
        of_two("gcd")?,
        of_two("lcm")?,
        of_two("gcdlcm")?,
        Case(
            Owner::Rational,
            "rationalize",
            vec![ratio.into(), Rational::new(1, power(2, 400)?)?.into()],
        ),
        Case(Owner::BigMath, "exp", vec![Value::NIL, 1.5.into(), count(100)]),
        Case(Owner::BigMath, "log", vec![Value::NIL, two.clone(), count(100)]),
        Case(Owner::BigDecimal, "power", vec![two, half.clone(), count(100)]),
        Case(
            Owner::BigDecimal,
            "power",
            vec![BigDecimal::new(11, -1).into(), (1 << 30).into(), count(200)],
        ),
        // No one product is long here.
        Case(
            Owner::BigDecimal,
            "power",
            vec![BigDecimal::new(11, -1).into(), (1_i64 << 50).into(), count(50)],
        ),
        sum(vec![power(3, 2_000)?.into(); 500]),
        sum(harmonic.collect::<Result<_>>()?),
        sum(vec![
            Rational::new(1, power(3, 1_000)?)?.into(),
            Rational::new(1, power(7, 600)?)?.into(),
        ]),
        Case(Owner::Range, "sum", vec![Value::range(1.into(), count(2_000), End::Inclusive), half]),
        Case(
            Owner::Range,
            "first",
            vec![Value::range(1.into(), Value::NIL, End::Inclusive), count(2_000)],
        ),
        Case(
            Owner::Range,
            "last",
            vec![Value::range(1.into(), (1 << 30).into(), End::Inclusive), count(2_000)],
        ),
        Case(Owner::ArithmeticSequence, "first", vec![steps.clone(), count(2_000)]),
        Case(Owner::ArithmeticSequence, "last", vec![steps, count(2_000)]),
        Case(
            Owner::String,
            "%",
            vec!["%1$.0e".repeat(20).as_str().into(), power(3, 1_000)?.into()],
        ),
    ])
}

const LONG: u64 = 100;

#[test]
fn a_long_row_stops_at_the_check_that_fails_and_leaks_nothing() -> Result<()> {
    for (index, case) in cases(LONG)?.iter().enumerate() {
        for last in [1, 3] {
            let interrupt = || {
                let (mut ruby, count) = failing_at(last);
                assert_eq!(case.run(&mut ruby).err(), Some(stop()), "case {index}");
                assert_eq!(count.load(Ordering::Relaxed), last, "case {index}");
            };
            // The first turns fill the thread's cache of buffers, and the tables of the transform.
            (0..3).for_each(|_| interrupt());
            // The tests on other threads share the transform's pool, so one turn may have to add to that.
            let leaked = [(); 5].map(|()| allocation_counter::measure(interrupt).bytes_current);
            assert!(leaked.iter().any(|&bytes| bytes <= 0), "case {index} leaks {leaked:?} bytes");
        }
    }
    Ok(())
}

#[test]
fn short_work_never_checks() -> Result<()> {
    for (index, case) in cases(0)?.iter().enumerate() {
        assert!(case.run(&mut failing_at(1).0).is_ok(), "case {index}");
    }
    Ok(())
}

#[test]
fn checks_that_pass_change_no_answer() -> Result<()> {
    let mut checks = 0;
    let mut check = || {
        checks += 1;
        Ok::<_, Error>(())
    };
    // Fermat's little theorem, for a Mersenne prime.
    let prime = (Integer::ONE << 4_423) - 1;
    assert_eq!(Integer::from(3).pow_mod_interruptible(&(&prime - 1), &prime, &mut check)?, 1);

    // gcd(2^a - 1, 2^b - 1) is 2^gcd(a, b) - 1.
    let ones = |count: u32| (Integer::ONE << count) - 1;
    let (a, b) = (ones(210_000) * Integer::from(11).pow(9)?, ones(150_000));
    let elevens = Integer::from(11).pow(9)?.gcd(&(&b / ones(30_000)));
    assert_eq!(a.gcd_interruptible(&b, &mut check)?, ones(30_000) * elevens);

    // No simpler fraction is within 1/q² of p/q.
    let exact = Rational::new(7, 5)?.pow(5_000)?;
    let tolerance = Rational::new(1, exact.denominator().pow(2)? * 4)?;
    assert_eq!((&exact + &tolerance / 2).rationalize_interruptible(&tolerance, &mut check)?, exact);

    let context = Context::DEFAULT;
    let logarithm = context.log_interruptible(3, 5_010, &mut check)?;
    assert_eq!(context.exp_interruptible(&logarithm, 5_000, &mut check)?, 3);
    assert_eq!(context.power_interruptible(&9.into(), 0.5, 5_000, &mut check)?, 3);
    assert!(checks > 20, "{checks}");
    Ok(())
}

/// Each item comes in a frame of its own, and is too little work for a check.
#[test]
fn the_work_on_the_items_of_an_enumerator_adds_up() -> Result<()> {
    let checks = |items: u32| -> Result<u32> {
        let first = Integer::ONE << 640_000_u32;
        let counting =
            Runtime::new().send(&first.clone().into(), "upto", &[(first + items).into()])?;
        let (mut ruby, count) = failing_at(0);
        Case(Owner::Enumerable, "sum", vec![counting]).run(&mut ruby)?;
        Ok(count.load(Ordering::Relaxed))
    };
    // That is ten million limbs to add.
    assert!(checks(1_000)? > checks(1)? + 10);
    Ok(())
}

/// A row gives up its lent operands at the first long step, and starts again on copies.
#[test]
fn a_row_that_starts_again_gives_the_same_answer() -> Result<()> {
    let (mut ruby, count) = failing_at(0);
    let mut answer = |owner, name, operands: &[Value]| {
        count.store(0, Ordering::Relaxed);
        let answer = Case(owner, name, operands.to_vec()).run(&mut ruby).unwrap();
        assert!(count.load(Ordering::Relaxed) > 0, "{name} made no check");
        answer.to_string()
    };
    let (zeros, nines) = ("0".repeat(30_000), "9".repeat(30_000));
    let (ten, less) = (Integer::from(10).pow(30_000)?, Integer::from(10).pow(30_000)? - 1);
    let square = format!("{}8{}1", &nines[1..], &zeros[1..]);
    let twice = [less.clone().into(), less.clone().into()];
    assert_eq!(answer(Owner::Integer, "*", &twice), square);
    assert_eq!(
        answer(Owner::Integer, "**", &[10.into(), 60_000.into()]),
        format!("1{zeros}{zeros}")
    );
    assert_eq!(answer(Owner::Integer, "sqrt", &[Value::NIL, (&less * &less + 1).into()]), nines);
    assert_eq!(answer(Owner::Integer, "to_s", &twice[..1]).trim_matches('"'), nines);
    assert_eq!(answer(Owner::String, "to_i", &[square.as_str().into()]), square);

    // 1/n + 1/(n - 1) is (2n - 1)/(n(n - 1)), and (n - 1)i squared is -(n - 1)².
    let units = [Rational::new(1, &ten)?.into(), Rational::new(1, &less)?.into()];
    assert!(
        answer(Owner::Rational, "+", &units).trim_matches(['(', ')'])
            == format!("1{nines}/{nines}{zeros}")
    );
    let imaginary = Value::from(Complex::new(0, &less));
    assert!(
        answer(Owner::Complex, "*", &[imaginary.clone(), imaginary]).trim_matches(['(', ')'])
            == format!("-{square}+0i")
    );

    // 10^k is 10^(k % 30,000) modulo 10^30,000 - 1.
    let far = BigDecimal::new(1, 9_000_000_000_000_000_007).into();
    assert_eq!(answer(Owner::BigDecimal, "%", &[far, less.into()]), "0.1e8");
    Ok(())
}

#[test]
fn exception_false_does_not_swallow_an_interrupt() {
    struct Seven;
    impl Object for Seven {
        fn class_name(&self) -> &str {
            "Seven"
        }

        fn responds_to(&self, method: &str) -> bool {
            method == "to_int"
        }

        fn call(&self, _: &mut Runtime, _: &Value, _: &str, _: &[Value]) -> Result<Value> {
            Ok(7.into())
        }
    }
    let convert = |last| {
        let keywords = [("exception", false.into())];
        failing_at(last).0.call_function("Integer", &[Value::object(Seven)], &keywords, None)
    };
    assert_eq!(convert(3).unwrap().to_string(), "7");
    assert_eq!(convert(2).err(), Some(stop()));
}

#[test]
fn a_message_is_checked_once_when_its_keywords_become_a_hash() -> Result<()> {
    let (mut ruby, count) = failing_at(0);
    ruby.send_with(&Value::NIL, "==", &[], &[("half", Value::NIL)], None)?;
    assert_eq!(count.load(Ordering::Relaxed), 1);
    Ok(())
}
