//! The running total of `sum`, over a host's values.

use super::walk::bits_held;
use crate::coerce::Term;
use crate::frame::{Fallible, Frame, Handle, Mark};
use crate::host::Selector;
use crate::interrupt::Work;
use crate::limits::Interruptible;
use crate::{Real, Result, Summation};

pub(crate) struct Total {
    /// The sum, for as long as every item has been a built-in real.
    reals: Option<Summation>,
    /// The initial value while there is `reals`, and after that the sum.
    value: Handle,
    mark: Mark,
}

impl Total {
    pub(crate) fn new(frame: &Frame<'_>, initial: Handle, start: fn(&Real) -> Summation) -> Self {
        Self {
            reals: frame.real(initial).as_ref().map(start),
            value: initial,
            mark: frame.host.mark(),
        }
    }

    /// Adds an item if that takes no method of Ruby's, and tells whether it did.
    pub(crate) fn try_add(&mut self, frame: &mut Frame<'_>, item: Handle) -> Fallible<bool> {
        let Some(reals) = &mut self.reals else { return Ok(false) };
        // Most items are added while they are lent. The others are copied, since the host may get a turn.
        let added = frame.with_real(item, |real| {
            reals.work_of(real).inspect(|_| reals.push(real)).ok_or_else(|| real.to_real())
        });
        match added {
            None => return Ok(false),
            Some(Ok(work)) => frame.count_work(work)?,
            Some(Err(real)) => {
                frame.within_limits(|budget| reals.push_in(real.as_ref(), budget))?
            }
        }
        Ok(true)
    }

    /// Adds the item, or what the block gives for it, and lets go of all values since `new`.
    pub(crate) fn add(&mut self, frame: &mut Frame<'_>, item: Handle) -> Fallible<()> {
        let item = frame.host.yield_value(item)?;
        if !self.try_add(frame, item)? {
            // From the first item that is no real, it is plain `+`.
            let mut overflows = false;
            self.settle(frame, |reals, budget| {
                let total;
                (total, overflows) = reals.hand_over(budget)?;
                Ok(total)
            })?;
            frame.warn_of_overflow_if(overflows)?;
            self.value = frame.operate(self.value, Selector::Add, item)?;
            // A VM need not check for interrupts in a call of one native method from another.
            let bits = bits_held(frame, &Term::Object(self.value));
            frame.count_work(Work::of_product(bits, bits))?;
        }
        self.value = frame.host.release(self.mark, self.value);
        Ok(())
    }

    pub(crate) fn finish(mut self, frame: &mut Frame<'_>) -> Fallible {
        frame.warn_of_overflow_if(self.reals.as_ref().is_some_and(Summation::overflows_at_end))?;
        self.settle(frame, |reals, budget| reals.finish_in(budget)).map(|()| self.value)
    }

    /// Ends the sum of reals, if there still is one, and puts it in `value`.
    fn settle(
        &mut self,
        frame: &mut Frame<'_>,
        finish: impl FnOnce(Summation, Interruptible<'_>) -> Result<Real>,
    ) -> Fallible<()> {
        if let Some(reals) = self.reals.take() {
            let sum = frame.within_limits(|budget| finish(reals, budget))?;
            frame.limits().check_bits(sum.as_ref().bits())?;
            self.value = frame.make(sum)?;
        }
        Ok(())
    }
}
