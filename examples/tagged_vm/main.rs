//! A whole `Host`: see `vm.rs`, `operators.rs` for its inline code, and `docs/embedding.md` for the tour.

mod operators;
mod vm;

use operators::Opcode;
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

    // The first three are answered inline. The sum is beyond a Fixnum, and `big` is none.
    let (one, power) = (Word::fixnum(1), Word::fixnum(1 << 53));
    for (a, opcode, b) in [
        (Word::fixnum(-7), Opcode::Divide, Word::fixnum(2)),
        (Word::fixnum((1 << 53) + 1), Opcode::Greater, vm.send(power, "to_f", &[])?),
        (one, Opcode::NotEqual, vm.send(one, "to_f", &[])?),
        (Word::fixnum((1 << 62) - 1), Opcode::Add, one),
        (big, Opcode::NotEqual, vm.send(big, "to_f", &[])?),
    ] {
        let answer = opcode.execute(&mut vm, a, b)?;
        let (a, b, answer) = (vm.inspect(&a)?, vm.inspect(&b)?, vm.inspect(&answer)?);
        println!("{a} {} {b} = {answer}", opcode.name());
    }
    Ok(())
}
