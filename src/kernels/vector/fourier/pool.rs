//! Buffers for points, kept between products.
//!
//! An allocator gives large blocks back to the system, and faulting their pages in again can take as
//! long as the transform. No thread ever waits here: if the pool is busy, it does without.

use alloc::vec::Vec;
use core::mem;
use std::sync::Mutex;

use super::points::Line;

/// The limit for the whole process. With the tables that `roots.rs` keeps, that makes 30 MiB.
const MOST_BYTES: usize = 24 << 20;
const MOST_BUFFERS: usize = 16;

/// Oldest first.
static IDLE: Mutex<Vec<Vec<Line>>> = Mutex::new(Vec::new());

/// Goes back to the pool when it is dropped.
pub(super) struct PointBuffer(pub(super) Vec<Line>);

impl PointBuffer {
    /// An empty one.
    pub(super) fn with_capacity(quads: usize) -> Self {
        let reused = IDLE.try_lock().ok().and_then(|mut idle| {
            let fitting = (0..idle.len()).filter(|&index| idle[index].capacity() >= quads);
            let tightest = fitting.min_by_key(|&index| idle[index].capacity())?;
            Some(idle.remove(tightest))
        });
        Self(reused.unwrap_or_else(|| Vec::with_capacity(quads)))
    }
}

impl Drop for PointBuffer {
    fn drop(&mut self) {
        let bytes = |points: &Vec<Line>| points.capacity() * size_of::<Line>();
        let Some(mut idle) = IDLE.try_lock().ok().filter(|_| bytes(&self.0) <= MOST_BYTES) else {
            return;
        };
        self.0.clear();
        idle.push(mem::take(&mut self.0));
        while idle.len() > MOST_BUFFERS || idle.iter().map(bytes).sum::<usize>() > MOST_BYTES {
            idle.remove(0);
        }
    }
}
