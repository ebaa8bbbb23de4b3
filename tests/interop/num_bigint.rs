use num_rational::{BigRational, Ratio};
use ruby_numeric::{ExceptionClass, Integer, Rational, Result};

const SAMPLES: [&str; 6] = [
    "0",
    "-1",
    "9223372036854775808",
    "-9223372036854775808",
    "18446744073709551616",
    "-123456789012345678901234567890123456789012345",
];

macro_rules! version {
    ($test:ident, $num:ident) => {
        #[test]
        fn $test() -> Result<()> {
            for sample in SAMPLES {
                let (ours, theirs): (Integer, $num::BigInt) =
                    (sample.parse()?, sample.parse().unwrap());
                assert_eq!(Integer::from(theirs.clone()), ours);
                assert_eq!($num::BigInt::from(ours.clone()), theirs);
                assert_eq!(Integer::from(theirs.magnitude().clone()), ours.abs());
                assert_eq!($num::BigUint::try_from(ours).ok(), theirs.to_biguint());
            }
            Ok(())
        }
    };
}

version!(num_bigint_04_converts_both_ways, num_bigint);
version!(num_bigint_05_converts_both_ways, num_bigint_05);

#[test]
fn ratios_convert_both_ways() -> Result<()> {
    for sample in SAMPLES {
        let source = format!("{sample}/100000000000000000000007");
        let (ours, theirs): (Rational, BigRational) = (source.parse()?, source.parse().unwrap());
        assert_eq!(Rational::try_from(theirs.clone())?, ours);
        assert_eq!(BigRational::from(ours), theirs);
    }
    assert_eq!(Ratio::<i64>::try_from(Rational::new(-6, 4)?)?, Ratio::new(-3, 2));
    assert_eq!(
        Ratio::<i32>::try_from(Rational::new(1, u32::MAX)?).unwrap_err().class(),
        ExceptionClass::RangeError
    );
    Ok(())
}

#[test]
fn raw_ratios_are_put_right() -> Result<()> {
    assert_eq!(Rational::try_from(Ratio::new_raw(6, -4))?, Rational::new(-3, 2)?);
    assert_eq!(Rational::try_from(Ratio::new_raw(3_i128 << 80, 2 << 80))?, Rational::new(3, 2)?);
    assert_eq!(
        Rational::try_from(Ratio::new_raw(1, 0)).unwrap_err().class(),
        ExceptionClass::ZeroDivisionError
    );
    Ok(())
}
