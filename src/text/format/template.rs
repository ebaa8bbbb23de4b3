//! A whole format string.

use alloc::format;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::{Conversion, Directive, Flag};
use crate::text::Encoding;
use crate::text::parse::Cursor;
use crate::{Error, Integer, Limits, Real, Result};

/// The arguments of `sprintf`, converted on demand. Indexes are below `count`.
pub(crate) trait Arguments {
    type Error: From<Error>;

    fn count(&self) -> usize;
    fn integer(&mut self, index: usize) -> Result<Integer, Self::Error>;
    fn real(&mut self, index: usize) -> Result<Real, Self::Error>;
    fn c_int(&mut self, index: usize) -> Result<i32, Self::Error>;
    fn text(&mut self, index: usize, style: Style) -> Result<Vec<u8>, Self::Error>;
}

/// The directives that are not numeric.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    ToS,
    Inspect,
    Character,
}

impl Style {
    /// `%c` of a number.
    pub(crate) fn character(code: i32) -> Result<Vec<u8>> {
        let bytes = u32::try_from(code).ok().and_then(|code| Encoding::Utf8.encode(code).ok());
        bytes.ok_or_else(|| Error::argument("invalid character"))
    }
}

pub(crate) fn format_bytes<A: Arguments>(
    format: &[u8],
    arguments: &mut A,
    limits: Limits,
) -> Result<Vec<u8>, A::Error> {
    let out = Vec::with_capacity(format.len() + 20);
    let mut template =
        Template { cursor: Cursor::new(format), arguments, order: Order::Unused, out, limits };
    loop {
        template.out.extend_from_slice(template.cursor.take_while(|byte| byte != b'%'));
        if !template.cursor.eat(b"%") {
            limits.check_text(template.out.len() as u64)?;
            return Ok(template.out);
        }
        if template.cursor.rest().is_empty() {
            return Err(
                Error::argument("incomplete format specifier; use %% (double %) instead").into()
            );
        }
        template.directive()?;
    }
}

/// A format takes its arguments either in turn or by number, never both.
#[derive(Clone, Copy)]
enum Order {
    Unused,
    InTurn { taken: usize },
    Numbered,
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
    order: Order,
    out: Vec<u8>,
    limits: Limits,
}

impl<A: Arguments> Template<'_, A> {
    fn directive(&mut self) -> Result<(), A::Error> {
        let mut directive = Directive::new(Conversion::Decimal);
        let (mut stage, mut chosen) = (Stage::Start, None);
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
        chosen: Option<usize>,
    ) -> Result<(), A::Error> {
        let style = match (Conversion::from_letter(letter), letter) {
            (Some(conversion), _) => {
                let index = chosen.map_or_else(|| self.in_turn(), Ok)?;
                let number = match conversion.radix() {
                    Some(_) => self.arguments.integer(index)?.into(),
                    None => self.arguments.real(index)?,
                };
                directive.conversion = conversion;
                return Ok(directive.append(&mut self.out, number.as_ref(), self.limits)?);
            }
            (_, b's') => Style::ToS,
            (_, b'p') => Style::Inspect,
            (_, b'c') => Style::Character,
            _ => return Err(unknown_conversion(letter).into()),
        };
        let index = chosen.map_or_else(|| self.in_turn(), Ok)?;
        let text = self.arguments.text(index, style)?;
        let most = if style == Style::Character { Some(1) } else { directive.precision };
        Ok(self.append_text(directive, &text, most.unwrap_or(usize::MAX))?)
    }

    /// Width and precision count UTF-8 characters.
    fn append_text(&mut self, directive: Directive, text: &[u8], most: usize) -> Result<()> {
        let starts = || (0..text.len()).filter(|&index| text[index] & 0xc0 != 0x80);
        let text = &text[..starts().nth(most).unwrap_or(text.len())];
        let gap = directive.width.saturating_sub(starts().take(most).count());
        self.limits.check_text((self.out.len() + text.len()) as u64 + gap as u64)?;
        let before = if directive.has(Flag::Left) { 0 } else { gap };
        self.out.extend(
            repeat_n(b' ', before).chain(text.iter().copied()).chain(repeat_n(b' ', gap - before)),
        );
        Ok(())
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
        let index = if self.cursor.eat(b"$") {
            self.numbered(number)?
        } else {
            self.cursor = start;
            self.in_turn()?
        };
        self.arguments.c_int(index)
    }

    fn in_turn(&mut self) -> Result<usize> {
        let index = match self.order {
            Order::Unused => 0,
            Order::InTurn { taken } => taken,
            Order::Numbered => return Err(Error::argument("unnumbered(1) mixed with numbered")),
        };
        self.order = Order::InTurn { taken: index + 1 };
        self.present(index)
    }

    fn numbered(&mut self, number: usize) -> Result<usize> {
        if let Order::InTurn { taken } = self.order {
            return Err(Error::argument(format!("numbered({number}) after unnumbered({taken})")));
        }
        self.order = Order::Numbered;
        self.present(number.checked_sub(1).ok_or_else(|| Error::argument("invalid index - 0$"))?)
    }

    fn present(&self, index: usize) -> Result<usize> {
        if index < self.arguments.count() {
            Ok(index)
        } else {
            Err(Error::argument("too few arguments"))
        }
    }
}

fn too_big(name: &str) -> Error {
    Error::argument(format!("{name} too big"))
}

fn unknown_conversion(letter: u8) -> Error {
    match letter {
        b'%' => Error::argument("invalid format character - %"),
        // Names refer to a Hash, which only a host's own `sprintf` can look into.
        b'<' | b'{' => Error::argument("one hash required"),
        b' '..=b'~' => {
            Error::argument(format!("malformed format string - %{}", char::from(letter)))
        }
        _ => Error::argument("malformed format string"),
    }
}
