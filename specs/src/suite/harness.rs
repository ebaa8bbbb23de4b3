//! The tables as tests of a VM that is written in Rust.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{env, fs};

use libtest_mimic::{Arguments, Completion, Failed, Trial};

use super::confirm::{judge_all, nothing_was_tested, status_of};
use super::expected::{Expected, Use};
use super::judge::{Judge, Judged, TestStatus};
use super::selection::{self, Standard};
use super::summary::{Detail, summary};
use crate::error::{Error, Result};
use crate::printable::print;
use crate::table::{Example, Table};
use crate::version::Version;
use crate::vm::{Launcher, SCRIPT_VARIABLE, Timeouts, Vm};

/// Runs each example of the tables as a test, such as `integer/round: sends a tie where the half mode says`.
///
/// Give your package a test with `harness = false`, whose `main` hands over a function from a script
/// to what it prints:
///
/// ```no_run
/// # fn run_in_a_new_vm(_: &str) -> String { String::new() }
/// fn main() -> std::process::ExitCode {
///     let harness = ruby_numeric_suite::Harness::new().as_ruby(4, 0);
///     harness.expected_failures("tests/fails.txt").run(run_in_a_new_vm)
/// }
/// ```
///
/// If a script fails, add the VM's complaint to the output, and a report will quote it. Each script
/// runs in a new process of the test program, so a panic, an abort or a hang costs only its row.
///
/// `SPECS_UPDATE=1 cargo test` runs every table, and rewrites the file of expected failures.
#[derive(Clone, Debug)]
#[must_use]
pub struct Harness {
    standard: Standard,
    expected: Option<PathBuf>,
    timeouts: Timeouts,
}

impl Harness {
    /// Holds the VM to its own `RUBY_VERSION`, and expects every row to pass.
    pub fn new() -> Self {
        Self { standard: Standard::default(), expected: None, timeouts: Timeouts::DEFAULT }
    }

    /// Holds the VM to this version of Ruby, whatever its `RUBY_VERSION`.
    pub fn as_ruby(self, major: u32, minor: u32) -> Self {
        Self { standard: Standard::Ruby(Version(major, minor)), ..self }
    }

    /// For a VM whose numbers are ruby-numeric's: ignores the rows' guards, and so tests that library's limits too.
    pub fn as_ruby_numeric(self) -> Self {
        Self { standard: Standard::Library, ..self }
    }

    /// Fails only on a failure that this file does not list, or on a listed row that passes. Cargo
    /// starts a test in its package's folder.
    pub fn expected_failures(self, file: impl Into<PathBuf>) -> Self {
        Self { expected: Some(file.into()), ..self }
    }

    /// How long one row may take. The default is ten seconds.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeouts: Timeouts { for_row: timeout, ..self.timeouts }, ..self }
    }

    /// Runs the tests that the command line picks, and gives the status for `main` to return.
    pub fn run<Output: AsRef<[u8]>>(self, vm: impl FnOnce(&str) -> Output) -> ExitCode {
        let status = match env::var_os(SCRIPT_VARIABLE) {
            Some(path) => run_script(path.as_ref(), vm),
            None if env::var_os("SPECS_UPDATE").is_some_and(|it| it == "1") => self.rewrite(),
            None => self.run_tests(),
        };
        status.unwrap_or_else(|error| error.report())
    }

    fn connect(&self, purpose: Use) -> Result<Judge> {
        let expected =
            self.expected.as_ref().map(|path| Expected::read(path, purpose)).transpose()?;
        let vm = Vm::connect(vec![Launcher::ThisProgram], self.timeouts)?;
        Ok(Judge { vm, standard: self.standard, expected: expected.unwrap_or_default() })
    }

    fn rewrite(self) -> Result<ExitCode> {
        if self.expected.is_none() {
            return Err(Error::Input("SPECS_UPDATE needs `Harness::expected_failures`".into()));
        }
        let (judge, tables) = (self.connect(Use::Rewrite)?, selection::tables(&[])?);
        let rows = judge_all(&judge, &tables, Use::Rewrite)?;
        print(&summary(&judge, &rows, Detail::Brief));
        Ok(status_of(&rows))
    }

    fn run_tests(self) -> Result<ExitCode> {
        // Listing the tests must not start the VM.
        let judge = Arc::new(LazyLock::new(move || {
            self.connect(Use::Check).inspect(|judge| eprint!("{}", judge.vm.flaws()))
        }));
        let tables: Vec<_> = selection::tables(&[])?.into_iter().map(Arc::new).collect();
        let mut trials = Vec::new();
        for table in &tables {
            for (index, example) in table.examples.iter().enumerate() {
                let name = format!("{}: {}", table.name, example.title());
                let (judge, table) = (Arc::clone(&judge), Arc::clone(table));
                trials.push(Trial::ignorable_test(name, move || {
                    run_example((**judge).as_ref()?, &table, &table.examples[index])
                }));
            }
        }
        let arguments = Arguments::from_args();
        let conclusion = libtest_mimic::run(&arguments, trials);
        // A filter may well pick only skipped examples: cargo-nextest starts the program for each one.
        let ran_all = !arguments.list && conclusion.num_filtered_out == 0;
        let skips_all = |judge: &Judge| {
            tables.iter().all(|table| judge.prepare_table(table).iter().all(Judged::is_skipped))
        };
        Ok(match ran_all && (**judge).as_ref().is_ok_and(skips_all) {
            true => nothing_was_tested(),
            false => conclusion.exit_code(),
        })
    }
}

impl Default for Harness {
    fn default() -> Self {
        Self::new()
    }
}

fn run_example(
    judge: &Judge,
    table: &Table,
    example: &Example,
) -> std::result::Result<Completion, Failed> {
    let mut rows = judge.prepare(table, example);
    judge.ask(&mut rows, &mut || ())?;
    match TestStatus::of(&rows) {
        TestStatus::Passed => Ok(Completion::Completed),
        TestStatus::Ignored(reason) => Ok(Completion::ignored_with(reason)),
        TestStatus::Failed(evidence) => Err(evidence.into()),
    }
}

/// What the test program does when it was started again for one script.
fn run_script<Output: AsRef<[u8]>>(
    path: &Path,
    vm: impl FnOnce(&str) -> Output,
) -> Result<ExitCode> {
    let script = fs::read_to_string(path).map_err(Error::of_file(path))?;
    io::stdout().write_all(vm(&script).as_ref())?;
    Ok(ExitCode::SUCCESS)
}
