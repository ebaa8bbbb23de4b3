//! Compiling and running Ruby source.

use sabiruby::error::{VmError, VmResult};
use sabiruby::vm::Vm;

pub fn compile(source: &[u8], filename: &str) -> VmResult<Vec<u8>> {
    let options = sabiruby_compiler::Options { filename: filename.into(), ..Default::default() };
    sabiruby_compiler::compile(source, &options).map_err(|error| VmError::Rite(error.to_string()))
}

pub fn run(vm: &mut Vm, source: &[u8], filename: &str) -> VmResult<()> {
    vm.load_and_run(&compile(source, filename)?).map(drop)
}
