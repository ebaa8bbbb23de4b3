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
    /// `Range#min`.
    RangeMin,
    /// `Range#max`.
    RangeMax,
    /// `Range#minmax`.
    RangeMinmax,
    /// `Range#first`.
    RangeFirst,
    /// `Range#last`.
    RangeLast,
    /// `Range#count`.
    RangeCount,
    /// `Range#include?`.
    RangeInclude,
    /// `Range#cover?`.
    RangeCover,
    /// `Range#reverse_each`.
    RangeReverseEach,
    /// `Array#pack`.
    ArrayPack,
    /// `String#unpack`.
    StringUnpack,
    /// `String#unpack1`.
    StringUnpack1,
}

/// # Name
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
            Self::RangeMin => "min",
            Self::RangeMax => "max",
            Self::RangeMinmax => "minmax",
            Self::RangeFirst => "first",
            Self::RangeLast => "last",
            Self::RangeCount => "count",
            Self::RangeInclude => "include?",
            Self::RangeCover => "cover?",
            Self::RangeReverseEach => "reverse_each",
            Self::ArrayPack => "pack",
            Self::StringUnpack => "unpack",
            Self::StringUnpack1 => "unpack1",
        }
    }
}
