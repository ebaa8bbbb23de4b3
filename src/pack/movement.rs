//! `x`, `X` and `@`, which move through the bytes and stand for no value.

use alloc::format;

use super::directive::{Modifiers, parse_count};
use crate::bytes::Bytes;
use crate::{Error, Limits, Result};

#[derive(Clone, Copy)]
pub(crate) struct Movement {
    way: Way,
    /// `None` for `*`.
    count: Option<u64>,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
enum Way {
    Forward = b'x',
    Back = b'X',
    /// To a position, counted from the first byte of the String whatever the `offset:` is.
    To = b'@',
}

/// The method, whose rules for a missing count differ, and which an error names.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PackMethod {
    Pack,
    Unpack,
}

impl Movement {
    /// Takes the movement at the start of a template, if there is one.
    pub(super) fn parse(template: &mut &[u8], method: PackMethod) -> Result<Option<Self>> {
        let (way, mut rest) = match *template {
            [b'x', rest @ ..] => (Way::Forward, rest),
            [b'X', rest @ ..] => (Way::Back, rest),
            [b'@', rest @ ..] => (Way::To, rest),
            _ => return Ok(None),
        };
        Modifiers::parse(way as u8, &mut rest)?;
        // In `unpack` a bare `@` is `@0`, but `pack_unpack_internal` gives a template's last letter the count 1
        // before it thinks of that: `"".unpack("@ ")` is `[]`, and `"".unpack("@")` raises.
        let is_rewind = way == Way::To
            && method == PackMethod::Unpack
            && rest.first().is_some_and(|next| !matches!(next, b'*' | b'0'..=b'9'));
        let count = if is_rewind { Some(0) } else { parse_count(&mut rest)? };
        *template = rest;
        Ok(Some(Self { way, count }))
    }

    /// Cuts the result of `pack` short, or fills it with zeros. Here `*` is 0.
    ///
    /// `zeros` counts all that have been written. Those that were cut off again are within the limits too,
    /// or a template could fill and cut for hours.
    pub(crate) fn resize(self, out: &mut Bytes, zeros: &mut u64, limits: Limits) -> Result<()> {
        let length = self.target(out.len(), 0).ok_or_else(|| self.outside())?;
        let more = length.saturating_sub(out.len() as u64);
        *zeros = zeros.saturating_add(more);
        limits.check_text(length.max(*zeros))?;
        // No value pays for these bytes, and a host may have raised its limit.
        if !out.try_reserve(more as usize) {
            return Err(Error::argument("string size too big"));
        }
        out.resize(length as usize, 0);
        Ok(())
    }

    /// What `unpack` has left to read after it, where `rest` is what it had left of `whole`. Here `*` is the
    /// length of `rest`, even going back: `"abc".unpack("C2 X* C")` is `[97, 98, 98]`.
    pub(super) fn seek<'a>(self, whole: &'a [u8], rest: &[u8]) -> Result<&'a [u8]> {
        let target = self.target(whole.len() - rest.len(), rest.len());
        target.and_then(|it| whole.get(usize::try_from(it).ok()?..)).ok_or_else(|| self.outside())
    }

    fn target(self, position: usize, star: usize) -> Option<u64> {
        let count = self.count.unwrap_or(star as u64);
        match self.way {
            // Both are below 2^63.
            Way::Forward => Some(position as u64 + count),
            Way::Back => (position as u64).checked_sub(count),
            Way::To => Some(count),
        }
    }

    fn outside(self) -> Error {
        Error::argument(format!("{} outside of string", char::from(self.way as u8)))
    }
}
