//! Powers under a modulus.
//!
//! The modulus is an odd number times a power of two. Each has a cheap reduction of its own, and
//! the Chinese remainder theorem joins the two results.
//!
//! For the power of two, that is to keep the low limbs. For the odd part it is Montgomery's ("Modular
//! multiplication without trial division", 1985). Residues are kept multiplied by a power of two `R`, so
//! a product must be divided by `R`. Adding the multiple of the modulus that clears its low bits changes
//! no residue, and makes that division a shift.

use core::array::from_fn;
use core::mem;

use super::division::Divisor;
#[cfg(feature = "gmp")]
use super::gmp;
use super::limbs::{
    Direction, add, add_multiple, add_word, bit_length, compare, low_zero_limbs, negate, subtract,
    trimmed,
};
use super::processor::{Kernels, with_features};
use super::rows::{add_rows, unrolled};
use super::shift::{shift_left, shift_right};
use super::vector::{Montgomery, Vectors};
use super::word::{add_limb, inverse_of_odd, multiply_add, subtract_limb};
use crate::hint::select_unpredictable;
use crate::interrupt::{Interrupted, Meter, Work};
use crate::store::{Buffer, Writer};

/// The most limbs in the table of odd powers, which always holds at least one.
const MOST_TABLE_LIMBS: usize = 1 << 20;

/// Each bit of an exponent is a turn of the loop, so it comes with the meter that counts those.
#[derive(Clone, Copy)]
pub(crate) struct Exponent<'a> {
    pub(crate) limbs: &'a [u64],
    pub(crate) meter: &'a Meter<'a>,
}

#[cfg(feature = "gmp")]
impl Exponent<'_> {
    /// GMP's loop cannot be interrupted. So under a check it gets only powers of up to some
    /// milliseconds: a modulus and an exponent of 3,072 bits each, or as much work.
    fn can_go_unchecked(self, modulus: &[u64]) -> bool {
        let work = |modulus, exponent| Work::of_product(modulus, modulus).times(exponent);
        self.meter.is_idle()
            || work(bit_length(modulus), bit_length(self.limbs)) <= work(3_072, 3_072)
    }
}

type Power = Result<Buffer, Interrupted>;

impl Kernels {
    /// No operand is zero or has a zero limb on top. The result may have zeros on top.
    pub(crate) fn pow_mod(self, base: &[u64], exponent: Exponent<'_>, modulus: &[u64]) -> Power {
        #[cfg(feature = "gmp")]
        if gmp::lengths(self.vectors()).pow_mod.contains(&modulus.len())
            && exponent.can_go_unchecked(modulus)
        {
            return Ok(gmp::pow_mod(base, exponent.limbs, modulus));
        }
        if cfg!(for_size) {
            return self.pow_by_division(base, exponent, modulus);
        }
        if modulus[0] % 2 == 1 {
            return self.pow_mod_odd(base, exponent, modulus);
        }
        let zeros = low_zero_limbs(modulus);
        let (shift, mut odd) =
            (modulus[zeros].trailing_zeros(), Buffer::zeroed(modulus.len() - zeros));
        shift_right(&modulus[zeros..], shift, &mut odd);
        let (odd, length) = (trimmed(&odd), zeros + usize::from(shift > 0));
        let by_odd =
            if odd == [1] { Buffer::zeroed(1) } else { self.pow_mod_odd(base, exponent, odd)? };

        // `by_odd + odd * lift` is right modulo the odd part for any `lift`. It is right modulo the power of
        // two as well if `lift` is the gap between the two results, times the inverse of `odd`.
        let (mut gap, mut lift) = (self.pow_low(base, exponent, length)?, Buffer::zeroed(length));
        subtract(&mut gap, low_limbs(&by_odd, length));
        let inverse = self.inverse_low(odd, length, exponent.meter)?;
        exponent.meter.count_limbs(length, length)?;
        self.multiply_low(&gap, &inverse, &mut lift);
        lift[length - 1] &= u64::MAX >> ((64 - shift) % 64);
        let mut result = Buffer::zeroed(odd.len() + length);
        exponent.meter.count_limbs(odd.len(), length)?;
        self.multiply_out_of_line(odd, &lift, &mut result);
        add(&mut result, &by_odd);
        Ok(result)
    }

