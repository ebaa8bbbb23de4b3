//! Why a run gave no verdicts.

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("the VM could not be asked: {0}")]
    Unreachable(String),
    #[error("the VM could not be asked: {0}")]
    Process(#[from] io::Error),
    #[error("{}: {source}", path.display())]
    File { path: PathBuf, source: io::Error },
    /// A flag, a table or a list of rows is malformed.
    #[error("{0}")]
    Input(String),
}

impl Error {
    pub(crate) fn of_file(path: &Path) -> impl Fn(io::Error) -> Self {
        move |source| Self::File { path: path.into(), source }
    }

    /// Prints it, and gives the status that tells it from failed rows.
    pub(crate) fn report(&self) -> ExitCode {
        eprintln!("error: {self}");
        ExitCode::from(2)
    }
}
