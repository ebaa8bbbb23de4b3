//! Long values of every class, and the short ones that ask for long work.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use crate::decimal::BigDecimal;
use crate::text::Encoding;
use crate::value::{Runtime, Value};
use crate::{Complex, End, Integer, Rational, Result, marshal};

/// Each with a name for a failure to show.
pub(super) fn all() -> Result<Vec<(&'static str, Value)>> {
    // About 2,500 limbs each. A product of two is a dozen times the work between two checks.
    let power = |base: i32, exponent| Integer::from(base).pow(exponent);
    let (a, b, c) = (power(3, 101_000)?, power(7, 57_000)?, power(11, 46_000)?);
    let (ratio, other) = (Rational::new(&a, &b)?, Rational::new(&b * 5, &c)?);
    let text = |text: String| Value::string(text.into_bytes(), Encoding::Utf8);
    let (digits, tens) = (power(3, 300_000)?.to_string(), power(10, 100_000)?);
    let range = Value::range(ratio.clone().into(), (&other + &c).into(), End::Inclusive);
    let steps = Runtime::new().send(&range, "step", &[other.clone().into()])?;
    let dumped = marshal::dump(&ratio.clone().into());
    Ok(vec![
        ("nil", Value::NIL),
        ("3", 3.into()),
        ("many", 150_000.into()),
        ("minus many", (-60_000).into()),
        ("Float", 1.5.into()),
        ("Integer", b.clone().into()),
        ("longer Integer", ((&a * &c * &c) << 160_000_u32).into()),
        ("short Rational", Rational::new(3, 7)?.into()),
        ("Rational", ratio.clone().into()),
        ("other Rational", (-&other).into()),
        ("short Complex", Complex::new(Rational::new(3, 7)?, Rational::new(4, 11)?).into()),
        ("Complex", Complex::new(&a, &c).into()),
        ("Complex of Rationals", Complex::new(&ratio, &other).into()),
        ("short BigDecimal", BigDecimal::new(17, -1).into()),
        ("BigDecimal", BigDecimal::new(&a * &c, -50_000).into()),
        ("BigDecimal with zeros", BigDecimal::new(&tens * 7, -100_000).into()),
        ("BigDecimal of nines", BigDecimal::new(&tens - 1, -30_000).into()),
        ("far BigDecimal", BigDecimal::new(1, 9_000_000_000_000_000_000).into()),
        ("digits", text(digits.clone())),
        ("digits with a point", text(format!("0.{}", &digits[..100_000]))),
        ("digits with a slash", text(format!("{a}/{b}"))),
        ("digits with an exponent", text("3e150000".into())),
        ("dumped digits", text(format!("9:{digits}"))),
        ("dumped Rational", Value::string(dumped, Encoding::Binary)),
        ("w*", text("w*".into())),
        ("%d", text("%d".into())),
        ("%f", text("%.150000f".into())),
        ("Array", Value::array([ratio.into(), a.clone().into(), other.into()])),
        ("Array of Integers", Value::array([a.clone().into(), c.clone().into()])),
        #[cfg(feature = "random")]
        ("Random", crate::random::Random::new(1).into()),
        ("Range", Value::range(b.into(), (&a * &c).into(), End::Inclusive)),
        ("Range of Rationals", range),
        ("sequence of Rationals", steps),
    ])
}
