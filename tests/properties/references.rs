//! Integer and Rational against num-bigint and num-rational, and Float against std.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use ruby_numeric::{Float, Half, Integer, Order, Rational, text};

use crate::generate::{config, finite, integer, nonzero, rational};

fn big(n: &Integer) -> BigInt {
    n.to_string().parse().unwrap()
}

fn ratio(r: &Rational) -> BigRational {
    BigRational::new_raw(big(&r.numerator()), big(&r.denominator()))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn integer_arithmetic(a in integer(), b in nonzero(), exponent in 0..40_u32) {
        let (x, y) = (big(&a), big(&b));
        let ours = [&a + &b, &a - &b, &a * &b, &a / &b, &a % &b, a.remainder(&b)?, a.gcd(&b), a.lcm(&b), a.abs().sqrt()?, a.pow(exponent.into())?];
        let theirs = [&x + &y, &x - &y, &x * &y, x.div_floor(&y), x.mod_floor(&y), &x % &y, x.gcd(&y), x.lcm(&y), x.abs().sqrt(), x.pow(exponent)];
        prop_assert_eq!(ours.each_ref().map(big), theirs);
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert_eq!(Some(a.to_f().to_f64()), x.to_f64());
        prop_assert_eq!((i128::try_from(&a).ok(), u128::try_from(&a).ok(), u8::try_from(&a).ok()), (x.to_i128(), x.to_u128(), x.to_u8()));
    }

    #[test]
    fn integer_bits(a in integer(), b in integer(), count in 0..300_u32, length in 0..200_u32) {
        let (x, y) = (big(&a), big(&b));
        let ours = [&a & &b, &a | &b, &a ^ &b, !&a, &a << count, &a >> count, a.bit_slice(count.into(), length.into())?];
        let theirs = [&x & &y, &x | &y, &x ^ &y, !&x, &x << count, &x >> count, (&x >> count) & ((BigInt::from(1) << length) - 1)];
        prop_assert_eq!(ours.each_ref().map(big), theirs);
        prop_assert_eq!(a.bit(count.into()), x.bit(count.into()));
        prop_assert_eq!(a.bit_length(), if x.is_negative() { (!&x).bits() } else { x.bits() });
        prop_assert_eq!(a.to_twos_complement_bytes(Order::MostFirst), x.to_signed_bytes_be());
        prop_assert_eq!(a.to_limbs(Order::LeastFirst), x.to_u64_digits().1);
    }

    #[test]
    fn modular_powers(base in integer(), exponent in integer(), modulus in nonzero()) {
        let exponent = exponent.abs();
        prop_assert_eq!(big(&base.pow_mod(&exponent, &modulus)?), big(&base).modpow(&big(&exponent), &big(&modulus)));
    }

    #[test]
    fn integer_digits(a in integer(), radix in 2..=36_u32, base in 2..=256_u32) {
        prop_assert_eq!(a.to_s(radix as i32)?, big(&a).to_str_radix(radix));
        prop_assert_eq!(a.abs().digits(&base.into())?, big(&a).to_radix_le(base).1);
    }

    #[test]
    fn rational_arithmetic(a in rational(), b in rational()) {
        let (x, y) = (ratio(&a), ratio(&b));
        prop_assert_eq!([&a + &b, &a - &b, &a * &b].each_ref().map(ratio), [&x + &y, &x - &y, &x * &y]);
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        let wholes = [x.floor(), x.ceil(), x.trunc(), x.round()].map(|whole| whole.to_integer());
        prop_assert_eq!([a.floor(), a.ceil(), a.truncate(), a.round(Half::Up)].each_ref().map(big), wholes);
        if !b.is_zero() {
            prop_assert_eq!(ratio(&(&a / &b)), &x / &y);
        }
    }

    #[test]
    fn floats_against_exact_numbers(x in finite(), n in integer()) {
        let exact = BigRational::from_float(x).unwrap();
        prop_assert_eq!(ratio(&Float::from(x).to_r()?), exact.clone());
        prop_assert_eq!(n.partial_cmp(&x), Some(BigRational::from(big(&n)).cmp(&exact)));
    }

    /// Beyond 14 digits CRuby rounds the exact value, as Rust does. With fewer it may take a near tie for
    /// a tie: `"%.2f" % 2.675` is "2.68", though that Float is below 2.675.
    #[test]
    fn long_float_digits(x in finite(), places in 14..60_usize) {
        let ours = text::sprintf(&format!("%.{places}e"), &[x.into()])?;
        let theirs = format!("{x:.places$e}");
        prop_assert_eq!(ours.split('e').next(), theirs.split('e').next());
    }

    #[test]
    fn decimals_read_as_in_std(source in "-?[0-9]{1,25}(\\.[0-9]{1,25})?(e-?[0-9]{1,3})?") {
        prop_assert_eq!(text::float(&source)?.to_f64().to_bits(), source.parse::<f64>()?.to_bits());
    }
}

#[test]
fn gcd_of_every_small_pair_and_of_their_multiples() {
    for (a, b) in (0..300_i64).flat_map(|a| (0..300).map(move |b| (a, b))) {
        for (a, b) in [(a, b), (a * 131, b * 131), (i64::MAX - a, b)] {
            assert_eq!(Integer::from(a).gcd(&b.into()), a.gcd(&b), "{a} and {b}");
        }
    }
}
