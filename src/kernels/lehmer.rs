//! Euclid's algorithm by Lehmer's method: the leading bits of two numbers decide some 35 quotients,
//! and one pass over the limbs applies them all (Knuth, "The Art of Computer Programming", volume 2).
//!
//! The quotients need not be exactly Euclid's. Any matrix of determinant 1 keeps the greatest common divisor,
//! so it is enough that neither number turns negative, which `steps_of_words` ensures.

use super::limbs::{add, bit_length, compare, trimmed};
use super::processor::{Kernels, with_features};
use super::word::{
    HAS_WHOLE_LIMBS, HAS_WIDE_PRODUCT, funnel_left, join, multiply_add, split, widening_mul,
    wrapping_multiple,
};
use crate::store::Buffer;

/// `[[p, q], [r, s]]` takes a pair to `(p a - q b, s b - r a)`. Its determinant is 1.
type Cofactors<T = Buffer> = [[T; 2]; 2];

const NO_STEPS: Cofactors<u64> = [[1, 0], [0, 1]];

impl Kernels {
    /// Takes Euclid's steps until the smaller number has at most `bits` bits, which is at least 128.
    pub(crate) fn reduce(self, pair: &mut [Buffer; 2], bits: u64) {
        self.take_steps(pair, bits, None);
    }

    /// As `reduce`, and tells what the steps were.
    pub(crate) fn reduce_with_cofactors(self, pair: &mut [Buffer; 2], bits: u64) -> Cofactors {
        let most = pair[0].len().max(pair[1].len()) + 1;
        let mut cofactors = NO_STEPS.map(|row| {
            row.map(|entry| {
                let mut limbs = Buffer::for_overwrite(most);
                limbs.truncate(0);
                limbs.push(entry);
                limbs
            })
        });
        self.take_steps(pair, bits, Some(&mut cofactors));
        cofactors
    }

    fn take_steps(self, pair: &mut [Buffer; 2], bits: u64, mut cofactors: Option<&mut Cofactors>) {
        debug_assert!(bits >= 128);
        with_features!(self, {
            loop {
                let [a, b] = &mut *pair;
                let (a_bits, b_bits) = (bit_length(a), bit_length(b));
                if a_bits.min(b_bits) <= bits {
                    return;
                }
                let most_bits = a_bits.max(b_bits);
                a.resize(most_bits.div_ceil(64) as usize);
                b.resize(a.len());
                let steps = steps_of_leading(leading(a, most_bits), leading(b, most_bits));
                if steps == NO_STEPS {
                    self.take_long_step(pair, cofactors.as_deref_mut());
                    continue;
                }
                apply(steps, a, b);
                if let Some([[p, q], [r, s]]) = &mut cofactors {
                    update_cofactors(steps, p, r);
                    update_cofactors(steps, q, s);
                }
            }
        });
    }

    /// A whole division, for a quotient or a remainder that the leading bits cannot tell.
    #[inline(never)]
    fn take_long_step(self, pair: &mut [Buffer; 2], cofactors: Option<&mut Cofactors>) {
        let larger = usize::from(compare(&pair[0], &pair[1]).is_lt());
        let (numerator, divisor) = (trimmed(&pair[larger]), trimmed(&pair[1 - larger]));
        let mut quotient = Buffer::for_overwrite(numerator.len() - divisor.len() + 1);
        let mut remainder = Buffer::for_overwrite(divisor.len());
        self.div_rem(numerator, divisor, &mut quotient, &mut remainder);
        pair[larger] = remainder;
        let Some([upper, lower]) = cofactors else { return };
        let (changed, other) = if larger == 0 { (upper, lower) } else { (lower, upper) };
        for (entry, other) in changed.iter_mut().zip(other) {
            let length = quotient.len() + other.len();
            let mut sum = Buffer::zeroed(entry.len().max(length) + 1);
            self.multiply_out_of_line(&quotient, other, &mut sum[..length]);
            add(&mut sum, entry);
            sum.trim();
            *entry = sum;
        }
    }
}

/// The 128 bits below bit `end`, which is in the top limb.
#[cfg_attr(not(compact), inline(always))]
fn leading(limbs: &[u64], end: u64) -> u128 {
    let (top, shift) = (&limbs[limbs.len() - 3..], (end.wrapping_neg() % 64) as u32);
    join(funnel_left(top[1], top[0], shift), funnel_left(top[2], top[1], shift))
}

/// Takes some of Euclid's steps on two numbers of two limbs, or none if their leading words tell none.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn reduce_two_limbs(a: u128, b: u128) -> (u128, u128) {
    let shift = (a | b).leading_zeros() % 64;
    apply_to_two_limbs(steps_of_words(top_word(a, shift), top_word(b, shift)), a, b)
}

#[cfg_attr(not(compact), inline(always))]
fn top_word(wide: u128, shift: u32) -> u64 {
    funnel_left(split(wide).1, split(wide).0, shift)
}

#[cfg_attr(not(compact), inline(always))]
fn apply_to_two_limbs([[p, q], [r, s]]: Cofactors<u64>, a: u128, b: u128) -> (u128, u128) {
    let difference = |x: u128, x_factor: u64, y: u128, y_factor: u64| {
        wrapping_multiple(x, x_factor).wrapping_sub(wrapping_multiple(y, y_factor))
    };
    (difference(a, p, b, q), difference(b, s, a, r))
}

