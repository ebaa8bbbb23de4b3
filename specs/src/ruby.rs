//! Asking a Ruby for the outcomes of some expressions, with no report.

use std::io;

use crate::outcome::Outcome;
use crate::vm::{Launcher, Timeouts, Vm};

/// A shell command that runs a Ruby script, such as `ruby`.
#[derive(Clone, Debug)]
pub struct Ruby(pub String);

impl Ruby {
    /// The outcome of each expression, or `None` where Ruby crashed or hung.
    ///
    /// # Errors
    ///
    /// If the command cannot be run, or answers nothing.
    pub fn ask(&self, expressions: &[&str]) -> io::Result<Vec<Option<Outcome>>> {
        let replies = Vm::connect(Launcher::candidates(&self.0), Timeouts::DEFAULT)
            .and_then(|vm| vm.ask(expressions, &mut || ()))
            .map_err(io::Error::other)?;
        Ok(replies.into_iter().map(Result::ok).collect())
    }
}
