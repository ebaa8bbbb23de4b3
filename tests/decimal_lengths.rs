//! BigDecimals of up to 600 digits, and a few far longer, against their digits as text.
//!
//! The library finds digits in a binary coefficient by estimates. These are the numbers on which an
//! estimate is closest to wrong: beside a power of ten, beside a tie, and ending in many zeros.
#![cfg(feature = "decimal")]

use std::hash::{BuildHasher, RandomState};

use fastrand::Rng;
use num_bigint::BigInt;
use ruby_numeric::decimal::{BigDecimal, Ordered, RoundingMode};
use ruby_numeric::{Integer, text};

fn decimal(digits: &str, exponent: i64) -> BigDecimal {
    BigDecimal::new(text::integer(digits, 10).unwrap(), exponent)
}

fn random_digits(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|index| rng.char(if index == 0 { '1' } else { '0' }..='9')).collect()
}

/// So many digits, which are a run of `filler` between `first` and `last`.
fn run(first: char, filler: &str, last: char, length: usize) -> String {
    format!("{first}{}{last}", filler.repeat(length - 2))
}

#[test]
fn digits_are_counted_beside_each_power_of_ten() {
    let mut rng = Rng::with_seed(1);
    for length in (2..600).chain([1_000, 30_103]) {
        let near =
            [run('1', "0", '0', length), run('1', "0", '1', length), run('9', "9", '9', length)];
        for digits in near.into_iter().chain([random_digits(&mut rng, length)]) {
            let number = decimal(&digits, -7);
            assert_eq!(number.exponent(), length as i64 - 7, "{digits}");
            assert_eq!(number.n_significant_digits(), digits.trim_end_matches('0').len() as u64);
        }
    }
}

#[test]
fn each_count_of_dropped_digits_rounds_by_what_they_are() {
    let mut rng = Rng::with_seed(1);
    for dropped in 2..500 {
        // The digits to drop, whether they are more than zero, and whether they are at least half a unit.
        let tails = [
            (run('0', "0", '0', dropped), false, false),
            (run('0', "0", '1', dropped), true, false),
            (run('4', "9", '9', dropped), true, false),
            (run('5', "0", '0', dropped), true, true),
            (run('9', "9", '9', dropped), true, true),
            (format!("4{}", random_digits(&mut rng, dropped - 1)), true, false),
            (format!("5{}", random_digits(&mut rng, dropped - 1)), true, true),
        ];
        let length = rng.usize(1..320);
        for kept in [random_digits(&mut rng, length), "9".repeat(length), "0".into()] {
            let whole: BigInt = kept.parse().unwrap();
            for (tail, is_inexact, is_half) in &tails {
                let number = -decimal(&format!("{kept}{tail}"), -(dropped as i64));
                let modes = [
                    (RoundingMode::Down, false),
                    (RoundingMode::Floor, *is_inexact),
                    (RoundingMode::HalfUp, *is_half),
                ];
                for (mode, moves) in modes {
                    let expected = -(&whole + u8::from(moves));
                    assert_eq!(
                        number.round(mode).unwrap().to_string(),
                        expected.to_string(),
                        "{kept}.{tail}"
                    );
                }
            }
        }
    }
}

#[test]
fn numbers_compare_whatever_their_exponents() {
    let mut rng = Rng::with_seed(1);
    for zeros in (2..600).chain([5_000, 100_000]) {
        let length = rng.usize(1..40);
        let short = random_digits(&mut rng, length);
        let below = (short.parse::<BigInt>().unwrap() - 1_u8).to_string();
        let longer = [
            format!("{below}{}", random_digits(&mut rng, zeros)),
            format!("{below}{}", "9".repeat(zeros)),
            format!("{short}{}", "0".repeat(zeros)),
            format!("{short}{}", run('0', "0", '1', zeros)),
            format!("{short}{}", random_digits(&mut rng, zeros)),
        ];
        for (digits, expected) in longer.iter().zip([-1, -1, 0, 1, 1]) {
            let (a, b) = (decimal(digits, -(zeros as i64)), decimal(&short, 0));
            assert_eq!(a.total_cmp(&b) as i32, expected, "{digits}");
            assert_eq!((-b).total_cmp(&-a) as i32, expected, "-{digits}");
        }
    }
}

#[test]
fn zeros_are_found_among_more_twos_or_more_fives() {
    let power = |base: i32, exponent: u64| Integer::from(base).pow(exponent).unwrap();
    for zeros in (0..90).chain([1_000]) {
        for (base, extra) in
            [2, 5].into_iter().flat_map(|base| [0, 1, 25, 26, 27, 300].map(|extra| (base, extra)))
        {
            let shortest = power(base, extra) * -123_456_789_012_345_678_901_i128;
            let number = BigDecimal::new(&shortest * power(10, zeros), -2_000);
            assert_eq!(number.scale(), 2_000 - zeros);
            assert_eq!(number.to_parts(), Some((shortest, zeros as i64 - 2_000)));
        }
    }
}

#[test]
fn a_difference_that_cancels_is_short_again() {
    let long = decimal(&random_digits(&mut Rng::with_seed(1), 100_000), -99_999);
    let (three, hasher) = (Ordered(&long + 3 - &long), RandomState::new());
    assert_eq!(hasher.hash_one(&three), hasher.hash_one(Ordered(3.into())));
    // The list takes one allocation, and copies of a long coefficient would take more.
    assert_eq!(allocation_counter::measure(|| drop(vec![three; 100])).count_total, 1);
}
