//! Text.

use alloc::format;
use alloc::string::String;
use core::fmt;
use core::iter::repeat_n;

use super::Rational;
use crate::integer::pad_number;
use crate::{Half, Integer, Rounding};

impl Rational {
    /// The absolute value with `places` decimals, ties going up, as `%f` prints it.
    pub(crate) fn to_fixed(&self, places: usize) -> String {
        let scaled_places = if self.denominator.is_one() { 0 } else { places };
        let scaled = self.numerator.abs() * Integer::power_of_ten(scaled_places as u64);
        let mut text =
            scaled.div_rounded(&self.denominator, Rounding::Nearest(Half::Up)).in_radix(10);
        text.extend(repeat_n('0', places - scaled_places));
        if text.len() <= places {
            text.insert_str(0, &"0".repeat(places + 1 - text.len()));
        }
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text
    }
}

/// Ruby's `to_s`, or with a precision its `%f`.
impl fmt::Display for Rational {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            Some(places) => f.pad_integral(!self.is_negative(), "", &self.to_fixed(places)),
            None => pad_number(f, "", &format!("{}/{}", self.numerator, self.denominator)),
        }
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Rational {
    #[doc(alias("inspect"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "", &format!("({self})"))
    }
}
