//! A whole format string.

use alloc::format;
use core::mem;

use super::{Conversion, Directive, Flag};
use crate::bytes::Bytes;
use crate::interrupt::Meter;
use crate::limits::Interruptible;
use crate::text::Encoding;
use crate::text::parse::Cursor;
use crate::{Error, ExceptionClass, Limits, Real, Result};

/// The arguments of `sprintf`, converted on demand.
pub(crate) trait Arguments {
    type Value: Copy;
    type Error: From<Error>;

    fn get(&self, index: usize) -> Option<Self::Value>;

    /// The value for a name, which comes with its brackets.
    fn named(&mut self, bracketed: &[u8]) -> Result<Self::Value, Self::Error>;

    /// The encoding of a message that quotes a name.
    fn encoding_name(&self) -> &str {
        Encoding::Utf8.name()
    }

    /// Whether the last byte of this text is a character by itself. In Shift_JIS a `}` need not be.
    fn ends_in_ascii(&mut self, _text: &[u8]) -> Result<bool, Self::Error> {
        Ok(true)
    }

    /// Writes a number, which may take long.
    fn metered(&mut self, write: impl FnOnce(&Meter<'_>) -> Result<()>) -> Result<(), Self::Error> {
        Ok(write(&Meter::Idle)?)
    }

    fn number(&mut self, value: Self::Value, conversion: Conversion) -> Result<Real, Self::Error>;
    fn c_int(&mut self, value: Self::Value) -> Result<i32, Self::Error>;
    fn fill(
        &mut self,
        field: Field<'_>,
        value: Self::Value,
        style: Style,
    ) -> Result<(), Self::Error>;

    /// The format has ended without using every argument.
    fn note_unused(&mut self) -> Result<(), Self::Error>;
}

/// The directives that are not numeric.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    ToS,
    Inspect,
    Character,
}

/// The place for the text of such a directive.
pub(crate) struct Field<'a> {
    out: &'a mut Bytes,
    directive: Directive,
    limits: Limits,
}

impl Field<'_> {
    /// All the text before it.
    pub(crate) fn before(&self) -> &[u8] {
        self.out
    }

    /// `measure` is [`Encoding::measure_prefix`] for this text. Only as much is read as has to be.
    pub(crate) fn fill(
        self,
        text: &[u8],
        measure: impl FnOnce(usize) -> (usize, usize),
    ) -> Result<()> {
        let Directive { width, precision, .. } = self.directive;
        let (length, count) = measure(precision.unwrap_or(width));
        let text = precision.and_then(|_| text.get(..length)).unwrap_or(text);
        let gap = width.saturating_sub(count);
        self.limits.check_text((self.out.len() + text.len()) as u64 + gap as u64)?;
        let before = if self.directive.has(Flag::Left) { 0 } else { gap };
        self.out.push_repeated(b' ', before);
        self.out.push_slice(text);
        self.out.push_repeated(b' ', gap - before);
        Ok(())
    }

    pub(crate) fn fill_encoded(self, text: &[u8], encoding: Encoding) -> Result<()> {
        self.fill(text, |most| encoding.measure_prefix(text, most))
    }
}

pub(crate) fn format_bytes<A: Arguments>(
    format: &[u8],
    arguments: &mut A,
    out: &mut Bytes,
    limits: Limits,
) -> Result<(), A::Error> {
    let addressing = Addressing::InTurn { taken: 0 };
    let mut template = Template { cursor: Cursor::new(format), arguments, addressing, out, limits };
    loop {
        template.out.push_slice(template.cursor.take_while(|byte| byte != b'%'));
        if !template.cursor.eat(b"%") {
            return template.finish();
        }
        if template.cursor.rest().is_empty() {
            return Err(
                Error::argument("incomplete format specifier; use %% (double %) instead").into()
            );
        }
        template.directive()?;
    }
}

/// A format takes all its arguments in one of three ways.
#[derive(Clone, Copy)]
enum Addressing {
    InTurn { taken: usize },
    Numbered,
    Named,
}

