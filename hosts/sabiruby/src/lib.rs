//! SabiRuby with ruby-numeric's numbers.

// Each module imports only from those above it.
mod objects;
mod script;

mod host;

mod classes;

mod register;

mod step;

mod install;

use std::sync::LazyLock;
use std::time::Instant;

use sabiruby::error::{VmError, VmResult};
use sabiruby::vm::{RunLimits, Vm};

use script::{compile, run};

/// Whose numeric methods a VM has.
#[derive(Clone, Copy, Debug)]
pub enum Numbers {
    RubyNumeric,
    Stock,
}

/// A script, and how to run it.
#[derive(Clone, Copy, Debug)]
pub struct Script<'a> {
    pub source: &'a [u8],
    pub name: &'a str,
    pub numbers: Numbers,
    pub most_milliseconds: Option<u64>,
}

impl Script<'_> {
    /// Runs it in a new VM, and gives what it printed and how it ended.
    pub fn run(self) -> (Vec<u8>, Result<(), String>) {
        let mut vm = match Vm::with_mrblib() {
            Ok(vm) => vm,
            Err(error) => return (Vec::new(), Err(format!("the VM did not start: {error:?}"))),
        };
        let ending = self.run_in(&mut vm).map_err(|error| vm.describe_error(&error));
        (vm.take_output(), ending)
    }

    fn run_in(self, vm: &mut Vm) -> VmResult<()> {
        vm.set_host(Box::new(sabiruby_compiler::Compiler::default()));
        if let Numbers::RubyNumeric = self.numbers {
            install::install(vm)?;
        }
        match self.most_milliseconds {
            Some(limit) => {
                // A last line of nil keeps a script that ends with an exception as its value from seeming
                // to raise it. The script is first compiled alone, as that line could complete a broken one.
                compile(self.source, self.name)?;
                run_as_task(vm, &compile(&[self.source, b"\nnil"].concat(), self.name)?, limit)
            }
            None => run(vm, self.source, self.name),
        }
    }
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
