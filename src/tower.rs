//! Which classes of number a VM has: all of Ruby's tower, or only its base.
//!
//! The rules are written once, for all four classes. Before one works on a Rational or a Complex, or gives one, it
//! calls `require`: a fallback the tower's, and typed code that of the tower's budget, which it must therefore pass on.
//! In the base that always fails, so the compiler drops the code after it. Where Ruby would raise first, as for
//! `Float::NAN.to_r` or `0 ** -1`, the call comes after that step.

use alloc::format;

use crate::interrupt::{Interrupted, Meter};
use crate::limits::{Bounded, Budget, Interruptible, UpperClass};
use crate::{Error, Limits, Result};

pub(crate) trait Tower: 'static {
    const IS_FULL: bool;

    /// What carries the tower into the typed code.
    type Budget<'a>: Bounded;

    fn budget(budget: Interruptible<'_>) -> Self::Budget<'_>;

    /// Refuses a class that the tower lacks.
    #[inline(always)]
    fn require(class: UpperClass) -> Result<()> {
        if Self::IS_FULL { Ok(()) } else { Err(absent(class)) }
    }
}

/// Integer, Float, Rational and Complex.
#[derive(Debug)]
#[allow(unreachable_pub, reason = "the sealed trait behind `Group` names it")]
pub enum Full {}

/// Integer and Float.
#[derive(Debug)]
#[allow(unreachable_pub, reason = "as for `Full`")]
pub enum IntegerAndFloat {}

impl Tower for Full {
    const IS_FULL: bool = true;

    type Budget<'a> = Interruptible<'a>;

    #[inline(always)]
    fn budget(budget: Interruptible<'_>) -> Interruptible<'_> {
        budget
    }
}

impl Tower for IntegerAndFloat {
    const IS_FULL: bool = false;

    type Budget<'a> = BaseBudget<'a>;

    #[inline(always)]
    fn budget(budget: Interruptible<'_>) -> BaseBudget<'_> {
        BaseBudget(budget)
    }
}

#[cold]
fn absent(class: UpperClass) -> Error {
    let name = match class {
        UpperClass::Rational => "Rational",
        UpperClass::Complex => "Complex",
    };
    Error::not_implemented(format!("{name} is not supported"))
}

#[derive(Clone, Copy)]
pub(crate) struct BaseBudget<'a>(Interruptible<'a>);

impl Bounded for BaseBudget<'_> {
    #[inline]
    fn limits(self) -> Limits {
        self.0.limits()
    }

    #[inline]
    fn meter(&self) -> &Meter<'_> {
        self.0.meter()
    }
}

impl Budget for BaseBudget<'_> {
    type Error = Error;

    #[inline]
    fn check(self, bits: impl FnOnce() -> u64) -> Result<()> {
        self.0.check(bits)
    }

    #[inline]
    fn run_loop<T>(self, work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>) -> Result<T> {
        self.0.run_loop(work)
    }

    #[inline]
    fn opaque_copy(self) -> Self {
        Self(self.0.opaque_copy())
    }

    #[inline(always)]
    fn require(self, class: UpperClass) -> Result<()> {
        IntegerAndFloat::require(class)
    }
}
