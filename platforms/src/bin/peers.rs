//! Prints our time over that of the faster of dashu and num-bigint, as a Markdown table.
//!
//! An argument picks the rows whose names contain it. `count LIBRARY BITS TIMES` only multiplies, so that
//! an emulator can count the instructions.

use std::fmt::Display;
use std::hint::black_box;
use std::ops::{Add, Mul, Rem};
use std::str::FromStr;
use std::time::{Duration, Instant};

use dashu_int::IBig;
use num_bigint::BigInt;
use ruby_numeric::{Integer, Order, Sign};

const SIZES: [usize; 11] =
    [64, 128, 256, 512, 1_024, 2_048, 8_192, 32_768, 131_072, 524_288, 2_097_152];

/// num-bigint's division and conversions are quadratic, and beyond this never the faster.
const MOST_BITS_FOR_NUM_BIGINT: usize = 32_768;
/// Both peers' gcd is quadratic, and beyond this would take too long to time.
const MOST_BITS_FOR_GCD: usize = 131_072;

#[derive(Clone, Copy, Debug)]
enum Work {
    Add,
    Mul,
    /// Of a dividend twice as long.
    Rem,
    Print,
    Parse,
    Gcd,
}

trait Library: Display + FromStr + 'static {
    fn of_bytes(lowest_first: &[u8]) -> Self;
    fn gcd_with(&self, other: &Self) -> Self;
}

impl Library for Integer {
    fn of_bytes(bytes: &[u8]) -> Self {
        Self::from_bytes(Sign::Plus, bytes, Order::LeastFirst)
    }

    fn gcd_with(&self, other: &Self) -> Self {
        self.gcd(other)
    }
}

impl Library for IBig {
    fn of_bytes(bytes: &[u8]) -> Self {
        dashu_int::UBig::from_le_bytes(bytes).into()
    }

    fn gcd_with(&self, other: &Self) -> Self {
        dashu_int::ops::Gcd::gcd(self, other).into()
    }
}

impl Library for BigInt {
    fn of_bytes(bytes: &[u8]) -> Self {
        Self::from_bytes_le(num_bigint::Sign::Plus, bytes)
    }

    fn gcd_with(&self, other: &Self) -> Self {
        num_integer::Integer::gcd(self, other)
    }
}

/// The same number for every library, with its top bit set.
fn random<T: Library>(bits: usize, seed: u64) -> T {
    let mut bytes = vec![0; bits / 8];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes[bits / 8 - 1] |= 0x80;
    T::of_bytes(&bytes)
}

/// Does the work so many times, on borrowed operands.
type Job = Box<dyn Fn(usize)>;

fn repeating<R>(once: impl Fn() -> R + 'static) -> Job {
    Box::new(move |times| (0..times).for_each(|_| drop(black_box(once()))))
}

fn job<T: Library>(work: Work, bits: usize) -> Job
where
    for<'a> &'a T: Add<Output = T> + Mul<Output = T> + Rem<Output = T>,
{
    let (a, b) = (random::<T>(bits, 1), random::<T>(bits, 2));
    match work {
        Work::Add => repeating(move || black_box(&a) + black_box(&b)),
        Work::Mul => repeating(move || black_box(&a) * black_box(&b)),
        Work::Rem => {
            let dividend = random::<T>(2 * bits, 3);
            repeating(move || black_box(&dividend) % black_box(&b))
        }
        Work::Gcd => repeating(move || black_box(&a).gcd_with(black_box(&b))),
        Work::Print => repeating(move || black_box(&a).to_string()),
        Work::Parse => {
            let text = random::<Integer>(bits, 1).to_string();
            repeating(move || black_box(&text).parse::<T>().ok())
        }
    }
}

fn seconds(job: &Job, times: usize) -> f64 {
    let start = Instant::now();
    job(times);
    start.elapsed().as_secs_f64() / times as f64
}

/// The jobs take turns of over a millisecond each, and each keeps its best time.
fn best_times(jobs: &[Job]) -> Vec<f64> {
    // Node compiles a function at its first call.
    jobs.iter().for_each(|job| job(1));
    let fills_a_turn = |job: &Job, times: usize| seconds(job, times) * times as f64 > 0.001;
    let counts: Vec<usize> = (jobs.iter())
        .map(|job| (0..).map(|power| 1 << power).find(|&it| fills_a_turn(job, it)).unwrap_or(1))
        .collect();
    let (start, mut best) = (Instant::now(), vec![f64::INFINITY; jobs.len()]);
    for turn in 0..25 {
        if turn >= 2 && start.elapsed() > Duration::from_secs(1) {
            break;
        }
        for ((job, &times), best) in jobs.iter().zip(&counts).zip(&mut best) {
            *best = best.min(seconds(job, times));
        }
    }
    best
}

fn ratio(work: Work, bits: usize) -> f64 {
    let mut jobs = vec![job::<Integer>(work, bits), job::<IBig>(work, bits)];
    if bits <= MOST_BITS_FOR_NUM_BIGINT || matches!(work, Work::Add | Work::Mul) {
        jobs.push(job::<BigInt>(work, bits));
    }
    let times = best_times(&jobs);
    times[0] / times[1..].iter().copied().fold(f64::INFINITY, f64::min)
}

fn print_table(filter: &str) {
    println!("| bits | {} |", SIZES.map(|bits| bits.to_string()).join(" | "));
    println!("| --- |{}", " --- |".repeat(SIZES.len()));
    for work in [Work::Add, Work::Mul, Work::Rem, Work::Print, Work::Parse, Work::Gcd] {
        let name = format!("{work:?}").to_lowercase();
        if name.contains(filter) {
            let cells = SIZES.map(|bits| match work {
                Work::Gcd if bits > MOST_BITS_FOR_GCD => String::new(),
                _ => format!("{:.2}", ratio(work, bits)),
            });
            println!("| {name} | {} |", cells.join(" | "));
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => print_table(""),
        [filter] => print_table(filter),
        ["count", "ours", bits, times] => job::<Integer>(Work::Mul, bits.parse()?)(times.parse()?),
        ["count", "dashu", bits, times] => job::<IBig>(Work::Mul, bits.parse()?)(times.parse()?),
        _ => return Err("usage: peers [FILTER | count ours|dashu BITS TIMES]".into()),
    }
    Ok(())
}
