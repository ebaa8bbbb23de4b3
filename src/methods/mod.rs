//! Every numeric method of Ruby, as one table for a VM to register.
//!
//! A row runs the same code as the typed API, after converting any argument that needs it. A VM may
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

mod comparable;
mod complex;
mod constants;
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
mod strict;
mod string;
mod sum;

use alloc::vec::Vec;

pub use constants::{Constant, constants};
pub use row::{Function, Method, Owner, Target, Visibility};

use crate::Host;
pub use crate::frame::{Arity, Call};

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
    let groups = const {
        &[
            integer::methods(),
            integer_bits::methods(),
            float::methods(),
            rational::methods(),
            real::of_all_three(),
            real::of_integer_and_float(),
            real::of_float_and_rational(),
            rounding::of_reals(),
            rounding::of_numeric(),
            complex::arithmetic(),
            complex::parts(),
            complex::conversions(),
            numeric::arithmetic(),
            numeric::predicates(),
            numeric::conversions(),
            comparable::methods(),
            object::hashing(),
            object::copying(),
            iteration::counting(),
            iteration::stepping(),
            kernel::functions(),
            string::methods(),
            format::of_kernel(),
            format::of_string(),
            math::of_a_float(),
            math::logarithms(),
            math::others(),
            sum::methods(),
            marshal::functions(),
        ]
    };
    let mut table = Vec::new();
    for row in groups.iter().copied().flatten().copied().flatten() {
        table.push(*row);
        table.extend(Method::private_twin(row));
    }
    table
}
