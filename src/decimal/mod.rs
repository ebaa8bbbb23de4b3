//! Ruby's BigDecimal, with the digits, classes, exceptions and messages of the bigdecimal gem 4.1.2.
//!
//! ```
//! use ruby_numeric::decimal::{BigDecimal, Context, RoundingMode};
//!
//! let price: BigDecimal = "19.99".parse()?;
//! let total = &price * 3 * 1.0825;
//! assert_eq!(total.rounded_to(2).to_s("F")?, "64.92");
//! assert_eq!(format!("{:.2}", &total / 3), "21.64");
//!
//! let bankers = Context::DEFAULT.with_rounding(RoundingMode::HalfEven);
//! assert_eq!(bankers.round_to(&"0.125".parse()?, 2)?, 0.12);
//! # Ok::<(), ruby_numeric::Error>(())
//! ```
//!
//! The methods of [`BigDecimal`] work as in a Ruby program that has set no mode. What
//! `BigDecimal.mode` and `BigDecimal.limit` would set is a [`Context`], which has the same methods.

// Words used in this folder:
//
// - The *gem* is ruby/bigdecimal. Names such as `VpDivd` and `BigDecimal_div2` are functions in its
//   `ext/bigdecimal/bigdecimal.c`.
// - A *place* is the power of ten that a digit stands for: -2 for cents. But `places` counts digits after
//   the point, as in Ruby's `round(2)`.
// - The *order* is Ruby's `exponent`: the 4 in `0.123e4`, one above the place of the first digit.
// - A *group* is nine digits, counted from the point. The gem stores one in each of its words.
// - A *word* here is an `i64` coefficient, and a *trimmed* coefficient does not end in a decimal zero.

mod cut;
mod estimate;
mod mode;
mod zeros;

mod scaled;

mod class;

mod context;

mod operand;

mod division;

mod arithmetic;
mod convert;

mod compare;
mod remainder;
mod round;

mod fixed_point;

mod math;

mod power;

mod display;
mod parse;

mod marshal;
mod operators;

pub use class::BigDecimal;
pub use compare::Ordered;
pub use context::Context;
pub use display::{Format, Notation, PlusSign};
pub use mode::{RoundingMode, Trap};
pub use operand::Operand;
pub(crate) use operand::{AnyOperand, FLOAT_DIGITS};
