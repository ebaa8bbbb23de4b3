//! Measures each threshold of `src/kernels/thresholds.rs`, on each tier that the processor has.
//!
//! `cargo bench --bench tune` prints the values in use beside those that it finds. An argument picks
//! the thresholds whose names contain it.
//!
//! At a length `n`, a threshold of `n` takes the new method for one level, and a threshold above `n`
//! the old one. So timing both tells which is faster there, with all other thresholds as they are.
//! They depend on each other: after changing one, run this again.
#![allow(
    unused,
    unreachable_pub,
    clippy::enum_variant_names,
    reason = "the library's lower layers are compiled in whole, and nothing of them is exported"
)]

extern crate alloc;

// The kernels are private to the library, so all the layers up to Integer are compiled again here. Cargo
// sets `cfg(test)` for a benchmark, which is what lets this one choose a tier and its thresholds.
#[path = "../src/balanced.rs"]
mod balanced;
#[path = "../src/bytes.rs"]
mod bytes;
#[path = "../src/c_math.rs"]
mod c_math;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/hint.rs"]
mod hint;
#[path = "../src/integer/mod.rs"]
mod integer;
#[path = "../src/interrupt.rs"]
mod interrupt;
#[path = "../src/kernels/mod.rs"]
mod kernels;
#[path = "../src/limits.rs"]
mod limits;
#[path = "../src/operators.rs"]
mod operators;
#[path = "../src/rounding.rs"]
mod rounding;
#[path = "../src/store/mod.rs"]
mod store;

use std::hint::black_box;
use std::iter::successors;
use std::time::{Duration, Instant};

use error::{Error, ExceptionClass, Result};
use integer::{Integer, Order, Primitive, Sign};
use kernels::thresholds::{NEVER, Thresholds};
use kernels::{Kernels, Radix};
use limits::Limits;
use rounding::{Half, Rounding};

type Job = Box<dyn FnMut(Kernels)>;

struct Subject {
    name: &'static str,
    field: fn(&mut Thresholds) -> &mut usize,
    /// Work in which the threshold decides at the top level, for a length.
    job: fn(usize) -> Job,
}

macro_rules! subjects {
    ($($field:ident: $job:expr,)+) => {
        [$(Subject { name: stringify!($field), field: |thresholds| &mut thresholds.$field, job: $job }),+]
    };
}

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let subjects = subjects! {
        columns: product,
        square_columns: square,
        karatsuba: product,
        karatsuba_square: square,
        fourier: product,
        word_reciprocal: |length| division(length, 1),
        recursive_division: |length| division(2 * length, length),
        reciprocal: |length| division(2 * length, length),
        recursive_sqrt: sqrt,
        montgomery_digits: modular_power,
        modular_division: modular_power,
        half_gcd: gcd,
        split_digits: to_digits,
        join_digits: from_digits,
    };
    let own_tier = Kernels::for_work(usize::MAX, 1);
    for tier in Kernels::every_tier() {
        let name = tier.unit().map_or("Baseline".into(), |unit| format!("{unit:?}"));
        if name.starts_with("Emulated") {
            continue;
        }
        println!("{name}");
        for subject in &subjects {
            let in_use = *(subject.field)(&mut tier.thresholds().clone());
            // The half-gcd multiplies Integers, and those use the process's own tier.
            let is_measurable = subject.name != "half_gcd" || tier.unit() == own_tier.unit();
            if in_use != NEVER
                && is_measurable
                && subject.name.contains(filter.as_deref().unwrap_or(""))
            {
                println!(
                    "  {}: {in_use} in use, {} measured",
                    subject.name,
                    subject.best(tier, in_use)
                );
            }
        }
    }
}

impl Subject {
    /// The threshold from a third of `in_use` to three times it that loses least over all those lengths.
    fn best(&self, tier: Kernels, in_use: usize) -> usize {
        let lengths = successors(Some(in_use.div_ceil(3)), |length| Some(length + length / 10 + 1));
        let gains: Vec<(usize, f64)> = lengths
            .take_while(|&length| length <= 3 * in_use)
            .filter_map(|length| Some((length, self.gain_at(tier, length)?)))
            .collect();
        // A threshold gets the new method's gain, or loss, at every length from its own up.
        let gain_from = |start: usize| gains[start..].iter().map(|(_, gain)| gain).sum::<f64>();
        let best = (0..gains.len()).max_by(|&a, &b| gain_from(a).total_cmp(&gain_from(b)));
        best.map_or(in_use, |index| gains[index].0)
    }

