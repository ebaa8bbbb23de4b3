//! In place of `pool.rs` without `std`, which has the lock that a pool needs.

use alloc::vec::Vec;

use super::points::Line;

pub(super) struct PointBuffer(pub(super) Vec<Line>);

impl PointBuffer {
    /// An empty one.
    pub(super) fn with_capacity(quads: usize) -> Self {
        Self(Vec::with_capacity(quads))
    }
}
