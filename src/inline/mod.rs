//! Ruby's operators on plain `i64` and `f64`, for a bytecode loop or a JIT to try before it calls a row.
//!
//! Their arithmetic is the code that the rows run on such operands, and need no host. None panics. In a build for size, most
//! of that code is called and not inlined.
//!
//! # Examples
//!
//! ```
//! type Inline = ruby_numeric::inline::Operators<63>;
//!
//! assert_eq!(Inline::divide(-7, 2), Some(-4));
//! assert_eq!(Inline::add(1, 0.5), Some(1.5));
//! assert!(Inline::greater((1 << 53) + 1, 2_f64.powi(53)));
//!
//! // The row makes the bignum, and raises the ZeroDivisionError.
//! assert_eq!(Inline::mul(1 << 61, 2), None);
//! assert_eq!(Inline::modulo(7, 0), None);
//! ```

mod operand;
mod operators;

pub use operand::Operand;
pub use operators::Operators;
