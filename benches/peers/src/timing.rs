//! Timing on a noisy machine: contenders take turns, and each keeps its best time.

use std::hint::black_box;
use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Effort {
    rounds: u32,
    turn: Duration,
    /// A slow contender stops after the round in which it passes this.
    allowance: Duration,
}

impl Effort {
    pub const ROW: Self = Self {
        rounds: 60,
        turn: Duration::from_millis(2),
        allowance: Duration::from_millis(1_500),
    };
    /// For one of the hundreds of points on the curves.
    pub const POINT: Self =
        Self { rounds: 25, turn: Duration::from_millis(1), allowance: Duration::from_millis(400) };
}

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
pub fn race(jobs: &mut [Job], effort: Effort) -> Vec<f64> {
    let mut results = vec![(f64::INFINITY, Duration::ZERO); jobs.len()];
    for _ in 0..effort.rounds {
        for (job, (best, spent)) in
            jobs.iter_mut().zip(&mut results).filter(|(_, (_, spent))| *spent < effort.allowance)
        {
            let (start, mut batches) = (Instant::now(), 0);
            while start.elapsed() < effort.turn {
                (job.run)();
                batches += 1;
            }
            *spent += start.elapsed();
            *best = best.min(start.elapsed().as_nanos() as f64 / (batches * job.count) as f64);
        }
    }
    results.into_iter().map(|(best, _)| best).collect()
}