    /// The logarithm of the old method's time over the new one's, unless the thresholds' order rules
    /// this length out.
    fn gain_at(&self, tier: Kernels, length: usize) -> Option<f64> {
        let with = |threshold: usize| {
            let mut thresholds = *tier.thresholds();
            *(self.field)(&mut thresholds) = threshold;
            let fail = |_: &[u64], _: &[u64], _: &mut [u64]| panic!("a product failed its check");
            thresholds.are_in_order().then(|| tier.with_tuning(thresholds, fail))
        };
        // Two more, since some methods take over only above their threshold.
        let (methods, mut job) = ([with(length + 2)?, with(length)?], (self.job)(length));
        // They take turns, and each keeps its best time.
        let mut best = [f64::INFINITY; 2];
        for _ in 0..15 {
            for (&kernels, best) in methods.iter().zip(&mut best) {
                let (start, mut runs) = (Instant::now(), 0);
                while start.elapsed() < Duration::from_micros(300) {
                    let batch = (2_000 / (length * length)).max(1);
                    (0..batch).for_each(|_| job(black_box(kernels)));
                    runs += batch;
                }
                *best = best.min(start.elapsed().as_secs_f64() / runs as f64);
            }
        }
        Some((best[0] / best[1]).ln())
    }
}

/// Odd, and with no zero on top.
fn random(length: usize) -> Vec<u64> {
    (0..length).map(|_| fastrand::u64(..) >> 1 | 1).collect()
}

fn product(length: usize) -> Job {
    let (a, b, mut product) = (random(length), random(length), random(2 * length));
    Box::new(move |kernels| kernels.multiply(&a, &b, black_box(&mut product)))
}

fn square(length: usize) -> Job {
    let (a, mut product) = (random(length), random(2 * length));
    Box::new(move |kernels| kernels.multiply(&a, &a, black_box(&mut product)))
}

fn division(long: usize, short: usize) -> Job {
    let (a, b, mut quotient, mut remainder) =
        (random(long), random(short), random(long - short + 1), random(short));
    Box::new(move |kernels| {
        kernels.div_rem(&a, &b, black_box(&mut quotient), black_box(&mut remainder))
    })
}

fn sqrt(length: usize) -> Job {
    let (number, mut root) = (random(2 * length), random(length));
    Box::new(move |kernels| {
        kernels.sqrt(&number, black_box(&mut root), &interrupt::Meter::Idle).unwrap()
    })
}

fn modular_power(length: usize) -> Job {
    let (base, exponent, modulus) = (random(length), random(2), random(length));
    Box::new(move |kernels| {
        let exponent = kernels::Exponent { limbs: &exponent, meter: &interrupt::Meter::Idle };
        drop(black_box(kernels.pow_mod(&base, exponent, &modulus)));
    })
}

fn gcd(length: usize) -> Job {
    let [a, b] =
        [(); 2].map(|()| Integer::from_limbs(Sign::Plus, &random(length + 1), Order::LeastFirst));
    Box::new(move |kernels| drop(black_box(a.gcd_of_limbs(&b, kernels))))
}

/// These two thresholds count chunks of 19 digits, and are the last length for the old method.
fn to_digits(length: usize) -> Job {
    let mut limbs = vec![9_999_999_999_999_999_999; length + 1];
    limbs[length] = 1;
    Kernels::for_work(length, length)
        .join_chunks(&mut limbs, Radix::new(10), &interrupt::Meter::Idle)
        .unwrap();
    Box::new(move |kernels| {
        drop(black_box(kernels.to_chunks(&limbs, Radix::new(10), &interrupt::Meter::Idle)))
    })
}

fn from_digits(length: usize) -> Job {
    let chunks = random(length + 1);
    Box::new(move |kernels| {
        kernels
            .join_chunks(black_box(&mut chunks.clone()), Radix::new(10), &interrupt::Meter::Idle)
            .unwrap()
    })
}
