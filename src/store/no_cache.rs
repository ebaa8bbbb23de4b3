//! In place of `cache.rs` without `std`, which has the thread-locals, and in a build for size.

use super::allocation::Allocation;

/// The longest buffer that is worth zeroing at once.
pub(super) const MOST_LIMBS: usize = 8 << 10;

/// An allocation with room for `length` limbs, and a spare one that lets a carry stay in place.
#[inline]
pub(super) fn take(length: usize) -> Allocation {
    Allocation::new(length.saturating_add(1))
}

#[inline(never)]
pub(super) fn give_back(allocation: Allocation) {
    drop(allocation);
}
