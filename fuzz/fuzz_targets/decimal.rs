//! BigDecimal's typed methods in any context, each on the results of those before it. Every result
//! is within the limits and comes back from its text, and exact ones agree with Rationals.
#![no_main]

use arbitrary::Arbitrary;
use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::{Rational, Result};
use ruby_numeric_fuzz::{AnyContext, AnyDecimal, LIMITS};

#[derive(Arbitrary, Debug)]
enum Step<'a> {
    Add(u8),
    Sub(u8),
    Mult(u8),
    Div(u8),
    Modulo,
    Remainder,
    Power(u8),
    Sqrt(u8),
    Exp(u8),
    Log(u8),
    Round(i32),
    Frac,
    Parse(&'a [u8]),
    Load(&'a [u8]),
}

libfuzzer_sys::fuzz_target!(|input: (AnyContext, [AnyDecimal; 2], [Step<'_>; 4])| {
    let (context, [mut a, mut b]) = (input.0.value(), input.1.map(|decimal| decimal.value()));
    for step in &input.2 {
        let Ok(result) = run(step, &context, &a, &b) else { continue };
        check(&result, &context);
        if let (Ok(x), Ok(y), 0) = (context.to_r(&a), context.to_r(&b), context.limit()) {
            if let (Some(exact), Ok(ours)) = (exactly(step, &x, &y), context.to_r(&result)) {
                assert_eq!(ours, exact);
            }
            assert_eq!(a.partial_cmp(&b), x.partial_cmp(&y));
        }
        (a, b) = (result, a);
    }
});

fn run(step: &Step<'_>, context: &Context, a: &BigDecimal, b: &BigDecimal) -> Result<BigDecimal> {
    match *step {
        Step::Add(digits) => context.add(a, b, digits.into()),
        Step::Sub(digits) => context.sub(a, b, digits.into()),
        Step::Mult(digits) => context.mult(a, b, digits.into()),
        Step::Div(digits) => context.div(a, b, digits.into()),
        Step::Modulo => context.divmod(a, b).map(|(_, modulus)| modulus),
        Step::Remainder => context.remainder(a, b),
        Step::Power(digits) => context.power(a, b, digits.into()),
        Step::Sqrt(digits) => context.sqrt(a, digits.into()),
        Step::Exp(digits) => context.exp(a, digits.into()),
        Step::Log(digits) => context.log(a, digits.into()),
        Step::Round(places) => context.round_to(a, places),
        Step::Frac => Ok(a.frac()),
        Step::Parse(text) => context.parse(text).inspect(|strict| {
            assert!(context.interpret_loosely(text).unwrap().total_cmp(strict).is_eq());
        }),
        Step::Load(bytes) => context.load(bytes),
    }
}

fn exactly(step: &Step<'_>, x: &Rational, y: &Rational) -> Option<Rational> {
    match step {
        Step::Add(0) => Some(x + y),
        Step::Sub(0) => Some(x - y),
        Step::Mult(0) => Some(x * y),
        Step::Modulo => x.modulo(y).ok(),
        Step::Remainder => x.remainder(y).ok(),
        Step::Frac => Some(x - x.truncate()),
        _ => None,
    }
}

fn check(result: &BigDecimal, context: &Context) {
    if let Some((coefficient, _)) = result.to_parts() {
        assert!(coefficient.abs().bit_length() <= LIMITS.max_bits());
    }
    let loaded = BigDecimal::from_marshal(result.to_marshal()).unwrap();
    assert!(loaded.total_cmp(result).is_eq() && loaded.sign() == result.sign());
    if let Ok(plain) = context.to_s(result, "F") {
        assert!(plain.parse::<BigDecimal>().unwrap().total_cmp(result).is_eq());
        assert!(result.is_nan() || result.to_f() == plain.parse::<f64>().unwrap());
    }
}
