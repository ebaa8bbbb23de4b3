//! Going through the directives of a template.

use alloc::format;
use alloc::string::String;

use super::directive::{Directive, Modifiers, parse_count};
use super::movement::{Movement, PackMethod};
use crate::text::{Encoding, escape_unprintable};
use crate::{Error, Result};

/// Ruby's directives that are not numeric.
const OTHERS: &[u8] = b"aAZbBhHuMmpP%";

pub(crate) enum Instruction {
    Values(Directive),
    Move(Movement),
}

/// Each directive is parsed only when it is asked for, since Ruby acts on those before a malformed one:
/// `[].pack("C y")` raises "too few arguments", and never sees the unknown `y`.
#[derive(Clone)]
pub(crate) struct Template<'a> {
    whole: &'a [u8],
    rest: &'a [u8],
    encoding: Encoding,
    method: PackMethod,
}

impl<'a> Template<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], encoding: Encoding, method: PackMethod) -> Self {
        Self { whole: bytes, rest: bytes, encoding, method }
    }

    /// Whether we can run it: no directive for Strings comes before its end or its first error.
    #[inline]
    pub(crate) fn is_numeric(&self) -> bool {
        const IS_OTHER: [bool; 256] = {
            let (mut table, mut others) = ([false; 256], OTHERS);
            while let [letter, rest @ ..] = others {
                (table[*letter as usize], others) = (true, rest);
            }
            table
        };
        // Such a letter may still be in a comment, or follow an error.
        !self.rest.iter().any(|&letter| IS_OTHER[usize::from(letter)]) || self.stops_before_other()
    }

    fn stops_before_other(&self) -> bool {
        let mut ahead = self.clone();
        while !ahead.next_letter().is_some_and(|letter| OTHERS.contains(&letter)) {
            let Ok(Some(_)) = ahead.next_instruction() else { return true };
        }
        false
    }

    /// Passes over spaces and comments.
    #[cfg_attr(not(compact), inline(always))]
    fn next_letter(&mut self) -> Option<u8> {
        loop {
            self.rest = match self.rest {
                [b' ' | b'\t'..=b'\r', rest @ ..] => rest,
                [b'#', rest @ ..] => &rest[rest.iter().take_while(|&&it| it != b'\n').count()..],
                _ => return self.rest.first().copied(),
            };
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn next_instruction(&mut self) -> Result<Option<Instruction>> {
        let Some(letter) = self.next_letter() else { return Ok(None) };
        if let Some(directive) = Directive::parse(&mut self.rest)? {
            return Ok(Some(Instruction::Values(directive)));
        }
        match Movement::parse(&mut self.rest, self.method)? {
            Some(movement) => Ok(Some(Instruction::Move(movement))),
            None => Err(self.refusal(letter, &self.rest[1..])),
        }
    }

    #[cold]
    fn refusal(&self, letter: u8, mut rest: &[u8]) -> Error {
        let method = match self.method {
            PackMethod::Pack => "pack",
            PackMethod::Unpack => "unpack",
        };
        let shown = match letter {
            b' '..=b'~' => String::from(char::from(letter)),
            _ => format!("\\x{letter:02x}"),
        };
        if OTHERS.contains(&letter) {
            return Error::not_implemented(format!(
                "{method} takes only numeric directives here, and not '{shown}'"
            ));
        }
        // CRuby's `pack_pack` reads the modifiers and the count before it looks the letter up, so
        // `[1].pack("y<")` complains of the `<`. Only a NUL is refused at once.
        let suffix = Modifiers::parse(letter, &mut rest).and_then(|_| parse_count(&mut rest));
        suffix.err().filter(|_| letter != 0).unwrap_or_else(|| {
            let template = escape_unprintable(self.whole, self.encoding);
            Error::argument(format!("unknown {method} directive '{shown}' in '{template}'"))
        })
    }
}
