//! The conformance suite: its tables, and the means to run them here and in a real Ruby.
//!
//! `specs/README.md` describes the format of the tables.

pub mod drawn;
pub mod generate;
pub mod known;
pub mod library;
pub mod outcome;
pub mod ruby;
mod stub;
pub mod table;