/// The last part of a directive that has been read. They must come in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    Flags,
    Width,
    Precision { has_width: bool },
}

impl Stage {
    fn admit_flag(self) -> Result<Self> {
        match self {
            Self::Start | Self::Flags => Ok(Self::Flags),
            Self::Precision { has_width: false } => Err(Error::argument("flag after precision")),
            _ => Err(Error::argument("flag after width")),
        }
    }

    fn admit_width(self) -> Result<Self> {
        match self {
            Self::Start | Self::Flags => Ok(Self::Width),
            Self::Precision { has_width: false } => Err(Error::argument("width after precision")),
            _ => Err(Error::argument("width given twice")),
        }
    }

    fn admit_precision(self) -> Result<Self> {
        match self {
            Self::Precision { .. } => Err(Error::argument("precision given twice")),
            _ => Ok(Self::Precision { has_width: self == Self::Width }),
        }
    }
}

struct Template<'a, A> {
    cursor: Cursor<'a>,
    arguments: &'a mut A,
    addressing: Addressing,
    out: &'a mut Bytes,
    limits: Limits,
}

impl<'a, A: Arguments> Template<'a, A> {
    fn finish(self) -> Result<(), A::Error> {
        self.limits.check_text(self.out.len() as u64)?;
        if matches!(self.addressing, Addressing::InTurn { taken } if self.arguments.get(taken).is_some())
        {
            self.arguments.note_unused()?;
        }
        Ok(())
    }

    fn directive(&mut self) -> Result<(), A::Error> {
        let mut directive = Directive::new(Conversion::Decimal);
        let (mut stage, mut chosen, mut name) = (Stage::Start, None, None);
        loop {
            let byte = self.cursor.rest().first().copied().unwrap_or(0);
            if let b'1'..=b'9' = byte {
                let number = self.number("width")?;
                if !self.cursor.eat(b"$") {
                    (stage, directive.width) = (stage.admit_width()?, number);
                } else if chosen.is_some() {
                    return Err(Error::argument(format!("value given twice - {number}$")).into());
                } else {
                    chosen = Some(self.numbered(number)?);
                }
                continue;
            }
            if let b'<' | b'{' = byte {
                let bracketed = self.bracketed(if byte == b'<' { b'>' } else { b'}' })?;
                chosen = Some(self.named(bracketed, name.replace(bracketed))?);
                if byte == b'{' {
                    return self.convert(directive, b's', chosen);
                }
                continue;
            }
            self.cursor.skip(1);
            match byte {
                b'.' => {
                    stage = stage.admit_precision()?;
                    directive.precision = match self.cursor.eat(b"*") {
                        true => usize::try_from(self.starred("prec")?).ok(),
                        false => Some(self.number("precision")?),
                    };
                }
                b'*' => {
                    stage = stage.admit_width()?;
                    let width = self.starred("width")?;
                    directive.width = width.checked_abs().ok_or_else(|| too_big("width"))? as usize;
                    if width < 0 {
                        directive = directive.flag(Flag::Left);
                    }
                }
                b'%' if stage == Stage::Start => {
                    self.out.push(b'%');
                    return Ok(());
                }
                _ => match Flag::from_character(byte) {
                    Some(flag) => (stage, directive) = (stage.admit_flag()?, directive.flag(flag)),
                    None => return self.convert(directive, byte, chosen),
                },
            }
        }
    }

    fn convert(
        &mut self,
        mut directive: Directive,
        letter: u8,
        chosen: Option<A::Value>,
    ) -> Result<(), A::Error> {
        let style = match (Conversion::from_letter(letter), letter) {
            (Some(conversion), _) => {
                let value = chosen.map_or_else(|| self.in_turn(), Ok)?;
                let number = self.arguments.number(value, conversion)?;
                directive.conversion = conversion;
                return self.arguments.metered(|meter| {
                    directive.append(self.out, number.as_ref(), Interruptible(self.limits, meter))
                });
            }
            (_, b's') => Style::ToS,
            (_, b'p') => Style::Inspect,
            (_, b'c') => Style::Character,
            _ => return Err(unknown_conversion(letter).into()),
        };
        let value = chosen.map_or_else(|| self.in_turn(), Ok)?;
        if style == Style::Character {
            directive.precision = Some(1);
        }
        self.arguments.fill(Field { out: self.out, directive, limits: self.limits }, value, style)
    }

