//! Every numeric method of Ruby, as one table for a VM to register.
//!
//! A row checks and converts its arguments and then runs the same code as the typed API. A VM may
//! skip any row, and may keep its own inline Fixnum code, calling a row only on overflow.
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

mod call;
mod comparable;
mod complex;
mod constants;
mod enumeration;
mod float;
mod format;
mod integer;
mod integer_bits;
mod iteration;
mod kernel;
mod marshal;
mod math;
mod numeric;
mod object;
mod rational;
mod real;
mod rounding;
mod row;
mod string;
mod sum;
mod walk;

use alloc::vec::Vec;

pub use call::{Arity, Call};
pub use constants::{Constant, constants};
pub use row::{Function, Method, Owner, Target, Visibility};

use crate::Host;

/// All the rows, bound to a host.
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
    let mut table = row::Table(Vec::new());
    for register in [
        integer::register,
        integer_bits::register,
        float::register,
        rational::register,
        real::register,
        rounding::register,
        complex::register,
        numeric::register,
        comparable::register,
        object::register,
        iteration::register,
        kernel::register,
        string::register,
        format::register,
        math::register,
        sum::register,
        marshal::register,
    ] {
        register(&mut table);
    }
    table.0
}
