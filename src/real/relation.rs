//! The four relations, and the error of values that have no order.

use alloc::format;
use core::cmp::Ordering;

use crate::Error;

/// One of `<`, `<=`, `>` and `>=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

#[cold]
pub(crate) fn comparison_failed(left_class: &str, right: &str) -> Error {
    Error::argument(format!("comparison of {left_class} with {right} failed"))
}
