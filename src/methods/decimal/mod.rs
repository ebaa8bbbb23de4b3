//! The rows of BigDecimal and BigMath.
//!
//! Names such as `BigDecimal_div2` are functions in the bigdecimal gem's `ext/bigdecimal/bigdecimal.c`.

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

use super::row::{self, Rows};
use crate::Host;

pub(super) const fn class<'a, H: Host>() -> &'a [Rows<'a, H>] {
    const {
        &[
            arithmetic::operators(),
            arithmetic::comparisons(),
            rounding::methods(),
            rounding::directed(),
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

pub(super) const fn blocks<'a, H: Host>() -> &'a [Rows<'a, H>] {
    const { &[modes::blocks()] }
}

pub(super) const fn util<'a, H: Host>() -> &'a [Rows<'a, H>] {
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
