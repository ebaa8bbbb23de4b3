//! BigDecimal against the gem and two crates.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;
use std::num::NonZeroU64;
use std::ops::{Add, Mul};
use std::process::Command;
use std::str::FromStr;

use fastrand::Rng;
use ruby_numeric::decimal::{BigDecimal, Context, Ordered};

use crate::against_cruby::numbers_from;
use crate::report::{Filter, duration};
use crate::timing::{Effort, Job, race};

const BASICS: [&str; 6] = ["add", "multiply", "divide", "round(2)", "parse", "print"];
const OPERATORS: [&str; 8] =
    ["add", "subtract", "multiply", "divide", "modulo", "compare", "mult", "round(2)"];
const QUERIES: [&str; 3] = ["x > 3", "exponent", "hash after a cancellation"];

/// A name, the digits before the point and after it, how many numbers, and the operations on them.
/// Each operation has its twin in decimal.rb.
const SIZES: [(&str, [usize; 2], usize, &[&str]); 6] = [
    ("prices", [4, 2], 4_000, &BASICS),
    ("20 digits", [10, 10], 1_000, &OPERATORS),
    ("66 digits", [33, 33], 1_000, &OPERATORS),
    ("200 digits", [100, 100], 500, &OPERATORS),
    ("1,000 digits", [500, 500], 100, &BASICS),
    ("100,000 digits", [1, 99_999], 20, &QUERIES),
];

/// The operations that are timed beside the gem alone.
fn job_of_ours(operation: &str, texts: &[String]) -> Job {
    let numbers: Vec<BigDecimal> = texts.iter().map(|text| text.parse().unwrap()).collect();
    let pairs: Vec<[BigDecimal; 2]> =
        numbers.windows(2).map(|pair| [0, 1].map(|side| pair[side].clone())).collect();
    let digits = texts[0].len() as u64 - 1;
    match operation {
        "subtract" => Job::each(pairs, |[a, b]| a - b),
        "modulo" => {
            Job::each(pairs.iter().map(|[a, b]| [a * a, b.clone()]).collect(), |[a, b]| a % b)
        }
        "compare" => {
            Job::each(pairs.iter().map(|[a, b]| [a.clone(), b / 7 * 7]).collect(), |[a, b]| a < b)
        }
        "mult" => Job::each(pairs, move |[a, b]| Context::DEFAULT.mult(a, b, digits)),
        "x > 3" => Job::each(numbers, |x| *x > 3),
        "exponent" => Job::each(numbers, BigDecimal::exponent),
        _ => {
            let hasher = RandomState::new();
            Job::each(numbers.iter().map(|x| Ordered(x + 3 - x)).collect(), move |x| {
                hasher.hash_one(x)
            })
        }
    }
}

fn job<T>(
    operation: &str,
    texts: &[String],
    divide: fn(&T, &T) -> T,
    round: fn(&T, u32) -> T,
) -> Job
where
    T: FromStr<Err: Debug> + Display + 'static,
    for<'a> &'a T: Add<Output = T> + Mul<Output = T>,
{
    let pairs: Vec<[T; 2]> =
        texts.windows(2).map(|pair| [0, 1].map(|side| pair[side].parse().unwrap())).collect();
    // A price has two places already, so it is a product of two that gets rounded.
    let is_price = texts[0].len() < 10;
    let unrounded = || {
        let number = |(text, [a, b]): (&String, &[T; 2])| {
            if is_price { a * b } else { text.parse().unwrap() }
        };
        texts.iter().zip(&pairs).map(number).collect()
    };
    match operation {
        "add" => Job::each(pairs, |[a, b]| a + b),
        "multiply" => Job::each(pairs, |[a, b]| a * b),
        "divide" => Job::each(pairs, move |[a, b]| divide(a, b)),
        "round(2)" => Job::each(unrounded(), move |number| round(number, black_box(2))),
        "parse" => Job::each(texts.to_vec(), |text| text.parse::<T>().ok()),
        _ => Job::each(pairs, |[a, _]| a.to_string()),
    }
}

/// The crate's `/` stops at 100 digits. For longer numbers this asks it for as many as Ruby gives.
fn divide_in_crate(
    a: &bigdecimal::BigDecimal,
    b: &bigdecimal::BigDecimal,
) -> bigdecimal::BigDecimal {
    if a.fractional_digit_count() < 100 {
        return a / b;
    }
    let digits = NonZeroU64::new(a.digits().max(b.digits()) + 16).unwrap();
    let context = bigdecimal::Context::new(digits, bigdecimal::RoundingMode::HalfUp);
    context.multiply(a, &b.inverse_with_context(&context))
}

/// Prints the table as it goes, and gives it.
pub fn measure(filter: &Filter) -> Result<String, Box<dyn Error>> {
    let mut table = String::from(
        "\n| work | ours | over the gem | over `bigdecimal` | over `rust_decimal` |\n| --- | --- | --- | --- | --- |\n",
    );
    let mut rng = Rng::with_seed(1);
    for (size, lengths, count, operations) in SIZES {
        let mut digits = |length: usize| {
            (0..length)
                .map(|index| rng.char(if index == 0 { '1' } else { '0' }..='9'))
                .collect::<String>()
        };
        let texts: Vec<String> = (0..=count).map(|_| lengths.map(&mut digits).join(".")).collect();
        for operation in operations
            .iter()
            .copied()
            .filter(|operation| filter.wants(&format!("{operation}, {size}")))
        {
            let mut jobs = if !BASICS.contains(&operation) {
                vec![job_of_ours(operation, &texts)]
            } else {
                vec![
                    job::<BigDecimal>(
                        operation,
                        &texts,
                        |a, b| a / b,
                        |a, places| a.rounded_to(places as i32),
                    ),
                    job(operation, &texts, divide_in_crate, |a, places| {
                        a.with_scale_round(places.into(), bigdecimal::RoundingMode::HalfUp)
                    }),
                ]
            };
            if size == "prices" {
                jobs.push(job::<rust_decimal::Decimal>(
                    operation,
                    &texts,
                    |a, b| a / b,
                    |a, places| {
                        a.round_dp_with_strategy(
                            places,
                            rust_decimal::RoundingStrategy::MidpointAwayFromZero,
                        )
                    },
                ));
            }
            let mut gem = Command::new("ruby");
            gem.args([concat!(env!("CARGO_MANIFEST_DIR"), "/src/decimal.rb"), operation]);
            gem.args([lengths[0], lengths[1], count].map(|number| number.to_string()));
            let (gem, times) = (numbers_from(gem)?[0], race(&mut jobs, Effort::ROW));
            let ratios = [Some(&gem), times.get(1), times.get(2)].map(|theirs| {
                theirs.map_or(String::new(), |theirs| format!("{:.2}", times[0] / theirs))
            });
            let row = format!(
                "| {operation}, {size} | {} | {} |\n",
                duration(times[0]),
                ratios.join(" | ")
            );
            print!("{row}");
            table += &row;
        }
    }
    Ok(table)
}
