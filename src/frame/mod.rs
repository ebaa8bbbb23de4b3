//! One method's access to its host, with the host's types erased.
//!
//! Whatever calls back into Ruby is written against a [`Frame`], which names values by [`Handle`]
//! and reaches the host through a trait object. So that code is compiled once, in this crate, and
//! each host pays only for the `bridge`.

mod bridge;
mod call;
mod erased;
mod handle;
mod read;
mod send;

pub(crate) use bridge::{Bridge, enter, enter_for_value, enter_then};
pub use call::{Arity, Call};
pub(crate) use erased::Frame;
pub(crate) use handle::{Exit, Fallible, Handle, Handles, OPERAND, RECEIVER};
