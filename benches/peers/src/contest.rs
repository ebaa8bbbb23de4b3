//! One operation on the same random operands, in several libraries.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::libraries::Operation::{self, *};
use crate::libraries::{EXPONENT, Library};
use crate::report::Cell;
use crate::timing::{Effort, race};

/// The nanoseconds that each library took.
pub struct Times(Vec<(&'static str, f64)>);

impl Times {
    pub fn measure(
        operation: Operation,
        bits: RangeInclusive<usize>,
        libraries: &[&Library],
        effort: Effort,
    ) -> Self {
        let count = match operation {
            PowMod | EvenPowMod if *bits.end() > 64 => 1,
            _ => (400_000 / bits.end()).clamp(1, 4_000),
        };
        let operands = operands(operation, bits, count);
        let mut jobs: Vec<_> =
            libraries.iter().map(|library| (library.job)(operation, &operands)).collect();
        Self(libraries.iter().map(|library| library.name).zip(race(&mut jobs, effort)).collect())
    }

    /// The name and time of the fastest of these libraries that ran.
    pub fn fastest(&self, names: &[&str]) -> (&'static str, f64) {
        let timed = self.0.iter().filter(|(name, _)| names.contains(name));
        *timed.min_by(|a, b| a.1.total_cmp(&b.1)).expect("one of them ran")
    }

    /// A build against the fastest of some peers.
    pub fn cell(&self, build: &str, peers: &[&str]) -> Cell {
        let (peer, theirs) = self.fastest(peers);
        Cell { ours: self.fastest(&[build]).1, peer, theirs }
    }
}

pub fn hexadecimal(rng: &mut Rng, bits: usize) -> String {
    let top_bits = (bits - 1) % 4;
    let top = 1 << top_bits | rng.u8(..1 << top_bits);
    format!("{top:x}{}", (0..(bits - 1) / 4).map(|_| rng.digit(16)).collect::<String>())
}

/// `bits` is the size of the longest number, which for a power is the result.
pub fn operands(
    operation: Operation,
    bits: RangeInclusive<usize>,
    count: usize,
) -> Vec<[String; 3]> {
    let mut rng = Rng::with_seed(1);
    let mut row = || {
        let (first, second) = (rng.usize(bits.clone()), rng.usize(bits.clone()));
        let sizes = match operation {
            Div | Divmod if first > 128 => [first, first / 2, 1],
            Divmod => [first.max(second), first.min(second), 1],
            LopsidedMul => [first, first / 10, 1],
            Pow => [first / EXPONENT as usize, 1, 1],
            PowMod | EvenPowMod => [first - 1, first, first],
            _ => [first, second, 1],
        };
        let mut row = sizes.map(|bits| hexadecimal(&mut rng, bits));
        // The third number is the modulus, whose parity decides the method of a modular power.
        let last_digits =
            if operation == EvenPowMod { ['2', '4', '6', '8'] } else { ['1', '3', '7', 'b'] };
        row[2].pop();
        row[2].push(rng.choice(last_digits).unwrap());
        if matches!(operation, DotProduct | RationalAdd | RationalMul) && rng.bool() {
            row[0].insert(0, '-');
        }
        row
    };
    (0..count).map(|_| row()).collect()
}
