//! Everyday bignums, and linear passes over long ones, against the fastest of GMP, dashu and malachite.

mod number;

mod work;

mod operations;

mod loops;

use std::collections::BTreeSet;

use number::Number;
use work::Work;

use crate::timing::{Effort, race};

const BUILDS: [&str; 3] = ["default", "AVX2 only", "with `gmp`"];
const PEERS: [&str; 3] = ["GMP", "dashu", "malachite"];

struct Row {
    name: &'static str,
    bits: Option<usize>,
    fastest_peer: &'static str,
    /// Each build's time over that peer's.
    ratios: Vec<f64>,
}

fn works<T: Number>() -> Vec<Work> {
    operations::all::<T>().into_iter().chain(loops::all::<T>()).collect()
}

/// Prints each row that is wanted as it goes, and gives the tables.
pub fn measure(wants: impl Fn(&str) -> bool) -> String {
    let libraries = [
        works::<ruby_numeric::Integer>(),
        works::<ruby_numeric_avx2::Integer>(),
        works::<ruby_numeric_gmp::Integer>(),
        works::<rug::Integer>(),
        works::<dashu_int::IBig>(),
        works::<malachite_nz::integer::Integer>(),
    ];
    let mut rows = Vec::new();
    for (index, work) in libraries[0].iter().enumerate().filter(|(_, work)| wants(&work.label())) {
        let prepared = libraries.iter().map(|works| (works[index].prepare)());
        let (mut jobs, answers): (Vec<_>, BTreeSet<_>) =
            prepared.map(|prepared| (prepared.job, prepared.answer)).unzip();
        assert_eq!(answers.len(), 1, "the libraries disagree on {}", work.label());

        let times = race(&mut jobs, Effort::POINT);
        let (builds, peers) = times.split_at(BUILDS.len());
        let fastest = peers.iter().zip(PEERS).min_by(|a, b| a.0.total_cmp(b.0));
        let (theirs, fastest_peer) = fastest.expect("there are peers");
        let ratios: Vec<f64> = builds.iter().map(|ours| ours / theirs).collect();
        println!("{}: {ratios:.2?} of {theirs:.1} ns, {fastest_peer}", work.label());
        rows.push(Row { name: work.name, bits: work.bits, fastest_peer, ratios });
    }
    tables(&rows)
}

fn tables(rows: &[Row]) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let header = |cells: Vec<String>| {
        let rule = vec!["---".into(); cells.len()];
        line(cells) + &line(rule)
    };
    let sizes: BTreeSet<usize> = rows.iter().filter_map(|row| row.bits).collect();
    let mut names = Vec::new();
    for row in rows.iter().filter(|row| row.bits.is_some()) {
        if !names.contains(&row.name) {
            names.push(row.name);
        }
    }

    let mut text = String::from("\n### Single operations, by their size in bits\n\n");
    let title =
        |&bits: &usize| if bits > 2_048 { format!("2^{}", bits.ilog2()) } else { bits.to_string() };
    text += &header(["work".into()].into_iter().chain(sizes.iter().map(title)).collect());
    for name in names {
        let cell = |&bits: &usize| {
            let row = rows.iter().find(|row| (row.name, row.bits) == (name, Some(bits)));
            row.map_or(String::new(), |row| format!("{:.2}", row.ratios[0]))
        };
        text += &line([name.into()].into_iter().chain(sizes.iter().map(cell)).collect());
    }

    text += "\n### Whole loops, and each build\n\n";
    let titles = ["work"].into_iter().chain(BUILDS).chain(["fastest peer"]);
    text += &header(titles.map(String::from).collect());
    let mut add_row = |name: &str, ratios: Vec<f64>, peer: &str| {
        let ratios = ratios.iter().map(|ratio| format!("{ratio:.2}"));
        text += &line([name.into()].into_iter().chain(ratios).chain([peer.into()]).collect());
    };
    for row in rows.iter().filter(|row| row.bits.is_none()) {
        add_row(row.name, row.ratios.clone(), row.fastest_peer);
    }
    for (name, share) in [("single operations, median", 0.5), ("single operations, worst", 1.0)] {
        let quantile = |build: usize| {
            let singles = rows.iter().filter(|row| row.bits.is_some());
            let mut ratios: Vec<f64> = singles.map(|row| row.ratios[build]).collect();
            ratios.sort_by(f64::total_cmp);
            let rank = (ratios.len().saturating_sub(1) as f64 * share) as usize;
            ratios.get(rank).copied().unwrap_or(f64::NAN)
        };
        add_row(name, (0..BUILDS.len()).map(quantile).collect(), "");
    }
    text
}
