//! The decimal digits of a float.

use core::cmp::Ordering;

use super::Precision;
use super::near_tie::{decimal_exponent_or_next, looks_like_tie};
use crate::Integer;
use crate::bytes::Bytes;
use crate::integer::{POWERS_OF_TEN, split_f64};

/// The number `units * 10^exponent`, which is not negative.
pub(crate) struct Decimal {
    pub(crate) units: Integer,
    pub(crate) exponent: i32,
}

/// A scaled value, split at the point.
struct SplitAtPoint {
    whole: Integer,
    versus_half: Ordering,
    fraction: f64,
}

impl Decimal {
    const ZERO: Self = Self { units: Integer::ZERO, exponent: 0 };

    /// CRuby prints zeros after this many digits, the `MAXFRACT` of its `BSD_vfprintf`.
    const MOST_DIGITS: usize = 1_026;

    /// The fewest digits that read back as the absolute value, which is finite.
    pub(crate) fn shortest(value: f64) -> Self {
        let mut buffer = zmij::Buffer::new();
        // As bytes, since the searches and parsers of `str` would add a kilobyte to a small program.
        let text = buffer.format_finite(value.abs()).as_bytes();
        let (digits, power) = text.split_at(text.iter().take_while(|&&byte| byte != b'e').count());
        let places = digits.iter().rev().position(|&byte| byte == b'.').unwrap_or(0);
        let power_digits = power.iter().filter(|byte| byte.is_ascii_digit());
        let size = power_digits.fold(0, |size, digit| size * 10 + i32::from(digit - b'0'));
        let exponent = if power.starts_with(b"e-") { -size } else { size } - places as i32;
        Self { units: Integer::from_digits(digits, 10), exponent }.trimmed()
    }

    /// The absolute value, which is finite, rounded as CRuby's `sprintf` does.
    #[inline]
    pub(crate) fn rounded(value: f64, precision: Precision) -> Self {
        let value = value.abs();
        if value == 0.0 {
            return Self::ZERO;
        }
        let (places, scaled) = match precision {
            Precision::Places(places) => {
                let places = places.min(Self::MOST_DIGITS) as i32;
                if let Some(exact) = Self::exact_within(value, places) {
                    return exact;
                }
                (places, SplitAtPoint::new(value, places))
            }
            Precision::Significant(count) => {
                let more = count.min(Self::MOST_DIGITS) - 1;
                let places = more as i32 - decimal_exponent_or_next(value);
                if let Some(exact) = Self::exact_within(value, places) {
                    return exact.trimmed();
                }
                match SplitAtPoint::new(value, places) {
                    scaled if scaled.whole >= Integer::power_of_ten(more as u64) => {
                        (places, scaled)
                    }
                    _ => (places + 1, SplitAtPoint::new(value, places + 1)),
                }
            }
        };
        let SplitAtPoint { whole, versus_half, fraction } = scaled;
        let is_tie = versus_half.is_eq() || looks_like_tie(value, precision, &whole, fraction);
        let goes_up = if is_tie { whole.is_odd() } else { versus_half.is_gt() };
        let rounded = Self { units: whole + Integer::from(goes_up), exponent: -places };
        // Where `ruby_dtoa` rounds a tie down, two of its paths leave the trailing zeros, and `%g`
        // shows them. `"%.2g" % 1.05` is "1.0" and `"%.2g" % 105.0` is "1.0e+02", but `"%.2g" % 101.0`
        // is "1e+02".
        let is_small_integer = || value < 1e15 && value == value as i64 as f64;
        let keeps_zeros = is_tie && !goes_up && (versus_half.is_gt() || is_small_integer());
        let needs_trimming = matches!(precision, Precision::Significant(_)) && !keeps_zeros;
        if needs_trimming { rounded.trimmed() } else { rounded }
    }

