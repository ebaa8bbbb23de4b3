//! The methods that a row may hand back.

/// A method that serves more than numbers, for [`Host::call_own`](super::Host::call_own).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OwnMethod {
    /// `Marshal.dump`.
    MarshalDump,
    /// `Marshal.load`.
    MarshalLoad,
    /// `Range#step`.
    RangeStep,
    /// `Range#%`.
    RangePercent,
    /// `Range#size`.
    RangeSize,
    /// `Range#sum`.
    RangeSum,
    /// `Range#bsearch`.
    RangeBsearch,
}

impl OwnMethod {
    /// The name in Ruby.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::host::OwnMethod::RangePercent.name(), "%");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::MarshalDump => "dump",
            Self::MarshalLoad => "load",
            Self::RangeStep => "step",
            Self::RangePercent => "%",
            Self::RangeSize => "size",
            Self::RangeSum => "sum",
            Self::RangeBsearch => "bsearch",
        }
    }
}
