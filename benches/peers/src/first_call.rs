//! The first call in a process, which also pays for finding the processor's features and for tables.

use std::env;
use std::error::Error;
use std::process::Command;
use std::time::Instant;

use crate::contest::operands;
use crate::libraries::Operation::{self, *};
use crate::libraries::{AVX2, DEFAULT, Library, PLAIN};
use crate::report::{Filter, duration};

const OPERATIONS: [(&str, Operation); 3] = [("mul", Mul), ("divmod", Divmod), ("to_s", ToS)];
const BUILDS: [&Library; 3] = [&PLAIN, &DEFAULT, &AVX2];
const PROCESSES: usize = 41;

/// Prints the table as it goes, and gives it.
pub fn measure(filter: &Filter) -> Result<String, Box<dyn Error>> {
    let mut table =
        String::from("| work | no AVX2 | default | AVX2 only |\n| --- | --- | --- | --- |\n");
    for (operation, (name, _)) in OPERATIONS.iter().enumerate() {
        for bits in [2_048, 16_384, 65_536, 262_144] {
            let label = format!("first {name}, {bits} bits");
            if !filter.wants(&label) {
                continue;
            }
            let mut times = BUILDS.map(|_| Vec::new());
            for build in (0..PROCESSES).flat_map(|_| 0..BUILDS.len()) {
                let arguments = [build, operation, bits].map(|number| number.to_string());
                let output =
                    Command::new(env::current_exe()?).arg("--first").args(arguments).output()?;
                times[build].push(String::from_utf8(output.stdout)?.trim().parse::<u64>()?);
            }
            let median =
                |mut times: Vec<u64>| duration(*times.select_nth_unstable(PROCESSES / 2).1 as f64);
            let row = format!("| {label} | {} |\n", times.map(median).join(" | "));
            print!("{row}");
            table += &row;
        }
    }
    Ok(table)
}

/// Prints the nanoseconds of one call.
pub fn run(build: usize, operation: usize, bits: usize) {
    let operation = OPERATIONS[operation].1;
    let mut job = (BUILDS[build].job)(operation, &operands(operation, bits..=bits, 1));
    let start = Instant::now();
    (job.run)();
    println!("{}", start.elapsed().as_nanos());
}