    /// The positive value itself, if it has no more than so many places and those are too many for a word.
    /// It spares `"%.999g" % 1.0` the making of 998 zeros, and their trimming.
    #[inline]
    fn exact_within(value: f64, places: i32) -> Option<Self> {
        if places < POWERS_OF_TEN.len() as i32 {
            return None;
        }
        // Each bit behind the binary point takes one place behind the decimal one.
        let (mantissa, exponent) = split_f64(value);
        let own_places = (-exponent - mantissa.trailing_zeros() as i32).max(0);
        (own_places <= places).then(|| Self {
            units: SplitAtPoint::new(value, own_places).whole,
            exponent: -own_places,
        })
    }

    fn trimmed(mut self) -> Self {
        if self.units.is_zero() {
            return Self::ZERO;
        }
        loop {
            let (shorter, last) = self.units.truncated_div_rem(&Integer::new(10));
            if !last.is_zero() {
                return self;
            }
            (self.units, self.exponent) = (shorter, self.exponent + 1);
        }
    }

    /// The power of ten of the first digit.
    pub(crate) fn leading_exponent(&self) -> i32 {
        self.exponent + self.digit_count() as i32 - 1
    }

    pub(crate) fn digit_count(&self) -> usize {
        self.units.with_decimal(str::len)
    }

    /// Appends `123.450`, with at least `places` digits behind the point, and no point before none.
    #[inline]
    pub(crate) fn push_fixed(&self, text: &mut Bytes, places: usize) {
        self.push_shifted(text, self.exponent, places);
    }

    /// Appends the `1.2345` of `1.2345e+02`, with at least `places` digits behind the point.
    pub(crate) fn push_mantissa(&self, text: &mut Bytes, places: usize) {
        self.push_shifted(text, 1 - self.digit_count() as i32, places);
    }

    /// Appends the `+02` of `1.2345e+02`.
    pub(crate) fn push_exponent(&self, text: &mut Bytes) {
        let exponent = self.leading_exponent();
        text.push(if exponent < 0 { b'-' } else { b'+' });
        if exponent.abs() < 10 {
            text.push(b'0');
        }
        text.push_str(itoa::Buffer::new().format(exponent.abs()));
    }

    #[inline]
    fn push_shifted(&self, text: &mut Bytes, exponent: i32, least_places: usize) {
        let places = usize::try_from(-exponent).unwrap_or(0);
        self.units.with_decimal(|digits| {
            // The panic of `split_at` would add 7 kB to a small program.
            let point = digits.len().saturating_sub(places);
            let (whole, fraction) = digits.split_at_checked(point).unwrap_or_default();
            text.push_str(if whole.is_empty() { "0" } else { whole });
            text.push_repeated(b'0', usize::try_from(exponent).unwrap_or(0));
            if places.max(least_places) > 0 {
                text.push(b'.');
            }
            text.push_repeated(b'0', places - fraction.len());
            text.push_str(fraction);
            text.push_repeated(b'0', least_places.saturating_sub(places));
        });
    }
}

impl SplitAtPoint {
    /// `value * 10^places`, exactly.
    #[inline]
    fn new(value: f64, places: i32) -> Self {
        let (mantissa, exponent) = split_f64(value);
        let (Some(&scale), -127..0) = (POWERS_OF_TEN.get(places as usize), exponent) else {
            return Self::large(mantissa, exponent, places);
        };
        // The value is `product / 2^-exponent`, so its low bits, moved to the top, are the fraction.
        let product = mantissa as u128 * scale as u128;
        let fraction = product << (128 + exponent);
        Self {
            whole: Integer::from(product >> -exponent),
            versus_half: fraction.cmp(&(1 << 127)),
            fraction: (fraction >> 75) as i64 as f64 / (1_u64 << 53) as f64,
        }
    }

    fn large(mantissa: i64, exponent: i32, places: i32) -> Self {
        let factor =
            |twos: i32, tens: i32| Integer::power_of_ten(tens.max(0) as u64) << twos.max(0) as u32;
        let divisor = factor(-exponent, -places);
        let (whole, rest) = (factor(exponent, places) * mantissa).truncated_div_rem(&divisor);
        Self {
            whole,
            fraction: rest.fdiv_coprime(&divisor),
            versus_half: (rest << 1).cmp(&divisor),
        }
    }
}
