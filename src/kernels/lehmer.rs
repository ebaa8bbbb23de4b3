//! Euclid's algorithm by Lehmer's method: the leading bits of two numbers decide some 35 quotients,
//! and one pass over the limbs applies them all (Knuth, "The Art of Computer Programming", volume 2).
//!
//! The quotients need not be exactly Euclid's. Any matrix of determinant 1 keeps the greatest common divisor,
//! so it is enough that neither number turns negative, which `steps_of_words` ensures.

use core::ops::{Add, Div, Mul, Rem};

use super::limbs::{add, bit_length, compare, trimmed};
use super::processor::{Kernels, with_features};
use super::word::{
    HAS_WHOLE_LIMBS, HAS_WIDE_PRODUCT, funnel_left, join, multiply_add, split, widening_mul,
    wrapping_multiple,
};
use crate::store::Buffer;

/// `[[p, q], [r, s]]` takes a pair to `(p a - q b, s b - r a)`. Its determinant is 1.
type Cofactors<T = Buffer> = [[T; 2]; 2];

/// The steps that one word of each number decides. The entries are under 2^31, and the narrow type lets a
/// 32-bit processor multiply by them in fewer instructions.
type Round = Cofactors<u32>;

const NO_STEPS: Round = [[1, 0], [0, 1]];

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
                limbs.push(entry.into());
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
                let Some(rounds) = steps_of_leading(leading(a, most_bits), leading(b, most_bits))
                else {
                    self.take_long_step(pair, cofactors.as_deref_mut());
                    continue;
                };
                #[cfg(test)]
                let _step = crate::kernels::tally::Step::of(a.len(), 1);
                let steps = one_after_the_other([widened(rounds[0]), widened(rounds[1])]);
                // The arms are for a 64-bit processor, for WebAssembly and for a 32-bit processor.
                match (HAS_WIDE_PRODUCT, HAS_WHOLE_LIMBS) {
                    (true, _) => apply(steps, a, b),
                    (false, true) => rounds.iter().for_each(|round| apply_to_halves(round, a, b)),
                    (false, false) => apply_unsigned(steps, a, b),
                }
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
fn apply_to_two_limbs(round: Round, a: u128, b: u128) -> (u128, u128) {
    let [[p, q], [r, s]] = widened(round);
    let difference = |x: u128, x_factor: u64, y: u128, y_factor: u64| {
        wrapping_multiple(x, x_factor).wrapping_sub(wrapping_multiple(y, y_factor))
    };
    (difference(a, p, b, q), difference(b, s, a, r))
}

/// The steps that the leading 128 bits decide, if any, as two rounds on single words.
#[cfg_attr(not(compact), inline(always))]
fn steps_of_leading(a: u128, b: u128) -> Option<[Round; 2]> {
    let first = steps_of_words(split(a).1, split(b).1);
    if has_no_steps(first) {
        return None;
    }
    let (a, b) = apply_to_two_limbs(first, a, b);
    let shift = (a | b).leading_zeros() % 64;
    Some([first, steps_of_words(top_word(a, shift), top_word(b, shift))])
}

#[cfg_attr(not(compact), inline(always))]
fn widened([[p, q], [r, s]]: Round) -> Cofactors<u64> {
    [[p.into(), q.into()], [r.into(), s.into()]]
}

/// Two sets of steps as one. Each entry is a sum of two products of theirs. So two rounds give entries under 2^63,
/// as the carries of `apply` need, and two results of `steps_of_halves` give entries under 2^31.
#[cfg_attr(not(compact), inline(always))]
fn one_after_the_other<T>([first, second]: [Cofactors<T>; 2]) -> Cofactors<T>
where
    T: Copy + Add<Output = T> + Mul<Output = T>,
{
    let ([[p, q], [r, s]], [[w, x], [y, z]]) = (first, second);
    [[w * p + x * r, w * q + x * s], [y * p + z * r, y * q + z * s]]
}

/// Euclid's steps, for as long as both words keep 34 bits.
///
/// The entries are then under 2^31. Each word is its whole number's top, to within a unit and a
/// quarter, so the steps move those by less than 2^33 units more, and neither can turn negative. The unit is
/// from truncating, and the quarter is what a first round's entries make of the limbs below the top two.
#[cfg_attr(not(compact), inline(always))]
fn steps_of_words(a: u64, b: u64) -> Round {
    if !HAS_WHOLE_LIMBS {
        // A 32-bit processor divides words in a library call, so their halves decide what they can.
        let first = steps_of_halves(a, b);
        if !has_no_steps(first) {
            let [[p, q], [r, s]] = widened(first);
            let difference = |x: u64, x_factor: u64, y: u64, y_factor: u64| {
                x.wrapping_mul(x_factor).wrapping_sub(y.wrapping_mul(y_factor))
            };
            let second = steps_of_halves(difference(a, p, b, q), difference(b, s, a, r));
            return one_after_the_other([first, second]);
        }
    }
    let [[p, q], [r, s]] = steps_down_to(1 << 33, a, b);
    [[p as u32, q as u32], [r as u32, s as u32]]
}

