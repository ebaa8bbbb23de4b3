//! Common divisors and multiples.

use super::{Integer, Repr, backend};
use crate::limits::{Budget, Unbounded};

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
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => gcd_u64(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => self.large_gcd(other),
        }
    }

    fn large_gcd(&self, other: &Self) -> Self {
        if self.is_one() || other.is_one() {
            return Self::ONE;
        }
        Self::from_big(self.with_bigs(other, backend::gcd))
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
        let gcd = self.gcd(other);
        if gcd.is_zero() {
            return Ok((gcd, Self::ZERO));
        }
        let multiple = self.cancel(&gcd).mul_in(other, budget)?;
        Ok((gcd, multiple.negated_if(self.is_negative() != other.is_negative())))
    }
}

/// Stein's binary algorithm, arranged so that the loop has no branch but its exit.
#[inline]
pub(crate) const fn gcd_u64(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let shared_twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b {
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (if a < b { a } else { b }, a.abs_diff(b) >> twos);
    }
    a << shared_twos
}
