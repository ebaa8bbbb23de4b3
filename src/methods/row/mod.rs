//! How a row is declared, and how it runs.
//!
//! A row is a list of *rules*, which are typed code over built-in numbers, and a *fallback* for any
//! other operand. [`rows!`] shows how they are written. A call takes the first of three paths that
//! fits it:
//!
//! | path | operands | the rule is | compiled |
//! | --- | --- | --- | --- |
//! | [`direct`] | small numbers, or two Integers | inlined, once for each mix of kinds | for each row and host |
//! | [`general`], lending | any built-in numbers | called through a pointer | for each host |
//! | [`general`], in a frame | anything else | passed over for the fallback | once |
//!
//! A rule that comes to long work stops there, and runs again in a frame, where the host can interrupt it.
//!
//! Start with `docs/rows.md`, which follows `Integer#%` from its declaration to the host's value on
//! each path, and says what each file here is for.

pub(super) mod answer;
pub(super) mod class;
mod create;
mod declare;
pub(super) mod definition;
mod direct;
mod general;
pub(super) mod hasher;
pub(super) mod kinds;
mod method;
pub(super) mod operand;
mod owner;
#[cfg(test)]
mod tests;
mod unboxed;

pub(super) use declare::{arity, row, rows};
pub use method::{Function, Method};
pub use owner::{Owner, Target, Visibility};

/// What one function of [`rows!`] gives: a list of methods for each class after its `for`.
pub(super) type Rows<'a, H> = &'a [&'a [Method<H>]];
