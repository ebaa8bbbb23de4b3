//! Powers under a modulus.
//!
//! The modulus is an odd number times a power of two. Each has a cheap reduction of its own, and
//! the Chinese remainder theorem joins the two results.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::division::Divisor;
use super::ifma::Montgomery;
use super::limbs::{
    add, add_multiple, add_word, bit_length, compare, inverse_of_odd, negate, subtract, trimmed,
};
use super::processor::{Kernels, Tier, with_features};

/// For the odd powers, unless one alone is longer.
const MOST_TABLE_LIMBS: usize = 1 << 20;

impl Kernels {
    /// No operand is zero or has a zero limb on top. The result may have.
    pub(crate) fn pow_mod(self, base: &[u64], exponent: &[u64], modulus: &[u64]) -> Vec<u64> {
        if modulus[0] % 2 == 1 {
            return self.pow_mod_odd(base, exponent, modulus);
        }
        let zeros = modulus.iter().take_while(|&&limb| limb == 0).count();
        let (shift, mut odd) = (modulus[zeros].trailing_zeros(), vec![0; modulus.len() - zeros]);
        self.shift_right(&modulus[zeros..], shift, &mut odd);
        let (odd, length) = (trimmed(&odd), zeros + usize::from(shift > 0));
        let by_odd = if odd == [1] { vec![0] } else { self.pow_mod_odd(base, exponent, odd) };

        // The multiple of the odd part that takes the first result to the second.
        let (mut gap, mut lift) = (self.pow_low(base, exponent, length), vec![0; length]);
        subtract(&mut gap, low_limbs(&by_odd, length));
        self.multiply_low(&gap, &self.inverse_low(odd, length), &mut lift);
        lift[length - 1] &= u64::MAX >> ((64 - shift) % 64);
        let mut result = vec![0; odd.len() + length];
        self.multiply(odd, &lift, &mut result);
        add(&mut result, &by_odd);
        result
    }

    fn pow_mod_odd(self, base: &[u64], exponent: &[u64], modulus: &[u64]) -> Vec<u64> {
        let thresholds = self.thresholds();
        // So few products do not repay the way into Montgomery's form and out again.
        if modulus.len() >= thresholds.modular_division || bit_length(exponent) <= 3 {
            return self.pow_by_division(base, exponent, modulus);
        }
        let mut result = match self.tier() {
            Tier::Avx2 => self.pow_by_limbs(base, exponent, modulus),
            _ => self.pow_by_digits(base, exponent, modulus),
        };
        // Leaving Montgomery's form can give the modulus itself for zero.
        if compare(&result, modulus).is_eq() {
            result.fill(0);
        }
        result
    }

    fn pow_by_digits(self, base: &[u64], exponent: &[u64], modulus: &[u64]) -> Vec<u64> {
        let ring = Montgomery::new(self, modulus);
        let mut limbs = self.shifted_residue(base, ring.scale_bits(), modulus);
        let mut digits = ring.digits_of(&limbs);
        let scaled = power(&digits, exponent, &mut |a, b, product| ring.multiply(a, b, product));
        ring.multiply(&scaled, &ring.digits_of(&[1]), &mut digits);
        ring.write_limbs(&digits, &mut limbs);
        limbs
    }

    /// Montgomery's method with a row for each limb. A residue need only fit the modulus's limbs.
    fn pow_by_limbs(self, base: &[u64], exponent: &[u64], modulus: &[u64]) -> Vec<u64> {
        let (length, inverse) = (modulus.len(), inverse_of_odd(modulus[0]).wrapping_neg());
        let mut wide = vec![0; 2 * length];
        let mut multiply = |a: &[u64], b: &[u64], product: &mut [u64]| {
            self.multiply(a, b, &mut wide);
            // Each row clears a limb, whose place then keeps the row's carry.
            with_features!(self, {
                for index in 0..length {
                    let factor = wide[index].wrapping_mul(inverse);
                    wide[index] = add_multiple(&mut wide[index..], modulus, factor);
                }
            });
            product.copy_from_slice(&wide[length..]);
            if add(product, &wide[..length]) == 1 {
                subtract(product, modulus);
            }
        };
        let mut limbs = self.shifted_residue(base, 64 * length, modulus);
        let scaled = power(&limbs, exponent, &mut multiply);
        multiply(&scaled, &resized(&[1], length), &mut limbs);
        limbs
    }

