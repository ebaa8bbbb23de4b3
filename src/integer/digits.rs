//! Place values in any base.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::Integer;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::{Kernels, Radix};
use crate::limits::Bounded;
use crate::{Error, ExceptionClass, Limits, Result};

/// # Digits as numbers
impl Integer {
    /// The digits in `base`, lowest first.
    ///
    /// # Errors
    ///
    /// `Math::DomainError` if this is negative. `ArgumentError` if `base` is under 2, or if the
    /// digits would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(1234).digits(&Integer::from(100))?, [34, 12]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn digits(&self, base: &Self) -> Result<Vec<Self>> {
        self.digits_within(base, Limits::DEFAULT)
    }

    /// [`digits`](Self::digits) under your own limits.
    ///
    /// # Errors
    ///
    /// As for `digits`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits};
    /// assert!(Integer::from(1234).digits_within(&Integer::from(10), Limits::DEFAULT.with_max_items(3)).is_err());
    /// ```
    pub fn digits_within(&self, base: &Self, limits: Limits) -> Result<Vec<Self>> {
        let mut digits = Vec::new();
        self.write_place_values(&mut digits, base, limits).map(|()| digits)
    }

    #[inline]
    pub(crate) fn write_place_values(
        &self,
        out: &mut impl Extend<Self>,
        base: &Self,
        budget: impl Bounded,
    ) -> Result<()> {
        let limits = budget.limits();
        self.check_has_digits()?;
        if base.is_negative() {
            return Err(Error::argument("negative radix"));
        }
        if *base < 2 {
            return Err(Error::invalid_radix(base));
        }
        let words = self.to_primitive::<u64>().zip(base.to_primitive::<u64>());
        // A word has at most 64 digits, so only a lower limit needs a check.
        if let Some((word, base)) = words.filter(|_| !cfg!(for_size) && limits.max_items() >= 64) {
            let rests = successors(Some(word), |&rest| (rest >= base).then(|| rest / base));
            out.extend(rests.map(|rest| (rest % base).into()));
            return Ok(());
        }
        limits.check_items(self.least_digit_count(base.to_f64()), 0)?;
        let digits = self.place_values(base, budget.meter())?;
        limits.check_items(digits.len() as u64, 0).map(|()| out.extend(digits))
    }

    fn place_values(&self, base: &Self, meter: &Meter<'_>) -> Result<Vec<Self>, Interrupted> {
        if let (false, None, Some(base)) = (cfg!(for_size), self.to_i64(), base.to_primitive()) {
            return self.with_magnitude(|limbs| digits_of_limbs(limbs, Radix::new(base), meter));
        }
        let mut squares = vec![base.clone()];
        while let Some(last) =
            squares.last().filter(|last| last.product_bits(last) <= self.magnitude_bits())
        {
            squares.push(last.metered_product(last, meter)?);
        }
        let mut digits = Vec::new();
        self.clone().push_digits(&squares, &mut digits, meter)?;
        if digits.is_empty() {
            digits.push(Self::ZERO);
        }
        Ok(digits)
    }

    pub(crate) fn check_has_digits(&self) -> Result<()> {
        if self.is_negative() {
            return Err(Error::new(ExceptionClass::MathDomainError, "out of domain"));
        }
        Ok(())
    }

    /// The number of digits in `base`, or one fewer. It comes from the bit length, so that limits can be
    /// checked before the digits are made.
    pub(crate) fn least_digit_count(&self, base: f64) -> u64 {
        (self.magnitude_bits().saturating_sub(1) as f64 / libm::log2(base)) as u64 + 1
    }

    /// Splits in halves at `squares`, which are base, base^2, base^4 and so on. The value is less
    /// than the square of the last. Leading zeros are left out.
    fn push_digits(
        self,
        squares: &[Self],
        digits: &mut Vec<Self>,
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        match squares.split_last() {
            _ if self.is_zero() => {}
            None => digits.push(self),
            Some((square, smaller)) => {
                let (high, low) = self.metered_div_rem(square, meter)?;
                let middle = digits.len() + (1 << smaller.len());
                low.push_digits(smaller, digits, meter)?;
                if !high.is_zero() {
                    digits.resize(middle, Self::ZERO);
                    high.push_digits(smaller, digits, meter)?;
                }
            }
        }
        Ok(())
    }
}

/// Lowest first. The number is not zero.
fn digits_of_limbs(
    limbs: &[u64],
    radix: Radix,
    meter: &Meter<'_>,
) -> Result<Vec<Integer>, Interrupted> {
    let chunks = Kernels::for_work(limbs.len(), limbs.len()).to_chunks(limbs, radix, meter)?;
    let mut digits = Vec::with_capacity(chunks.len() * radix.digits);
    let highest_first = chunks.iter().rev().flat_map(|&chunk| radix.digits_of(chunk));
    highest_first.skip_while(|&digit| digit == 0).for_each(|digit| digits.push(digit.into()));
    digits.reverse();
    Ok(digits)
}
