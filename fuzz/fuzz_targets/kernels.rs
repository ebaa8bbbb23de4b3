//! Every kernel, on each tier that the processor has and on emulated IFMA, beside dashu.
#![no_main]

extern crate alloc;

// The folder is private to the library, and imports nothing else of it.
#[path = "../../src/kernels/mod.rs"]
#[allow(dead_code, unused_imports, reason = "a part is there for the library's backend alone")]
mod kernels;

use arbitrary::Arbitrary;
use kernels::checks::{self, big, every_tier};

/// Past every threshold, even for the half of a number.
const MOST_LIMBS: usize = 1_400;

/// Limbs in runs, so that a few bytes make a long number with long carries.
#[derive(Arbitrary, Debug)]
struct Number(Vec<(Fill, u8)>);

#[derive(Arbitrary, Debug)]
enum Fill {
    Zeros,
    Ones,
    Bit(u8),
    Same(u64),
    Noise(u8),
}

#[derive(Arbitrary, Debug)]
enum Kernel {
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

impl Number {
    fn limbs(&self) -> Vec<u64> {
        let runs = self
            .0
            .iter()
            .flat_map(|(fill, length)| (0..=*length).map(move |index| fill.limb(index)));
        runs.take(MOST_LIMBS).collect()
    }
}

impl Fill {
    fn limb(&self, index: u8) -> u64 {
        match *self {
            Self::Zeros => 0,
            Self::Ones => u64::MAX,
            Self::Bit(bit) => 1 << (bit % 64),
            Self::Same(limb) => limb,
            Self::Noise(seed) => {
                let start = u64::from(seed) << 8 | u64::from(index);
                (0..3).fold(start, |x, _| (x ^ x >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15))
            }
        }
    }
}

fn near(number: dashu_int::UBig, offset: i8) -> Vec<u64> {
    (dashu_int::IBig::from(number) + offset).as_sign_words().1.to_vec()
}

libfuzzer_sys::fuzz_target!(|input: (u8, Kernel, Number, Number)| {
    let (tiers, a, b) = (every_tier(), input.2.limbs(), input.3.limbs());
    assert!(!tiers.is_empty(), "this processor has no AVX2");
    let kernels = tiers[usize::from(input.0) % tiers.len()];
    match input.1 {
        Kernel::Product => checks::product(kernels, &a, &b),
        Kernel::Square => checks::product(kernels, &a, &a),
        Kernel::Division => checks::division(kernels, &a, &b),
        Kernel::NearMultiple(offset) => {
            checks::division(kernels, &near(big(&a) * big(&b), offset), &b)
        }
        Kernel::Sqrt => checks::sqrt(kernels, &a),
        Kernel::NearSquare(offset) => checks::sqrt(kernels, &near(big(&a).sqr(), offset)),
        Kernel::Radix(base, shift) => checks::radix(kernels, &a, (base >> (shift % 64)).max(2)),
        Kernel::Reduction(bits) => checks::reduction(kernels, &a, &b, 128 + 8 * usize::from(bits)),
        Kernel::PowMod(exponent) => {
            checks::pow_mod(kernels, &a, &[exponent.into()], &b[..b.len().min(300)]);
        }
    }
});
