//! Ruby's numeric methods, as rows for a VM to register.
//!
//! A row runs the same code as the typed API, after converting any argument that needs it. A VM
//! chooses the [groups](group) that suit it, and its bytecode loop can try the [`inline`](crate::inline) operators first.
//! [`table`] is the usual groups together, and [`find`] gives one row at compile time.
//!
//! # Examples
//!
//! ```
//! use ruby_numeric::methods::{self, Call, Owner};
//! use ruby_numeric::value::Runtime;
//!
//! let table = methods::table::<Runtime>();
//! let divmod = table.iter().find(|row| row.owner() == Owner::Integer && row.name() == "divmod");
//! let function = divmod.unwrap().function();
//! assert_eq!(function(&mut Runtime::new(), &Call::new(&(-13).into(), &[4.into()]))?.to_string(), "[-4, 3]");
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

mod arithmetic_sequence;
mod catalogue;
mod classes;
mod comparable;
mod complex;
mod constants;
#[cfg(feature = "decimal")]
mod decimal;
mod float;
mod format;
pub mod group;
mod integer;
mod integer_bits;
#[cfg(all(test, feature = "decimal"))]
mod interrupt_tests;
mod iteration;
mod kernel;
mod lookup;
mod marshal;
mod math;
mod numeric;
mod object;
mod pack;
#[cfg(feature = "random")]
mod random;
mod range;
mod range_queries;
mod rational;
mod real;
mod rounding;
mod row;
mod strict;
mod string;
mod sum;

use alloc::vec::Vec;

use catalogue::{Part, listed};
pub use classes::{Class, classes};
pub use constants::{Constant, constants};
#[cfg(feature = "decimal")]
pub use decimal::{DecimalConstant, decimal_constants};
pub use lookup::find;
pub use row::{Function, Method, Owner, Target, Visibility};

use crate::Host;
pub use crate::frame::{Arity, Call};
pub use crate::sequence::{Items, slice_positions};
use crate::tower::Full;

/// The rows of the numeric classes, Math, the conversions, `sprintf`, `Array#sum` and Marshal, bound to a host.
///
/// Those of Range, `pack`, Random and BigDecimal come only in their [groups](group). Not every VM can run them all.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{methods, value::Runtime};
/// for row in methods::table::<Runtime>() {
///     println!("{} {} takes {}", row.owner().name(), row.name(), row.arity());
/// }
/// ```
pub fn table<H: Host>() -> Vec<Method<H>> {
    const { listed::<H, Full>(Part::TABLE) }.into_iter().map_while(|row| row).collect()
}

/// The rows of every group.
pub(crate) fn every_row<H: Host>() -> Vec<Method<H>> {
    const { listed::<H, Full>(Part::ALL) }.into_iter().map_while(|row| row).collect()
}
