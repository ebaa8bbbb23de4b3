//! Powers of ten, which rounding and BigDecimal ask for all the time.

use super::Integer;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::linear::multiple;
use crate::kernels::word::multiply_add;

/// Every power of ten that fits an `i64`.
pub(crate) const POWERS_OF_TEN: [i64; 19] = {
    let mut powers = [1; 19];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

/// The highest power of ten that fits a limb is 10^19.
pub(crate) const DIGITS_IN_LIMB: u64 = 19;
pub(crate) const TEN_TO_THE_19: u64 = 10_u64.pow(DIGITS_IN_LIMB as u32);

/// The table goes up to 10^19 to this power.
pub(crate) const MOST_TABLED: usize = if cfg!(for_size) { 2 } else { 24 };

/// 10^19, its square, its cube and so on. The `n`th has `n` limbs, and follows the ones before it.
static TABLE: [u64; start_of(MOST_TABLED + 1)] = {
    let mut table = [0; start_of(MOST_TABLED + 1)];
    table[0] = TEN_TO_THE_19;
    let mut n = 2;
    while n <= MOST_TABLED {
        let (mut index, mut carry) = (0, 0);
        while index < n - 1 {
            let below = table[start_of(n - 1) + index];
            (table[start_of(n) + index], carry) = multiply_add(below, TEN_TO_THE_19, carry, 0);
            index += 1;
        }
        assert!(carry != 0);
        table[start_of(n) + index] = carry;
        n += 1;
    }
    table
};

const fn start_of(n: usize) -> usize {
    n * (n - 1) / 2
}

/// 10^`exponent` as limbs from the table times one more limb, if it is from 10^19 to the table's end.
#[inline]
pub(crate) fn tabled_power_of_ten(exponent: u64) -> Option<(&'static [u64], u64)> {
    let n = usize::try_from(exponent / DIGITS_IN_LIMB)
        .ok()
        .filter(|n| (1..=MOST_TABLED).contains(n))?;
    Some((&TABLE[start_of(n)..][..n], POWERS_OF_TEN[(exponent % DIGITS_IN_LIMB) as usize] as u64))
}

impl Integer {
    #[inline]
    pub(crate) fn power_of_ten(exponent: u64) -> Self {
        Meter::to_the_end(|meter| Self::metered_power_of_ten(exponent, meter))
    }

    #[inline]
    pub(crate) fn metered_power_of_ten(
        exponent: u64,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let word = usize::try_from(exponent).ok().and_then(|index| POWERS_OF_TEN.get(index));
        Self::word_or_try(word.copied(), || Self::large_power_of_ten(exponent, meter))
    }

    /// `self * 10^zeros`.
    #[inline]
    pub(crate) fn with_zeros(&self, zeros: u64, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        self.metered_product(&Self::metered_power_of_ten(zeros, meter)?, meter)
    }

    #[inline(never)]
    fn large_power_of_ten(exponent: u64, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        match tabled_power_of_ten(exponent).filter(|_| !cfg!(for_size)) {
            Some((&[limb], factor)) => Ok(Self::from_u128(u128::from(limb) * u128::from(factor))),
            Some((limbs, factor)) => Ok(Self::from_buffer(false, multiple(limbs, factor))),
            None => Self::new(10).unchecked_pow(exponent, meter),
        }
    }
}
