//! Giving the host its turn during a long row.
//!
//! `Host::check_interrupts` may run any Ruby code, so nothing can stay lent across it. A row whose
//! work may be long leaves that to its fallback, which first copies the operands.

use super::erased::Frame;
use super::handle::Fallible;
use crate::Result;
use crate::interrupt::{Meter, Work};
use crate::limits::Interruptible;

impl Frame<'_> {
    /// For each turn of a loop that may never call into Ruby.
    #[inline]
    pub(crate) fn count_work(&mut self, work: Work) -> Fallible<()> {
        if self.since_check.becomes_due(work) { self.host.check_interrupts() } else { Ok(()) }
    }

    /// Runs typed code with a meter that checks the host's interrupts.
    pub(crate) fn metered<T>(&mut self, work: impl FnOnce(&Meter<'_>) -> Result<T>) -> Fallible<T> {
        let (result, unchecked) = Meter::checking(
            || self.host.check_interrupts(),
            |meter| Ok((work(meter)?, meter.work_since_check())),
        )?;
        self.count_work(unchecked).map(|()| result)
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
