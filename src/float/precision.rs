//! Where a Float is rounded when it is printed.

#[derive(Clone, Copy)]
pub(crate) enum Precision {
    /// After this many digits, which is at least one.
    Significant(usize),
    /// After this many places behind the point.
    Places(usize),
}
