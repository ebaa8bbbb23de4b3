//! The arguments of a method.

use alloc::format;
use core::fmt;

use super::handle::Handle;
use crate::host::Keyword;
use crate::{Error, Result};

/// How many positional arguments a method takes. `Display` is as in Ruby's message: `1..2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arity {
    min: usize,
    max: Option<usize>,
}

impl Arity {
    pub(crate) const fn between(min: usize, max: usize) -> Self {
        Self { min, max: Some(max) }
    }

    pub(crate) const fn at_least(min: usize) -> Self {
        Self { min, max: None }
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

    #[inline(always)]
    pub(crate) fn allows(self, given: usize) -> bool {
        given >= self.min && self.max.is_none_or(|max| given <= max)
    }

    #[inline]
    pub(crate) fn check(self, given: usize) -> Result<()> {
        if self.allows(given) { Ok(()) } else { Err(self.mismatch(given)) }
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
    pub(crate) receiver: &'a V,
    pub(crate) arguments: &'a [V],
    pub(crate) keywords: &'a [(Keyword, V)],
    pub(crate) block: Option<&'a V>,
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

    /// Adds keyword arguments, as found by [`Method::keyword`](crate::methods::Method::keyword).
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

    /// The receiver or an argument.
    #[inline(always)]
    pub(crate) fn given(&self, Handle(index): Handle) -> &'a V {
        if index == 0 { self.receiver } else { &self.arguments[index - 1] }
    }
}
