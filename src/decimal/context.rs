//! The modes under which arithmetic runs.

use super::class::{BigDecimal, Repr};
use super::mode::{RoundingMode, Trap};
use super::scaled::Scaled;
use crate::interrupt::{Interrupted, Meter};
use crate::{Error, ExceptionClass, Limits, Result, Sign};

/// What Ruby keeps for each fiber in `BigDecimal.mode` and `BigDecimal.limit`, with [`Limits`].
///
/// Start from [`DEFAULT`](Self::DEFAULT), change it with [`with_rounding`](Self::with_rounding),
/// [`with_limit`](Self::with_limit) or [`with_trap`](Self::with_trap), and compute with [`add`](Self::add),
/// [`sub`](Self::sub), [`mult`](Self::mult), [`div`](Self::div) and [`round_to`](Self::round_to).
///
/// It is a small value that you pass, so a `save_rounding_mode` block is just another context.
///
/// Where a method takes `digits`, it rounds its result to so many significant digits, and 0 asks
/// for the method's own rule, as in Ruby. Every method gives an error for a result beyond the
/// limits, which is `ArgumentError` for a power of ten or text and otherwise `RangeError`. Each gives
/// `FloatDomainError` for an outcome that is [trapped](Self::with_trap).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::decimal::{BigDecimal, Context, RoundingMode, Trap};
/// let strict = Context::DEFAULT.with_rounding(RoundingMode::Down).with_trap(Trap::ZeroDivide);
/// assert_eq!(strict.div(&BigDecimal::from(2), 3, 4)?, 0.6666);
/// assert_eq!(strict.div(&BigDecimal::ONE, 0, 0).unwrap_err().to_string(), "Divide by zero");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(alias("mode", "save_exception_mode", "save_limit", "save_rounding_mode"))]
pub struct Context {
    rounding: RoundingMode,
    limit: u64,
    /// The bits of the traps that are set.
    traps: u8,
    limits: Limits,
}

/// # Settings
impl Context {
    /// Ruby's at the start: ties round up, results are not cut short, and nothing is trapped.
    pub const DEFAULT: Self =
        Self { rounding: RoundingMode::HalfUp, limit: 0, traps: 0, limits: Limits::DEFAULT };

    /// Sets the mode for `round`, and for any result that is cut to some digits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{Context, RoundingMode};
    /// assert_eq!(Context::DEFAULT.with_rounding(RoundingMode::Up).rounding(), RoundingMode::Up);
    /// ```
    #[must_use]
    pub const fn with_rounding(mut self, rounding: RoundingMode) -> Self {
        self.rounding = rounding;
        self
    }

    /// Sets the most significant digits of a result for which no `digits` are given. 0 is no limit.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{BigDecimal, Context};
    /// assert_eq!(Context::DEFAULT.with_limit(2).add(&BigDecimal::from(120), 6, 0)?, 130);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[must_use]
    pub const fn with_limit(mut self, digits: u64) -> Self {
        self.limit = digits;
        self
    }

    /// Makes an outcome raise.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{Context, Trap};
    /// assert!(Context::DEFAULT.with_trap(Trap::NaN).parse("NaN").is_err());
    /// ```
    #[must_use]
    pub const fn with_trap(mut self, trap: Trap) -> Self {
        self.traps |= trap.bit();
        self
    }

    /// Lets an outcome give its special value again.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{Context, Trap};
    /// assert_eq!(Context::DEFAULT.with_trap(Trap::NaN).without_trap(Trap::NaN), Context::DEFAULT);
    /// ```
    #[must_use]
    pub const fn without_trap(mut self, trap: Trap) -> Self {
        self.traps &= !trap.bit();
        self
    }

    /// Sets the caps on the bits of a coefficient and on the length of text.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, decimal::{BigDecimal, Context}};
    /// let sandbox = Context::DEFAULT.with_limits(Limits::DEFAULT.with_max_bits(1_000));
    /// assert!(sandbox.add(&BigDecimal::new(1, 400), 1, 0).is_err());
    /// ```
    #[must_use]
    #[inline]
    pub const fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// What [`with_rounding`](Self::with_rounding) set.
    pub const fn rounding(&self) -> RoundingMode {
        self.rounding
    }

    /// What [`with_limit`](Self::with_limit) set.
    pub const fn limit(&self) -> u64 {
        self.limit
    }

    /// Whether [`with_trap`](Self::with_trap) set this one.
    pub const fn traps(&self, trap: Trap) -> bool {
        self.traps & trap.bit() != 0
    }

    /// What [`with_limits`](Self::with_limits) set.
    pub const fn limits(&self) -> Limits {
        self.limits
    }

