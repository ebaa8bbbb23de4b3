//! Calls that run Ruby code, and so may return twice.
//!
//! `callcc` copies the machine stack, with Rust's frames on it, and can put it back after those have
//! freed what they own. So each return is counted twice: on the stack, where a continuation rewinds the
//! count, and in a Ruby object, where it does not. If the two differ, the frames are stale.

use std::cell::Cell;

use rb_sys::VALUE;

use crate::jump::{Exit, protect};
use crate::state::{CRuby, Reentry};
use crate::wrapped::{HeapSize, Wrapped};

static COUNTERS: Wrapped<Cell<u64>> = Wrapped::mutable(c"ruby_numeric::Returns");

impl HeapSize for Cell<u64> {}

impl CRuby {
    /// [`protect`] for calls that may run Ruby code.
    pub fn run_ruby(&mut self, calls: impl FnOnce() -> VALUE + Copy) -> Result<VALUE, Exit> {
        if let Reentry::Unwatched = self.reentry {
            self.reentry = Reentry::Watched { counter: COUNTERS.hide(Cell::new(0))?, returns: 0 };
        }
        let result = protect(calls);
        if let Reentry::Watched { counter, returns } = &mut self.reentry {
            *returns += 1;
            match COUNTERS.get(counter) {
                Some(counted) if counted.get() + 1 == *returns => counted.set(*returns),
                // SAFETY: the jump skips the destructors of Rust's frames on purpose, since they may have run.
                counted => unsafe {
                    // An outer call may catch this, and must then find its own count wrong too.
                    counted.inspect(|counted| counted.set(u64::MAX / 2));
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
