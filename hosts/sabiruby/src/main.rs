//! Runs a Ruby script on SabiRuby, with ruby-numeric's numbers.

mod decimal;
mod host;
mod install;
mod step;

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use sabiruby::error::{VmError, VmResult};
use sabiruby::vm::Vm;

/// Runs a Ruby script on SabiRuby, with ruby-numeric's numbers.
#[derive(Parser)]
struct Options {
    script: PathBuf,
    /// Keep the VM's own numeric methods, to compare with
    #[arg(long)]
    stock: bool,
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
    let outcome = installed.and_then(|()| run(&mut vm, &source, &name));
    match (io::stdout().write_all(&vm.take_output()), outcome) {
        (_, Err(error)) => fail(&vm.describe_error(&error)),
        (Err(error), _) => fail(&error.to_string()),
        (Ok(()), Ok(())) => ExitCode::SUCCESS,
    }
}

fn run(vm: &mut Vm, source: &[u8], filename: &str) -> VmResult<()> {
    let options = sabiruby_compiler::Options { filename: filename.into(), ..Default::default() };
    let bytecode = sabiruby_compiler::compile(source, &options)
        .map_err(|error| VmError::Rite(error.to_string()))?;
    vm.load_and_run(&bytecode).map(drop)
}

fn fail(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::FAILURE
}
