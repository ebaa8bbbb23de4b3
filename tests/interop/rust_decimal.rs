use ruby_numeric::decimal::BigDecimal;
use ruby_numeric::{ExceptionClass, Result};
use rust_decimal::Decimal;

#[test]
fn whatever_fits_converts_both_ways() -> Result<()> {
    let extremes = [Decimal::MAX, Decimal::MIN, Decimal::new(1, Decimal::MAX_SCALE)];
    for theirs in
        [Decimal::ZERO, Decimal::new(-1_250, 2), Decimal::new(7_000, 0)].into_iter().chain(extremes)
    {
        let ours: BigDecimal = theirs.to_string().parse()?;
        assert_eq!(BigDecimal::from(theirs), ours);
        assert_eq!(Decimal::try_from(ours)?, theirs);
    }
    Ok(())
}

#[test]
fn nothing_is_rounded_on_the_way() {
    let too_long = [
        BigDecimal::ONE / 3,
        BigDecimal::from(Decimal::MAX) + 1,
        BigDecimal::new(1, -29),
        BigDecimal::new(1, 1 << 40),
    ];
    for ours in too_long {
        assert_eq!(
            Decimal::try_from(&ours).unwrap_err().class(),
            ExceptionClass::RangeError,
            "{ours}"
        );
    }
    assert_eq!(
        Decimal::try_from(BigDecimal::INFINITY).unwrap_err().class(),
        ExceptionClass::FloatDomainError
    );
}
