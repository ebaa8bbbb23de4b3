//! Giving the host its turn during a long row.
//!
//! `Host::check_interrupts` may run any Ruby code, so nothing can stay lent across it. So typed code
//! first runs on the lent operands, under [`Meter::Lent`]. If that stops it, it runs again here, on copies.

use core::cell::{Cell, RefCell};

use super::erased::{ErasedHost, Frame};
use super::handle::{Abort, Fallible};
use crate::interrupt::{Interrupted, Meter, Work};
use crate::limits::Interruptible;
use crate::{Error, Result};

impl Frame<'_> {
    /// For each turn of a loop that may never call into Ruby.
    #[inline]
    pub(crate) fn count_work(&mut self, work: Work) -> Fallible<()> {
        if self.since_check.becomes_due(work) { self.host.check_interrupts() } else { Ok(()) }
    }

    /// Runs typed code with a meter that checks the host's interrupts.
    pub(crate) fn metered<T>(&mut self, work: impl FnOnce(&Meter<'_>) -> Result<T>) -> Fallible<T> {
        let (check, since_check) = (&check_of(self.host), Cell::from_mut(&mut self.since_check));
        work(&Meter::Running { check, since_check }).map_err(abort_for)
    }

    /// The same for code that takes the host's limits too.
    pub(crate) fn within_limits<T>(
        &mut self,
        work: impl FnOnce(Interruptible<'_>) -> Result<T>,
    ) -> Fallible<T> {
        let limits = self.limits();
        self.metered(|meter| work(Interruptible(limits, meter)))
    }
}

/// A function apart, so that all callers share one closure.
fn check_of(host: &mut dyn ErasedHost) -> impl Fn() -> Result<(), Interrupted> {
    let host = RefCell::new(host);
    move || host.borrow_mut().check_interrupts().map_err(|_| Interrupted)
}

/// A failed check has left the host's own error in the bridge.
fn abort_for(error: Error) -> Abort {
    if error.is_from_meter() { Abort::Host } else { error.into() }
}
