use num_traits::{
    CheckedDiv, CheckedRem, Euclid, FromPrimitive, Num, One, Signed, ToPrimitive, Zero,
};
use ruby_numeric::{Complex, Float, Integer, Number, Rational, Real, Result};

#[test]
fn generic_code_runs_on_the_exact_types() -> Result<()> {
    fn polynomial<T: Num + Clone>(x: T) -> T {
        num_traits::pow(x.clone(), 3) - x + T::one()
    }
    assert_eq!(polynomial(Integer::from(1_i64 << 40)), (1_i128 << 120) - (1 << 40) + 1);
    assert_eq!(polynomial(Rational::new(1, 2)?), Rational::new(5, 8)?);
    Ok(())
}

#[test]
fn every_type_has_its_identities() {
    fn holds<T: Zero + One + PartialEq + Clone>(x: T) -> bool {
        !x.is_zero()
            && T::zero().is_zero()
            && x.clone() + T::zero() == x
            && x.clone() * T::one() == x
    }
    assert!(holds(Integer::from(7)) && holds(Rational::from(7)) && holds(Float::from(0.5)));
    assert!(holds(Real::from(0.5)) && holds(Complex::new(0, 2)) && holds(Number::from(7)));
}

#[test]
fn signs_and_euclidean_division_agree_with_primitives() {
    for (a, b) in [(7_i64, 2_i64), (-7, 2), (7, -2), (-7, -2), (0, 3), (-6, -3)] {
        let (x, y) = (Integer::from(a), Integer::from(b));
        assert_eq!([x.div_euclid(&y), x.rem_euclid(&y)], [a.div_euclid(b), a.rem_euclid(b)]);
        assert_eq!([x.signum(), x.abs_sub(&y)], [a.signum(), (a - b).max(0)]);
        assert_eq!((x.checked_div(&y), x.checked_rem(&y)), (Some(&x / &y), Some(&x % &y)));
        assert_eq!(x.checked_div(&Integer::ZERO), None);
    }
}

#[test]
fn primitives_convert_or_give_none() -> Result<()> {
    assert_eq!(
        (Integer::from(u64::MAX).to_u64(), Integer::from(-1).to_u8()),
        (Some(u64::MAX), None)
    );
    assert_eq!((Rational::new(-7, 2)?.to_i32(), Float::NAN.to_i64()), (Some(-3), None));
    assert_eq!(
        (Rational::from_f64(0.25), Integer::from_f64(f64::NAN)),
        (Some(Rational::new(1, 4)?), None)
    );
    assert_eq!(Rational::from_str_radix("-ff/10", 16)?, Rational::new(-255, 16)?);
    assert_eq!(Integer::from_str_radix("1", 0).unwrap_err().message(), "invalid radix 0");
    Ok(())
}

#[test]
fn to_f32_rounds_once() -> ruby_numeric::Result<()> {
    use num_traits::ToPrimitive;
    // Rust's casts of integers are correctly rounded, and a power of two changes no digit.
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..5_000 {
        let near_a_tie = (rng.i128(-(1 << 25)..1 << 25) << 90) + rng.i128(-1..=1);
        assert_eq!(Integer::from(near_a_tie).to_f32(), Some(near_a_tie as f32));
        let scaled = Rational::new(near_a_tie, 1_i128 << 100)?;
        assert_eq!(scaled.to_f32(), Some(near_a_tie as f32 / (1_i128 << 100) as f32));
    }
    let half_of_the_least = Integer::from(2).pow(150)?;
    assert_eq!(Rational::new(1, &half_of_the_least)?.to_f32(), Some(0.0));
    assert_eq!(Rational::new(1, &half_of_the_least - 1)?.to_f32(), Some(f32::from_bits(1)));
    assert_eq!((-half_of_the_least.pow(99)?).to_f32(), Some(f32::NEG_INFINITY));
    Ok(())
}
