//! The rows whose peers are Rust crates.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::libraries::Operation::{self, *};
use crate::libraries::{CHECKED_I64, DASHU, DEFAULT, EXPONENT, GMP, Library, MALACHITE, NUM, RUG};
use crate::ours;
use crate::report::{Cell, Report, Section};
use crate::timing::race;

const CRATES: [&str; 4] = ["rug", "malachite", "dashu", "num"];
const OPERATIONS: [(&str, Operation); 8] = [
    ("add", Add),
    ("mul", Mul),
    ("divmod", Divmod),
    ("gcd", Gcd),
    ("sqrt", Sqrt),
    ("pow", Pow),
    ("to_s", ToS),
    ("parse", Parse),
];

/// The time of each library on one task.
struct Times(Vec<(&'static str, f64)>);

impl Times {
    fn of(&self, name: &str) -> Option<f64> {
        self.0.iter().find(|(library, _)| *library == name).map(|&(_, time)| time)
    }

    /// A build against the fastest of some peers.
    fn cell(&self, build: &str, peers: &[&str], target: Option<f64>) -> Cell {
        let timed = self.0.iter().filter(|(name, _)| peers.contains(name));
        let &(peer, theirs) = timed.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        Cell { ours: self.of(build).unwrap(), peer, theirs, target }
    }

    fn both(&self, peers: &[&str], target: f64) -> [Cell; 2] {
        ["default", "gmp"].map(|build| self.cell(build, peers, Some(target)))
    }
}

pub fn hexadecimal(rng: &mut Rng, bits: usize) -> String {
    let top_bits = (bits - 1) % 4;
    let top = 1 << top_bits | rng.u8(..1 << top_bits);
    format!("{top:x}{}", (0..(bits - 1) / 4).map(|_| rng.digit(16)).collect::<String>())
}

fn time(operation: Operation, bits: RangeInclusive<usize>, libraries: &[&Library]) -> Times {
    let mut rng = Rng::with_seed(1);
    let count = if operation == PowMod && *bits.end() > 64 {
        2
    } else {
        (400_000 / bits.end()).clamp(1, 4_000)
    };
    let mut row = || {
        let (first, second) = (rng.usize(bits.clone()), rng.usize(bits.clone()));
        let sizes = match operation {
            Divmod if first > 128 => [first, first / 2, 1],
            Divmod => [first.max(second), first.min(second), 1],
            Pow => [first / EXPONENT as usize, 1, 1],
            PowMod => [first - 1, first, first],
            _ => [first, second, 1],
        };
        let mut row = sizes.map(|bits| hexadecimal(&mut rng, bits));
        row[2].pop();
        row[2].push(rng.choice(['1', '3', '7', 'b']).unwrap());
        if matches!(operation, DotProduct | RationalAdd | RationalMul) && rng.bool() {
            row[0].insert(0, '-');
        }
        row
    };
    let operands: Vec<_> = (0..count).map(|_| row()).collect();
    let mut jobs: Vec<_> =
        libraries.iter().map(|library| (library.job)(operation, &operands)).collect();
    Times(libraries.iter().map(|library| library.name).zip(race(&mut jobs)).collect())
}

pub fn measure(report: &mut Report) {
    let all = [&DEFAULT, &GMP, &RUG, &MALACHITE, &DASHU, &NUM];
    report.add(Section::Small, "fixnum dot product", || {
        time(DotProduct, 1..=24, &all).both(&CRATES, 0.2)
    });
    report.add(Section::Small, "fixnum dot product, against checked i64", || {
        time(DotProduct, 1..=24, &[&DEFAULT, &GMP, &CHECKED_I64]).both(&["checked i64"], 2.0)
    });
    report.add(Section::Small, "fixnum + through the table", || {
        [ours::default::table_and_typed_add, ours::gmp::table_and_typed_add].map(|jobs| {
            let times = race(&mut jobs());
            Cell { ours: times[0], peer: "typed call", theirs: times[1], target: Some(3.0) }
        })
    });
    for (name, operation) in [("add", RationalAdd), ("mul", RationalMul)] {
        for bits in [10, 30, 62] {
            report.add(Section::Small, &format!("rational {name}, {bits}-bit parts"), || {
                time(operation, bits - 2..=bits, &all).both(&CRATES, 0.4)
            });
        }
    }
    let two_words = |times: Times| {
        [times.cell("default", &CRATES, Some(1.15)), times.cell("gmp", &["rug"], None)]
    };
    report.add(Section::Small, "fixnum add that overflows", || two_words(time(Add, 63..=63, &all)));
    report.add(Section::Small, "fixnum mul that overflows", || two_words(time(Mul, 40..=63, &all)));
    for (name, operation) in &OPERATIONS[..4] {
        report.add(Section::Small, &format!("{name}, 65 to 128 bits"), || {
            two_words(time(*operation, 65..=128, &all))
        });
    }

    let mut against_num = Vec::new();
    for (name, operation) in OPERATIONS {
        for bits in [100, 256, 2_048, 16_384, 262_144, 2_097_152] {
            report.add(Section::Big, &format!("{name}, {bits} bits"), || {
                // num-bigint would take minutes over this one, which would only flatter the mean.
                let count = if operation == Gcd && bits > 1 << 20 { 4 } else { 5 };
                let times =
                    time(operation, bits..=bits, &[&DEFAULT, &GMP, &RUG, &DASHU, &NUM][..count]);
                against_num.extend(times.of("num").filter(|_| bits >= 256).map(|num| {
                    ["default", "gmp"].map(|build| times.of(build).unwrap()).map(|ours| (ours, num))
                }));
                [
                    times.cell("default", &["dashu"], (bits >= 256).then_some(1.15)),
                    times.cell("gmp", &["rug"], Some(1.15)),
                ]
            });
        }
    }
    report.add(Section::Big, "geometric mean from 256 bits", || {
        let mean = |times: Vec<f64>| {
            (times.iter().map(|time| time.ln()).sum::<f64>() / times.len() as f64).exp()
        };
        [(0, Some(0.5)), (1, None)].map(|(build, target)| {
            let (ours, theirs) = against_num.iter().map(|row| row[build]).unzip();
            Cell { ours: mean(ours), peer: "num", theirs: mean(theirs), target }
        })
    });
    for (bits, target) in [(63, 0.7), (64, 0.7), (1_024, 0.7), (2_048, 0.5), (4_096, 0.5)] {
        report.add(Section::Modular, &format!("pow_mod, {bits} bits"), || {
            time(PowMod, bits..=bits, &[&DEFAULT, &GMP, &RUG]).both(&["rug"], target)
        });
    }

    for (index, name) in ours::GROWING.into_iter().enumerate().skip(1) {
        report.add(Section::Growth, &format!("growth of {name}"), || {
            [ours::default::growing, ours::gmp::growing].map(|job| {
                let times = race(&mut [
                    job(index, 100_000),
                    job(index, 1_000_000),
                    job(0, 100_000),
                    job(0, 1_000_000),
                ]);
                Cell {
                    ours: times[1] / times[0],
                    peer: "mul",
                    theirs: times[3] / times[2],
                    target: None,
                }
            })
        });
    }
}
