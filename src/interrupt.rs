//! Stopping a long loop from outside.
//!
//! A loop tells a [`Meter`] what each step costs. After about a millisecond's worth the meter runs the
//! caller's check, and if that fails the loop returns early, which frees all that it holds. Counting
//! work needs no clock, and a call that does less than that never runs the check at all.

use core::cell::{Cell, RefCell};

use crate::{Error, ExceptionClass, Result};

/// An estimate of time, as the products of two limbs that would take as long: about a nanosecond each.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(crate) struct Work(u64);

impl Work {
    /// A few operations on words.
    pub(crate) const STEP: Self = Self(16);
    const BETWEEN_CHECKS: Self = Self(1 << 19);

    /// One product or division, by the schoolbook method. That overstates a long one, which only makes
    /// the checks come sooner. The extra limbs stand for the call and its allocation.
    #[inline]
    pub(crate) fn of_product(bits: u64, other_bits: u64) -> Self {
        Self((bits / 64 + 4).saturating_mul(other_bits / 64 + 4))
    }

    /// One pass over a number, such as a sum.
    #[inline]
    pub(crate) fn of_pass(bits: u64) -> Self {
        Self::of_product(bits, 0)
    }

    /// Lehmer's steps take about as long as sixteen products.
    #[inline]
    pub(crate) fn of_gcd(bits: u64, other_bits: u64) -> Self {
        Self::of_product(bits, other_bits).times(16)
    }

    #[inline]
    pub(crate) fn times(self, count: u64) -> Self {
        Self(self.0.saturating_mul(count))
    }

    /// Whether a loop of this much would end before its first check.
    #[inline]
    pub(crate) fn is_brief(self) -> bool {
        self < Self::BETWEEN_CHECKS
    }

    /// Adds to a count, and starts it again if a check is now due.
    #[inline]
    pub(crate) fn becomes_due(&mut self, more: Self) -> bool {
        self.0 = self.0.saturating_add(more.0);
        let is_due = !self.is_brief();
        if is_due {
            self.0 = 0;
        }
        is_due
    }
}

/// The check has failed. [`Meter::checking`] keeps the check's own error and returns that in place of
/// this, so that loops need not be generic over the caller's error type.
#[derive(Debug)]
pub(crate) struct Interrupted;

/// This carries an interrupt out through code that can also raise. No caller sees it.
impl From<Interrupted> for Error {
    fn from(Interrupted: Interrupted) -> Self {
        Self::new(ExceptionClass::Interrupt, "interrupted")
    }
}

/// Adds up a loop's [`Work`], and runs the caller's check each time that enough has been done.
pub(crate) struct Meter<'a> {
    check: Option<&'a dyn Fn() -> Result<(), Interrupted>>,
    since_check: Cell<Work>,
}

impl Meter<'_> {
    /// Runs `work` until it ends, or until `check` gives an error, which is then the result.
    pub(crate) fn checking<T, E: From<Error>>(
        check: impl FnMut() -> Result<(), E>,
        work: impl FnOnce(&Meter<'_>) -> Result<T>,
    ) -> Result<T, E> {
        let (check, reason) = (RefCell::new(check), Cell::new(None));
        let erased_check = || {
            check.borrow_mut()().map_err(|error| {
                reason.set(Some(error));
                Interrupted
            })
        };
        work(&Meter { check: Some(&erased_check), since_check: Cell::default() })
            .map_err(|error| reason.take().unwrap_or_else(|| error.into()))
    }

    /// A meter that never stops its loop.
    #[inline]
    pub(crate) fn idle() -> Self {
        Self { check: None, since_check: Cell::default() }
    }

    /// Runs a loop that only an interrupt could make fail.
    #[inline]
    pub(crate) fn to_the_end<T>(work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>) -> T {
        work(&Meter::idle()).unwrap_or_else(|_| unreachable!("an idle meter has no check to fail"))
    }

    #[cfg(feature = "gmp")]
    pub(crate) fn is_idle(&self) -> bool {
        self.check.is_none()
    }

    #[inline]
    pub(crate) fn count(&self, work: Work) -> Result<(), Interrupted> {
        let Some(check) = self.check else { return Ok(()) };
        let mut since_check = self.since_check.get();
        let is_due = since_check.becomes_due(work);
        self.since_check.set(since_check);
        if is_due { check() } else { Ok(()) }
    }

    /// The work since the last check, for a caller that carries the count on after this meter is gone.
    pub(crate) fn work_since_check(&self) -> Work {
        self.since_check.get()
    }
}
