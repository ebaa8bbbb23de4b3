//! Exact division, floored division and their remainders.

use super::Rational;
use crate::interrupt::Meter;
use crate::operators::{narrower_operands, operator};
use crate::{Error, Integer, Result};

/// # Division
///
/// `/` and [`quo`](Self::quo) give the exact quotient. [`div`](Self::div) rounds it down to an Integer, as
/// Ruby's `div` does.
impl Rational {
    /// The exact quotient: `/` without the panic.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(1, 2)?.quo(&Rational::new(3, 4)?)?, Rational::new(2, 3)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("/"))]
    #[inline]
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        Ok(self * divisor.clone().reciprocal()?)
    }

    /// The quotient, rounded down.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-7, 2)?.div(&Rational::new(1, 1)?)?, -4);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn div(&self, divisor: &Self) -> Result<Integer> {
        self.metered_div(divisor, &Meter::Idle)
    }

    pub(crate) fn metered_div(&self, divisor: &Self, meter: &Meter<'_>) -> Result<Integer> {
        let dividend = self.numerator.metered_product(&divisor.denominator, meter)?;
        let divisor = self.denominator.metered_product(&divisor.numerator, meter)?;
        dividend.count_division(&divisor, meter)?;
        dividend.div(&divisor)
    }

    /// The remainder with the sign of `divisor`: `%` without the panic.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-7, 2)?.modulo(&Rational::new(2, 1)?)?, Rational::new(1, 2)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("%"))]
    pub fn modulo(&self, divisor: &Self) -> Result<Self> {
        Ok(self.divmod(divisor)?.1)
    }

    /// [`div`](Self::div) and [`modulo`](Self::modulo) together.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Rational};
    /// assert_eq!(Rational::new(7, 2)?.divmod(&Rational::new(1, 1)?)?, (Integer::from(3), Rational::new(1, 2)?));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn divmod(&self, divisor: &Self) -> Result<(Integer, Self)> {
        let quotient = self.div(divisor)?;
        let modulus = self - divisor * &quotient;
        Ok((quotient, modulus))
    }

    /// The remainder with the sign of `self`.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-7, 2)?.remainder(&Rational::new(2, 1)?)?, Rational::new(-3, 2)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self - divisor * self.quo(divisor)?.truncate())
    }

    #[inline]
    pub(crate) fn reciprocal(self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::zero_division());
        }
        let flip = self.is_negative();
        Ok(Self::coprime(self.denominator.negated_if(flip), self.numerator.negated_if(flip)))
    }
}

/// # Exact division
impl Integer {
    /// The exact quotient.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Rational};
    /// assert_eq!(Integer::from(6).quo(&Integer::from(4))?, Rational::new(3, 2)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn quo(&self, divisor: &Self) -> Result<Rational> {
        Rational::new(self, divisor)
    }
}

operator!(Rational, Div::div, DivAssign::div_assign, |a, b| {
    Rational::quo(a, b).expect("attempt to divide by zero")
});
operator!(Rational, Rem::rem, RemAssign::rem_assign, |a, b| {
    Rational::modulo(a, b).expect("attempt to calculate the remainder with a divisor of zero")
});
narrower_operands!(Rational, Div::div, DivAssign::div_assign, Integer, &Integer);
narrower_operands!(Rational, Rem::rem, RemAssign::rem_assign, Integer, &Integer);
