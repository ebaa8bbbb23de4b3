//! Calls that run Ruby code, and so may return twice.
//!
//! `callcc` copies the machine stack, with Rust's frames on it, and can put it back after those have
//! freed what they own. So each return is counted on the stack and off it, and the counts must agree.

use std::cell::Cell;

use rb_sys::VALUE;

use crate::jump::{Exit, protect};
use crate::state::CRuby;
use crate::wrapped::{Weighed, Wrapped};

static COUNTERS: Wrapped<Cell<u64>> = Wrapped::new(c"ruby_numeric::Returns");

impl Weighed for Cell<u64> {}

#[derive(Default)]
pub enum Reentry {
    /// No Ruby code has run yet.
    #[default]
    Unwatched,
    /// A copy of the stack keeps the counter alive.
    Watched { counter: VALUE, returns: u64 },
    /// The frames own nothing off the stack.
    Harmless,
}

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
                // SAFETY: the jump passes over Rust's frames on purpose. What they own is gone.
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
