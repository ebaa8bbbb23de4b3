//! The running total of `sum`, over a host's values.

use crate::frame::{Fallible, Frame, Handle, Mark};
use crate::host::Selector;
use crate::{Real, Summation};

pub(crate) struct Total {
    /// For as long as every item has been a built-in real.
    reals: Option<Summation>,
    /// The initial value, and after that the sum.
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

    /// Adds an item if that runs no Ruby code, and tells whether it did.
    pub(crate) fn try_add(&mut self, frame: &Frame<'_>, item: Handle) -> bool {
        self.reals
            .as_mut()
            .and_then(|reals| frame.with_real(item, |real| reals.push(real)))
            .is_some()
    }

    /// Adds the item, or what the block gives for it, and lets go of all values since `new`.
    pub(crate) fn add(&mut self, frame: &mut Frame<'_>, item: Handle) -> Fallible<()> {
        let item = frame.host.yield_value(item)?;
        if !self.try_add(frame, item) {
            // From the first item that is no real, it is plain `+`.
            frame.warn_of_overflow_if(self.reals.as_ref().is_some_and(Summation::overflows))?;
            self.settle(frame, Summation::hand_over)?;
            self.value = frame.operate(self.value, Selector::Add, item)?;
        }
        self.value = frame.host.release(self.mark, self.value);
        Ok(())
    }

    pub(crate) fn finish(mut self, frame: &mut Frame<'_>) -> Fallible {
        frame.warn_of_overflow_if(self.reals.as_ref().is_some_and(Summation::overflows_at_end))?;
        self.settle(frame, Summation::finish).map(|()| self.value)
    }

    /// A sum is no larger than its items together, so it is checked only once it is known.
    fn settle(&mut self, frame: &mut Frame<'_>, finish: fn(Summation) -> Real) -> Fallible<()> {
        if let Some(reals) = self.reals.take() {
            let sum = finish(reals);
            frame.limits().check_bits(sum.as_ref().bits())?;
            self.value = frame.make(sum)?;
        }
        Ok(())
    }
}
