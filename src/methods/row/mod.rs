//! How a row is declared, and how it runs.
//!
//! A row is a list of *rules*, which are typed code over ordinary operands, and a *fallback* for any
//! other. [`rows!`] shows how they are written. A call takes the first of three paths that fits it:
//!
//! | path | operands | the rule is | compiled |
//! | --- | --- | --- | --- |
//! | [`direct`] | the usual ones for the class | inlined | for each row and host |
//! | [`general`], lending | any that a rule takes | called through a pointer | for each host |
//! | [`general`], in a frame | anything else | run once the fallback has converted them, or not at all | once |
//!
//! Start with `docs/rows.md`, which follows `Integer#%` from its declaration to the host's value on
//! each path, and says what each file here is for.

pub(super) mod again;
pub(super) mod answer;
pub(super) mod class;
mod copies;
mod create;
mod declare;
pub(super) mod definition;
mod direct;
pub(super) mod extra;
mod general;
pub(super) mod hasher;
pub(super) mod kinds;
mod lend;
mod method;
pub(super) mod operand;
pub(super) mod output;
mod owner;
#[cfg(test)]
mod tests;

pub(super) use declare::{arity, lists, row, rows};
pub use method::{Function, Method};
pub use owner::{Owner, Target, Visibility};

/// What one function of [`rows!`] gives: a list of methods for each class after its `for`.
pub(super) type Rows<'a, H> = &'a [&'a [Method<H>]];
