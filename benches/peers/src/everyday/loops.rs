//! Whole loops, as Ruby programs have them. `hosts/sabiruby/timed` has each in Ruby.

use fastrand::Rng;

use super::number::Number;
use super::operations::random;
use super::work::{Prepared, Work};

/// Enough that the processor cannot learn which results of a hash fit a Fixnum.
const STEPS: usize = 100_000;

pub fn all<T: Number>() -> Vec<Work> {
    let field_of_255_bits = || T::of_word(1).shl(255).sub(&T::of_word(19));
    let field_of_384_bits =
        || T::of_limbs(&[0xffff_ffff, 0xffff_ffff << 32, !1, u64::MAX, u64::MAX, u64::MAX]);
    vec![
        Work::new("FNV-1a, a 64-bit hash", None, fnv::<T>),
        Work::new("SplitMix64, a 64-bit hash", None, split_mix::<T>),
        Work::new("xorshift64", None, xorshift::<T>),
        Work::new("PCG, a 128-bit generator", None, pcg::<T>),
        Work::new("doubling a point, 255 bits", None, move || doublings(field_of_255_bits(), 255)),
        Work::new("doubling a point, 384 bits", None, move || doublings(field_of_384_bits(), 384)),
        Work::new("base 58, there and back", None, base_58::<T>),
        Work::new("Fibonacci to 2,000", None, fibonacci::<T>),
        Work::new("500!", None, factorial::<T>),
    ]
}

fn fnv<T: Number>() -> Prepared {
    let [prime, mask, basis] = [0x100_0000_01b3, u64::MAX, 0xcbf2_9ce4_8422_2325].map(T::of_word);
    let (values, mut rng) = ((0..256).map(T::of_word).collect::<Vec<_>>(), Rng::with_seed(1));
    let bytes: Vec<u8> = (0..STEPS).map(|_| rng.u8(..)).collect();
    Prepared::whole(move || {
        let step =
            |hash: T, &byte: &u8| hash.xor(&values[usize::from(byte)]).mul(&prime).and(&mask);
        bytes.iter().fold(basis.clone(), step)
    })
}

fn split_mix<T: Number>() -> Prepared {
    let [increment, first, second, mask] =
        [0x9e37_79b9_7f4a_7c15, 0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb, u64::MAX]
            .map(T::of_word);
    Prepared::whole(move || {
        let (mut state, mut all) = (T::of_word(1), T::of_word(0));
        for _ in 0..STEPS {
            state = state.add(&increment).and(&mask);
            let z = state.xor(&state.shr(30)).mul(&first).and(&mask);
            let z = z.xor(&z.shr(27)).mul(&second).and(&mask);
            all = all.xor(&z.xor(&z.shr(31)));
        }
        all
    })
}

fn xorshift<T: Number>() -> Prepared {
    let mask = T::of_word(u64::MAX);
    Prepared::whole(move || {
        (0..STEPS).fold(T::of_word(88_172_645_463_325_252), |x, _| {
            let x = x.xor(&x.shl(13).and(&mask));
            let x = x.xor(&x.shr(7));
            x.xor(&x.shl(17).and(&mask))
        })
    })
}

fn pcg<T: Number>() -> Prepared {
    let factor = T::of_limbs(&[0x4385_df64_9fcc_f645, 0x2360_ed05_1fc6_5da4]);
    let increment = T::of_limbs(&[0x1405_7b7e_f767_814f, 0x5851_f42d_4c95_7f2d]);
    let (mask, low_mask) = (T::of_limbs(&[u64::MAX; 2]), T::of_word(u64::MAX));
    Prepared::whole(move || {
        let (mut state, mut all) = (T::of_word(1), T::of_word(0));
        for _ in 0..STEPS {
            state = state.mul(&factor).add(&increment).and(&mask);
            all = all.xor(&state.shr(64).xor(&state).and(&low_mask));
        }
        all
    })
}

/// On a curve `y^2 = x^3 - 3x + b`, in Jacobian coordinates. Each difference has a multiple of the
/// prime added, so that `%` means the same in every library.
fn doublings<T: Number>(prime: T, bits: usize) -> Prepared {
    let mut rng = Rng::with_seed(1);
    let start: [T; 3] = [(); 3].map(|()| random(&mut rng, bits - 1));
    let ([three, four, eight], margin) = ([3, 4, 8].map(T::of_word), prime.shl(3));
    Prepared::whole(move || {
        let times = |a: &T, b: &T| a.mul(b).rem(&prime);
        let less = |a: &T, b: &T| a.add(&margin).sub(b).rem(&prime);
        let [x, ..] = (0..500).fold(start.clone(), |[x, y, z], _| {
            let (delta, gamma) = (times(&z, &z), times(&y, &y));
            let beta = times(&x, &gamma);
            let alpha = times(&less(&x, &delta).mul(&three), &x.add(&delta));
            let new_x = less(&times(&alpha, &alpha), &beta.mul(&eight));
            let slope = times(&alpha, &less(&beta.mul(&four), &new_x));
            [new_x, less(&slope, &times(&gamma, &gamma).mul(&eight)), times(&y.add(&y), &z)]
        });
        x
    })
}

fn base_58<T: Number>() -> Prepared {
    let (mut rng, [zero, base]) = (Rng::with_seed(1), [0, 58].map(T::of_word));
    let keys: Vec<T> = (0..100).map(|_| random(&mut rng, 256)).collect();
    Prepared::each(keys, move |key| {
        let (mut rest, mut digits) = (key.clone(), Vec::with_capacity(44));
        while rest > zero {
            let digit;
            (rest, digit) = rest.divmod(&base);
            digits.push(digit);
        }
        digits.iter().rev().fold(zero.clone(), |value, digit| value.mul(&base).add(digit))
    })
}

fn fibonacci<T: Number>() -> Prepared {
    Prepared::whole(|| {
        let step = |(a, b): (T, T), _| {
            let next = a.add(&b);
            (b, next)
        };
        (0..2_000).fold((T::of_word(0), T::of_word(1)), step).0
    })
}

fn factorial<T: Number>() -> Prepared {
    let factors: Vec<T> = (1..=500).map(T::of_word).collect();
    Prepared::whole(move || {
        factors.iter().fold(T::of_word(1), |product, factor| product.mul(factor))
    })
}
