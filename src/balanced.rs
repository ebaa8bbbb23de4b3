//! Folding in a balanced tree.

use alloc::vec::Vec;
use core::convert::Infallible;

/// Combines items pairwise, like the carries of a binary counter.
///
/// Where results grow, as in a factorial or a harmonic sum, a fold from the left is quadratic.
/// This keeps the operands of each step alike in size, which the fast algorithms need.
#[derive(Clone, Debug)]
pub(crate) struct Balanced<T> {
    /// A partial result for each set bit of `count`, oldest first. That of bit `k` covers 2^`k` items.
    pending: Vec<T>,
    count: u64,
}

impl<T> Balanced<T> {
    pub(crate) const fn new() -> Self {
        Self { pending: Vec::new(), count: 0 }
    }

    pub(crate) fn reduce(items: impl Iterator<Item = T>, combine: fn(T, T) -> T) -> Option<T> {
        let (mut tree, combine) = (Self::new(), |a, b| Ok::<_, Infallible>(combine(a, b)));
        for item in items {
            let Ok(()) = tree.push(item, combine);
        }
        let Ok(result) = tree.finish(combine);
        result
    }

    /// `combine` gets the newer operand first, so it should be commutative.
    /// After an error the tree has lost items, and is of no more use.
    pub(crate) fn push<E>(
        &mut self,
        item: T,
        combine: impl FnMut(T, T) -> Result<T, E>,
    ) -> Result<(), E> {
        let kept = self.pending.len() - self.count.trailing_ones() as usize;
        let combined = self.pending.drain(kept..).rev().try_fold(item, combine)?;
        self.pending.push(combined);
        self.count += 1;
        Ok(())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pending.is_empty()
    }

    pub(crate) fn finish<E>(
        mut self,
        combine: impl FnMut(T, T) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        let newest = self.pending.pop();
        newest.map(|newest| self.pending.into_iter().rev().try_fold(newest, combine)).transpose()
    }
}
