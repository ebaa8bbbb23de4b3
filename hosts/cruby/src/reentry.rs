//! Calls that run Ruby code, and so may return twice.
//!
//! `callcc` copies the machine stack, with Rust's frames on it, and can put it back after those have
//! freed what they own. So each return is counted twice: on the stack, where a continuation rewinds the
//! count, and in a Ruby object, where it does not. If the two differ, the frames are stale.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, AtomicUsize};

use rb_sys::VALUE;

use crate::jump::{Exit, protect};
use crate::state::{CRuby, Reentry};
use crate::wrapped::{HeapSize, Wrapped};

/// Atomic, since a stale frame may read a counter that has passed to another Ractor.
static COUNTERS: Wrapped<AtomicU64> = Wrapped::mutable(c"ruby_numeric::Returns");

impl HeapSize for AtomicU64 {}

/// A counter that no call is using, or 0. It only counts up, so frames that have used it stay stale.
static SPARE: AtomicUsize = AtomicUsize::new(0);

pub fn keep_spare_counter_alive() {
    // SAFETY: the static lives for good, and holds false or an object.
    unsafe { rb_sys::rb_gc_register_address(SPARE.as_ptr().cast()) };
}

impl CRuby {
    /// Ends a call, and leaves its counter to a later one.
    #[inline(always)]
    pub fn stop_watching(&self) {
        if let Reentry::Watched { counter, .. } = self.reentry {
            SPARE.store(counter as usize, Release);
        }
    }

    /// [`protect`] for calls that may run Ruby code.
    pub fn run_ruby(&mut self, calls: impl FnOnce() -> VALUE + Copy) -> Result<VALUE, Exit> {
        if let Reentry::Unwatched = self.reentry {
            let counter = match SPARE.swap(0, Acquire) {
                0 => COUNTERS.hide(AtomicU64::new(0))?,
                spare => spare as VALUE,
            };
            let returns = COUNTERS.get(&counter).map_or(0, |counted| counted.load(Relaxed));
            self.reentry = Reentry::Watched { counter, returns };
        }
        let result = protect(calls);
        if let Reentry::Watched { counter, returns } = &mut self.reentry {
            *returns += 1;
            match COUNTERS.get(counter) {
                Some(counted) if counted.load(Relaxed) + 1 == *returns => {
                    counted.store(*returns, Relaxed)
                }
                // SAFETY: the jump skips the destructors of Rust's frames on purpose, since they may have run.
                _ => unsafe {
                    // The `protect` in `each.rs` may catch this. No counter gets so far, so the next check fails too.
                    *returns = u64::MAX / 2;
                    rb_sys::rb_raise(
                        rb_sys::rb_eRuntimeError,
                        c"continuation called into a numeric method that has moved on".as_ptr(),
                    )
                },
            }
        }
        result
    }
}
