//! One directive, and the padding that all of them share.

use alloc::string::String;
use core::fmt;

use crate::bytes::Bytes;
use crate::interrupt::Meter;
use crate::limits::{Bounded, Interruptible};
use crate::real::RealRef;
use crate::{Error, ExceptionClass, Limits, Real, Result, Rounding};

/// The letter that ends a directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Conversion {
    /// `%d`, `%i` and `%u`.
    Decimal,
    /// `%o`.
    Octal,
    /// `%x`.
    LowerHex,
    /// `%X`.
    UpperHex,
    /// `%b`.
    LowerBinary,
    /// `%B`.
    UpperBinary,
    /// `%f`, which is exact for an Integer or a Rational.
    Fixed,
    /// `%e`.
    LowerExponent,
    /// `%E`.
    UpperExponent,
    /// `%g`.
    LowerGeneral,
    /// `%G`.
    UpperGeneral,
    /// `%a`.
    LowerHexFloat,
    /// `%A`.
    UpperHexFloat,
}

/// # Parsing
impl Conversion {
    /// The conversion that this letter stands for, if it is a numeric one.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::text;
    /// assert_eq!(text::Conversion::from_letter(b'i'), Some(text::Conversion::Decimal));
    /// ```
    pub const fn from_letter(letter: u8) -> Option<Self> {
        Some(match letter {
            b'd' | b'i' | b'u' => Self::Decimal,
            b'o' => Self::Octal,
            b'x' => Self::LowerHex,
            b'X' => Self::UpperHex,
            b'b' => Self::LowerBinary,
            b'B' => Self::UpperBinary,
            b'f' => Self::Fixed,
            b'e' => Self::LowerExponent,
            b'E' => Self::UpperExponent,
            b'g' => Self::LowerGeneral,
            b'G' => Self::UpperGeneral,
            b'a' => Self::LowerHexFloat,
            b'A' => Self::UpperHexFloat,
            _ => return None,
        })
    }

    /// The radix, if this prints an Integer.
    pub(crate) fn radix(self) -> Option<u8> {
        match self {
            Self::Decimal => Some(10),
            Self::Octal => Some(8),
            Self::LowerHex | Self::UpperHex => Some(16),
            Self::LowerBinary | Self::UpperBinary => Some(2),
            _ => None,
        }
    }

    pub(super) fn is_upper_case(self) -> bool {
        use Conversion::{UpperBinary, UpperExponent, UpperGeneral, UpperHex, UpperHexFloat};
        matches!(self, UpperHex | UpperBinary | UpperExponent | UpperGeneral | UpperHexFloat)
    }
}

/// A flag of a directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flag {
    /// `-`: pad on the right.
    Left,
    /// `+`: always show the sign, and never use two's complement.
    Plus,
    /// A space: like `+`, with a space for the plus.
    Space,
    /// `0`: pad with zeros.
    Zero,
    /// `#`: add the radix's prefix, or keep the point.
    Alternate,
}

/// # Parsing
impl Flag {
    /// The flag that this character stands for.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::text;
    /// assert_eq!(text::Flag::from_character(b'#'), Some(text::Flag::Alternate));
    /// ```
    pub const fn from_character(character: u8) -> Option<Self> {
        Some(match character {
            b'-' => Self::Left,
            b'+' => Self::Plus,
            b' ' => Self::Space,
            b'0' => Self::Zero,
            b'#' => Self::Alternate,
            _ => return None,
        })
    }
}

/// One numeric directive, for a host that has its own `sprintf` and has already parsed it.
///
/// Start with [`new`](Self::new), add [`flag`](Self::flag), [`width`](Self::width) and
/// [`precision`](Self::precision), then call [`format`](Self::format).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Real;
/// use ruby_numeric::text::{Conversion, Directive, Flag};
/// let price = Directive::new(Conversion::Fixed).flag(Flag::Zero).width(7).precision(2);
/// assert_eq!(price.format(&Real::from(-3.14159))?, "-003.14");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Directive {
    pub(super) conversion: Conversion,
    flags: u8,
    pub(super) width: usize,
    pub(super) precision: Option<usize>,
}