    fn pow_mod_odd(self, base: &[u64], exponent: Exponent<'_>, modulus: &[u64]) -> Power {
        let thresholds = self.thresholds();
        // So few products do not repay the way into Montgomery's form and out again.
        if modulus.len() >= thresholds.modular_division || bit_length(exponent.limbs) <= 3 {
            return self.pow_by_division(base, exponent, modulus);
        }
        let mut result = match self.vectors() {
            Some(vectors) if modulus.len() >= thresholds.montgomery_digits => {
                self.pow_by_digits(vectors, base, exponent, modulus)
            }
            _ => self.pow_by_limbs(base, exponent, modulus),
        }?;
        // Leaving Montgomery's form can give the modulus itself for zero.
        if compare(&result, modulus).is_eq() {
            result.fill(0);
        }
        Ok(result)
    }

    fn pow_by_digits(
        self,
        vectors: Vectors,
        base: &[u64],
        exponent: Exponent<'_>,
        modulus: &[u64],
    ) -> Power {
        let ring = Montgomery::new(vectors, modulus);
        let mut limbs = self.shifted_residue(base, ring.scale_bits(), modulus);
        let mut digits = ring.digits_of(&limbs);
        let scaled = power(&digits, exponent, &mut |a, b, product| ring.multiply(a, b, product))?;
        ring.multiply(&scaled, &ring.digits_of(&[1]), &mut digits);
        ring.write_limbs(&digits, &mut limbs);
        Ok(limbs)
    }

    /// Montgomery's method with a row for each limb. A residue need only fit the modulus's limbs.
    fn pow_by_limbs(self, base: &[u64], exponent: Exponent<'_>, modulus: &[u64]) -> Power {
        let (length, inverse) = (modulus.len(), inverse_of_odd(modulus[0]).wrapping_neg());
        let mut wide = Buffer::zeroed(2 * length);
        let mut multiply = |a: &[u64], b: &[u64], product: &mut [u64]| {
            // For two limbs, the calls below would take longer than the work.
            if let (&[_, _], &[_, _], &[_, _]) = (a, b, modulus) {
                let mut wide = [0; 4];
                add_rows::<2>(a, b, &mut wide, |_| 0);
                return reduce_in_registers::<2>(&wide, (modulus, inverse), product);
            }
            self.multiply_out_of_line(a, b, &mut wide);
            let ring = (modulus, inverse);
            unrolled!(length, reduce_unrolled(self, &wide, ring, product), otherwise => {
                self.reduce_by_rows(&mut wide, ring, product);
            });
        };
        let mut limbs = self.shifted_residue(base, 64 * length, modulus);
        let scaled = power(&limbs, exponent, &mut multiply)?;
        multiply(&scaled, &resized(&[1], length), &mut limbs);
        Ok(limbs)
    }

    /// Divides by 2^64 for each limb of the modulus, by adding the multiples of it that clear the low
    /// limbs. The modulus comes with minus its inverse modulo 2^64.
    fn reduce_by_rows(
        self,
        wide: &mut [u64],
        (modulus, inverse): (&[u64], u64),
        reduced: &mut [u64],
    ) {
        // Each row clears a limb, whose place then keeps the row's carry.
        with_features!(self, {
            for index in 0..modulus.len() {
                let factor = wide[index].wrapping_mul(inverse);
                wide[index] = add_multiple(&mut wide[index..], modulus, factor);
            }
        });
        let (carries, high) = wide.split_at(modulus.len());
        if self.write_sum(high, carries, Direction::Add, &mut Writer::over(reduced)) == 1 {
            subtract(reduced, modulus);
        }
    }

