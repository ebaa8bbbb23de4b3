//! The measured calls, each with the method that a VM's author would write in the row's place.

mod by_hand;
mod loops;
mod operands;
mod typed;

pub use by_hand::by_hand;
pub use loops::{TURNS, loops};
pub use operands::Operand;
use ruby_numeric::Result;
pub use typed::{around_typed_calls, on_objects};

use crate::machine::Machine;

/// A native method, as most VMs declare one: the VM, the receiver and the arguments.
pub type Native<M> = fn(
    &mut M,
    &<M as ruby_numeric::Host>::Value,
    &[<M as ruby_numeric::Host>::Value],
) -> Result<<M as ruby_numeric::Host>::Value>;

pub struct Case<M: Machine> {
    /// As `Method` prints itself, such as `Integer#+` or `Math.sqrt`.
    pub row: &'static str,
    /// The receiver, and then the arguments.
    pub operands: &'static [Operand],
    pub peer: Native<M>,
}

/// A list of cases. Each names its row and its operands. Its peer checks the number of arguments,
/// reads each operand with the function after its name, and then gives `body`.
macro_rules! cases {
    ($vm:ident: $(
        $row:literal $operands:tt |$this:ident: $read:ident $(, $name:ident: $reader:ident)*| $body:expr;
    )+) => {
        vec![$(Case {
            row: $row,
            operands: &$operands,
            peer: |$vm, $this, arguments| {
                let [$($name),*] = arguments else { return slow_path() };
                let Some($this) = $read($vm, $this) else { return slow_path() };
                $(let Some($name) = $reader($vm, $name) else { return slow_path() };)*
                Ok($body)
            },
        }),+]
    };
}

/// The value of a checked operation, or else the slow path.
macro_rules! checked {
    ($operation:expr) => {
        match $operation {
            Some(value) => value,
            None => return slow_path(),
        }
    };
}

use {cases, checked};