    fn bracketed(&mut self, closing: u8) -> Result<&'a [u8], A::Error> {
        let start = self.cursor.rest();
        loop {
            let stretch = self.cursor.rest();
            self.cursor.take_while(|byte| byte != closing);
            if !self.cursor.eat(&[closing]) {
                return Err(Error::argument("malformed name - unmatched parenthesis").into());
            }
            if self.arguments.ends_in_ascii(self.cursor.since(stretch))? {
                return Ok(self.cursor.since(start));
            }
        }
    }

    /// Digits, or none for 0.
    fn number(&mut self, name: &str) -> Result<usize> {
        let digits = self.cursor.take_while(|byte| byte.is_ascii_digit());
        let append =
            |value: i32, digit: &u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
        let number = digits.iter().try_fold(0, append).ok_or_else(|| too_big(name))?;
        if self.cursor.rest().is_empty() {
            return Err(Error::argument("malformed format string - %*[0-9]"));
        }
        Ok(number as usize)
    }

    /// The argument that `*` or `*2$` stands for.
    fn starred(&mut self, name: &str) -> Result<i32, A::Error> {
        let start = self.cursor;
        let number = self.number(name)?;
        let value = if self.cursor.eat(b"$") {
            self.numbered(number)?
        } else {
            self.cursor = start;
            self.in_turn()?
        };
        self.arguments.c_int(value)
    }

    fn in_turn(&mut self) -> Result<A::Value> {
        let index = match self.addressing {
            Addressing::InTurn { taken } => taken,
            Addressing::Numbered => {
                return Err(Error::argument("unnumbered(1) mixed with numbered"));
            }
            Addressing::Named => return Err(Error::argument("unnumbered(1) mixed with named")),
        };
        self.addressing = Addressing::InTurn { taken: index + 1 };
        self.present(index)
    }

    fn numbered(&mut self, number: usize) -> Result<A::Value> {
        let earlier = match mem::replace(&mut self.addressing, Addressing::Numbered) {
            Addressing::InTurn { taken: 0 } | Addressing::Numbered => {
                let index = number.checked_sub(1);
                return self.present(index.ok_or_else(|| Error::argument("invalid index - 0$"))?);
            }
            Addressing::InTurn { taken } => format!("unnumbered({taken})"),
            Addressing::Named => "named".into(),
        };
        Err(Error::argument(format!("numbered({number}) after {earlier}")))
    }

    /// `other` is a name that this same directive has had.
    fn named(&mut self, bracketed: &[u8], other: Option<&[u8]>) -> Result<A::Value, A::Error> {
        let earlier = match (other, mem::replace(&mut self.addressing, Addressing::Named)) {
            (Some(other), _) => other.to_vec(),
            (_, Addressing::InTurn { taken: 0 } | Addressing::Named) => {
                return self.arguments.named(bracketed);
            }
            (_, Addressing::InTurn { taken }) => format!("unnumbered({taken})").into(),
            (_, Addressing::Numbered) => "numbered".into(),
        };
        let message = [b"named", bracketed, b" after ", &earlier].concat();
        Err(Error::encoded(ExceptionClass::ArgumentError, message, self.arguments.encoding_name())
            .into())
    }

    fn present(&self, index: usize) -> Result<A::Value> {
        self.arguments.get(index).ok_or_else(|| Error::argument("too few arguments"))
    }
}

fn too_big(name: &str) -> Error {
    Error::argument(format!("{name} too big"))
}

fn unknown_conversion(letter: u8) -> Error {
    match letter {
        b'%' => Error::argument("invalid format character - %"),
        b' '..=b'~' => {
            Error::argument(format!("malformed format string - %{}", char::from(letter)))
        }
        _ => Error::argument("malformed format string"),
    }
}
