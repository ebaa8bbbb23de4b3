//! The numerator and denominator of a Rational, as objects.
//!
//! Only Marshal and `equal?` can tell a bignum from a copy of it. So these matter only for bignums, and
//! a host that keeps no such objects gets copies.

use super::erased::Frame;
use super::handle::{Fallible, Handle};
use crate::marshal::Place;
use crate::{Error, Rational};

impl Frame<'_> {
    /// `real` itself, or its numerator or denominator. For those two, `real` must be a Rational.
    pub(crate) fn object_at(&mut self, real: Handle, place: Place) -> Fallible {
        if place == Place::Whole {
            return Ok(real);
        }
        if let Some((numerator, denominator)) = self.host.rational_terms(real) {
            return Ok(if place == Place::Numerator { numerator } else { denominator });
        }
        let copy = self.with_real(real, |real| place.within(real).map(|term| term.to_real()));
        self.make(copy.flatten().ok_or_else(|| self.wrong_type(real, "Rational"))?)
    }

    /// A Rational of two Integers that are coprime, of which the second is positive.
    pub(crate) fn rational_of(&mut self, numerator: Handle, denominator: Handle) -> Fallible {
        if let Some(rational) = self.host.create_rational(numerator, denominator)? {
            return Ok(rational);
        }
        let terms = self.integer(numerator).zip(self.integer(denominator));
        let (numerator, denominator) = terms.ok_or_else(Error::not_an_integer)?;
        // The terms are read anew, and a faulty host may show other values than the caller checked.
        self.make(Rational::from_coprime(numerator, denominator)?)
    }
}
