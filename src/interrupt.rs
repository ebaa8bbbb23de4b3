//! Stopping long work from outside.
//!
//! Code tells a [`Meter`] what each step will cost, before it takes the step. After about a millisecond's
//! worth the meter runs the caller's check, and if that fails the code returns early, which frees all that it
//! holds. Counting work needs no clock, and a call that does less than that never runs the check at all.
//!
//! Where a method has a twin that takes a meter, the twin has the body, and its name starts with `metered_`.

use core::cell::{Cell, RefCell};

use crate::{Error, ExceptionClass, Result};

/// The longest factor for which a product counts as no work.
const MOST_SHORT_BITS: u64 = 1_024;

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

/// Adds up [`Work`], and runs the caller's check each time that enough has been done.
pub(crate) enum Meter<'a> {
    /// Never stops the work.
    Idle,
    /// For work on operands that a host has lent, during which no check can run. It stops the work before the
    /// first long step, and the caller starts again on copies, with a meter that runs. It keeps no count, so
    /// that an ordinary call has nothing to set up. A loop of brief steps must therefore count their sum first.
    Lent,
    Running {
        check: &'a dyn Fn() -> Result<(), Interrupted>,
        since_check: &'a Cell<Work>,
    },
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
        work(&Meter::Running { check: &erased_check, since_check: &Cell::default() })
            .map_err(|error| reason.take().unwrap_or_else(|| error.into()))
    }

    /// Runs a loop that only an interrupt could make fail.
    #[inline]
    pub(crate) fn to_the_end<T>(work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>) -> T {
        work(&Meter::Idle).unwrap_or_else(|_| unreachable!("an idle meter has no check to fail"))
    }

    pub(crate) fn is_idle(&self) -> bool {
        matches!(self, Self::Idle)
    }

    #[inline]
    pub(crate) fn count(&self, work: Work) -> Result<(), Interrupted> {
        match self {
            Self::Idle => Ok(()),
            Self::Lent if work.is_brief() => Ok(()),
            Self::Lent => Err(Interrupted),
            Self::Running { check, since_check } => {
                let mut sum = since_check.get();
                let is_due = sum.becomes_due(work);
                since_check.set(sum);
                if is_due { check() } else { Ok(()) }
            }
        }
    }

    /// Counts a product, or a division with a quotient and a divisor of these lengths.
    ///
    /// If one is short, that is a few passes over the other, and a copy to start again would take as long.
    #[inline]
    pub(crate) fn count_product(&self, bits: u64, other_bits: u64) -> Result<(), Interrupted> {
        if bits.min(other_bits) <= MOST_SHORT_BITS {
            return Ok(());
        }
        self.count_long_product(bits, other_bits)
    }

    #[inline(never)]
    fn count_long_product(&self, bits: u64, other_bits: u64) -> Result<(), Interrupted> {
        self.count(Work::of_product(bits, other_bits))
    }

    /// [`count_product`](Self::count_product) for lengths in limbs.
    #[inline]
    pub(crate) fn count_limbs(&self, length: usize, other: usize) -> Result<(), Interrupted> {
        self.count_product(64 * length as u64, 64 * other as u64)
    }
}