/// # Building and formatting
impl Directive {
    /// A directive with no flags, width or precision.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Real};
    /// assert_eq!(text::Directive::new(text::Conversion::LowerHex).format(&Real::from(-255))?, "..f01");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub const fn new(conversion: Conversion) -> Self {
        Self { conversion, flags: 0, width: 0, precision: None }
    }

    /// Adds a flag.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Real};
    /// let signed = text::Directive::new(text::Conversion::LowerHex).flag(text::Flag::Plus);
    /// assert_eq!(signed.format(&Real::from(-255))?, "-ff");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub const fn flag(mut self, flag: Flag) -> Self {
        self.flags |= 1 << flag as u8;
        self
    }

    /// Sets the least width.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Real};
    /// assert_eq!(text::Directive::new(text::Conversion::Decimal).width(4).format(&Real::from(7))?, "   7");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub const fn width(mut self, width: usize) -> Self {
        self.width = width;
        self
    }

    /// Sets the precision.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Real};
    /// assert_eq!(text::Directive::new(text::Conversion::Decimal).precision(3).format(&Real::from(7))?, "007");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub const fn precision(mut self, precision: usize) -> Self {
        self.precision = Some(precision);
        self
    }

    /// The text for one number.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the text would pass the limits, and `FloatDomainError` for NaN or an
    /// infinity under an integer directive.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Real};
    /// assert_eq!(text::Directive::new(text::Conversion::LowerExponent).format(&Real::from(1500))?, "1.500000e+03");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn format(self, number: &Real) -> Result<String> {
        let mut text = String::new();
        self.write(&mut text, number, Limits::DEFAULT)?;
        Ok(text)
    }

    /// [`format`](Self::format) into a writer, under your own limits.
    ///
    /// # Errors
    ///
    /// As for `format`, and `RuntimeError` if the writer fails.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Limits, Real};
    /// let mut text = String::from("n=");
    /// text::Directive::new(text::Conversion::Decimal).write(&mut text, &Real::from(7), Limits::DEFAULT)?;
    /// assert_eq!(text, "n=7");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn write(self, writer: &mut impl fmt::Write, number: &Real, limits: Limits) -> Result<()> {
        let mut bytes = Bytes::new();
        self.append(&mut bytes, number.as_ref(), Interruptible(limits, &Meter::Idle))?;
        let written = writer.write_str(bytes.as_str());
        written.map_err(|_| Error::new(ExceptionClass::RuntimeError, "the writer failed"))
    }

    pub(super) fn append(
        self,
        out: &mut Bytes,
        number: RealRef<'_>,
        budget: Interruptible<'_>,
    ) -> Result<()> {
        let limits = budget.limits();
        let is_general =
            matches!(self.conversion, Conversion::LowerGeneral | Conversion::UpperGeneral);
        let drops_zeros = is_general && !self.has(Flag::Alternate);
        let digits = self.precision.filter(|_| !drops_zeros).unwrap_or(0);
        limits.check_text(out.len().saturating_add(self.width.max(digits)) as u64)?;
        match (self.conversion.radix(), number) {
            (Some(radix), _) => self.append_integer(
                out,
                &number.to_whole_in(Rounding::Truncate, budget)?,
                radix,
                budget,
            )?,
            (None, RealRef::Integer(_) | RealRef::Rational(_))
                if self.conversion == Conversion::Fixed =>
            {
                self.append_exact(out, &number.to_r()?, budget)?;
            }
            (None, _) => self.append_float(out, number.to_c_double()),
        }
        limits.check_text(out.len() as u64)
    }

    pub(super) fn has(self, flag: Flag) -> bool {
        self.flags >> flag as u8 & 1 == 1
    }

    pub(super) fn sign(self, is_negative: bool) -> &'static str {
        match () {
            () if is_negative => "-",
            () if self.has(Flag::Plus) => "+",
            () if self.has(Flag::Space) => " ",
            () => "",
        }
    }

    /// Writes `lead` and `body` at the full width. Under the `0` flag, `filler` goes between them.
    #[inline]
    pub(super) fn pad(self, out: &mut Bytes, lead: &[&str], filler: Option<u8>, body: &[u8]) {
        let length = lead.iter().map(|part| part.len()).sum::<usize>() + body.len();
        let gap = self.width.saturating_sub(length);
        let (before, between, after) = match filler {
            _ if self.has(Flag::Left) => (0, 0, gap),
            Some(_) if self.has(Flag::Zero) => (0, gap, 0),
            _ => (gap, 0, 0),
        };
        out.push_repeated(b' ', before);
        lead.iter().filter(|part| !part.is_empty()).for_each(|part| out.push_str(part));
        out.push_repeated(filler.unwrap_or(b' '), between);
        out.push_slice(body);
        out.push_repeated(b' ', after);
    }
}
