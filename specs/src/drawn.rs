//! A generated expression, in its parts.

use std::fmt;

/// The most items that the library collects for an expression. One that has more is left out.
pub(crate) const MOST_ITEMS: usize = 2_000;

/// The statement that sets BigDecimal's rounding mode, from 1 to 7. 256 is `ROUND_MODE`.
pub(crate) fn setting_rounding_mode(mode: u8) -> String {
    format!("BigDecimal.mode(256, {mode}); ")
}

/// One call of one method, as Ruby code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drawn {
    /// The row, such as `Float#round`.
    pub method: String,
    /// Statements that come first.
    pub setup: String,
    /// The receiver.
    pub receiver: String,
    /// The name that it is called by.
    pub name: String,
    /// The positional arguments.
    pub arguments: Vec<String>,
    /// The keywords and the block.
    pub options: Vec<String>,
    /// What is called on the result, such as `.size`.
    pub ending: String,
}

impl fmt::Display for Drawn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { setup, receiver, name, ending, .. } = self;
        let arguments = [&self.arguments[..], &self.options].concat().join(", ");
        write!(f, "{setup}{receiver}.{name}({arguments}){ending}")
    }
}
