//! A whole `Host`: see `vm.rs`, and `docs/embedding.md` for the tour.

mod vm;

use ruby_numeric::{Host, Result};
use vm::{Vm, Word};

fn main() -> Result<()> {
    let mut vm = Vm::new();
    let big = vm.send(Word::fixnum(2), "**", &[Word::fixnum(62)])?;
    let third = vm.send(big, "quo", &[Word::fixnum(3)])?;
    let pair = vm.send(third, "divmod", &[Word::fixnum(1_000)])?;
    println!("(2**62).quo(3).divmod(1000) = {}", vm.inspect(&pair)?);

    // An Integer does not know Complex, so this goes through `coerce` and back into the VM.
    let unit = vm.send(Word::fixnum(1), "i", &[])?;
    let quotient = vm.send(Word::fixnum(3), "/", &[unit])?;
    println!("3 / 1.i = {}", vm.inspect(&quotient)?);

    if let Err(error) = vm.send(big, "+", &[Word::NIL]) {
        println!("2**62 + nil raises {error:?}");
    }
    Ok(())
}
