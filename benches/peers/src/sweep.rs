//! Long numbers against GMP, at three sizes in each doubling.

use std::ops::RangeInclusive;

use crate::contest::Times;
use crate::libraries::Operation::{self, *};
use crate::libraries::{AVX2, DASHU, DEFAULT, GMP, MALACHITE, NUM, PLAIN, RUG};
use crate::report::{Filter, duration};
use crate::timing::Effort;

/// Each with the range of its sizes in bits, as powers of two.
const OPERATIONS: [(&str, Operation, RangeInclusive<u32>); 13] = [
    ("add", Add, 8..=21),
    ("mul", Mul, 8..=21),
    ("square", Square, 8..=21),
    ("mul by a tenth", LopsidedMul, 10..=21),
    ("divmod", Divmod, 8..=21),
    ("div", Div, 8..=21),
    ("to_s", ToS, 8..=21),
    ("parse", Parse, 8..=21),
    ("sqrt", Sqrt, 8..=21),
    ("gcd", Gcd, 8..=21),
    ("pow", Pow, 8..=21),
    ("pow_mod, odd", PowMod, 7..=13),
    ("pow_mod, even", EvenPowMod, 7..=13),
];

/// The columns of the tables, each with the libraries whose fastest it shows.
pub const COLUMNS: [(&str, &[&str]); 5] = [
    ("default", &["default"]),
    ("AVX2 only", &["avx2"]),
    ("with `gmp`", &["gmp"]),
    ("no AVX2", &["plain"]),
    ("fastest other crate", &["malachite", "dashu", "num"]),
];

pub struct Point {
    pub bits: usize,
    times: Times,
}

impl Point {
    /// A column's time over GMP's.
    pub fn ratio(&self, column: usize) -> f64 {
        self.times.fastest(COLUMNS[column].1).1 / self.times.fastest(&["rug"]).1
    }

    fn measure(operation: Operation, bits: usize) -> Self {
        let mut libraries = vec![&DEFAULT, &AVX2, &GMP, &PLAIN, &RUG, &MALACHITE];
        // Beyond this they are never the fastest, and some of their operations take seconds.
        if bits <= 1 << 16 {
            libraries.extend([&DASHU, &NUM]);
        }
        Self { bits, times: Times::measure(operation, bits..=bits, &libraries, Effort::POINT) }
    }

    fn markdown(&self, name: &str) -> String {
        let ratios: Vec<_> =
            (0..COLUMNS.len()).map(|column| format!("{:.2}", self.ratio(column))).collect();
        let (fastest, _) = self.times.fastest(COLUMNS[COLUMNS.len() - 1].1);
        let gmp = duration(self.times.fastest(&["rug"]).1);
        format!("| {name} | {gmp} | {} {fastest} |\n", ratios.join(" | "))
    }
}

pub struct Curve {
    pub name: &'static str,
    pub points: Vec<Point>,
}

/// Prints every point, and gives the curves and the table of the round sizes.
pub fn measure(filter: &Filter) -> (Vec<Curve>, String) {
    let titles = COLUMNS.map(|(title, _)| title).join(" | ");
    let mut table = format!("| work | GMP | {titles} |\n|{}\n", " --- |".repeat(2 + COLUMNS.len()));
    print!("{table}");
    let mut curves = Vec::new();
    for (name, operation, logarithms) in OPERATIONS {
        let listed: &[usize] = match operation {
            PowMod | EvenPowMod => &[1 << 10, 1 << 11, 1 << 12],
            _ => &[1 << 8, 1 << 11, 1 << 14, 1 << 18, 1 << 21],
        };
        let mut points = Vec::new();
        for thirds in 3 * logarithms.start()..=3 * logarithms.end() {
            let bits = (f64::from(thirds) / 3.0).exp2().round() as usize;
            let label = format!("{name}, {bits} bits");
            if filter.wants(&label) {
                let point = Point::measure(operation, bits);
                print!("{}", point.markdown(&label));
                if listed.contains(&bits) {
                    table += &point.markdown(&label);
                }
                points.push(point);
            }
        }
        curves.push(Curve { name, points });
    }
    let name = "5,000 digits of pi";
    if filter.wants(name) {
        let row = Point::measure(PiDigits, 1 << 16).markdown(name);
        print!("{row}");
        table += &row;
    }
    (curves, table)
}
