//! A constant folder: literal text in, Ruby's value out, and no fold where Ruby would raise or the
//! result would bloat the program.

use ruby_numeric::{Limits, Number, Result, text};

const LIMITS: Limits = Limits::DEFAULT.with_max_bits(512);

/// `None` for an operator that this folder does not know.
fn fold(left: &str, operator: &str, right: &str) -> Result<Option<Number>> {
    let (left, right) = (text::literal(left)?, text::literal(right)?);
    let operation = match operator {
        "+" => Number::add_within,
        "-" => Number::sub_within,
        "*" => Number::mul_within,
        "/" => Number::divide_within,
        "**" => Number::pow_within,
        _ => return Ok(None),
    };
    operation(&left, &right, LIMITS).map(Some)
}

fn main() {
    let sources = [
        ("0b1010", "*", "1_000"),
        ("-7", "/", "2"),
        ("0.1r", "+", "0.2r"),
        ("2ri", "**", "2"),
        ("1", "/", "0"),
        ("10", "**", "9_999"),
    ];
    for (left, operator, right) in sources {
        match fold(left, operator, right) {
            Ok(Some(value)) => println!("{left} {operator} {right} folds to {value:?}"),
            Ok(None) => println!("{left} {operator} {right} is left alone"),
            Err(error) => println!("{left} {operator} {right} is left for run time ({error:?})"),
        }
    }
}
