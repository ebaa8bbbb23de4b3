//! `ruby-numeric-suite` under its former name.

pub use ruby_numeric_suite::*;