/// Whether a round is `NO_STEPS`, as each step raises `q` or `r`. With `==`, the entries would go through memory.
#[cfg_attr(not(compact), inline(always))]
fn has_no_steps([[_, q], [r, _]]: Round) -> bool {
    q | r == 0
}

/// Euclid's steps on two words, found from their leading 32 bits alone. Both words keep 34 bits.
///
/// Those leading parts stay at `least` or more, which is at least 2^17, so the entries are under 2^15. The bits
/// that were cut off then move a part by under 2^15, which is less than half of `least`. So each word stays above
/// `least / 2 << shift`, and `least` is chosen to make that 2^33 or more.
#[cfg_attr(not(compact), inline(always))]
fn steps_of_halves(a: u64, b: u64) -> Round {
    let shift = 32 - (((a | b) >> 32) as u32).leading_zeros();
    let Some(least) = 1_u32.checked_shl((34 - shift).max(17)) else { return NO_STEPS };
    steps_down_to(least, (a >> shift) as u32, (b >> shift) as u32)
}

/// Euclid's steps, for as long as both numbers stay at `least` or more.
#[cfg_attr(not(compact), inline(always))]
fn steps_down_to<T>(least: T, mut a: T, mut b: T) -> Cofactors<T>
where
    T: Copy
        + Ord
        + From<u8>
        + Add<Output = T>
        + Mul<Output = T>
        + Div<Output = T>
        + Rem<Output = T>,
{
    let (mut p, mut q, mut r, mut s) = (T::from(1), T::from(0), T::from(0), T::from(1));
    if a.min(b) < least {
        return [[p, q], [r, s]];
    }
    loop {
        let (quotient, rest) = (a / b, a % b);
        if rest < least {
            return [[p, q], [r, s]];
        }
        (p, q, a) = (p + quotient * r, q + quotient * s, rest);
        let (quotient, rest) = (b / a, b % a);
        if rest < least {
            return [[p, q], [r, s]];
        }
        (r, s, b) = (r + quotient * p, s + quotient * q, rest);
    }
}

#[cfg_attr(not(compact), inline(always))]
fn apply([[p, q], [r, s]]: Cofactors<u64>, a: &mut [u64], b: &mut [u64]) {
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

/// `apply` for one round on WebAssembly, whose longest product has 64 bits. An entry is under 2^31, so its
/// product with half a limb fits an `i64`. That target is little-endian, so the halves lie lowest first.
#[inline(never)]
fn apply_to_halves(&[[p, q], [r, s]]: &Round, a: &mut [u64], b: &mut [u64]) {
    let (mut a_carry, mut b_carry) = (0_i64, 0_i64);
    let product = |half: u32, entry: u32| (u64::from(half) * u64::from(entry)) as i64;
    let [a, b] = [a, b].map(bytemuck::cast_slice_mut::<u64, u32>);
    let b = &mut b[..a.len()];
    for index in 0..a.len() {
        let (x, y) = (a[index], b[index]);
        a_carry += product(x, p) - product(y, q);
        (a[index], a_carry) = (a_carry as u32, a_carry >> 32);
        b_carry += product(y, s) - product(x, r);
        (b[index], b_carry) = (b_carry as u32, b_carry >> 32);
    }
    debug_assert_eq!((a_carry, b_carry), (0, 0));
}

/// `apply` for a 32-bit processor, which has too few registers for signed sums. Modulo the numbers' length,
/// `-y` is `!y + 1`, so `p x - q y` is `p x + q !y + q`. Each of the two products has a carry of its own.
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Only a 32-bit target calls it, so this is its one test on any other.
    #[test]
    fn steps_of_halves_leave_both_words_34_bits() {
        let (mut rng, mut with_steps) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..200_000 {
            let shift = rng.u32(..36);
            let (a, b) = (rng.u64(..) >> shift, rng.u64(..) >> shift >> rng.u32(..8));
            let steps = steps_of_halves(a, b);
            if steps != NO_STEPS {
                with_steps += 1;
                let [[p, q], [r, s]] = steps.map(|row| row.map(i128::from));
                let (a, b) = (i128::from(a), i128::from(b));
                assert_eq!(p * s - q * r, 1);
                assert!((p * a - q * b).min(s * b - r * a) >= 1 << 33, "{a} {b}");
            }
        }
        assert!(with_steps > 100_000);
    }
}
