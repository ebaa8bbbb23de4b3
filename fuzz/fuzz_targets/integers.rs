//! Every operation of Integer, with signs and in each form, beside num-bigint.
#![no_main]

#[path = "../../tests/every_length/operations.rs"]
mod operations;

use operations::{Operand, check_one, check_pair, check_pair_slowly, check_shift, check_text};
use ruby_numeric::Sign;
use ruby_numeric_fuzz::limbs::Number;

/// Whether it is negative, how long it may be, and its limbs.
type Input = (bool, u8, Number);

fn operand((is_negative, length, number): Input) -> Operand {
    // Half of all numbers are short enough to cross between the forms of an Integer.
    let most_limbs = if length % 2 == 0 { length / 2 % 5 } else { length / 3 };
    Operand::new(
        if is_negative { Sign::Minus } else { Sign::Plus },
        number.limbs(most_limbs.into()),
    )
}

libfuzzer_sys::fuzz_target!(|input: (u8, u16, Input, Input)| {
    let (count, a, b) = (input.1, operand(input.2), operand(input.3));
    match input.0 % 5 {
        0 => check_pair(&a, &b),
        1 => check_pair_slowly(&a, &b, count),
        2 => check_shift(&a, u32::from(count) % 6_000),
        3 => check_text(&a, 2 + (count % 35) as u8),
        _ => check_one(&a),
    }
});
