//! The float nearest to a decimal, by one division of Integers.
//!
//! A build for size uses this in place of Rust's parser, which is far faster but has 15 kB of tables
//! and code.

use alloc::vec::Vec;

use crate::Integer;
use crate::float::nearest_quotient;

/// No midpoint of two floats has more significant digits: the longest is `(2^54 - 1) / 2^1075`. So none
/// lies between two decimals that share this many, and one final 1 can stand for any tail but zeros.
const MOST_DECIDING_DIGITS: usize = 768;

/// For `whole.fraction` times ten to the `exponent`. A tie goes to the even side.
pub(super) fn nearest_float(whole: &[u8], fraction: &[u8], exponent: i64) -> f64 {
    let mut significant = whole.iter().chain(fraction).copied().skip_while(|&digit| digit == b'0');
    let digits_before_point = significant.clone().count() as i64 - fraction.len() as i64 + exponent;
    let mut digits: Vec<u8> = significant.by_ref().take(MOST_DECIDING_DIGITS).collect();
    if significant.any(|digit| digit != b'0') {
        digits.push(b'1');
    }
    // Below 10^-325 is under half the least float, and from 10^309 is over the greatest. These tests
    // also keep the powers of ten small.
    if digits.is_empty() || digits_before_point < -324 {
        return 0.0;
    }
    if digits_before_point > 309 {
        return f64::INFINITY;
    }
    let tens = digits_before_point - digits.len() as i64;
    let dividend = &Integer::from_digits(&digits, 10) * &Integer::power_of_ten(tens.max(0) as u64);
    let divisor = Integer::power_of_ten((-tens).max(0) as u64);
    nearest_quotient(&dividend, &divisor)
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::{String, ToString};

    use super::*;

    fn assert_as_rust(whole: &str, fraction: &str, exponent: i64) {
        let text = format!("0{whole}.{fraction}e{exponent}");
        let ours = nearest_float(whole.as_bytes(), fraction.as_bytes(), exponent);
        assert_eq!(ours, text.parse::<f64>().unwrap(), "{text}");
    }

    #[test]
    fn random_digits_give_what_rusts_parser_gives() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let [whole, fraction]: [String; 2] =
                [(); 2].map(|()| (0..rng.usize(..20)).map(|_| rng.digit(10)).collect());
            assert_as_rust(&whole, &fraction, rng.i64(-350..320));
        }
    }

    #[test]
    fn a_tie_goes_to_the_even_side_unless_a_far_digit_breaks_it() {
        // Each is halfway between two floats, in units of 2^-1075.
        let least = [1, 3, (1 << 53) - 1, (1 << 53) + 1, (1_i64 << 54) - 1].map(Integer::new);
        for units in least.iter().flat_map(|it| [0, 1075, 2045].map(|up| it.shifted_left(up))) {
            let digits = units * Integer::new(5).pow(1075).unwrap();
            assert_as_rust(&digits.to_string(), "", -1075);
            assert_as_rust(&digits.to_string(), &format!("{:0900}", 1), -1075);
            assert_as_rust(&(digits - 1).to_string(), &"9".repeat(900), -1075);
        }
    }
}
