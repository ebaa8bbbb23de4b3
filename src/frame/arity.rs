//! The number of a method's arguments.

use alloc::format;
use core::fmt;

use crate::{Error, Result};

/// How many positional arguments a method takes. `Display` is as in Ruby's message: `1..2`.
///
/// A VM that declares its methods' arities reads [`min`](Self::min) and [`max`](Self::max). It need not check
/// them, since each row does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arity {
    min: usize,
    max: Option<usize>,
}

/// # Bounds
impl Arity {
    pub(crate) const fn between(min: usize, max: usize) -> Self {
        Self { min, max: Some(max) }
    }

    pub(crate) const fn at_least(min: usize) -> Self {
        Self { min, max: None }
    }

    /// The fewest arguments.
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

    /// The most arguments, or `None` for any number.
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
        f.pad(&match self.max {
            Some(max) if max == self.min => format!("{max}"),
            Some(max) => format!("{}..{max}", self.min),
            None => format!("{}+", self.min),
        })
    }
}
