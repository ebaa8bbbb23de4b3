//! The pieces that all the grammars share.

use crate::integer::are_digits_below;

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a>(&'a [u8]);

/// C's `isspace`, which unlike Rust's includes the vertical tab.
#[inline]
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

#[inline]
pub(super) fn is_digit(byte: u8, radix: u8) -> bool {
    char::from(byte).is_digit(radix.into())
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(crate) fn new(text: &'a [u8]) -> Self {
        Self(text)
    }

    #[inline]
    pub(crate) fn rest(self) -> &'a [u8] {
        self.0
    }

    /// What has been read since `rest` gave `start`.
    #[inline]
    pub(crate) fn since(self, start: &'a [u8]) -> &'a [u8] {
        &start[..start.len() - self.0.len()]
    }

    #[inline]
    pub(crate) fn skip(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(count.min(self.0.len()));
        self.0 = rest;
        taken
    }

    #[inline]
    pub(crate) fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> &'a [u8] {
        self.skip(self.0.iter().position(|&byte| !accepts(byte)).unwrap_or(self.0.len()))
    }

    /// Takes the next byte if it is one of these.
    #[inline]
    pub(crate) fn eat(&mut self, choices: &[u8]) -> bool {
        let is_next =
            self.0.first().is_some_and(|next| choices.iter().any(|choice| choice == next));
        self.skip(usize::from(is_next));
        is_next
    }

    #[inline]
    pub(crate) fn skip_spaces(&mut self) {
        self.take_while(is_space);
    }

    #[inline]
    pub(crate) fn has_only_spaces(self) -> bool {
        self.0.iter().copied().all(is_space)
    }

    /// Takes a sign if there is one, and tells whether it was a minus.
    #[inline]
    pub(crate) fn sign(&mut self) -> bool {
        !self.eat(b"+") && self.eat(b"-")
    }

    /// Takes one or more digits, with single underscores between them.
    #[inline]
    pub(crate) fn digits(&mut self, radix: u8) -> Option<&'a [u8]> {
        let start = self.0;
        while !self.run_of_digits(radix).is_empty() {
            match self.0 {
                [b'_', next, ..] if is_digit(*next, radix) => self.skip(1),
                _ => return Some(self.since(start)),
            };
        }
        None
    }

    /// Takes digits without underscores, a block at a time where it can.
    #[inline]
    pub(crate) fn run_of_digits(&mut self, radix: u8) -> &'a [u8] {
        let start = self.0;
        // Blocks are tested only for decimal digits. From a letter on, the bytes are taken one by one.
        while let Some((block, rest)) = self.0.split_first_chunk() {
            if !are_digits_below(block, radix.min(10)) {
                break;
            }
            self.0 = rest;
        }
        self.take_while(|byte| is_digit(byte, radix));
        self.since(start)
    }
}
