//! Text.

use alloc::format;
use alloc::string::String;
use core::fmt;
use core::iter::repeat_n;

use super::Rational;
use crate::integer::pad_number;
use crate::interrupt::{Interrupted, Meter};
use crate::{Half, Rounding};

impl Rational {
    /// Ruby's `to_s`.
    pub(crate) fn text(&self, meter: &Meter<'_>) -> Result<String, Interrupted> {
        let join = |above: &str| {
            self.denominator.metered_decimal(meter, |below| [above, "/", below].concat())
        };
        self.numerator.metered_decimal(meter, join)?
    }

    /// The absolute value with `places` decimals, ties going up, as `%f` prints it.
    pub(crate) fn to_fixed(&self, places: usize, meter: &Meter<'_>) -> Result<String, Interrupted> {
        let scaled_places = if self.denominator.is_one() { 0 } else { places };
        let scaled = self.numerator.abs().with_zeros(scaled_places as u64, meter)?;
        let mut text = scaled
            .metered_div_rounded(&self.denominator, Rounding::Nearest(Half::Up), meter)?
            .metered_in_radix(10, meter)?;
        text.extend(repeat_n('0', places - scaled_places));
        if text.len() <= places {
            text.insert_str(0, &"0".repeat(places + 1 - text.len()));
        }
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        Ok(text)
    }
}

/// Ruby's `to_s`, or with a precision its `%f`.
impl fmt::Display for Rational {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            Some(places) => f.pad_integral(
                !self.is_negative(),
                "",
                &Meter::to_the_end(|meter| self.to_fixed(places, meter)),
            ),
            None => pad_number(f, "", &Meter::to_the_end(|meter| self.text(meter))),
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
