//! In place of `pool.rs` without `std`, which has the lock that a pool needs, and in a build for size.

use alloc::vec;
use alloc::vec::Vec;

use bytemuck::Zeroable;

use super::points::Line;

pub(super) struct PointBuffer(Vec<Line>);

impl PointBuffer {
    pub(super) fn new(quads: usize) -> Self {
        Self(vec![Line::zeroed(); quads])
    }

    pub(super) fn lines(&self) -> &[Line] {
        &self.0
    }

    pub(super) fn lines_mut(&mut self) -> &mut [Line] {
        &mut self.0
    }
}
