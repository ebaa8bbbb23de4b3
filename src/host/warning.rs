//! Warnings.

use core::fmt;

/// Something that CRuby warns of. `Display` gives its words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// An Integer became an infinite Float.
    IntegerOutOfFloatRange,
    /// A Complex was raised to a Bignum, in Float arithmetic.
    ExponentMayBeTooBig,
    /// A format left arguments unused. Under `$DEBUG` CRuby raises this as an `ArgumentError`.
    TooManyArguments,
}

/// # When to print
impl Warning {
    /// Whether CRuby keeps it back unless `$VERBOSE` is true.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(ruby_numeric::host::Warning::IntegerOutOfFloatRange.is_verbose());
    /// ```
    pub fn is_verbose(&self) -> bool {
        matches!(self, Self::IntegerOutOfFloatRange | Self::TooManyArguments)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::IntegerOutOfFloatRange => "Integer out of Float range",
            Self::ExponentMayBeTooBig => "in a**b, b may be too big",
            Self::TooManyArguments => "too many arguments for format string",
        })
    }
}
