//! Every kernel, on each tier that the processor has and on emulated IFMA, beside dashu.
#![no_main]
#![allow(dead_code, unused_imports, reason = "a part is there for the library's Integer alone")]

extern crate alloc;

// These are private to the library, and import nothing else of it but its errors.
#[path = "../../src/c_math.rs"]
mod c_math;
#[path = "../../src/hint.rs"]
mod hint;
#[path = "../../src/interrupt.rs"]
mod interrupt;
#[path = "../../src/kernels/mod.rs"]
mod kernels;
#[path = "../../src/store/mod.rs"]
mod store;

use arbitrary::Arbitrary;
use kernels::checks::{self, big, every_tier};
use ruby_numeric::{Error, ExceptionClass, Result};
use ruby_numeric_fuzz::limbs::Number;

/// Past every threshold, even for the half of a number.
const MOST_LIMBS: usize = 1_400;

#[derive(Arbitrary, Debug)]
enum Kernel {
    Sum,
    Product,
    Square,
    Division,
    NearMultiple(i8),
    Sqrt,
    NearSquare(i8),
    Radix(u64, u8),
    Reduction(u8),
    PowMod(u16),
}

fn near(number: dashu_int::UBig, offset: i8) -> Vec<u64> {
    checks::limbs_of(&(dashu_int::IBig::from(number) + offset).into_parts().1)
}

libfuzzer_sys::fuzz_target!(|input: (u8, Kernel, Number, Number)| {
    let (tiers, a, b) = (every_tier(), input.2.limbs(MOST_LIMBS), input.3.limbs(MOST_LIMBS));
    let kernels = tiers[usize::from(input.0) % tiers.len()];
    match input.1 {
        Kernel::Sum => checks::sum(kernels, &a, &b),
        Kernel::Product => checks::product(kernels, &a, &b),
        Kernel::Square => checks::product(kernels, &a, &a),
        Kernel::Division => checks::division(kernels, &a, &b),
        Kernel::NearMultiple(offset) => {
            checks::division(kernels, &near(big(&a) * big(&b), offset), &b)
        }
        Kernel::Sqrt => checks::sqrt(kernels, &a),
        Kernel::NearSquare(offset) => checks::sqrt(kernels, &near(big(&a).sqr(), offset)),
        Kernel::Radix(base, shift) => checks::radix(kernels, &a, (base >> (shift % 64)).max(2)),
        Kernel::Reduction(bits) => checks::reduction(kernels, &a, &b, 128 + 8 * u64::from(bits)),
        Kernel::PowMod(exponent) => {
            checks::pow_mod(kernels, &a, &[exponent.into()], &b[..b.len().min(300)]);
        }
    }
});
