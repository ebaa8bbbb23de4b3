//! The digits-of-pi program, written once for every library.

/// The sum of the first 5,000 digits, by Gibbons's spigot. `$finish` completes an operation on
/// borrowed numbers, and `$word` makes an `i64` an operand.
macro_rules! pi_digits {
    ($Int:ty, $finish:expr, $word:expr) => {{
        let [mut numerator, mut accumulator, mut denominator, mut sum] =
            [1, 0, 1, 0].map(<$Int>::from);
        let (mut term, mut found) = (0_i64, 0);
        while found < 5_000 {
            term += 1;
            accumulator = (accumulator + $finish(&numerator * $word(2_i64))) * $word(2 * term + 1);
            denominator *= $word(2 * term + 1);
            numerator *= $word(term);
            if numerator > accumulator {
                continue;
            }
            let digit = ($finish(&numerator * $word(3_i64)) + &accumulator) / &denominator;
            if digit == ($finish(&numerator * $word(4_i64)) + &accumulator) / &denominator {
                accumulator = (accumulator - $finish(&denominator * &digit)) * $word(10_i64);
                numerator *= $word(10_i64);
                (found, sum) = (found + 1, sum + digit);
            }
        }
        sum
    }};
}

pub(crate) use pi_digits;
