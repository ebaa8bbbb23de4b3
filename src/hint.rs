//! Two hints for the optimiser, with stand-ins for a compiler that lacks them.

#[cfg(not(ruby_numeric_older_rust))]
pub(crate) use core::hint::{cold_path, select_unpredictable};

#[cfg(ruby_numeric_older_rust)]
#[cold]
#[inline(always)]
pub(crate) fn cold_path() {}

#[cfg(ruby_numeric_older_rust)]
#[inline(always)]
pub(crate) fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition { if_true } else { if_false }
}
