//! The two kinds of Range.

/// Whether a sequence may reach its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    /// It may, as in `Numeric#step` and `(a..b).step`.
    Inclusive,
    /// It stops short, as in `(a...b).step`.
    Exclusive,
}
