//! One method's access to its host, with the host's types erased.
//!
//! Whatever calls back into Ruby is written against a [`Frame`], which names values by [`Handle`]
//! and reaches the host through a trait object. So that code is compiled once, in this crate, and
//! each host pays only for the `bridge`.

mod arity;
mod bridge;
mod erased;
mod gate;
mod handle;
mod interrupt;
mod read;
mod send;
mod strings;
mod terms;

pub use crate::host::call::Call;
pub use arity::Arity;
pub(crate) use bridge::{Bridge, enter, enter_for_value, enter_then};
pub(crate) use erased::{Frame, Mark};
pub(crate) use gate::admit;
pub(crate) use handle::{Abort, Fallible, Handle, Handles, OPERAND, RECEIVER};