    fn pow_by_division(self, base: &[u64], exponent: &[u64], modulus: &[u64]) -> Vec<u64> {
        let length = modulus.len();
        let divisor = Divisor::new(self, modulus, length + 1, bit_length(exponent));
        let (mut wide, mut quotient) = (vec![0; 2 * length], vec![0; length + 1]);
        power(&self.shifted_residue(base, 0, modulus), exponent, &mut |a, b, product| {
            self.multiply(a, b, &mut wide);
            divisor.div_rem(&mut wide, &mut quotient);
            product.copy_from_slice(&wide[..length]);
        })
    }

    /// `(number << bits) % modulus`, in as many limbs as the modulus has.
    fn shifted_residue(self, number: &[u64], bits: usize, modulus: &[u64]) -> Vec<u64> {
        let mut shifted = vec![0; bits / 64 + number.len() + 1];
        self.shift_left(number, (bits % 64) as u32, &mut shifted[bits / 64..]);
        if compare(&shifted, modulus).is_lt() {
            return resized(&shifted, modulus.len());
        }
        self.div_rem(&shifted, modulus, |_, residue| residue.to_vec())
    }

    /// The low `length` limbs of a power.
    fn pow_low(self, base: &[u64], exponent: &[u64], length: usize) -> Vec<u64> {
        // An even base soon gives zero, and the order of an odd one divides 2^(64 * length).
        if base[0].is_multiple_of(2) && compare(exponent, &[64 * length as u64]).is_ge() {
            return vec![0; length];
        }
        match trimmed(low_limbs(exponent, length)) {
            [] => resized(&[1], length),
            exponent => power(&resized(base, length), exponent, &mut |a, b, low| {
                self.multiply_low(a, b, low)
            }),
        }
    }

    /// The inverse of an odd number, modulo `length` limbs. Newton's step `x (2 - odd * x)` doubles
    /// the limbs that are right.
    fn inverse_low(self, odd: &[u64], length: usize) -> Vec<u64> {
        if length == 1 {
            return vec![inverse_of_odd(odd[0])];
        }
        let rough = self.inverse_low(odd, length.div_ceil(2));
        let (mut factor, mut inverse) = (vec![0; length], vec![0; length]);
        self.multiply_low(low_limbs(odd, length), &rough, &mut factor);
        negate(&mut factor);
        add_word(&mut factor, 2);
        self.multiply_low(&factor, &rough, &mut inverse);
        inverse
    }
}

fn low_limbs(limbs: &[u64], length: usize) -> &[u64] {
    &limbs[..length.min(limbs.len())]
}

fn resized(limbs: &[u64], length: usize) -> Vec<u64> {
    let mut resized = low_limbs(limbs, length).to_vec();
    resized.resize(length, 0);
    resized
}

/// Writes the product of two residues. All residues are equally long.
type Product<'a> = &'a mut dyn FnMut(&[u64], &[u64], &mut [u64]);

/// Squares for each bit of the exponent, from the top, and multiplies by a stored odd power for each
/// window of bits that starts and ends with a one.
fn power(base: &[u64], exponent: &[u64], multiply: Product<'_>) -> Vec<u64> {
    let (length, mut end) = (base.len(), bit_length(exponent));
    let bit = |index: usize| (exponent[index / 64] >> (index % 64) & 1) as usize;
    // From each of these lengths, one more bit saves more products than the larger table takes.
    let best = [20, 24, 80, 240, 672, 1_792].iter().filter(|&&bits| end > bits).count();
    let width = 1 + best.min((MOST_TABLE_LIMBS / length).max(1).ilog2() as usize);
    let window_below = |end: usize| {
        let start = (end.saturating_sub(width)..end).find(|&index| bit(index) == 1).unwrap_or(end);
        (start, (start..end).rev().fold(0, |window, index| 2 * window + bit(index)))
    };

    let (mut odd_powers, mut spare) = (resized(base, length << (width - 1)), vec![0; length]);
    if width > 1 {
        multiply(base, base, &mut spare);
    }
    for index in 1..1 << (width - 1) {
        let (known, next) = odd_powers.split_at_mut(index * length);
        multiply(&known[(index - 1) * length..], &spare, &mut next[..length]);
    }
    let odd_power = |window: usize| &odd_powers[window / 2 * length..][..length];

    let first;
    (end, first) = window_below(end);
    let mut result = odd_power(first).to_vec();
    while end > 0 {
        let (start, window) = if bit(end - 1) == 1 { window_below(end) } else { (end - 1, 0) };
        for _ in start..end {
            multiply(&result, &result, &mut spare);
            mem::swap(&mut result, &mut spare);
        }
        if window != 0 {
            multiply(&result, odd_power(window), &mut spare);
            mem::swap(&mut result, &mut spare);
        }
        end = start;
    }
    result
}
