//! Common divisors and multiples.
//!
//! The method depends on the length: Stein's binary algorithm up to 128 bits, Lehmer's algorithm in the
//! kernels above that, and `half_gcd` for the longest. Each stage shortens the pair for the next.
//! Knuth's "Seminumerical Algorithms" has the first two.

use super::Integer;
use super::half_gcd::Remainders;
use super::quotient::{divide_u128, remainder};
use super::repr::SignedU128;
use crate::interrupt::{Interrupted, Meter, Work};
use crate::kernels::limbs::bit_length;
use crate::kernels::word::HAS_WHOLE_LIMBS;
use crate::kernels::{Kernels, reduce_two_limbs};
use crate::limits::{Budget, Interruptible, Unbounded};
use crate::store::Buffer;
use crate::{Error, Limits};

/// With so many bits in each number, a gcd takes a few milliseconds.
const MOST_BRIEF_BITS: u64 = 64_000;

/// # Common divisors and multiples
impl Integer {
    /// The greatest common divisor, which is never negative.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(12).gcd(&Integer::from(-18)), 6);
    /// ```
    #[inline]
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => gcd_u64(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => self.large_gcd(other),
        }
    }

    /// [`gcd`](Self::gcd), which takes as long as some tens of products, with a way to stop it. `check`
    /// runs as for [`pow_mod_interruptible`](Self::pow_mod_interruptible).
    ///
    /// # Errors
    ///
    /// The first error from `check`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Error, ExceptionClass, Integer};
    /// let stop = || Err(Error::new(ExceptionClass::Interrupt, "enough"));
    /// assert_eq!(Integer::from(12).gcd_interruptible(&18.into(), stop)?, 6);
    /// let (threes, sevens) = (Integer::from(3).pow(500_000)?, Integer::from(7).pow(300_000)?);
    /// assert!(threes.gcd_interruptible(&sevens, stop).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn gcd_interruptible<E: From<Error>>(
        &self,
        other: &Self,
        check: impl FnMut() -> Result<(), E>,
    ) -> Result<Self, E> {
        Meter::checking(check, |meter| self.gcd_in(other, Interruptible(Limits::WIDEST, meter)))
    }

    #[inline]
    pub(crate) fn gcd_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        if !self.is_on_heap() || !other.is_on_heap() {
            return Ok(self.gcd(other));
        }
        budget.run_loop(|meter| self.metered_gcd(other, meter))
    }

    /// Both are on the heap, and so neither is zero.
    #[inline(never)]
    fn metered_gcd(&self, other: &Self, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        let is_longer = self.magnitude_bits() > other.magnitude_bits();
        let (long, short) = if is_longer { (self, other) } else { (other, self) };
        meter.count(Work::of_gcd(short.magnitude_bits(), short.magnitude_bits()))?;
        if long.magnitude_bits() <= MOST_BRIEF_BITS || meter.is_idle() {
            return Ok(self.gcd(other));
        }
        if short.magnitude_bits() <= MOST_BRIEF_BITS {
            long.count_division(short, meter)?;
            return short.gcd_in(&remainder(long, short), meter);
        }
        if cfg!(for_size) {
            return self.metered_gcd_by_lehmer(other, meter);
        }
        let Remainders { a, b } = Remainders::reduced_to(self, other, MOST_BRIEF_BITS, meter)?;
        a.gcd_in(&b, meter)
    }

    /// In quadratic time, but with none of the half-gcd's code.
    fn metered_gcd_by_lehmer(&self, other: &Self, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        let mut pair = self.copies_of_limbs(other);
        let kernels = Kernels::for_work(pair[0].len(), pair[1].len());
        loop {
            let bits = bit_length(&pair[0]).min(bit_length(&pair[1]));
            if bits <= MOST_BRIEF_BITS {
                let [a, b] = pair;
                return Self::from_buffer(false, a).gcd_in(&Self::from_buffer(false, b), meter);
            }
            meter.count(Work::of_gcd(bits, 64))?;
            kernels.reduce(&mut pair, bits - 64);
        }
    }

    fn large_gcd(&self, other: &Self) -> Self {
        if self.is_one() || other.is_one() {
            return Self::ONE;
        }
        let (long, short) = match (SignedU128::of(self), SignedU128::of(other)) {
            (Some(a), Some(b)) if !cfg!(for_size) => {
                return gcd_u128(a.magnitude, b.magnitude).into();
            }
            (_, Some(_)) => (self, other),
            (Some(_), None) => (other, self),
            (None, None) => {
                let length = self.magnitude_bits().min(other.magnitude_bits()) as usize / 64;
                // Lehmer's steps take about as long as sixteen products.
                return self.gcd_of_limbs(other, Kernels::for_work(length, 16 * length));
            }
        };
        if short.is_zero() { long.abs() } else { short.gcd(&remainder(long, short)) }
    }

    /// Reduces the pair until one number is short, by the method for each stage of its length.
    pub(crate) fn gcd_of_limbs(&self, other: &Self, kernels: Kernels) -> Self {
        let most_bits = 64 * kernels.thresholds().half_gcd as u64;
        if !cfg!(for_size) && self.magnitude_bits().min(other.magnitude_bits()) > most_bits {
            let Remainders { a, b } =
                Meter::to_the_end(|meter| Remainders::reduced_to(self, other, most_bits, meter));
            return a.gcd_of_limbs(&b, kernels);
        }
        let mut pair = self.copies_of_limbs(other);
        kernels.reduce(&mut pair, 128);
        let [a, b] = pair;
        Self::from_buffer(false, a).gcd(&Self::from_buffer(false, b))
    }

    /// Written out for both numbers, since the compiler leaves an array's `map` as a call, which a short gcd feels.
    #[cfg_attr(not(compact), inline(always))]
    fn copies_of_limbs(&self, other: &Self) -> [Buffer; 2] {
        [self.with_magnitude(Buffer::copy_of), other.with_magnitude(Buffer::copy_of)]
    }

    /// The least common multiple, which is never negative.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(4).lcm(&Integer::from(-6)), 12);
    /// ```
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        self.gcdlcm(other).1
    }

    /// [`gcd`](Self::gcd) and [`lcm`](Self::lcm) together.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(4).gcdlcm(&Integer::from(6)), (Integer::from(2), Integer::from(12)));
    /// ```
    pub fn gcdlcm(&self, other: &Self) -> (Self, Self) {
        Unbounded::value(self.gcdlcm_in(other, Unbounded))
    }

    pub(crate) fn gcdlcm_in<B: Budget>(
        &self,
        other: &Self,
        budget: B,
    ) -> Result<(Self, Self), B::Error> {
        let gcd = self.gcd_in(other, budget)?;
        if gcd.is_zero() {
            return Ok((gcd, Self::ZERO));
        }
        let multiple = self.cancel(&gcd, budget)?.mul_in(other, budget)?;
        Ok((gcd, multiple.negated_if(self.is_negative() != other.is_negative())))
    }
}

