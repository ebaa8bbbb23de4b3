//! Small numbers against Rust crates, and growth against our own multiplication.

use crate::contest::Times;
use crate::libraries::Operation::*;
use crate::libraries::{CHECKED_I64, DASHU, DEFAULT, GMP, MALACHITE, NUM, RUG};
use crate::ours;
use crate::report::{Cell, Report, Section};
use crate::timing::{Effort, race};

pub fn measure(report: &mut Report) {
    let mut add = |name: &str, operation, bits, peers: &[_]| {
        report.add(Section::Small, name, || {
            let times =
                Times::measure(operation, bits, &[&[&DEFAULT, &GMP], peers].concat(), Effort::ROW);
            let names: Vec<_> = peers.iter().map(|peer| peer.name).collect();
            ["default", "gmp"].map(|build| times.cell(build, &names))
        });
    };
    let crates = [&RUG, &MALACHITE, &DASHU, &NUM];
    add("fixnum dot product", DotProduct, 1..=24, &crates);
    add("fixnum dot product, against checked i64", DotProduct, 1..=24, &[&CHECKED_I64]);
    for (name, operation) in [("add", RationalAdd), ("mul", RationalMul)] {
        for bits in [10, 30, 62] {
            add(&format!("rational {name}, {bits}-bit parts"), operation, bits - 2..=bits, &crates);
        }
    }
    add("fixnum add that overflows", Add, 63..=63, &crates);
    add("fixnum mul that overflows", Mul, 40..=63, &crates);
    for (name, operation) in [("add", Add), ("mul", Mul), ("divmod", Divmod), ("gcd", Gcd)] {
        add(&format!("{name}, 65 to 128 bits"), operation, 65..=128, &crates);
    }
    add("pow_mod, 64 bits", PowMod, 64..=64, &crates);

    for (index, name) in ours::GROWING.into_iter().enumerate().skip(1) {
        report.add(Section::Growth, &format!("growth of {name}"), || {
            [ours::default::growing, ours::gmp::growing].map(|job| {
                let mut jobs = [
                    job(index, 100_000),
                    job(index, 1_000_000),
                    job(0, 100_000),
                    job(0, 1_000_000),
                ];
                let times = race(&mut jobs, Effort::ROW);
                Cell { ours: times[1] / times[0], peer: "mul", theirs: times[3] / times[2] }
            })
        });
    }
}
