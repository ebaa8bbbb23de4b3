//! The workloads that only this library runs, compiled once for each build.

/// The operations whose growth with size is measured. The first is the yardstick for the rest.
pub const GROWING: [&str; 7] = ["mul", "digits", "to_s", "parse", "round", "sum", "rational add"];

macro_rules! build {
    ($name:ident, $library:ident) => {
        pub mod $name {
            use $library as ruby_numeric;

            include!("workloads.rs");
        }
    };
}

build!(default, ruby_numeric);
build!(gmp, ruby_numeric_gmp);
