//! Long Integers beside num-bigint, at lengths on both sides of each threshold.

use fastrand::Rng;
use num_bigint::{BigInt, Sign as TheirSign};
use num_integer::Integer as _;
use num_traits::Signed;
use ruby_numeric::{Integer, Order, Rational, Sign, text};

/// In limbs. Neighbours are closer than any two thresholds of one operation.
const LENGTHS: [usize; 22] =
    [1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 15, 19, 23, 27, 43, 63, 99, 199, 339, 499, 701, 1_500];

fn theirs(ours: &Integer) -> BigInt {
    let sign = if ours.is_negative() { TheirSign::Minus } else { TheirSign::Plus };
    BigInt::from_bytes_le(sign, &ours.to_bytes(Order::LeastFirst))
}

/// A source of numbers of either sign. It first does enough work for the vector kernels to be chosen.
fn numbers() -> impl FnMut(usize) -> Integer {
    assert_eq!(Integer::from(3).pow(200_000).unwrap().bit_length(), 316_993);
    let mut rng = Rng::with_seed(1);
    move |length| {
        let mut limbs: Vec<u64> = (0..length).map(|_| rng.u64(..)).collect();
        limbs[length - 1] = limbs[length - 1] >> rng.u32(..64) | 1;
        Integer::from_limbs(
            if rng.bool() { Sign::Plus } else { Sign::Minus },
            &limbs,
            Order::LeastFirst,
        )
    }
}

fn each_pair(check: impl Fn(&Integer, &Integer) -> bool) {
    let mut number = numbers();
    for (first, second) in LENGTHS.into_iter().flat_map(|a| LENGTHS.map(|b| (a, b))) {
        assert!(check(&number(first), &number(second)), "with {first} and {second} limbs");
    }
}

fn each_number(check: impl Fn(&Integer) -> bool) {
    let mut number = numbers();
    for length in LENGTHS.into_iter().flat_map(|length| [length, length + 1]) {
        assert!(check(&number(length)), "with {length} limbs");
    }
}

/// A result of over 8,192 limbs is written in memory that was never zeroed.
#[test]
fn linear_passes_over_long_numbers() {
    let mut number = numbers();
    let ones = |limbs: usize| (Integer::ONE << (64 * limbs as u32)) - 1_i32;
    for length in [8_191, 8_192, 8_201] {
        for a in [number(length), ones(length), ones(length) + 1] {
            let x = theirs(&a);
            for b in [1, 7, 64, 513, length].map(&mut number).iter().chain([&Integer::ONE]) {
                assert!(theirs(&(&a + b)) == &x + theirs(b) && theirs(&(&a - b)) == &x - theirs(b));
            }
            assert!(theirs(&(&a * u64::MAX)) == &x * u64::MAX);
            for count in [0, 13, 64, 64 * 511 + 63, 64 * 512] {
                assert!(
                    theirs(&(&a << count)) == &x << count && theirs(&(&a >> count)) == &x >> count
                );
            }
        }
        assert!(
            theirs(&(Integer::from(-5) << (64 * length as u32 + 62)))
                == BigInt::from(-5) << (64 * length + 62)
        );
    }
}

#[test]
fn products() {
    each_pair(|a, b| {
        [a * b, a.clone() * b].iter().all(|ours| theirs(ours) == theirs(a) * theirs(b))
    });
    each_number(|a| theirs(&(a * -a)) == -theirs(a).pow(2));
}

#[test]
fn quotients_and_remainders() {
    each_pair(|a, b| {
        [a.clone(), a * b, a * b - 1, (a * b) << 3 | a].into_iter().all(|numerator| {
            let (quotient, modulus) = numerator.divmod(b).unwrap();
            (theirs(&quotient), theirs(&modulus)) == theirs(&numerator).div_mod_floor(&theirs(b))
                && (&numerator / b, &numerator % b) == (quotient.clone(), modulus.clone())
                && (numerator.clone() / b, numerator % b) == (quotient, modulus)
        })
    });
}

#[test]
fn powers() {
    each_number(|a| {
        (0..6).all(|exponent| theirs(&a.pow(exponent).unwrap()) == theirs(a).pow(exponent as u32))
    });
    for base in [-12, -8, -3, 2, 7, 10, 1 << 40, (1 << 40) + 2_i64] {
        for exponent in [900, 901, 10_007] {
            let ours = Integer::from(base).pow(exponent.into()).unwrap();
            assert!(theirs(&ours) == BigInt::from(base).pow(exponent), "{base} ** {exponent}");
        }
    }
}