    fn pow_by_division(self, base: &[u64], exponent: Exponent<'_>, modulus: &[u64]) -> Power {
        let length = modulus.len();
        exponent.meter.count_limbs(length, length)?;
        let divisor = Divisor::new(self, modulus, length + 1, bit_length(exponent.limbs) as usize);
        let (mut wide, mut quotient) = (Buffer::zeroed(2 * length), Buffer::zeroed(length + 1));
        power(&self.shifted_residue(base, 0, modulus), exponent, &mut |a, b, product| {
            self.multiply_out_of_line(a, b, &mut wide);
            divisor.div_rem(&mut wide, &mut quotient);
            product.copy_from_slice(&wide[..length]);
        })
    }

    /// `(number << bits) % modulus`, in as many limbs as the modulus has.
    fn shifted_residue(self, number: &[u64], bits: usize, modulus: &[u64]) -> Buffer {
        let mut shifted = Buffer::zeroed(bits / 64 + number.len() + 1);
        shift_left(number, (bits % 64) as u32, &mut shifted[bits / 64..]);
        if compare(&shifted, modulus).is_lt() {
            return resized(&shifted, modulus.len());
        }
        let mut residue = Buffer::for_overwrite(modulus.len());
        self.div_rem(&shifted, modulus, &mut [], &mut residue);
        residue
    }

    /// The low `length` limbs of a power.
    fn pow_low(self, base: &[u64], exponent: Exponent<'_>, length: usize) -> Power {
        // An even base gives zero once the exponent reaches the count of bits. The order of an odd one
        // divides 2^(64 * length), so only the exponent's low limbs matter.
        if base[0] & 1 == 0 && compare(exponent.limbs, &[64 * length as u64]).is_ge() {
            return Ok(Buffer::zeroed(length));
        }
        match trimmed(low_limbs(exponent.limbs, length)) {
            [] => Ok(resized(&[1], length)),
            limbs => {
                power(&resized(base, length), Exponent { limbs, ..exponent }, &mut |a, b, low| {
                    self.multiply_low(a, b, low)
                })
            }
        }
    }

    /// The inverse of an odd number, modulo `length` limbs. Newton's step `x (2 - odd * x)` doubles
    /// the limbs that are right.
    fn inverse_low(
        self,
        odd: &[u64],
        length: usize,
        meter: &Meter<'_>,
    ) -> Result<Buffer, Interrupted> {
        if length == 1 {
            return Ok(Buffer::copy_of(&[inverse_of_odd(odd[0])]));
        }
        let rough = self.inverse_low(odd, length.div_ceil(2), meter)?;
        let (mut factor, mut inverse) = (Buffer::zeroed(length), Buffer::zeroed(length));
        meter.count_limbs(length, rough.len())?;
        self.multiply_low(low_limbs(odd, length), &rough, &mut factor);
        negate(&mut factor);
        add_word(&mut factor, 2);
        meter.count_limbs(length, rough.len())?;
        self.multiply_low(&factor, &rough, &mut inverse);
        Ok(inverse)
    }
}

#[cfg_attr(not(compact), inline(always))]
fn reduce_unrolled<const N: usize>(
    kernels: Kernels,
    wide: &[u64],
    ring: (&[u64], u64),
    reduced: &mut [u64],
) {
    let ring = &ring;
    with_features!(kernels, [wide, ring, reduced], reduce_in_registers::<N>(wide, *ring, reduced));
}