/// One step of Stein's binary algorithm on two odd numbers, with no branch. The smaller number and the
/// difference have the same gcd as the pair. That gcd is odd, so the difference can lose its twos.
macro_rules! stein_step {
    ($a:ident, $b:ident) => {
        let twos = $b.wrapping_sub($a).trailing_zeros();
        ($a, $b) = (if $a < $b { $a } else { $b }, $a.abs_diff($b).wrapping_shr(twos));
    };
}

#[inline]
pub(crate) const fn gcd_u64(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    odd_gcd(a >> a.trailing_zeros(), b >> b.trailing_zeros()) << (a | b).trailing_zeros()
}

/// Of two odd numbers, or one and zero.
#[inline]
const fn odd_gcd(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = larger_first(a, b);
    while b >= TABLE_END {
        if !HAS_WHOLE_LIMBS && (a | b) >> 32 == 0 {
            return odd_gcd_u32(a as u32, b as u32) as u64;
        }
        stein_step!(a, b);
    }
    if b == 0 { a } else { SMALL_GCDS[b as usize / 2][(a % b) as usize] as u64 }
}

/// For a processor on which a limb takes two registers.
#[inline]
const fn odd_gcd_u32(mut a: u32, mut b: u32) -> u32 {
    while b >= TABLE_END as u32 {
        stein_step!(a, b);
    }
    if b == 0 { a } else { SMALL_GCDS[b as usize / 2][(a % b) as usize] as u32 }
}

#[inline]
const fn larger_first(a: u64, b: u64) -> (u64, u64) {
    if a < b { (b, a) } else { (a, b) }
}

/// The numbers in `SMALL_GCDS` are below this.
const TABLE_END: u64 = if cfg!(for_size) { 2 } else { 128 };

/// `SMALL_GCDS[b / 2][a]` is the gcd of `a` and an odd `b`. One lookup replaces Stein's last steps.
static SMALL_GCDS: [[u8; TABLE_END as usize]; TABLE_END as usize / 2] = {
    const END: usize = TABLE_END as usize;
    let (mut table, mut b) = ([[0; END]; END / 2], 1);
    // Running Euclid's algorithm for each entry would slow the build. So each is copied from an earlier one
    // with the same gcd: that for `a - b`, for half an even `a`, or for the two swapped.
    while b < END {
        table[b / 2][0] = b as u8;
        let mut a = 1;
        while a < END {
            table[b / 2][a] = if a >= b {
                table[b / 2][a - b]
            } else if a % 2 == 0 {
                table[b / 2][a / 2]
            } else {
                table[a / 2][b]
            };
            a += 1;
        }
        b += 2;
    }
    table
};

/// Two gcds at once, of numbers that are not zero. Each step waits on the one before, so the
/// processor has room for a second chain at no cost.
#[inline]
pub(crate) fn gcd_u64_twice(first: [u64; 2], second: [u64; 2]) -> [u64; 2] {
    if cfg!(for_size) {
        return [gcd_u64(first[0], first[1]), gcd_u64(second[0], second[1])];
    }
    let [(mut a, mut b), (mut c, mut d)] = [first, second]
        .map(|[a, b]| larger_first(a >> a.trailing_zeros(), b >> b.trailing_zeros()));
    while b >= TABLE_END && d >= TABLE_END {
        stein_step!(a, b);
        stein_step!(c, d);
    }
    [
        odd_gcd(a, b) << (first[0] | first[1]).trailing_zeros(),
        odd_gcd(c, d) << (second[0] | second[1]).trailing_zeros(),
    ]
}

fn gcd_u128(mut a: u128, mut b: u128) -> u128 {
    // On a 32-bit processor a `u128` takes four registers, which makes Stein's steps slower than
    // Lehmer's. Each of Lehmer's rounds takes off 30 bits.
    for _ in 0..2 {
        if !HAS_WHOLE_LIMBS && a.min(b) >> 64 != 0 {
            (a, b) = reduce_two_limbs(a, b);
        }
    }
    if a == 0 || b == 0 {
        return a | b;
    }
    let shared_twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a >> 64 != 0 && b >> 64 != 0 && a != b {
        stein_step!(a, b);
    }
    let odd = match u64::try_from(a.min(b)) {
        Ok(smaller) => gcd_u64(smaller, divide_u128(a.max(b), smaller.into()).1 as u64).into(),
        Err(_) => a,
    };
    odd << shared_twos
}
