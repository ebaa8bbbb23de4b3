//! The rows whose peer is CRuby.

use std::error::Error;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use crate::ours;
use crate::report::{Cell, Report, Section};
use crate::timing::{Effort, race};

const OPERATIONS: [&str; 15] = [
    "Float#to_s",
    "Float()",
    "Float#round(2)",
    "sprintf(\"%.2f\")",
    "Integer#to_s",
    "String#to_r",
    "Float#rationalize",
    "Rational#rationalize",
    "Rational#round(2)",
    "Integer#round(-2)",
    "Random#rand",
    "Random#rand(1000)",
    "Random#rand(2**62 - 1)",
    "Complex#* of Floats",
    "Complex#* of Integers",
];

const PROGRAMS: [&str; 7] = [
    "digits of pi",
    "factorial",
    "Fibonacci",
    "harmonic sum",
    "64-bit LCG",
    "Collatz",
    "rounding a million prices",
];

fn ruby(kind: &str, name: &str) -> Command {
    let mut command = Command::new("ruby");
    command.args([concat!(env!("CARGO_MANIFEST_DIR"), "/src/cruby.rb"), kind, name]);
    command
}

pub fn numbers_from(mut command: Command) -> Result<Vec<f64>, Box<dyn Error>> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?.lines().map(str::parse).collect::<Result<_, _>>()?)
}

pub fn measure(report: &mut Report) -> Result<(), Box<dyn Error>> {
    for name in OPERATIONS {
        if report.wants(name) {
            // Turns, so that a slow spell of the machine does not fall on one side alone.
            let mut jobs = [ours::default::operation(name), ours::gmp::operation(name)];
            let (mut times, mut theirs) = ([f64::INFINITY; 2], f64::INFINITY);
            for _ in 0..5 {
                theirs = theirs.min(numbers_from(ruby("operation", name))?[0]);
                let turn = race(&mut jobs, Effort::ROW);
                times = [0, 1].map(|build| times[build].min(turn[build]));
            }
            report.add(Section::Ruby, name, || {
                [0, 1].map(|build| Cell { ours: times[build], peer: "CRuby", theirs })
            });
        }
    }
    for name in PROGRAMS.into_iter().filter(|name| report.wants(name)).collect::<Vec<_>>() {
        // Each is a process of its own, so that it has its own peak memory.
        // For each contender, the three numbers that it prints: nanoseconds, peak KiB and a checksum.
        let mut best = [[f64::INFINITY; 3]; 3];
        for _ in 0..3 {
            for (contender, best) in ["default", "gmp", "CRuby"].into_iter().zip(&mut best) {
                let mut ours = Command::new(env::current_exe()?);
                ours.args(["--program", contender, name]);
                let run =
                    numbers_from(if contender == "CRuby" { ruby("program", name) } else { ours })?;
                *best = [0, 1, 2].map(|index| best[index].min(run[index]));
            }
        }
        if best.iter().any(|run| run[2] != best[2][2]) {
            return Err(format!("{name}: the results differ from Ruby's").into());
        }
        let cell = |build: usize, index: usize| Cell {
            ours: best[build][index],
            peer: "CRuby",
            theirs: best[2][index],
        };
        report.add(Section::Programs, name, || [0, 1].map(|build| cell(build, 0)));
        report.add(Section::Memory, name, || [0, 1].map(|build| cell(build, 1)));
    }
    Ok(())
}

/// Prints what `cruby.rb program NAME` does.
pub fn run_program(build: &str, name: &str) -> Result<(), Box<dyn Error>> {
    let start = Instant::now();
    let checksum = match build {
        "gmp" => (ours::gmp::program(name) % 1_000_000_007).to_string(),
        _ => (ours::default::program(name) % 1_000_000_007).to_string(),
    };
    let nanoseconds = start.elapsed().as_nanos();
    let status = fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    println!("{nanoseconds}\n{}\n{checksum}", peak.trim_end_matches("kB").trim());
    Ok(())
}
