//! The arguments of a method.

use alloc::format;
use core::fmt;
use core::ops::{Bound, RangeBounds};

use crate::host::Keyword;
use crate::{Error, Result};

/// How many positional arguments a method takes. `Display` is as in Ruby's message: `1..2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arity {
    min: usize,
    max: Option<usize>,
}

impl Arity {
    #[inline]
    pub(crate) fn of(counts: impl RangeBounds<usize>) -> Self {
        let bound = |bound: Bound<&usize>| {
            if let Bound::Included(&count) = bound { Some(count) } else { None }
        };
        Self { min: bound(counts.start_bound()).unwrap_or(0), max: bound(counts.end_bound()) }
    }

    /// The fewest.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Integer#pow").unwrap();
    /// assert_eq!(row.arity().min(), 1);
    /// ```
    pub const fn min(self) -> usize {
        self.min
    }

    /// The most, if there is a most.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Kernel.sprintf").unwrap();
    /// assert_eq!(row.arity().max(), None);
    /// ```
    pub const fn max(self) -> Option<usize> {
        self.max
    }

    #[inline]
    pub(crate) fn check(self, given: usize) -> Result<()> {
        if given < self.min || self.max.is_some_and(|max| given > max) {
            return Err(self.mismatch(given));
        }
        Ok(())
    }

    #[cold]
    fn mismatch(self, given: usize) -> Error {
        Error::argument(format!("wrong number of arguments (given {given}, expected {self})"))
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.max {
            Some(max) if max == self.min => write!(f, "{max}"),
            Some(max) => write!(f, "{}..{max}", self.min),
            None => write!(f, "{}+", self.min),
        }
    }
}

/// The receiver, arguments and block of one call, all borrowed from the VM.
#[derive(Debug)]
#[must_use]
pub struct Call<'a, V> {
    pub(super) receiver: &'a V,
    pub(super) arguments: &'a [V],
    pub(super) keywords: &'a [(Keyword, V)],
    pub(super) block: Option<&'a V>,
}

impl<'a, V> Call<'a, V> {
    /// A call with positional arguments.
    ///
    /// # Examples
    ///
    /// ```
    /// let call = ruby_numeric::methods::Call::new(&25, &[-1]);
    /// ```
    #[inline]
    pub const fn new(receiver: &'a V, arguments: &'a [V]) -> Self {
        Self { receiver, arguments, keywords: &[], block: None }
    }

    /// Adds keyword arguments, as found by [`Method::keyword`](super::Method::keyword).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{host::Keyword, methods::Call};
    /// let call = Call::new(&"25", &[]).with_keywords(&[(Keyword::Half, ":even")]);
    /// ```
    #[inline]
    pub const fn with_keywords(self, keywords: &'a [(Keyword, V)]) -> Self {
        Self { keywords, ..self }
    }

    /// Adds a block, if there is one. It goes only to
    /// [`Host::yield_value`](crate::Host::yield_value), so any value can stand for it.
    ///
    /// # Examples
    ///
    /// ```
    /// let call = ruby_numeric::methods::Call::new(&"3", &[]).with_block(Some(&"a proc"));
    /// ```
    #[inline]
    pub const fn with_block(self, block: Option<&'a V>) -> Self {
        Self { block, ..self }
    }

    /// The first argument, of a method that requires one.
    #[inline]
    pub(super) fn operand(&self) -> &'a V {
        &self.arguments[0]
    }

    pub(super) fn optional(&self, index: usize) -> Option<&'a V> {
        self.arguments.get(index)
    }

    pub(super) fn keyword(&self, wanted: Keyword) -> Option<&'a V> {
        self.keywords.iter().rfind(|(keyword, _)| *keyword == wanted).map(|(_, value)| value)
    }
}
