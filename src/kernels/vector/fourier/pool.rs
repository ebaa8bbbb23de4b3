//! Buffers for points, kept between products.
//!
//! An allocator gives large blocks back to the system, and faulting their pages in again can take as
//! long as the transform. No thread ever waits here: if the pool is busy, it does without.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use std::sync::Mutex;

use bytemuck::Zeroable;

use super::points::Line;

/// The limit for the whole process. With the tables that `roots.rs` keeps, that makes 30 MiB.
const MOST_BYTES: usize = 24 << 20;
const MOST_BUFFERS: usize = 16;

/// Oldest first.
static IDLE: Mutex<Vec<Vec<Line>>> = Mutex::new(Vec::new());

/// Goes back to the pool when it is dropped.
pub(super) struct PointBuffer {
    lines: Vec<Line>,
    quads: usize,
}

impl PointBuffer {
    /// Its points are arbitrary.
    pub(super) fn new(quads: usize) -> Self {
        let reused = IDLE.try_lock().ok().and_then(|mut idle| {
            let fitting = (0..idle.len()).filter(|&index| idle[index].len() >= quads);
            let tightest = fitting.min_by_key(|&index| idle[index].len())?;
            Some(idle.remove(tightest))
        });
        Self { lines: reused.unwrap_or_else(|| vec![Line::zeroed(); quads]), quads }
    }

    pub(super) fn lines(&self) -> &[Line] {
        &self.lines[..self.quads]
    }

    pub(super) fn lines_mut(&mut self) -> &mut [Line] {
        &mut self.lines[..self.quads]
    }
}

impl Drop for PointBuffer {
    fn drop(&mut self) {
        let bytes = |points: &Vec<Line>| points.len() * size_of::<Line>();
        let Some(mut idle) = IDLE.try_lock().ok().filter(|_| bytes(&self.lines) <= MOST_BYTES)
        else {
            return;
        };
        idle.push(mem::take(&mut self.lines));
        while idle.len() > MOST_BUFFERS || idle.iter().map(bytes).sum::<usize>() > MOST_BYTES {
            idle.remove(0);
        }
    }
}
