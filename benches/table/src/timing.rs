//! Timing on a noisy machine: two contenders take turns, and each keeps its best time.

use std::time::{Duration, Instant};

const ROUNDS: u32 = 40;
const TURN: Duration = Duration::from_micros(500);

/// Nanoseconds for one operation of each contender, whose every run does `operations` of them.
pub fn race(operations: usize, mut contenders: [&mut dyn FnMut(); 2]) -> [f64; 2] {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (run, best) in contenders.iter_mut().zip(&mut best) {
            let (start, mut runs) = (Instant::now(), 0);
            while start.elapsed() < TURN {
                run();
                runs += 1;
            }
            *best = best.min(start.elapsed().as_nanos() as f64 / (runs * operations) as f64);
        }
    }
    best
}

/// Prints each measurement, and at the end the median and the worst ratio.
pub struct Report {
    title: String,
    /// The first argument of the program: only names that contain it are measured.
    filter: String,
    ratios: Vec<(f64, String)>,
}

impl Report {
    pub fn new(title: impl Into<String>) -> Self {
        let filter = std::env::args().nth(1).unwrap_or_default();
        Self { title: title.into(), filter, ratios: Vec::new() }
    }

    pub fn wants(&self, name: &str) -> bool {
        name.contains(&self.filter)
    }

    pub fn add(&mut self, name: &str, [ours, peer]: [f64; 2]) {
        println!("{:<22}{name:<44}{ours:>8.2} ns{peer:>8.2} ns{:>7.2}", self.title, ours / peer);
        self.ratios.push((ours / peer, name.into()));
    }

    pub fn finish(mut self) {
        self.ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some((worst, name)) = self.ratios.last() else { return };
        let (count, median) = (self.ratios.len(), self.ratios[self.ratios.len() / 2].0);
        println!("== {}: {count} cases, median {median:.2}, worst {worst:.2} ({name})", self.title);
    }
}
