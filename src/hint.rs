//! Hints for the optimiser, with stand-ins for a compiler that lacks them.

use core::mem::{self, ManuallyDrop, MaybeUninit};

#[cfg(not(ruby_numeric_older_rust))]
pub(crate) use core::hint::{cold_path, select_unpredictable};

#[cfg(ruby_numeric_older_rust)]
#[cold]
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn cold_path() {}

#[cfg(ruby_numeric_older_rust)]
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition { if_true } else { if_false }
}

/// Moves a value of three or four words one word at a time, and any other as usual.
///
/// A plain move reads two words at once. If they have just been written one by one, the processor
/// cannot forward those stores, and stalls for longer than a short bignum's sum takes.
#[cfg_attr(not(compact), inline(always))]
#[allow(
    unsafe_code,
    reason = "only a volatile read keeps the compiler from joining the words again"
)]
pub(crate) fn moved_by_words<T>(value: T) -> T {
    type Word = MaybeUninit<usize>;
    let count = size_of::<T>() / size_of::<Word>();
    if !matches!(count, 3 | 4) || align_of::<T>() != align_of::<Word>() {
        return value;
    }
    let value = ManuallyDrop::new(value);
    let first = (&raw const value).cast::<Word>();
    // With every second word volatile, no two neighbours can be joined.
    // SAFETY: the value is `count` aligned words, a `MaybeUninit` carries any bytes as they are, and the
    // original is never dropped.
    unsafe {
        let fourth = if count == 4 { first.add(3).read_volatile() } else { Word::uninit() };
        let words = [first.read(), first.add(1).read_volatile(), first.add(2).read(), fourth];
        mem::transmute_copy(&words)
    }
}
