//! Runs a Ruby script on SabiRuby, with ruby-numeric's numbers.

mod decimal;
mod host;
mod install;
mod step;

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::LazyLock;
use std::time::Instant;

use clap::Parser;
use sabiruby::error::{VmError, VmResult};
use sabiruby::vm::{RunLimits, Vm};

/// Runs a Ruby script on SabiRuby, with ruby-numeric's numbers.
#[derive(Parser)]
struct Options {
    script: PathBuf,
    /// Keep the VM's own numeric methods, to compare with
    #[arg(long)]
    stock: bool,
    /// Stop the script after so many milliseconds, even inside a numeric method
    #[arg(long, value_name = "MILLISECONDS")]
    time_limit: Option<u64>,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let name = options.script.display().to_string();
    let (source, mut vm) = match (fs::read(&options.script), Vm::with_mrblib()) {
        (Ok(source), Ok(vm)) => (source, vm),
        (Err(error), _) => return fail(&format!("{name}: {error}")),
        (_, Err(error)) => return fail(&format!("the VM did not start: {error:?}")),
    };
    vm.set_host(Box::new(sabiruby_compiler::Compiler::default()));
    let installed = if options.stock { Ok(()) } else { install::install(&mut vm) };
    let outcome = installed.and_then(|()| match options.time_limit {
        Some(limit) => run_as_task(&mut vm, &compile(&source, &name)?, limit),
        None => run(&mut vm, &source, &name),
    });
    match (io::stdout().write_all(&vm.take_output()), outcome) {
        (_, Err(error)) => fail(&vm.describe_error(&error)),
        (Err(error), _) => fail(&error.to_string()),
        (Ok(()), Ok(())) => ExitCode::SUCCESS,
    }
}

fn compile(source: &[u8], filename: &str) -> VmResult<Vec<u8>> {
    let options = sabiruby_compiler::Options { filename: filename.into(), ..Default::default() };
    sabiruby_compiler::compile(source, &options).map_err(|error| VmError::Rite(error.to_string()))
}

fn run(vm: &mut Vm, source: &[u8], filename: &str) -> VmResult<()> {
    vm.load_and_run(&compile(source, filename)?).map(drop)
}

/// The VM keeps time only for a task, whose exception becomes its value.
fn run_as_task(vm: &mut Vm, bytecode: &[u8], milliseconds: u64) -> VmResult<()> {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    vm.task_set_clock(Some(|| START.elapsed().as_nanos() as u64));
    let script = vm.load(bytecode)?;
    let task = vm.task_spawn(script, 0, None)?;
    let overrun_ns = Some(milliseconds.saturating_mul(1_000_000));
    vm.task_run_limits(RunLimits { overrun_ns, ..RunLimits::default() })?;
    match vm.task_value(task) {
        _ if !vm.task_finished(task) => Err(vm.raise(vm.core.runtime_error, "time is up")),
        value if vm.obj_is_kind_of(value, vm.core.exception) => Err(VmError::Raise(value)),
        _ => Ok(()),
    }
}

fn fail(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::FAILURE
}
