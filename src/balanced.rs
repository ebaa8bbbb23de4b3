//! Folding in a balanced tree.

use alloc::vec::Vec;

/// Combines items pairwise, like the carries of a binary counter.
///
/// Where results grow, as in a factorial or a harmonic sum, a fold from the left is quadratic.
/// This keeps the operands of each step alike in size, which the fast algorithms need.
#[derive(Clone, Debug)]
pub(crate) struct Balanced<T> {
    pending: Vec<T>,
    count: u64,
    combine: fn(T, T) -> T,
}

impl<T> Balanced<T> {
    pub(crate) const fn new(combine: fn(T, T) -> T) -> Self {
        Self { pending: Vec::new(), count: 0, combine }
    }

    pub(crate) fn reduce(items: impl Iterator<Item = T>, combine: fn(T, T) -> T) -> Option<T> {
        let mut tree = Self::new(combine);
        items.for_each(|item| tree.push(item));
        tree.finish()
    }

    pub(crate) fn push(&mut self, item: T) {
        let kept = self.pending.len() - self.count.trailing_ones() as usize;
        let combined = self.pending.drain(kept..).rev().fold(item, self.combine);
        self.pending.push(combined);
        self.count += 1;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pending.is_empty()
    }

    pub(crate) fn finish(self) -> Option<T> {
        self.pending.into_iter().rev().reduce(self.combine)
    }
}
