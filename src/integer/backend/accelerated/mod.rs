//! The store's functions, with the same contracts, on the kernels from the lengths where those win.
//!
//! The test of a length is inlined, so that a short operand pays for one comparison.

mod crossovers;

#[cfg_attr(feature = "gmp", path = "over_gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "over_dashu.rs")]
mod over_store;

mod choice;

mod division;
mod gcd;
mod product;
mod radix;

pub(crate) use division::{div, div_assign, div_exact, div_rem, rem, rem_assign, sqrt};
pub(crate) use gcd::{gcd, half_gcd_down_to, reduce_short};
pub(crate) use product::{mul, mul_assign, pow, pow_mod};
pub(crate) use radix::{from_digits, place_values, to_string};
