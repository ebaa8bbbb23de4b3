//! The rows of BigDecimal and BigMath. A host shows the class through hooks and not as a `View`, so
//! each row that reads a number is a fallback alone.

mod arguments;
mod constants;

mod arithmetic;
mod creation;
mod modes;
mod powers;
mod queries;
mod rounding;
mod text;

pub use constants::{DecimalConstant, decimal_constants};

use super::row::{self, Group};
use crate::Host;

pub(super) const fn class<'a, H: Host>() -> &'a [Group<'a, H>] {
    const {
        &[
            arithmetic::operators(),
            arithmetic::comparisons(),
            rounding::methods(),
            powers::of_decimal(),
            powers::of_math(),
            queries::methods(),
            text::methods(),
            creation::of_kernel(),
            creation::of_class(),
            modes::settings(),
        ]
    }
}

pub(super) const fn blocks<'a, H: Host>() -> &'a [Group<'a, H>] {
    const { &[modes::blocks()] }
}

pub(super) const fn util<'a, H: Host>() -> &'a [Group<'a, H>] {
    const {
        &[
            creation::of_integer(),
            creation::of_float_and_rational(),
            creation::of_complex(),
            creation::of_string(),
            creation::of_nil(),
            creation::of_decimal(),
            text::util(),
        ]
    }
}
