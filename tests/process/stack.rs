//! The stack that arithmetic takes, which `docs/limits.md` states.

use std::hint::black_box;
use std::thread;

use ruby_numeric::text;

use crate::child::in_new_process;
use crate::work::random;

/// CI runs this on an unoptimised library too, and names that bound in the variable.
fn most_bytes() -> usize {
    option_env!("RUBY_NUMERIC_STACK_KIB").map_or(20, |kib| kib.parse().unwrap()) << 10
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
            // A process starts on scalar code, so the short lengths come again after the long ones.
            for limbs in [1, 2, 4, 8, 16, 40, 100, 130, 250, 1_000, 8_000, 8, 16, 24, 40, 100] {
                let (a, b) = (random(limbs), random(2 * limbs));
                let text = b.to_string();
                let operations: [&dyn Fn(); 10] = [
                    &|| drop((&a + &b, &a - &b, &a << 7)),
                    &|| drop(-&a & &b),
                    &|| drop((&a * &a, &a * &b, a.pow(3))),
                    &|| drop(b.divmod(&a)),
                    &|| drop(-&b / &a),
                    &|| drop(b.sqrt()),
                    &|| drop(b.to_string()),
                    &|| drop(text::integer(&text, 10)),
                    &|| drop(a.gcd(&b)),
                    &|| drop(b.pow_mod(&21.into(), &(&a << 1))),
                ];
                let bytes = operations.map(bytes_used_by);
                println!("{limbs} limbs: {bytes:?} bytes");
                assert!(bytes.iter().all(|bytes| (1..=most_bytes()).contains(bytes)));
            }
        };
        thread::Builder::new().stack_size(4 * PAINTED).spawn(measure).unwrap().join().unwrap();
    });
}
