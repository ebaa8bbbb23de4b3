//! Single operations on random operands.

use std::hint::black_box;

use fastrand::Rng;

use super::number::Number;
use super::work::{Prepared, Work};

const SHORT: [usize; 8] = [64, 128, 192, 256, 384, 512, 1_024, 2_048];
const LONG: [usize; 4] = [16_384, 262_144, 2_097_152, 33_554_432];

/// Its top bit is set.
pub fn random<T: Number>(rng: &mut Rng, bits: usize) -> T {
    let mut limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    let top = limbs.last_mut().expect("there are bits");
    *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
    T::of_limbs(&limbs)
}

/// An operation on pairs of these sizes.
fn on_pairs<T: Number>(
    name: &'static str,
    bits: usize,
    sizes: [usize; 2],
    prepare: impl Fn(T, T) -> (T, T) + 'static,
    operation: impl Fn(&T, &T) -> T + Copy + 'static,
) -> Work {
    Work::new(name, Some(bits), move || {
        let mut rng = Rng::with_seed(1);
        let pair = |_| prepare(random(&mut rng, sizes[0]), random(&mut rng, sizes[1]));
        let pairs: Vec<(T, T)> = (0..(100_000 / sizes[0]).clamp(1, 500)).map(pair).collect();
        Prepared::each(pairs, move |(a, b)| operation(a, b))
    })
}

pub fn all<T: Number>() -> Vec<Work> {
    let mut works = Vec::new();
    let (plain, negative) = (|a, b| (a, b), |a: T, b| (a.negated(), b));
    for bits in SHORT.into_iter().chain(LONG) {
        let both = [bits; 2];
        works.extend([
            on_pairs("add", bits, both, plain, T::add),
            on_pairs("subtract", bits, both, plain, T::sub),
            on_pairs("`<< 13`", bits, [bits, 1], plain, |a, _| a.shl(black_box(13))),
            on_pairs("`>> 13`", bits, [bits, 1], plain, |a, _| a.shr(black_box(13))),
            on_pairs("times a word", bits, [bits, 61], plain, T::mul),
            on_pairs("over a word", bits, [bits, 61], plain, T::div),
            on_pairs("modulo a word", bits, [bits, 61], plain, T::rem),
        ]);
    }
    for bits in SHORT {
        // A divisor of one bit less needs normalising, as most do.
        let (both, halving) = ([bits; 2], [2 * bits - 3, bits - 1]);
        works.extend([
            on_pairs("multiply", bits, both, plain, T::mul),
            on_pairs("square", bits, both, plain, |a, _| a.mul(a)),
            on_pairs("`/`", bits, halving, plain, T::div),
            on_pairs("`%`", bits, halving, plain, T::rem),
            on_pairs("`divmod`", bits, halving, plain, |a, b| {
                let (quotient, modulus) = a.divmod(b);
                black_box(&quotient);
                modulus
            }),
            on_pairs("`&`", bits, both, plain, T::and),
            on_pairs("`^`", bits, both, plain, T::xor),
            on_pairs("`&` of a negative", bits, both, negative, T::and),
            on_pairs("or of a negative", bits, both, negative, T::or),
            on_pairs("`>> 13` of a negative", bits, both, negative, |a, _| a.shr(black_box(13))),
            on_pairs("`** 7`", bits, [bits / 7, 1], plain, |a, _| a.pow(black_box(7))),
            on_pairs(
                "`10 ** n`",
                bits,
                [1, 1],
                |_, b| (T::of_word(10), b),
                move |ten, _| ten.pow(black_box(bits as u32 * 3 / 10)),
            ),
            on_pairs("`sqrt`", bits, both, plain, |a, _| a.sqrt()),
            on_pairs("`gcd`", bits, both, plain, T::gcd),
        ]);
    }
    works
}
