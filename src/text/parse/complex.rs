//! `Complex()` and `to_c`.

use alloc::borrow::Cow;
use core::str::FromStr;

use super::{Cursor, Grammar, Refusal, read_float, read_integer, read_rational};
use crate::complex::Parts;
use crate::limits::Bounded;
use crate::real::Reals;
use crate::{Complex, Error, Limits, Real, Result};

/// Ruby's `Complex(text)`: `a+bi`, either part alone, or `length@angle`.
///
/// # Errors
///
/// `ArgumentError` for malformed text, and for a Rational part as for
/// [`rational`](super::rational).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Complex, Rational};
/// assert_eq!(text::complex("1/2-0.5i")?, Complex::new(Rational::new(1, 2)?, -0.5));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn complex(text: impl AsRef<[u8]>) -> Result<Complex> {
    complex_within(text, Limits::DEFAULT)
}

/// [`complex`] under your own limits.
///
/// # Errors
///
/// As for `complex`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits};
/// assert!(text::complex_within("1e99/3i", Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn complex_within(text: impl AsRef<[u8]>, limits: Limits) -> Result<Complex> {
    let text = text.as_ref();
    read_complex(text, Grammar::Strict, limits).map_err(|refusal| refusal.about(text))
}

/// Ruby's `String#to_c`: the number at the start, or 0.
///
/// # Errors
///
/// For a Rational part, as for [`to_r`](super::to_r).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Complex};
/// assert_eq!(text::to_c("3j amps")?, Complex::new(0, 3));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn to_c(text: impl AsRef<[u8]>) -> Result<Complex> {
    to_c_within(text, Limits::DEFAULT)
}

/// [`to_c`] under your own limits.
///
/// # Errors
///
/// As for `to_c`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits};
/// assert!(text::to_c_within("1e99/3i", Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn to_c_within(text: impl AsRef<[u8]>, limits: Limits) -> Result<Complex> {
    let text = text.as_ref();
    read_complex(text, Grammar::Lenient, limits).map_err(|refusal| refusal.about(text))
}

/// Ruby's `Complex(text)`.
impl FromStr for Complex {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        complex(text)
    }
}

pub(crate) fn read_complex(
    text: &[u8],
    grammar: Grammar,
    budget: impl Bounded,
) -> Result<Complex, Refusal> {
    if grammar == Grammar::Strict && text.contains(&0) {
        return Err(Refusal::Unusable(Error::argument("string contains null byte")));
    }
    let mut reader = Reader { cursor: Cursor::new(text), grammar, budget, is_well_formed: true };
    reader.cursor.skip_spaces();
    let value = reader.complex()?;
    if grammar == Grammar::Strict && !(reader.is_well_formed && reader.cursor.has_only_spaces()) {
        return Err(Refusal::Malformed("convert"));
    }
    Ok(value)
}

const UNIT: &[u8] = b"iIjJ";

struct Reader<'a, B> {
    cursor: Cursor<'a>,
    grammar: Grammar,
    budget: B,
    is_well_formed: bool,
}

impl<'a, B: Bounded> Reader<'a, B> {
    fn complex(&mut self) -> Result<Complex> {
        if let Some(unit) = self.bare_unit() {
            return Ok(Complex::new(0, unit));
        }
        let first = self.part();
        let first = self.value(&first)?;
        if !self.is_well_formed {
            return Ok(first.into());
        }
        if self.cursor.eat(UNIT) {
            return Ok(Complex::new(0, first));
        }
        if self.cursor.eat(b"@") {
            let angle = self.part();
            if angle.last().is_some_and(u8::is_ascii_digit) {
                let angle = self.value(&angle)?;
                return Parts::from_polar(&mut Reals(self.budget), &first, &angle).map(Complex);
            }
        } else if matches!(self.cursor.rest(), [b'+' | b'-', ..]) {
            if let Some(second) = self.imaginary()? {
                return Ok(Complex::new(first, second));
            }
        }
        Ok(first.into())
    }

    fn imaginary(&mut self) -> Result<Option<Real>> {
        if let Some(unit) = self.bare_unit() {
            return Ok(Some(unit));
        }
        let part = self.part();
        if !self.is_well_formed {
            return Ok(None);
        }
        let value = self.value(&part)?;
        self.is_well_formed = self.cursor.eat(UNIT);
        Ok(self.is_well_formed.then_some(value))
    }

    /// `i`, `+i` or `-i`.
    fn bare_unit(&mut self) -> Option<Real> {
        let mut ahead = self.cursor;
        let unit = if ahead.sign() { -1 } else { 1 };
        ahead.eat(UNIT).then(|| {
            self.cursor = ahead;
            unit.into()
        })
    }

    /// The text of one real, without underscores. If it is malformed, CRuby drops the last byte and
    /// converts the rest, which decides the class: `"1e".to_c` is `(1+0i)`, and `"1e+".to_c` is
    /// `(1.0+0i)` (`read_num`).
    fn part(&mut self) -> Cow<'a, [u8]> {
        let start = self.cursor.rest();
        self.is_well_formed = skip_real(&mut self.cursor).is_some()
            && !(self.grammar == Grammar::Strict && self.cursor.rest().starts_with(b"__"));
        // No underscore is last, since one is taken only before a digit.
        let text = self.cursor.since(start);
        let text = &text[..text.len().saturating_sub(usize::from(!self.is_well_formed))];
        match text.contains(&b'_') {
            true => text.iter().copied().filter(|&byte| byte != b'_').collect(),
            false => text.into(),
        }
    }

    fn value(&self, text: &[u8]) -> Result<Real> {
        let value = if text.contains(&b'/') {
            read_rational(text, Grammar::Lenient, self.budget)
        } else if text.iter().any(|byte| b".eE".contains(byte)) {
            read_float(text, Grammar::Lenient).map(Real::from)
        } else {
            read_integer(text, 10, Grammar::Lenient, self.budget).map(Real::from)
        };
        value.map_err(|refusal| refusal.about(text))
    }
}

fn skip_real(cursor: &mut Cursor<'_>) -> Option<()> {
    cursor.sign();
    if !cursor.rest().starts_with(b".") {
        cursor.digits(10)?;
    }
    if cursor.eat(b".") {
        cursor.digits(10)?;
    }
    if cursor.eat(b"eE") {
        cursor.sign();
        cursor.digits(10)?;
    }
    if cursor.eat(b"/") {
        cursor.digits(10)?;
    }
    Some(())
}
