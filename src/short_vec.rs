//! A list whose first `N` items lie on the stack. A build for size has a `Vec`, whose code it links anyway.

use alloc::vec::Vec;

#[cfg(not(for_size))]
pub(crate) type ShortVec<T, const N: usize> = smallvec::SmallVec<[T; N]>;
#[cfg(for_size)]
pub(crate) type ShortVec<T, const N: usize> = Vec<T>;

/// Takes the items away if they are on the heap, which costs no copy.
#[cfg(not(for_size))]
pub(crate) fn take_if_long<A: smallvec::Array>(
    list: &mut smallvec::SmallVec<A>,
) -> Option<Vec<A::Item>> {
    list.spilled().then(|| core::mem::take(list).into_vec())
}

#[cfg(for_size)]
pub(crate) fn take_if_long<T>(list: &mut Vec<T>) -> Option<Vec<T>> {
    Some(core::mem::take(list))
}
