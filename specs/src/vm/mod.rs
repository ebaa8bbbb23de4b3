//! Asking any Ruby implementation for the outcomes of expressions.
//!
//! Expressions are put into a script (`script.rs`), a process runs it (`process.rs`), and its output is
//! read back (`transcript.rs`). The plainest script needs only `puts`, `inspect`, `begin` and `rescue`.
//! That one is used to find out what else the VM can do (`ability.rs`).

mod ability;
mod transcript;

mod process;
mod script;

mod isolate;

mod connect;

pub(crate) use ability::Ability;
pub(crate) use connect::{Version, Vm};
pub(crate) use isolate::{Mishap, Reply};
pub(crate) use process::{Launcher, SCRIPT_VARIABLE, Timeouts};
