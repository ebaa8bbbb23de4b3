//! A VM that stores num-bigint's integers: our rows, conversions included, against num-bigint.

#[path = "../../../tests/interop/num_bigint_vm.rs"]
mod vm;

use fastrand::Rng;
use num_bigint::{BigInt, Sign};
use ruby_numeric::methods::{self, Call, Owner, Target};

use crate::timing::{Effort, Job, race};
use vm::{Cx, Value, Vm};

const SIZES: [usize; 6] = [128, 256, 1_024, 4_096, 16_384, 262_144];

/// The method, how many times as long its receiver is as its argument, and num-bigint's code for it.
type Operation = (&'static str, usize, fn(&BigInt, &BigInt) -> BigInt);

const OPERATIONS: [Operation; 3] =
    [("+", 1, |a, b| a + b), ("*", 1, |a, b| a * b), ("/", 2, |a, b| a / b)];

/// Prints our time over num-bigint's.
pub fn measure() {
    println!("| bits | `+` | `*` | `/` |\n| --- | --- | --- | --- |");
    for bits in SIZES {
        let ratios = OPERATIONS.map(|operation| format!("{:.2}", ratio(operation, bits)));
        println!("| {bits} | {} |", ratios.join(" | "));
    }
}

fn ratio((name, proportion, theirs): Operation, bits: usize) -> f64 {
    let mut rng = Rng::with_seed(1);
    let mut number =
        |bits: usize| BigInt::new(Sign::Plus, (0..bits / 32).map(|_| rng.u32(1 << 31..)).collect());
    let pairs: Vec<_> =
        (0..(1 << 18) / bits).map(|_| [bits, bits / proportion].map(&mut number)).collect();
    let values = pairs.iter().map(|pair| pair.clone().map(Value::Bignum)).collect();
    let ours = Job::each(values, move |[a, b]: &[Value; 2]| {
        let mut vm = Vm::default();
        let row = match name {
            "+" => const { methods::find(Owner::Integer, Target::Instance, "+").unwrap() },
            "*" => const { methods::find(Owner::Integer, Target::Instance, "*").unwrap() },
            _ => const { methods::find(Owner::Integer, Target::Instance, "/").unwrap() },
        };
        row.function()(&mut Cx(&mut vm), &Call::new(a, std::slice::from_ref(b))).unwrap()
    });
    let times = race(&mut [ours, Job::each(pairs, move |[a, b]| theirs(a, b))], Effort::ROW);
    times[0] / times[1]
}
