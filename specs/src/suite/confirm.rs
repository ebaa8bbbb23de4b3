//! The command that runs the tables in a VM.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use super::expected::{Expected, Use};
use super::judge::{Judge, Judged};
use super::junit::junit;
use super::selection::{self, Standard};
use super::summary::{Detail, summary};
use crate::error::{Error, Result};
use crate::printable::print;
use crate::progress::Progress;
use crate::table::Table;
use crate::version::Version;
use crate::vm::Flags;

/// Runs the conformance tables for Ruby's numbers in any Ruby implementation.
///
/// The status is 0 if every row did as expected, 1 if not or if every row was skipped, and 2 if the VM could not be asked.
#[derive(Parser)]
#[command(name = "confirm", version)]
struct Options {
    /// A shell command that runs a script, such as `mruby`. The script goes to its standard input, or
    /// else its path is added. `{}` in the command stands for that path.
    ruby: String,
    /// Hold the VM to this version of Ruby, whatever its RUBY_VERSION
    #[arg(long = "as", value_name = "VERSION", conflicts_with = "hosted_except")]
    version_held: Option<Version>,
    /// Only these classes or methods, such as `Float,Integer#round`
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// Show every failure and every method
    #[arg(long)]
    all: bool,
    /// Also write a JUnit report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Fail only on a failure that this file does not list, or on a listed row that passes
    #[arg(long, value_name = "FILE")]
    expected: Option<PathBuf>,
    /// Rewrite that file to list what fails now
    #[arg(long, requires = "expected")]
    update_expected: bool,
    #[command(flatten)]
    vm: Flags,
    /// For a VM that runs on this library: ignore the guards, and leave out the rows in this file
    #[arg(long, value_name = "FILE")]
    hosted_except: Option<PathBuf>,
}

/// Runs `confirm` with the process's arguments.
pub fn main() -> ExitCode {
    confirm(&Options::parse()).unwrap_or_else(|error| error.report())
}

fn confirm(options: &Options) -> Result<ExitCode> {
    let tables = selection::tables(&options.only)?;
    let purpose = if options.update_expected { Use::Rewrite } else { Use::Check };
    let expected = options.expected.as_ref().map(|path| Expected::read(path, purpose));
    let mut expected = expected.transpose()?.unwrap_or_default();
    let mut standard = options.version_held.map(Standard::Ruby).unwrap_or_default();
    if let Some(list) = &options.hosted_except {
        expected.skip_listed(list)?;
        standard = Standard::Library;
    }

    eprintln!("starting `{}`", options.ruby);
    let vm = options.vm.connect(&options.ruby)?;
    let judge = Judge { vm, standard, expected };
    let rows = judge_all(&judge, &tables, purpose)?;

    print(&summary(&judge, &rows, if options.all { Detail::Everything } else { Detail::Brief }));
    if let Some(path) = &options.junit {
        junit(&judge.title(), &rows)
            .and_then(|xml| fs::write(path, xml))
            .map_err(Error::of_file(path))?;
    }
    Ok(status_of(&rows))
}

pub(super) fn status_of(rows: &[Judged<'_>]) -> ExitCode {
    match rows {
        _ if rows.iter().all(Judged::is_skipped) => nothing_was_tested(),
        _ if rows.iter().any(Judged::is_surprise) => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    }
}

pub(super) fn nothing_was_tested() -> ExitCode {
    eprintln!("error: every row was skipped, so nothing was tested");
    ExitCode::FAILURE
}

/// Shows progress. After a rewrite, every failure is an expected one.
pub(super) fn judge_all<'a>(
    judge: &Judge,
    tables: &'a [Table],
    purpose: Use,
) -> Result<Vec<Judged<'a>>> {
    let mut rows: Vec<_> = tables.iter().flat_map(|table| judge.prepare_table(table)).collect();
    let mut progress = Progress::new(rows.iter().filter(|it| !it.is_skipped()).count(), "rows");
    judge.ask(&mut rows, &mut || progress.advance())?;
    if purpose == Use::Rewrite {
        let passed = rows.iter().filter(|it| it.is_passed()).map(|it| (it.table, it.row));
        let failed = rows.iter().filter(|it| it.fault().is_some()).map(|it| (it.table, it.row));
        judge.expected.rewrite(passed, failed)?;
        rows.iter_mut().for_each(|it| it.is_expected_to_fail = it.fault().is_some());
    }
    Ok(rows)
}
