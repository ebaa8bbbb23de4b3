//! Asking any Ruby implementation for the outcomes of expressions.
//!
//! Expressions are put into a script (`script.rs`), a process runs it (`process.rs`), and its output is
//! read back (`transcript.rs`). The plainest script needs only `puts`, `inspect`, `begin` and `rescue`.
//! That one is used to find out what else the VM can do (`ability.rs`). Then the methods that show an
//! outcome are put to the test (`flaw.rs`), and scripts do without those that fail (`printer.rs`).

mod ability;
mod float_bits;
mod precision;
mod shell;

mod printer;
mod transcript;

mod process;
mod script;

mod isolate;

mod flaw;

mod connect;

mod flags;

pub(crate) use ability::Ability;
pub(crate) use connect::Vm;
pub(crate) use flags::Flags;
pub(crate) use isolate::{Mishap, Reply};
pub(crate) use process::{Launcher, SCRIPT_VARIABLE, Timeouts};