/// As `reduce_by_rows`, with the low half in registers.
#[cfg_attr(not(compact), inline(always))]
fn reduce_in_registers<const N: usize>(
    wide: &[u64],
    (modulus, inverse): (&[u64], u64),
    reduced: &mut [u64],
) {
    let (modulus, wide) = (&modulus[..N], &wide[..2 * N]);
    let mut sum: [u64; N] = from_fn(|index| wide[index]);
    for _ in 0..N {
        let factor = sum[0].wrapping_mul(inverse);
        let (_, mut carry) = multiply_add(modulus[0], factor, sum[0], 0);
        for index in 1..N {
            (sum[index - 1], carry) = multiply_add(modulus[index], factor, sum[index], carry);
        }
        sum[N - 1] = carry;
    }
    let (mut carry, mut borrow) = (0, 0);
    let sum: [u64; N] = from_fn(|index| add_limb(sum[index], wide[N + index], &mut carry));
    let mask = select_unpredictable(carry == 1, u64::MAX, 0);
    let excess: [u64; N] = from_fn(|index| modulus[index] & mask);
    for (index, limb) in reduced[..N].iter_mut().enumerate() {
        *limb = subtract_limb(sum[index], excess[index], &mut borrow);
    }
}

fn low_limbs(limbs: &[u64], length: usize) -> &[u64] {
    &limbs[..length.min(limbs.len())]
}

fn resized(limbs: &[u64], length: usize) -> Buffer {
    let (mut resized, low) = (Buffer::zeroed(length), low_limbs(limbs, length));
    resized[..low.len()].copy_from_slice(low);
    resized
}

/// Writes the product of two residues. All residues are equally long.
type Product<'a> = &'a mut dyn FnMut(&[u64], &[u64], &mut [u64]);

/// The sliding-window method. It squares for each bit of the exponent, from the top, and multiplies by a
/// stored odd power for each window of bits that starts and ends with a one.
fn power(base: &[u64], exponent: Exponent<'_>, multiply: Product<'_>) -> Power {
    let (length, mut end) = (base.len(), bit_length(exponent.limbs) as usize);
    let bit = |index: usize| (exponent.limbs[index / 64] >> (index % 64) & 1) as usize;
    // A product and its reduction.
    let step = Work::of_product(64 * length as u64, 64 * length as u64).times(2);
    let mut multiply = |a: &[u64], b: &[u64], product: &mut [u64]| {
        exponent.meter.count(step)?;
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(length, length);
        multiply(a, b, product);
        Ok(())
    };
    // From each of these lengths, one more bit saves more products than the larger table takes. That
    // is from `2^(w - 1) (w + 1) (w + 2)` bits for a window of `w`. That would put the first at 6, but
    // it counts only products, and a table also takes a square and a longer buffer.
    let best = [20, 24, 80, 240, 672, 1_792].iter().filter(|&&bits| end > bits).count();
    let most = if cfg!(for_size) { 0 } else { (MOST_TABLE_LIMBS / length).max(1).ilog2() };
    let width = 1 + best.min(most as usize);
    let window_below = |end: usize| {
        let start = (end.saturating_sub(width)..end).find(|&index| bit(index) == 1).unwrap_or(end);
        (start, (start..end).rev().fold(0, |window, index| 2 * window + bit(index)))
    };

    let (mut odd_powers, mut spare) =
        (resized(base, length << (width - 1)), Buffer::zeroed(length));
    if width > 1 {
        multiply(base, base, &mut spare)?;
    }
    for index in 1..1 << (width - 1) {
        let (known, next) = odd_powers.split_at_mut(index * length);
        multiply(&known[(index - 1) * length..], &spare, &mut next[..length])?;
    }
    let odd_power = |window: usize| &odd_powers[window / 2 * length..][..length];

    let first;
    (end, first) = window_below(end);
    let mut first = Buffer::copy_of(odd_power(first));
    let (mut result, mut spare) = (&mut *first, &mut *spare);
    while end > 0 {
        let (start, window) = if bit(end - 1) == 1 { window_below(end) } else { (end - 1, 0) };
        for _ in start..end {
            multiply(result, result, spare)?;
            mem::swap(&mut result, &mut spare);
        }
        if window != 0 {
            multiply(result, odd_power(window), spare)?;
            mem::swap(&mut result, &mut spare);
        }
        end = start;
    }
    Ok(Buffer::copy_of(result))
}
