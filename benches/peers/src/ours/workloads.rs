// cruby.rb has each operation and program in Ruby, with operands from the same distribution.

use std::cell::RefCell;
use std::hint::black_box;

use fastrand::Rng;
use ruby_numeric::random::Random;
use ruby_numeric::{Complex, Float, Half, Integer, Rational, Real, text};

use crate::contest::hexadecimal;
use crate::timing::Job;

fn samples<T>(make: impl Fn(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    (0..4_000).map(|_| make(&mut rng)).collect()
}

fn drawing<T>(draw: impl Fn(&mut Random) -> T + 'static) -> Job {
    let random = RefCell::new(Random::new(1));
    Job::each(samples(|_| ()), move |()| draw(&mut random.borrow_mut()))
}

pub fn operation(name: &str) -> Job {
    let price = |rng: &mut Rng| Float::from(rng.f64() * 1_000.0);
    let fixnum = |rng: &mut Rng| Integer::from(rng.u64(..1_000_000_000_000));
    let rational = |rng: &mut Rng| Rational::new(rng.u32(..1_000_000), rng.u32(1..1_000)).unwrap();
    match name {
        "Float#to_s" => Job::each(samples(price), |x| x.to_s()),
        "Float()" => Job::each(samples(|rng| price(rng).to_s()), |source| text::float(source)),
        "Float#round(2)" => Job::each(samples(price), |x| x.round_to(black_box(2), Half::Up)),
        "sprintf(\"%.2f\")" => Job::each(samples(|rng| [Real::from(price(rng))]), |x| {
            text::sprintf(black_box("%.2f"), x)
        }),
        "Integer#to_s" => Job::each(samples(fixnum), |n| n.to_s(10)),
        "String#to_r" => {
            Job::each(samples(|rng| format!("{:.3}", price(rng))), |source| text::to_r(source))
        }
        "Float#rationalize" => Job::each(samples(price), |x| x.rationalize()),
        "Rational#rationalize" => Job::each(
            samples(|rng| (rational(rng), Rational::new(1, 100).unwrap())),
            |(r, within)| r.rationalize(within),
        ),
        "Rational#round(2)" => Job::each(samples(rational), |r| r.round_to(black_box(2), Half::Up)),
        "Integer#round(-2)" => Job::each(samples(fixnum), |n| n.round_to(black_box(-2), Half::Up)),
        "Random#rand" => drawing(|random| random.float()),
        "Random#rand(1000)" => drawing(|random| random.rand(black_box(1_000))),
        "Random#rand(2**62 - 1)" => drawing(|random| random.rand(black_box(i64::MAX >> 1))),
        "Complex#* of Floats" => Job::each(
            samples(|rng| [(); 2].map(|()| Complex::new(price(rng), price(rng)))),
            |[a, b]| a * b,
        ),
        _ => Job::each(
            samples(|rng| [(); 2].map(|()| Complex::new(rng.u32(..1_000), rng.u32(..1_000)))),
            |[a, b]| a * b,
        ),
    }
}

/// The work at this index of `GROWING`, on inputs of so many bits.
pub fn growing(index: usize, bits: usize) -> Job {
    let mut rng = Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| text::integer(hexadecimal(&mut rng, bits), 16).unwrap());
    match super::GROWING[index] {
        "mul" => Job::each(vec![(a, b)], |(a, b)| a * b),
        "digits" => Job::each(vec![a], |a| a.digits(&10.into())),
        "to_s" => Job::each(vec![a], |a| a.to_s(10)),
        "parse" => Job::each(vec![a.to_string()], |source| source.parse::<Integer>()),
        "round" => Job::each(vec![a], move |a| a.round_to(bits as i32 / -7, Half::Up)),
        "sum" => Job::each(
            vec![(1..bits / 16).map(|n| Rational::new(1, n).unwrap()).collect::<Vec<_>>()],
            |terms| terms.iter().sum::<Rational>(),
        ),
        _ => Job::each(vec![[a, b].map(|d| Rational::new(1, d).unwrap())], |[a, b]| a + b),
    }
}

/// A whole program. Its result is compared with Ruby's.
pub fn program(name: &str) -> Integer {
    match name {
        "digits of pi" => {
            crate::pi::pi_digits!(Integer, std::convert::identity, std::convert::identity)
        }
        "factorial" => (1..=30_000).fold(Integer::ONE, |product, n| product * n),
        "Fibonacci" => {
            (0..200_000)
                .fold((Integer::ZERO, Integer::ONE), |(a, b), _| {
                    let next = a + &b;
                    (b, next)
                })
                .0
        }
        "harmonic sum" => (1..=20_000)
            .fold(Rational::ZERO, |sum, n| sum + Rational::new(1, n).unwrap())
            .numerator(),
        "64-bit LCG" => {
            let (factor, increment, mask) = black_box((
                Integer::from(6_364_136_223_846_793_005_i64),
                Integer::from(1_442_695_040_888_963_407_i64),
                Integer::from(u64::MAX),
            ));
            (0..2_000_000).fold(Integer::ONE, |state, _| (state * &factor + &increment) & &mask)
        }
        "Collatz" => Integer::ONE.upto(&black_box(100_000).into()).map(collatz_steps).sum(),
        _ => (0..black_box(1_000_000))
            .map(|n| {
                ((Float::from(n) * 0.01 * 1.0825).round_to(2, Half::Up) * 100)
                    .round(Half::Up)
                    .unwrap()
            })
            .sum(),
    }
}

fn collatz_steps(mut n: Integer) -> Integer {
    let mut steps = Integer::ZERO;
    while n != 1 {
        n = if n.is_even() { n / 2 } else { n * 3 + 1 };
        steps += 1;
    }
    steps
}