/// The steps that the leading 128 bits decide, as the product of two rounds on single words. The entries
/// stay under 2^62.
#[cfg_attr(not(compact), inline(always))]
fn steps_of_leading(a: u128, b: u128) -> Cofactors<u64> {
    let first @ [[p, q], [r, s]] = steps_of_words(split(a).1, split(b).1);
    if first == NO_STEPS {
        return first;
    }
    let (a, b) = apply_to_two_limbs(first, a, b);
    let shift = (a | b).leading_zeros() % 64;
    let second = steps_of_words(top_word(a, shift), top_word(b, shift));
    second.map(|[x, y]| [x * p + y * r, x * q + y * s])
}

/// Euclid's steps, for as long as both words keep 34 bits.
///
/// The entries are then under 2^31. Each word is its whole number's top, to within a unit and a
/// quarter, so the steps move those by less than 2^33 units more, and neither can turn negative. The unit is
/// from truncating, and the quarter is what a first round's entries make of the limbs below the top two.
#[cfg_attr(not(compact), inline(always))]
fn steps_of_words(mut a: u64, mut b: u64) -> Cofactors<u64> {
    const LEAST: u64 = 1 << 33;
    let [[mut p, mut q], [mut r, mut s]] = NO_STEPS;
    if a.min(b) < LEAST {
        return NO_STEPS;
    }
    loop {
        let (quotient, rest) = divide_alike(a, b);
        if rest < LEAST {
            return [[p, q], [r, s]];
        }
        (p, q, a) = (p + quotient * r, q + quotient * s, rest);
        let (quotient, rest) = divide_alike(b, a);
        if rest < LEAST {
            return [[p, q], [r, s]];
        }
        (r, s, b) = (r + quotient * p, s + quotient * q, rest);
    }
}

/// The quotient and remainder, for a divisor of over 32 bits and a quotient that is most often small.
///
/// A 32-bit processor divides limbs in a library call. There the leading halves give a quotient that is
/// never too large, and seldom too small.
#[cfg_attr(not(compact), inline(always))]
fn divide_alike(a: u64, b: u64) -> (u64, u64) {
    if HAS_WHOLE_LIMBS {
        return (a / b, a % b);
    }
    // This leaves 31 bits of the larger, so that adding one cannot overflow.
    let shift = 33 - (((a | b) >> 32) as u32).leading_zeros();
    let estimate = u64::from((a >> shift) as u32 / ((b >> shift) as u32 + 1));
    match a - estimate * b {
        rest if rest < b => (estimate, rest),
        _ => (a / b, a % b),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn apply([[p, q], [r, s]]: Cofactors<u64>, a: &mut [u64], b: &mut [u64]) {
    if !HAS_WIDE_PRODUCT {
        return apply_unsigned([[p, q], [r, s]], a, b);
    }
    let (mut a_carry, mut b_carry) = (0_i64, 0_i64);
    let next = |carry: &mut i64, plus: u128, minus: u128| {
        let sum = plus as i128 - minus as i128 + i128::from(*carry);
        *carry = (sum >> 64) as i64;
        sum as u64
    };
    for (a, b) in a.iter_mut().zip(b) {
        let (x, y) = (*a, *b);
        *a = next(&mut a_carry, widening_mul(x, p), widening_mul(y, q));
        *b = next(&mut b_carry, widening_mul(y, s), widening_mul(x, r));
    }
    debug_assert_eq!((a_carry, b_carry), (0, 0));
}

/// `apply` with no signed sums of 128 bits. Modulo the numbers' length, `-y` is `!y + 1`, so `p x - q y` is
/// `p x + q !y + q`. Each of the two products has a carry of its own.
#[cfg_attr(not(compact), inline(always))]
fn apply_unsigned([[p, q], [r, s]]: Cofactors<u64>, a: &mut [u64], b: &mut [u64]) {
    let (mut a_carries, mut b_carries) = ([q, 0], [r, 0]);
    let next = |carries: &mut [u64; 2], [x, x_factor]: [u64; 2], [y, y_factor]: [u64; 2]| {
        let (first, sum);
        (first, carries[0]) = multiply_add(x, x_factor, carries[0], 0);
        (sum, carries[1]) = multiply_add(!y, y_factor, carries[1], first);
        sum
    };
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (next(&mut a_carries, [*a, p], [*b, q]), next(&mut b_carries, [*b, s], [*a, r]));
    }
}

/// Takes one column of the cofactors through the steps.
#[cfg_attr(not(compact), inline(always))]
fn update_cofactors([[p, q], [r, s]]: Cofactors<u64>, upper: &mut Buffer, lower: &mut Buffer) {
    let length = upper.len().max(lower.len());
    upper.resize(length);
    lower.resize(length);
    let (mut upper_carry, mut lower_carry) = (0, 0);
    for (upper, lower) in upper.iter_mut().zip(lower.iter_mut()) {
        let (x, y) = (*upper, *lower);
        (*upper, upper_carry) =
            split(widening_mul(x, p) + widening_mul(y, q) + u128::from(upper_carry));
        (*lower, lower_carry) =
            split(widening_mul(x, r) + widening_mul(y, s) + u128::from(lower_carry));
    }
    if upper_carry | lower_carry != 0 {
        upper.push(upper_carry);
        lower.push(lower_carry);
    }
}
