//! Each kernel beside dashu, for the tests and the fuzz target. Operands may have zeros on top.

extern crate std;

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot};

use super::limbs::{Direction, trimmed};
use super::thresholds::Thresholds;
use super::{Exactness, Exponent, Kernels, Radix};
use crate::interrupt::Meter;
use crate::store::{Buffer, Writer};

/// What a result holds beforehand, so that a limb which is never written shows.
const STALE: u64 = 0xdead_beef_dead_beef;

/// Every tier that the processor can run, and the baseline again with thresholds so low that short
/// numbers reach every method. A product that fails its residue check is a failure here.
pub(crate) fn every_tier() -> &'static [Kernels] {
    static TIERS: std::sync::OnceLock<Vec<Kernels>> = std::sync::OnceLock::new();
    TIERS.get_or_init(|| {
        let fail =
            |_: &[u64], _: &[u64], _: &mut [u64]| panic!("a product failed its residue check");
        let mut tiers: Vec<_> =
            Kernels::every_tier().map(|tier| tier.with_tuning(*tier.thresholds(), fail)).collect();
        let lowest = Thresholds {
            karatsuba: 4,
            karatsuba_square: 4,
            fourier: 40,
            recursive_division: 9,
            reciprocal: 20,
            recursive_sqrt: 4,
            modular_division: 12,
            split_digits: 2,
            join_digits: 2,
            ..*tiers[0].thresholds()
        };
        tiers.push(tiers[0].with_tuning(lowest, fail));
        tiers
    })
}

