//! Caps on the size of a result.

use alloc::format;
use core::convert::Infallible;
use core::hint::black_box;

use crate::interrupt::{Interrupted, Meter, Work};
use crate::{Error, ExceptionClass, Result};

/// Caps on what one operation may produce, so that a short input cannot exhaust the process.
///
/// Start from [`DEFAULT`](Self::DEFAULT), and change a cap with [`with_max_bits`](Self::with_max_bits) or
/// its like. A VM returns the result from [`Host::limits`](crate::Host::limits). Typed code passes it to a
/// method ending in `_within`, which arithmetic, powers, shifts, bit slices, rounding, `digits`, `to_s`,
/// parsing, `sprintf`, `pack` and loading Marshal have. Other methods that check a limit use the
/// default, and Integer's and Rational's operators check none.
///
/// A size is estimated first, so a result far over a cap is refused before it is computed.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{Integer, Limits};
/// let sandbox = Limits::DEFAULT.with_max_bits(1_000);
/// assert!(Integer::from(2).pow_within(999, sandbox).is_ok());
/// assert_eq!(Integer::from(2).pow_within(1_000, sandbox).unwrap_err().to_string(), "exponent is too large");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    max_bits: u64,
    max_text_bytes: usize,
    max_items: usize,
    max_depth: u32,
}

/// # Setting and reading the caps
impl Limits {
    /// 2³⁰ bits in a number, 2²⁹ bytes of text, 2²⁶ collected items and 128 nested callbacks. A 32-bit
    /// target has 2²⁸ bytes and 2²⁴ items, so that a result and its copy fit the address space.
    pub const DEFAULT: Self = Self {
        max_bits: 1 << 30,
        max_text_bytes: if usize::BITS < 64 { 1 << 28 } else { 1 << 29 },
        max_items: if usize::BITS < 64 { 1 << 24 } else { 1 << 26 },
        max_depth: 128,
    };

    /// For a method whose result is no larger than its operands.
    pub(crate) const WIDEST: Self = Self::DEFAULT.with_max_bits(u64::MAX);

    /// Safely below the size at which GMP aborts, or a count of bits overflows a 32-bit `usize`.
    const HIGHEST_BITS: u64 = if usize::BITS < 64 { 1 << 31 } else { 1 << 34 };

    /// Sets the most bits in an Integer, or in each part of a Rational.
    ///
    /// The value is kept between 64, since machine words are never checked, and 2³⁴, or 2³¹ on a
    /// 32-bit target.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert_eq!(Limits::DEFAULT.with_max_bits(4_096).max_bits(), 4_096);
    /// ```
    #[must_use]
    pub const fn with_max_bits(mut self, bits: u64) -> Self {
        self.max_bits = match bits {
            ..64 => 64,
            Self::HIGHEST_BITS.. => Self::HIGHEST_BITS,
            _ => bits,
        };
        self
    }

    /// Sets the longest text that `to_s`, `inspect`, `sprintf`, `pack` or `Random#bytes` may produce.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert_eq!(Limits::DEFAULT.with_max_text_bytes(80).max_text_bytes(), 80);
    /// ```
    #[must_use]
    pub const fn with_max_text_bytes(mut self, bytes: usize) -> Self {
        self.max_text_bytes = bytes;
        self
    }

    /// Sets the longest array that `digits`, `unpack`, or a collected sequence or Range may produce.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert_eq!(Limits::DEFAULT.with_max_items(100).max_items(), 100);
    /// ```
    #[must_use]
    pub const fn with_max_items(mut self, items: usize) -> Self {
        self.max_items = items;
        self
    }

    /// Sets how deeply calls back into Ruby, such as `coerce`, may nest.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert_eq!(Limits::DEFAULT.with_max_depth(16).max_depth(), 16);
    /// ```
    #[must_use]
    pub const fn with_max_depth(mut self, depth: u32) -> Self {
        self.max_depth = depth;
        self
    }

    /// The most bits in an Integer, or in each part of a Rational.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert_eq!(Limits::DEFAULT.max_bits(), 1 << 30);
    /// ```
    pub const fn max_bits(self) -> u64 {
        self.max_bits
    }

    /// The longest text, in bytes.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert!(Limits::DEFAULT.max_text_bytes() > 200_000_000);
    /// ```
    pub const fn max_text_bytes(self) -> usize {
        self.max_text_bytes
    }

    /// The longest collected sequence.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert!(Limits::DEFAULT.max_items() > 16_000_000);
    /// ```
    pub const fn max_items(self) -> usize {
        self.max_items
    }

    /// The deepest nesting of callbacks.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// assert_eq!(Limits::DEFAULT.max_depth(), 128);
    /// ```
    pub const fn max_depth(self) -> u32 {
        self.max_depth
    }

    #[inline]
    pub(crate) fn check_bits(self, bits: u64) -> Result<()> {
        if bits > self.max_bits {
            return Err(self.too_many_bits());
        }
        Ok(())
    }

    #[cold]
    fn too_many_bits(self) -> Error {
        Error::range(format!("number too big (over {} bits)", self.max_bits))
    }

    #[inline]
    pub(crate) fn check_text(self, bytes: u64) -> Result<()> {
        if bytes > self.max_text_bytes as u64 {
            return Err(Error::argument("string size too big"));
        }
        Ok(())
    }

