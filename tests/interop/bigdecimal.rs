use bigdecimal::BigDecimal;
use ruby_numeric::decimal::BigDecimal as Ours;
use ruby_numeric::{ExceptionClass, Float, Integer, Number, Rational, Result, text};

fn decimal(text: &str) -> BigDecimal {
    text.parse().unwrap()
}

/// `hosts/cruby/checks/fixtures.rb` confirms the same file with Ruby's bigdecimal.
#[test]
fn conversions_give_rubys_digits() -> Result<()> {
    for line in include_str!("../fixtures/to_d.tsv").lines() {
        let [source, precision, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let precision = precision.parse().unwrap();
        let actual = match if source.contains('/') {
            text::rational(source)?.into()
        } else {
            text::literal(source)?
        } {
            Number::Integer(value) => Ours::from(value),
            Number::Rational(value) => Ours::from_rational(&value, precision)?,
            other => Ours::from_float(Float::try_from(other)?, precision)?,
        };
        assert_eq!(BigDecimal::try_from(actual)?, decimal(expected), "{line}");
    }
    Ok(())
}

#[test]
fn a_rational_without_a_precision_gets_at_least_32_digits() -> Result<()> {
    let convert = |rational| BigDecimal::try_from(Ours::from_rational(&rational, 0)?);
    assert_eq!(convert(Rational::new(2, 3)?)?, decimal(&format!("0.{}7", "6".repeat(31))));
    assert_eq!(convert(Rational::new(Integer::from(10).pow(20)? + 1, 3)?)?.digits(), 21 + 16);
    assert_eq!(convert(Rational::new(Integer::from(10).pow(20)?, 3)?)?.digits(), 21 + 16);
    Ok(())
}

#[test]
#[expect(deprecated)]
fn the_deprecated_to_d_keeps_its_answers_and_errors() {
    assert_eq!(Integer::from(-42).to_d(), decimal("-42"));
    assert_eq!(Float::from(0.1).to_d(0).unwrap(), decimal("0.1"));
    assert_eq!(Float::from(2.675).to_d(3).unwrap(), decimal("2.68"));
    assert_eq!(Rational::new(2, 3).unwrap().to_d(4).unwrap(), decimal("0.6667"));

    assert_eq!(Float::from(0.1).to_d(17).unwrap_err().message(), "precision too large.");
    assert_eq!(Float::NAN.to_d(0).unwrap_err().class(), ExceptionClass::FloatDomainError);
    assert_eq!(
        Rational::new(1, 3).unwrap().to_d(u32::MAX).unwrap_err().message(),
        "exponent is too large"
    );
}

#[test]
fn decimals_convert_back() -> Result<()> {
    assert_eq!(Rational::try_from(&decimal("-12.50"))?, Rational::new(-25, 2)?);
    assert_eq!(Integer::try_from(&decimal("-12.9"))?, -12);
    assert_eq!(Integer::try_from(&decimal("3e30"))?, 3 * 10_u128.pow(30));
    assert_eq!(Float::from(&decimal("0.1")), 0.1);
    assert_eq!(Float::from(&decimal("1e99999999999")), Float::INFINITY);
    assert_eq!(
        Rational::try_from(&decimal("1e99999999999")).unwrap_err().message(),
        "exponent is too large"
    );
    Ok(())
}

#[test]
fn a_far_exponent_costs_nothing_where_the_answer_is_small() -> Result<()> {
    assert_eq!(Integer::try_from(&decimal("1e-300000000"))?, 0);
    assert_eq!(Integer::try_from(&decimal("0e9999999999"))?, 0);
    assert_eq!(Rational::try_from(&decimal("0e-9999999999"))?, 0);
    let padded = BigDecimal::new((Integer::from(10).pow(700_000)? * 3_i32).into(), 700_000);
    assert_eq!(Float::from(&padded), 3.0);
    Ok(())
}

#[test]
fn our_class_converts_both_ways() -> Result<()> {
    for text in ["0", "-12.50", "1e1000000000", "0.000123456789012345678901234567890123456789"] {
        assert_eq!(Ours::from(decimal(text)), text.parse::<Ours>()?);
        assert_eq!(BigDecimal::try_from(text.parse::<Ours>()?)?, decimal(text));
    }
    assert_eq!(
        BigDecimal::try_from(Ours::NAN).unwrap_err().class(),
        ExceptionClass::FloatDomainError
    );
    Ok(())
}

#[test]
fn a_far_exponent_is_not_spelled_out() -> Result<()> {
    assert_eq!(Integer::try_from(&decimal("1e-300000000"))?, 0);
    assert_eq!(Integer::try_from(&decimal("0e9999999999"))?, 0);
    assert_eq!(Rational::try_from(&decimal("0e-9999999999"))?, 0);
    let three = BigDecimal::new((Integer::from(10).pow(700_000)? * 3).into(), 700_000);
    assert_eq!((Float::from(&three), Integer::try_from(&three)?), (3.0.into(), 3.into()));
    Ok(())
}
