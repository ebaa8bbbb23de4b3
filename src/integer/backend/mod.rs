//! Bignums: a store, which is dashu or GMP, and the kernels in front of it where they are faster.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "dashu.rs")]
mod store;

#[cfg(all(feature = "kernels", target_arch = "x86_64", not(ruby_numeric_older_rust)))]
mod accelerated;

#[cfg(all(feature = "kernels", target_arch = "x86_64", not(ruby_numeric_older_rust)))]
pub(super) use accelerated::{
    div, div_assign, div_exact, div_rem, from_digits, gcd, half_gcd_down_to, mul, mul_assign,
    place_values, pow, pow_mod, reduce_short, rem, rem_assign, sqrt, to_string,
};
pub(super) use store::*;

/// What only the kernels offer. Each caller has a general way too.
#[cfg(not(all(feature = "kernels", target_arch = "x86_64", not(ruby_numeric_older_rust))))]
mod absent {
    use super::Big;

    pub(crate) fn place_values<T>(_: &Big, _: u64) -> Option<alloc::vec::Vec<T>> {
        None
    }

    pub(crate) fn reduce_short(_: &Big, _: &Big, _: u64) -> Option<([Big; 2], [[Big; 2]; 2])> {
        None
    }
}
#[cfg(not(all(feature = "kernels", target_arch = "x86_64", not(ruby_numeric_older_rust))))]
pub(super) use absent::*;