    /// Checks a sequence of `count` numbers. Beyond the first word of each, their bits together must
    /// not pass `max_bits` or its default, whichever is higher.
    #[inline]
    pub(crate) fn check_items(self, count: u64, bits_each: u64) -> Result<()> {
        let heap_bits = count.saturating_mul(bits_each.saturating_sub(64));
        if count > self.max_items as u64 || heap_bits > self.max_bits.max(Self::DEFAULT.max_bits) {
            return Err(Self::too_many_items());
        }
        Ok(())
    }

    #[cold]
    pub(crate) fn too_many_items() -> Error {
        Error::argument("array size too big")
    }

    pub(crate) fn check_depth(self, depth: u32) -> Result<()> {
        if depth >= self.max_depth {
            return Err(Error::new(ExceptionClass::SystemStackError, "stack level too deep"));
        }
        Ok(())
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// How large a result may be, and whether its loops can be interrupted. Arithmetic is generic over this,
/// so that one body serves the method table, under [`Interruptible`], the `_within` methods, under [`Limits`],
/// and the operators, under [`Unbounded`]. By convention a method that takes a budget ends in `_in`.
pub(crate) trait Budget: Copy {
    type Error;

    /// Refuses a number of so many bits. `bits` is a closure so that `Unbounded` never computes it.
    fn check(self, bits: impl FnOnce() -> u64) -> Result<(), Self::Error>;

    /// Runs work that may be long, under the budget's meter if it has one.
    #[inline]
    fn run_loop<T>(
        self,
        work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>,
    ) -> Result<T, Self::Error> {
        Ok(Meter::to_the_end(work))
    }

    /// One step of a caller's own loop.
    #[inline]
    fn count(self, work: Work) -> Result<(), Self::Error> {
        self.run_loop(|meter| meter.count(work))
    }

    /// A copy for a slow path, so that the fast one need not keep the original in memory.
    #[inline]
    fn opaque_copy(self) -> Self {
        self
    }

    /// Refuses a class that the VM's [tower](crate::tower) lacks.
    #[inline(always)]
    fn require(self, _: UpperClass) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// A class that not every tower has.
#[derive(Clone, Copy)]
pub(crate) enum UpperClass {
    Rational,
    Complex,
}

/// A budget with limits, for arithmetic that can also raise.
pub(crate) trait Bounded: Budget<Error = Error> {
    fn limits(self) -> Limits;

    fn meter(&self) -> &Meter<'_>;
}

impl Bounded for Limits {
    #[inline]
    fn limits(self) -> Limits {
        self
    }

    #[inline]
    fn meter(&self) -> &Meter<'_> {
        &Meter::Idle
    }
}

impl Budget for Limits {
    type Error = Error;

    #[inline]
    fn check(self, bits: impl FnOnce() -> u64) -> Result<()> {
        self.check_bits(bits())
    }

    #[inline]
    fn opaque_copy(self) -> Self {
        if cfg!(for_size) { self } else { Self { max_bits: black_box(self.max_bits), ..self } }
    }
}

/// Limits, for work that can also be interrupted.
#[derive(Clone, Copy)]
pub(crate) struct Interruptible<'a>(pub(crate) Limits, pub(crate) &'a Meter<'a>);

impl Interruptible<'static> {
    /// For work on a host's lent operands.
    #[inline]
    pub(crate) fn lent(limits: Limits) -> Self {
        Self(limits, &Meter::Lent)
    }

    /// For a step inside a row that needs no meter. With the rows' type of budget, it shares their code.
    #[inline]
    pub(crate) fn idle(limits: Limits) -> Self {
        Self(limits, &Meter::Idle)
    }
}

impl Bounded for Interruptible<'_> {
    #[inline]
    fn limits(self) -> Limits {
        self.0
    }

    #[inline]
    fn meter(&self) -> &Meter<'_> {
        self.1
    }
}

impl Budget for Interruptible<'_> {
    type Error = Error;

    #[inline]
    fn check(self, bits: impl FnOnce() -> u64) -> Result<()> {
        self.0.check(bits)
    }

    #[inline]
    fn run_loop<T>(self, work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>) -> Result<T> {
        Ok(work(self.1)?)
    }

    #[inline]
    fn opaque_copy(self) -> Self {
        Self(self.0.opaque_copy(), self.1)
    }
}

/// No limits, for work that only an interrupt can stop.
impl Budget for &Meter<'_> {
    type Error = Interrupted;

    #[inline]
    fn check(self, _: impl FnOnce() -> u64) -> Result<(), Interrupted> {
        Ok(())
    }

    #[inline]
    fn run_loop<T>(
        self,
        work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>,
    ) -> Result<T, Interrupted> {
        work(self)
    }
}

/// No limits. Its error type is uninhabited, so the checks compile to nothing.
#[derive(Clone, Copy)]
pub(crate) struct Unbounded;

impl Unbounded {
    #[inline]
    pub(crate) fn value<T>(result: Result<T, Infallible>) -> T {
        let Ok(value) = result;
        value
    }
}

impl Budget for Unbounded {
    type Error = Infallible;

    #[inline]
    fn check(self, _: impl FnOnce() -> u64) -> Result<(), Infallible> {
        Ok(())
    }
}
