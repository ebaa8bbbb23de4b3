//! The stack that arithmetic takes, which `docs/limits.md` states.

use std::hint::black_box;
use std::thread;

use crate::child::in_new_process;
use crate::work::{every_operation, random};

/// CI runs this on an unoptimised library too, and names that bound in the variable.
fn most_bytes() -> usize {
    option_env!("RUBY_NUMERIC_STACK_KIB").map_or(32, |kib| kib.parse().unwrap()) << 10
}

const PAINTED: usize = 256 << 10;
const PAINT: u8 = 0xa5;

/// Fills the stack below the caller, and gives the lowest address of that.
#[inline(never)]
fn paint() -> usize {
    black_box(&mut [PAINT; PAINTED]).as_ptr().expose_provenance()
}

#[inline(never)]
fn bytes_used_by(work: &dyn Fn()) -> usize {
    let lowest = paint();
    work();
    // SAFETY: this is the thread's own stack, below any live frame, and `paint` wrote all of it.
    let is_unused =
        |offset: &usize| unsafe { ((lowest + offset) as *const u8).read_volatile() == PAINT };
    PAINTED - (0..PAINTED).take_while(is_unused).count()
}

#[test]
fn arithmetic_fits_a_fibers_stack() {
    in_new_process(|| {
        let measure = || {
            for limbs in [1, 2, 4, 8, 16, 40, 100, 130, 250, 1_000, 8_000] {
                let number = random(limbs);
                let bytes = bytes_used_by(&|| drop(every_operation(&number)));
                println!("{limbs} limbs: {bytes} bytes");
                assert!((200..=most_bytes()).contains(&bytes));
            }
        };
        thread::Builder::new().stack_size(4 * PAINTED).spawn(measure).unwrap().join().unwrap();
    });
}
