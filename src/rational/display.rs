//! Text.

use alloc::format;
use core::fmt;

use super::Rational;
use crate::bytes::Bytes;
use crate::integer::pad_number;
use crate::interrupt::{Interrupted, Meter};
use crate::{Half, Rounding};

impl Rational {
    /// Ruby's `to_s`.
    pub(crate) fn write(&self, out: &mut Bytes, meter: &Meter<'_>) -> Result<(), Interrupted> {
        self.numerator.write_digits(out, 10, meter)?;
        out.push(b'/');
        self.denominator.write_digits(out, 10, meter)
    }

    /// The absolute value with `places` decimals, ties going up, as `%f` prints it. `out` is empty.
    pub(crate) fn write_fixed(
        &self,
        out: &mut Bytes,
        places: usize,
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let scaled_places = if self.denominator.is_one() { 0 } else { places };
        let scaled = self.numerator.abs().with_zeros(scaled_places as u64, meter)?;
        scaled
            .metered_div_rounded(&self.denominator, Rounding::Nearest(Half::Up), meter)?
            .write_digits(out, 10, meter)?;
        out.push_repeated(b'0', places - scaled_places);
        out.insert_repeated(0, b'0', (places + 1).saturating_sub(out.len()));
        out.insert_repeated(out.len() - places, b'.', usize::from(places > 0));
        Ok(())
    }
}

impl fmt::Display for Rational {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Bytes::new();
        Meter::to_the_end(|meter| match f.precision() {
            Some(places) => self.write_fixed(&mut text, places, meter),
            None => self.write(&mut text, meter),
        });
        f.pad_integral(!self.is_negative(), "", text.as_str().trim_start_matches('-'))
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Rational {
    #[doc(alias("inspect"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "", &format!("({self})"))
    }
}
