//! `%f`, `%e`, `%g` and `%a`.

use alloc::format;

use super::{Conversion, Directive, Flag};
use crate::bytes::Bytes;
use crate::float::{Decimal, Precision};
use crate::integer::split_f64;
use crate::limits::Interruptible;
use crate::real::RealRef;
use crate::{Half, Integer, Rational, Result, Rounding};

const DEFAULT_PRECISION: usize = 6;

impl Directive {
    /// `%f` of an exact number. `rb_str_format` ignores `#` for these: `"%#.0f" % 1` is "1", and
    /// `"%#.0f" % 1.0` is "1.".
    pub(super) fn append_exact(
        self,
        out: &mut Bytes,
        value: &Rational,
        budget: Interruptible<'_>,
    ) -> Result<()> {
        let places = self.precision.unwrap_or(DEFAULT_PRECISION);
        let Interruptible(limits, meter) = budget;
        RealRef::Rational(value).to_whole_in(Rounding::Truncate, budget)?.check_text(10, limits)?;
        if value.as_whole().is_none() {
            Integer::new(10).check_pow(places as u64, limits)?;
        }
        let mut body = Bytes::new();
        value.write_fixed(&mut body, places, meter)?;
        self.pad(out, &[self.sign(value.is_negative())], Some(b'0'), &body);
        Ok(())
    }

    pub(super) fn append_float(self, out: &mut Bytes, value: f64) {
        let sign = self.sign(value.is_sign_negative() && !value.is_nan());
        if !value.is_finite() {
            return self.pad(out, &[sign], None, if value.is_nan() { b"NaN" } else { b"Inf" });
        }
        let precision = self.precision.unwrap_or(DEFAULT_PRECISION);
        let mut body = Bytes::new();
        let mut prefix = "";
        match self.conversion {
            Conversion::Fixed => {
                self.push_fixed(
                    &mut body,
                    &Decimal::rounded(value, Precision::Places(precision)),
                    precision,
                );
            }
            Conversion::LowerExponent | Conversion::UpperExponent => {
                let decimal =
                    Decimal::rounded(value, Precision::Significant(precision.saturating_add(1)));
                self.push_scientific(&mut body, &decimal, precision);
            }
            Conversion::LowerGeneral | Conversion::UpperGeneral => {
                self.push_general(&mut body, value, precision.max(1))
            }
            _ => {
                prefix = if self.conversion.is_upper_case() { "0X" } else { "0x" };
                self.push_hexadecimal(&mut body, value);
            }
        }
        if self.conversion.is_upper_case() {
            body.make_ascii_uppercase();
        }
        self.pad(out, &[sign, prefix], Some(b'0'), &body);
    }

    #[inline]
    fn push_fixed(self, body: &mut Bytes, decimal: &Decimal, places: usize) {
        decimal.push_fixed(body, places);
        self.keep_point(body);
    }

    fn push_scientific(self, body: &mut Bytes, decimal: &Decimal, places: usize) {
        decimal.push_mantissa(body, places);
        self.keep_point(body);
        body.push(b'e');
        decimal.push_exponent(body);
    }

    fn push_general(self, body: &mut Bytes, value: f64, digits: usize) {
        let decimal = Decimal::rounded(value, Precision::Significant(digits));
        let exponent = decimal.leading_exponent() as isize;
        let more = if self.has(Flag::Alternate) { digits - 1 } else { 0 };
        if exponent < -4 || usize::try_from(exponent).is_ok_and(|exponent| exponent >= digits) {
            self.push_scientific(body, &decimal, more);
        } else {
            self.push_fixed(body, &decimal, more.saturating_add_signed(-exponent));
        }
    }

    /// Always starts with 1, even for a subnormal or after rounding up.
    fn push_hexadecimal(self, body: &mut Bytes, value: f64) {
        const FRACTION_DIGITS: usize = 13;
        let (mantissa, exponent) = split_f64(value.abs());
        let dropped_bits = match self.precision {
            // `ruby_hdtoa` rounds away the last bit, although all would fit: `"%.13a" % 1.0.next_float`
            // is "0x1.0000000000000p+0".
            Some(FRACTION_DIGITS) => 1,
            Some(digits) => 4 * FRACTION_DIGITS.saturating_sub(digits),
            None => 0,
        };
        let unit = Integer::ONE << dropped_bits as u32;
        let rounded =
            Integer::new(mantissa).div_rounded(&unit, Rounding::Nearest(Half::Even)) * unit;
        let carry = u32::from(rounded.bit(53));
        let digits = format!("{:014x}", rounded >> carry);

        let (first, fraction) = digits.split_at(1);
        let fraction = fraction.trim_end_matches('0');
        let places = self.precision.unwrap_or(fraction.len());
        body.push_str(first);
        if places > 0 {
            body.push(b'.');
            body.push_str(fraction);
            body.push_repeated(b'0', places - fraction.len());
        }
        self.keep_point(body);
        let exponent = if value == 0.0 { 0 } else { exponent + 52 + carry as i32 };
        body.push_str(&format!("p{exponent:+}"));
    }

    #[inline]
    fn keep_point(self, body: &mut Bytes) {
        if self.has(Flag::Alternate) && !body.contains(&b'.') {
            body.push(b'.');
        }
    }
}
