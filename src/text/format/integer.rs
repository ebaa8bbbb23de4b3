//! `%d`, `%o`, `%x` and `%b`.

use super::{Conversion, Directive, Flag};
use crate::bytes::Bytes;
use crate::limits::Interruptible;
use crate::{Integer, Result};

impl Directive {
    pub(super) fn append_integer(
        self,
        out: &mut Bytes,
        value: &Integer,
        radix: u8,
        Interruptible(limits, meter): Interruptible<'_>,
    ) -> Result<()> {
        value.check_text(radix, limits)?;
        let is_signed = radix == 10 || self.has(Flag::Plus) || self.has(Flag::Space);
        let is_complement = value.is_negative() && !is_signed;
        let mut digits = Bytes::new();
        let magnitude = if is_complement { complement(value, radix) } else { value.abs() };
        magnitude.write_digits(&mut digits, radix, meter)?;
        if self.conversion.is_upper_case() {
            digits.make_ascii_uppercase();
        }
        let (dots, filler) = if is_complement { ("..", digits[0]) } else { ("", b'0') };

        // The dots count towards the precision: `"%.8x" % -255` is "..ffff01" (`rb_str_format`).
        let least = self.precision.map_or(0, |precision| precision.saturating_sub(dots.len()));
        let is_alternate = self.has(Flag::Alternate);
        let wants_leading_zero = is_alternate && radix == 8 && !is_complement;
        if value.is_zero() && self.precision == Some(0) && !wants_leading_zero {
            digits.resize(0, filler);
        }
        let missing = least.saturating_sub(digits.len());
        digits.insert_repeated(0, filler, missing);

        let prefix = match self.conversion {
            _ if !is_alternate || value.is_zero() => "",
            Conversion::Octal if wants_leading_zero && missing == 0 => "0",
            Conversion::LowerHex => "0x",
            Conversion::UpperHex => "0X",
            Conversion::LowerBinary => "0b",
            Conversion::UpperBinary => "0B",
            _ => "",
        };
        let sign = self.sign(value.is_negative() && is_signed);
        self.pad(out, &[sign, prefix, dots], self.precision.is_none().then_some(filler), &digits);
        Ok(())
    }
}

/// The two's complement digits of a negative value, starting with one that is all ones.
fn complement(value: &Integer, radix: u8) -> Integer {
    let digit_bits = u64::from(radix.ilog2());
    let count = value.bit_length().div_ceil(digit_bits) + 1;
    Integer::ONE.shifted_left(count * digit_bits) + value
}
