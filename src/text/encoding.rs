//! `Integer#chr`.

use alloc::vec::Vec;
use alloc::{format, vec};

use crate::{Error, Integer, Result};

/// The encodings that need no tables. A [`Host`](crate::Host) can supply the others.
///
/// Pass one to [`Integer::chr`], or look one up with [`from_name`](Self::from_name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Seven bits. The text of a number is in this encoding.
    UsAscii,
    /// Raw bytes, which Ruby also calls ASCII-8BIT.
    Binary,
    /// UTF-8.
    Utf8,
    /// UTF-16, big-endian.
    Utf16Be,
    /// UTF-16, little-endian.
    Utf16Le,
    /// UTF-32, big-endian.
    Utf32Be,
    /// UTF-32, little-endian.
    Utf32Le,
}

/// # Names and characters
impl Encoding {
    /// Each encoding under its own name first, then the aliases.
    const NAMES: [(&str, Self); 15] = [
        ("US-ASCII", Self::UsAscii),
        ("ASCII-8BIT", Self::Binary),
        ("UTF-8", Self::Utf8),
        ("UTF-16BE", Self::Utf16Be),
        ("UTF-16LE", Self::Utf16Le),
        ("UTF-32BE", Self::Utf32Be),
        ("UTF-32LE", Self::Utf32Le),
        ("ASCII", Self::UsAscii),
        ("ANSI_X3.4-1968", Self::UsAscii),
        ("646", Self::UsAscii),
        ("BINARY", Self::Binary),
        ("CP65001", Self::Utf8),
        ("UCS-2BE", Self::Utf16Be),
        ("UCS-4BE", Self::Utf32Be),
        ("UCS-4LE", Self::Utf32Le),
    ];

    /// The encoding that Ruby knows by this name or alias, in either case.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::text::Encoding;
    /// assert_eq!(Encoding::from_name("binary"), Some(Encoding::Binary));
    /// ```
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        let is_named =
            |(known, _): &&(&str, Self)| known.as_bytes().eq_ignore_ascii_case(name.as_ref());
        Self::NAMES.iter().find(is_named).map(|&(_, encoding)| encoding)
    }

    /// Ruby's name for it.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::text;
    /// assert_eq!(text::Encoding::Utf16Le.name(), "UTF-16LE");
    /// ```
    pub const fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// The bytes of one character.
    ///
    /// # Errors
    ///
    /// `RangeError` if the encoding has no such character.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::text;
    /// assert_eq!(text::Encoding::Utf8.encode(0x20ac)?, "€".as_bytes());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn encode(self, code: u32) -> Result<Vec<u8>> {
        let invalid = || Error::range(format!("invalid codepoint 0x{code:X} in {}", self.name()));
        let character = char::from_u32(code).ok_or_else(invalid);
        let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
            // CRuby cuts the high surrogate to 16 bits before `rb_enc_uint_chr` checks it, so codes
            // wrap at 2^26: `0x4010000.chr("UTF-16BE")` is U+10000.
            let wrapped = Some(code % (1 << 26)).filter(|&low| low > 0xffff).unwrap_or(code);
            let (units, mut bytes) = (&mut [0; 2], Vec::new());
            for &mut unit in char::from_u32(wrapped).ok_or_else(invalid)?.encode_utf16(units) {
                bytes.extend_from_slice(&to_bytes(unit));
            }
            Ok(bytes)
        };
        match (self, code) {
            // Onigmo keeps the top two codes for invalid bytes, so `0xfffffffe.chr("UTF-8")` has another error.
            (Self::UsAscii | Self::Binary, 0x100..) | (Self::Utf8, 0x11_0000..0xffff_fffe) => {
                Err(out_of_char_range(code))
            }
            (Self::UsAscii, 0x80..) => Err(invalid()),
            (Self::UsAscii | Self::Binary, _) => Ok(vec![code as u8]),
            (Self::Utf8, _) => Ok(character?.encode_utf8(&mut [0; 4]).as_bytes().to_vec()),
            (Self::Utf16Be, _) => utf16(u16::to_be_bytes),
            (Self::Utf16Le, _) => utf16(u16::to_le_bytes),
            (Self::Utf32Be, _) => character.map(|_| code.to_be_bytes().to_vec()),
            (Self::Utf32Le, _) => character.map(|_| code.to_le_bytes().to_vec()),
        }
    }

    /// The encoding of `chr` without an argument.
    pub(crate) fn for_byte(code: u32) -> Self {
        if code < 0x80 { Self::UsAscii } else { Self::Binary }
    }

    /// The length of the first `most` characters, in bytes and in characters. An invalid byte counts as
    /// one character.
    pub(crate) fn measure_prefix(self, bytes: &[u8], most: usize) -> (usize, usize) {
        let (mut length, mut count) = (0, 0);
        while count < most && length < bytes.len() {
            (length, count) = (length + self.first_length(&bytes[length..]), count + 1);
        }
        (length, count)
    }

    fn first_length(self, bytes: &[u8]) -> usize {
        let length = match (self, bytes) {
            (Self::Utf8, [0x80..=0xff, ..]) => {
                let valid =
                    bytes[..bytes.len().min(4)].utf8_chunks().next().map(|chunk| chunk.valid());
                valid.and_then(|text| text.chars().next()).map_or(1, char::len_utf8)
            }
            (Self::UsAscii | Self::Binary | Self::Utf8, _) => 1,
            (Self::Utf16Be, [0xd8..=0xdb, ..]) | (Self::Utf16Le, [_, 0xd8..=0xdb, ..]) => 4,
            (Self::Utf16Be | Self::Utf16Le, _) => 2,
            (Self::Utf32Be | Self::Utf32Le, _) => 4,
        };
        length.min(bytes.len())
    }

    pub(crate) fn is_ascii_compatible(self) -> bool {
        matches!(self, Self::UsAscii | Self::Binary | Self::Utf8)
    }
}

/// # Characters
impl Integer {
    /// The bytes of the character with this code.
    ///
    /// # Errors
    ///
    /// `RangeError` if the encoding has no such character.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{text, Integer};
    /// assert_eq!(Integer::from(0xe9).chr(text::Encoding::Utf8)?, "é".as_bytes());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn chr(&self, encoding: Encoding) -> Result<Vec<u8>> {
        encoding.encode(self.to_char_code()?)
    }

    pub(crate) fn to_char_code(&self) -> Result<u32> {
        match self.to_cruby_fixnum() {
            Some(code) => u32::try_from(code).map_err(|_| out_of_char_range(code)),
            None => Err(out_of_char_range("bignum")),
        }
    }
}

fn out_of_char_range(code: impl core::fmt::Display) -> Error {
    Error::range(format!("{code} out of char range"))
}