    /// The digits that were asked for, or else the limit.
    #[inline]
    pub(super) fn digits_or_limit(&self, digits: u64) -> u64 {
        if digits == 0 { self.limit } else { digits }
    }

    /// The digits that were asked for, or else a method's own, within the limit.
    pub(super) fn digits_or(
        &self,
        digits: u64,
        own: impl FnOnce() -> Result<u64, Interrupted>,
    ) -> Result<u64, Interrupted> {
        match (digits, self.limit) {
            (0, 0) => own(),
            (0, limit) => Ok(own()?.min(limit)),
            _ => Ok(digits),
        }
    }

    pub(super) fn raise_if(&self, trap: Trap, message: &'static str) -> Result<()> {
        if self.traps(trap) {
            Err(Error::new(ExceptionClass::FloatDomainError, message))
        } else {
            Ok(())
        }
    }

    /// Lets a value through, unless it is a special one that is trapped.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn checked(&self, value: BigDecimal) -> Result<BigDecimal> {
        match value.0 {
            Repr::NaN => self.refuse_trapped(&BigDecimal::NAN)?,
            // A copy, so that the value itself can stay in registers.
            Repr::Infinite(sign) => self.refuse_trapped(&BigDecimal(Repr::Infinite(sign)))?,
            _ => {}
        }
        Ok(value)
    }

    /// The same test, for a value that is lent.
    #[inline]
    pub(super) fn refuse_trapped(&self, value: &BigDecimal) -> Result<()> {
        match value.0 {
            Repr::NaN if self.traps(Trap::NaN) => Err(value.not_finite()),
            Repr::Infinite(_) if self.traps(Trap::Infinity) => Err(value.not_finite()),
            _ => Ok(()),
        }
    }

    /// The result of an operator on an infinity or NaN. If it is trapped, the message says "results to"
    /// (`VpIsDefOP`), where that of `checked` says "results in" (`VpCheckException`).
    ///
    /// `VpIsDefOP` also reports a zero quotient as an infinity: with `EXCEPTION_INFINITY` set,
    /// `BigDecimal("1") / BigDecimal::INFINITY` raises "Computation results to '-Infinity'".
    pub(super) fn special_result(&self, value: Repr) -> Result<BigDecimal> {
        match value {
            Repr::NaN => self.raise_if(Trap::NaN, "Computation results to 'NaN'"),
            Repr::Infinite(Sign::Plus) => {
                self.raise_if(Trap::Infinity, "Computation results to 'Infinity'")
            }
            _ => self.raise_if(Trap::Infinity, "Computation results to '-Infinity'"),
        }?;
        Ok(BigDecimal(value))
    }

    /// Rounds an exact result to so many digits, unless that is 0, and checks its size.
    pub(super) fn finish(
        &self,
        exact: Scaled,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let mut rounded = exact.rounded_to(digits, self.rounding, meter)?;
        // A difference can leave a long run of zeros, which each later `hash` or `scale` would have to find
        // again. A multiple of 10^64 is a multiple of 2^64, so a lowest limb of zero is a cheap test for
        // such a run.
        let may_end_in_many_zeros =
            rounded.coefficient.with_magnitude(|limbs| matches!(limbs, [0, _, _, ..]));
        if may_end_in_many_zeros || rounded.coefficient.magnitude_bits() > self.limits.max_bits() {
            rounded = rounded.trimmed(meter)?;
            self.limits.check_bits(rounded.coefficient.magnitude_bits())?;
        }
        let is_zero = rounded.coefficient.is_zero();
        let result = BigDecimal::saturating(rounded, meter)?;
        match result.0 {
            Repr::Infinite(_) => self.raise_if(Trap::Infinity, "Exponent overflow")?,
            Repr::Zero(_) if !is_zero => self.raise_if(Trap::Underflow, "Exponent underflow")?,
            _ => {}
        }
        Ok(result)
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl BigDecimal {
    /// [`to_parts`](Self::to_parts), for the types of other crates, which have no special values.
    #[cfg(any(feature = "bigdecimal", feature = "rust_decimal"))]
    pub(crate) fn finite_parts(&self) -> Result<(crate::Integer, i64)> {
        self.to_parts().ok_or_else(|| self.not_finite())
    }

    /// The error for this infinity or NaN.
    #[cold]
    pub(super) fn not_finite(&self) -> Error {
        let message = match self.sign() {
            None => "Computation results in 'NaN' (Not a Number)",
            Some(Sign::Plus) => "Computation results in 'Infinity'",
            Some(Sign::Minus) => "Computation results in '-Infinity'",
        };
        Error::new(ExceptionClass::FloatDomainError, message)
    }
}