pub(crate) fn big(limbs: &[u64]) -> UBig {
    UBig::from_le_bytes(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

/// dashu's own words are halves of limbs on a 32-bit target.
pub(crate) fn limbs_of(number: &UBig) -> Vec<u64> {
    let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
    number.to_le_bytes().chunks(8).map(limb).collect()
}

/// Compares without printing numbers of a million digits.
macro_rules! agree {
    ($found:expr, $expected:expr, $kernels:expr, $($operand:expr),+) => {{
        let (unit, lengths) = ($kernels.unit(), [$($operand.len()),+]);
        assert!($found == $expected, "{} on {unit:?}, with lengths {lengths:?}", stringify!($found))
    }};
}

pub(crate) fn sum(kernels: Kernels, a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let limbs_and_carry = |direction| {
        let mut result = vec![STALE; a.len()];
        let carry = kernels.write_sum(a, b, direction, &mut Writer::over(&mut result));
        (big(&result), UBig::from(carry) << (64 * a.len()))
    };
    let (sum, carry) = limbs_and_carry(Direction::Add);
    agree!(sum + carry, big(a) + big(b), kernels, a, b);
    let (difference, borrow) = limbs_and_carry(Direction::Subtract);
    agree!(difference + big(b), big(a) + borrow, kernels, a, b);
}

pub(crate) fn product(kernels: Kernels, a: &[u64], b: &[u64]) {
    let (exact, mut product) = (big(a) * big(b), vec![STALE; a.len() + b.len()]);
    kernels.multiply(a, b, &mut product);
    agree!(big(&product), exact, kernels, a, b);

    if a.len().min(b.len()) < 400 {
        let mut by_fallback = vec![STALE; product.len()];
        kernels.multiply_in_integers(a, b, &mut by_fallback);
        agree!(by_fallback, product, kernels, a, b);
    }

    let mut low = vec![STALE; a.len().max(b.len())];
    kernels.multiply_low(a, b, &mut low);
    agree!(low, product[..low.len()], kernels, a, b);

    let mut high = vec![STALE; product.len()];
    kernels.multiply_high(a, b, &mut high, low.len());
    let (found, exact) = (big(&high[low.len()..]), big(&product[low.len()..]));
    agree!(found == exact || found + 1_u8 == exact, true, kernels, a, b);
}

pub(crate) fn division(kernels: Kernels, numerator: &[u64], divisor: &[u64]) {
    let divisor = trimmed(divisor);
    if divisor.is_empty() || numerator.len() < divisor.len() {
        return;
    }
    let exact = big(numerator).div_rem(big(divisor));
    let stale_quotient = || vec![STALE; numerator.len() - divisor.len() + 1];
    let (mut quotient, mut remainder) = (stale_quotient(), vec![STALE; divisor.len()]);
    kernels.div_rem(numerator, divisor, &mut quotient, &mut remainder);
    agree!((big(&quotient), big(&remainder)), exact, kernels, numerator, divisor);

    remainder.fill(STALE);
    kernels.div_rem(numerator, divisor, &mut [], &mut remainder);
    agree!(big(&remainder), exact.1, kernels, numerator, divisor);

    if let [word] = *divisor {
        let mut quotient = numerator.to_vec();
        kernels.divide_by_word_in_place(&mut quotient, word);
        agree!(big(&quotient), exact.0, kernels, numerator, divisor);
    }

    let mut multiple = limbs_of(&(big(numerator) - exact.1));
    multiple.resize(numerator.len(), 0);
    for (numerator, exactness) in [(numerator, Exactness::Unknown), (&multiple, Exactness::Exact)] {
        let mut quotient = stale_quotient();
        kernels.quotient(numerator, divisor, exactness, &mut quotient);
        agree!(big(&quotient), exact.0, kernels, numerator, divisor);
    }
}

pub(crate) fn sqrt(kernels: Kernels, number: &[u64]) {
    let number = trimmed(number);
    if number.len() > 2 {
        let mut root = vec![STALE; number.len().div_ceil(2)];
        Meter::to_the_end(|meter| kernels.sqrt(number, &mut root, meter));
        agree!(big(&root), big(number).sqrt(), kernels, number);
    }
}

pub(crate) fn radix(kernels: Kernels, number: &[u64], base: u64) {
    let radix = Radix::new(base);
    let mut chunks = Meter::to_the_end(|meter| kernels.to_chunks(number, radix, meter));
    let digits: Vec<u64> = chunks.iter().rev().flat_map(|&chunk| radix.digits_of(chunk)).collect();
    agree!(*chunks, *trimmed(&chunks), kernels, number);
    agree!(value_of(&digits, base), big(number), kernels, number);

    Meter::to_the_end(|meter| kernels.join_chunks(&mut chunks, radix, meter));
    agree!(trimmed(&chunks), trimmed(number), kernels, number);
}

/// Highest first.
fn value_of(digits: &[u64], base: u64) -> UBig {
    match digits {
        [] => UBig::ZERO,
        &[digit] => Some(digit).filter(|&digit| digit < base).expect("a digit of the base").into(),
        _ => {
            let (high, low) = digits.split_at(digits.len() / 2);
            value_of(high, base) * UBig::from(base).pow(low.len()) + value_of(low, base)
        }
    }
}

pub(crate) fn reduction(kernels: Kernels, a: &[u64], b: &[u64], bits: u64) {
    let mut pair = [a, b].map(Buffer::copy_of);
    let [[p, q], [r, s]] =
        kernels.reduce_with_cofactors(&mut pair, bits).map(|row| row.map(|entry| big(&entry)));
    let ([x, y], [old_x, old_y]) = (pair.map(|limbs| big(&limbs)), [a, b].map(big));
    let is_short_enough = x.bit_len().min(y.bit_len()) as u64 <= bits;
    agree!(is_short_enough, true, kernels, a, b);
    agree!(&p * &s, &q * &r + 1_u8, kernels, a, b);
    agree!([&x + q * &old_y, &y + r * &old_x], [p * &old_x, s * &old_y], kernels, a, b);

    let mut pair = [a, b].map(Buffer::copy_of);
    kernels.reduce(&mut pair, bits);
    if !(old_x.is_zero() && old_y.is_zero()) {
        agree!(big(&pair[0]).gcd(big(&pair[1])), old_x.gcd(old_y), kernels, a, b);
    }
}

pub(crate) fn pow_mod(kernels: Kernels, base: &[u64], exponent: &[u64], modulus: &[u64]) {
    let [base, exponent, modulus] = [base, exponent, modulus].map(trimmed);
    if !(base.is_empty() || exponent.is_empty() || modulus.is_empty() || modulus == [1]) {
        let exact = ConstDivisor::new(big(modulus)).reduce(big(base)).pow(&big(exponent)).residue();
        agree!(
            big(&Meter::to_the_end(|meter| {
                kernels.pow_mod(base, Exponent { limbs: exponent, meter }, modulus)
            })),
            exact,
            kernels,
            base,
            exponent,
            modulus
        );
    }
}
