//! Running the tables on a VM, and reporting on it.
//!
//! `selection.rs` picks the examples, `judge.rs` asks the VM for their rows, and `verdict.rs` says what
//! kind of fault each failure is. The command (`confirm.rs`) and a VM's own tests (`harness.rs`) are
//! two ways to do that.

mod missing;
mod receivers;
mod selection;
mod text_file;
mod verdict;

mod expected;

mod judge;

mod junit;
mod scores;

mod summary;

pub(crate) mod confirm;
pub(crate) mod harness;

#[cfg(feature = "library")]
pub(crate) use missing::missing_name;
