//! Timing on a noisy machine: contenders take turns, and each keeps its best time.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: u32 = 60;
const TURN: Duration = Duration::from_millis(2);
/// A slow contender stops after the round in which it passes this.
const ALLOWANCE: Duration = Duration::from_millis(1_500);

/// A batch of operations.
pub struct Job {
    pub count: usize,
    pub run: Box<dyn FnMut()>,
}

impl Job {
    /// One operation for each operand. Neither operands nor results are visible to the compiler.
    pub fn each<T: 'static, R>(
        operands: Vec<T>,
        mut operation: impl FnMut(&T) -> R + 'static,
    ) -> Self {
        let count = operands.len();
        let run = move || {
            for operand in black_box(&operands) {
                black_box(&operation(operand));
            }
        };
        Self { count, run: Box::new(run) }
    }
}

/// Nanoseconds for one operation of each job.
pub fn race(jobs: &mut [Job]) -> Vec<f64> {
    let mut results = vec![(f64::INFINITY, Duration::ZERO); jobs.len()];
    for _ in 0..ROUNDS {
        for (job, (best, spent)) in
            jobs.iter_mut().zip(&mut results).filter(|(_, (_, spent))| *spent < ALLOWANCE)
        {
            let (start, mut batches) = (Instant::now(), 0);
            while start.elapsed() < TURN {
                (job.run)();
                batches += 1;
            }
            *spent += start.elapsed();
            *best = best.min(start.elapsed().as_nanos() as f64 / (batches * job.count) as f64);
        }
    }
    results.into_iter().map(|(best, _)| best).collect()
}
