//! Which methods give the receiver itself. The tables cannot tell, as their numbers are plain values.

#[path = "../../../examples/tagged_vm/vm.rs"]
mod vm;

use ruby_numeric::Result;
use vm::{Vm, Word};

#[test]
fn a_method_that_changes_nothing_gives_the_same_object_as_in_cruby() -> Result<()> {
    let mut vm = Vm::new();
    let big = vm.send(Word::fixnum(2), "**", &[Word::fixnum(70)])?;
    let rational = vm.send(big, "quo", &[Word::fixnum(3)])?;
    let (float, complex) = (vm.send(big, "to_f", &[])?, vm.send(big, "i", &[])?);
    for (receiver, names) in [
        (big, "+@ abs ceil conj floor nonzero? numerator ord real round to_i truncate"),
        (rational, "+@ abs conj nonzero? rationalize real to_r"),
        (float, "+@ conj nonzero? real to_f"),
        (complex, "+@ nonzero? to_c"),
    ] {
        for name in names.split(' ') {
            assert_eq!(vm.send(receiver, name, &[])?, receiver, "{name}");
        }
    }
    // CRuby keeps a Float of a moderate size in a word, where no copy can be told from it.
    let huge = vm.send(big, "**", &[Word::fixnum(10)])?;
    let float = vm.send(huge, "to_f", &[])?;
    let (one, many) = (Word::fixnum(1), Word::fixnum(400));
    for (receiver, name, argument) in
        [(big, "**", one), (float, "round", many), (float, "floor", many)]
    {
        assert_eq!(vm.send(receiver, name, &[argument])?, receiver, "{name}");
    }
    Ok(())
}