#[test]
fn modular_powers() {
    let mut number = numbers();
    for length in LENGTHS.into_iter().filter(|&length| length < 200) {
        let (base, exponent, odd) = (number(length + 1), number(2).abs(), number(length) | 1);
        for modulus in [&odd << 1, &odd << 200, odd] {
            for (base, exponent) in
                [(&base, &exponent), (&modulus, &exponent), (&base, &Integer::ZERO)]
            {
                let exact = theirs(base).modpow(&theirs(exponent), &theirs(&modulus));
                assert!(
                    theirs(&base.pow_mod(exponent, &modulus).unwrap()) == exact,
                    "{length} limbs"
                );
            }
        }
    }
}

#[test]
fn square_roots() {
    each_number(|a| theirs(&a.abs().sqrt().unwrap()) == theirs(a).abs().sqrt());
    each_number(|a| {
        (a * a).sqrt().unwrap() == a.abs() && (a * a - 1_i32).sqrt().unwrap() == a.abs() - 1
    });
}

#[test]
fn gcds_and_rationals() {
    each_pair(|a, common| {
        // An odd number and the one two above it share no factor.
        let (x, y) = (a | 1_i32, (a | 1_i32) + 2_i32);
        let reduced = Rational::new(&x * common, &y * common).unwrap();
        reduced.denominator() == y.abs() && reduced.numerator().abs() == x.abs()
    });
    let mut number = numbers();
    for length in LENGTHS {
        let common = number(length / 4 + 1);
        let (a, b) = (number(length) * &common, number(length) * &common);
        assert!(theirs(&a.gcd(&b)) == theirs(&a).gcd(&theirs(&b)), "with {length} limbs");
    }
}

/// The recursion meets a quotient that is too long for Lehmer's steps at every turn.
#[test]
fn gcds_with_long_quotients() {
    let common = numbers()(5).abs();
    for bits in [0, 31, 70, 3_000, 30_000] {
        let (mut a, mut b) = (common.clone(), common.clone());
        while a.bit_length() < 100_000 {
            (a, b) = ((&a << bits) + b, a);
        }
        assert!(a.gcd(&b) == common, "with quotients of {bits} bits");
    }
}

#[test]
fn text_in_every_kind_of_radix() {
    for radix in [3, 10, 16, 36] {
        each_number(|a| {
            let exact = theirs(a).to_str_radix(radix as u32);
            a.to_s(radix).unwrap() == exact && text::integer(&exact, radix).unwrap() == *a
        });
    }
    for zeros in [76, 190, 191, 5_000] {
        let (power, text) = (Integer::from(10).pow(zeros as u64).unwrap(), "0".repeat(zeros));
        assert!(
            power.to_string() == format!("1{text}") && (power - 1).to_string() == "9".repeat(zeros)
        );
        assert_eq!(text::integer(format!("{text}7"), 10).unwrap(), 7);
    }
}

#[test]
fn digits() {
    for base in [2, 10, 255] {
        each_number(|a| a.abs().digits(&base.into()).unwrap() == theirs(a).to_radix_le(base).1);
    }
    each_number(|a| {
        let digits = a.abs().digits(&u64::MAX.into()).unwrap();
        digits.iter().all(|digit| *digit < u64::MAX)
            && digits.iter().rev().fold(Integer::ZERO, |sum, digit| sum * u64::MAX + digit)
                == a.abs()
    });
}

#[test]
fn a_huge_square_needs_under_a_gibibyte_and_little_stays() {
    const BITS: u32 = 1 << 27;
    let ones = |bits: u32| (Integer::ONE << bits) - 1_i32;
    let counts = allocation_counter::measure(|| {
        // Every length that leaves a table or a buffer behind.
        for bits in (12..=27).rev().flat_map(|power| [1 << power, 3 << (power - 2)]) {
            let number = ones(bits);
            assert!(&number * &number == ones(2 * bits) - (number << 1), "{bits} bits");
        }
        assert!(ones(BITS / 16) * (ones(BITS / 16) + 2) == ones(BITS / 8));
    });
    assert!(counts.bytes_max < 1 << 30, "{counts:?}");
    assert!(counts.bytes_current <= 32 << 20, "{counts:?}");
}
