//! Text that is being written, and stays on the stack while it is short.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};
use core::{fmt, mem};

const MOST_SHORT: usize = 128;

/// The `length` of text that has moved to the heap. Nothing fits in `short` after that.
const SPILLED: usize = MOST_SHORT + 1;

/// A `SmallVec` would do the same, but takes several times as long to append a few bytes.
pub(crate) struct Bytes {
    length: usize,
    short: [u8; MOST_SHORT],
    long: Vec<u8>,
}

impl Bytes {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self { length: 0, short: [0; MOST_SHORT], long: Vec::new() }
    }

    #[inline]
    pub(crate) fn push(&mut self, byte: u8) {
        self.push_slice(&[byte]);
    }

    #[inline]
    pub(crate) fn push_str(&mut self, text: &str) {
        self.push_slice(text.as_bytes());
    }

    #[inline]
    pub(crate) fn push_slice(&mut self, bytes: &[u8]) {
        match self.claim(bytes.len()) {
            Some(room) => room.copy_from_slice(bytes),
            None => self.on_heap().extend_from_slice(bytes),
        }
    }

    #[inline]
    pub(crate) fn push_repeated(&mut self, byte: u8, count: usize) {
        if count > 0 {
            self.resize(self.len() + count, byte);
        }
    }

    pub(crate) fn insert_repeated(&mut self, at: usize, byte: u8, count: usize) {
        if count == 0 {
            return;
        }
        self.push_repeated(byte, count);
        let end = self.len() - count;
        self.copy_within(at..end, at + count);
        self[at..at + count].fill(byte);
    }

    pub(crate) fn resize(&mut self, length: usize, filler: u8) {
        if self.length == SPILLED || length > MOST_SHORT {
            return self.on_heap().resize(length, filler);
        }
        let old_length = mem::replace(&mut self.length, length);
        self.short[old_length.min(length)..length].fill(filler);
    }

    /// Drops so many bytes from the end.
    #[inline]
    pub(crate) fn shorten(&mut self, count: usize) {
        match self.length {
            SPILLED => self.long.truncate(self.long.len() - count),
            _ => self.length -= count,
        }
    }

    /// Whether there is memory for so many more.
    pub(crate) fn try_reserve(&mut self, more: usize) -> bool {
        more <= MOST_SHORT || self.on_heap().try_reserve(more).is_ok()
    }

    /// Lends short text, and gives long text away.
    #[inline]
    pub(crate) fn take(&mut self) -> Cow<'_, [u8]> {
        self.short
            .get(..self.length)
            .map_or_else(|| mem::take(&mut self.long).into(), Cow::Borrowed)
    }

    pub(crate) fn into_vec(mut self) -> Vec<u8> {
        self.take().into_owned()
    }

    /// For text that was written in whole characters.
    pub(crate) fn as_str(&self) -> &str {
        core::str::from_utf8(self).unwrap_or_default()
    }

    /// As for [`as_str`](Self::as_str).
    pub(crate) fn into_string(self) -> String {
        String::from_utf8(self.into_vec()).unwrap_or_default()
    }

    #[inline]
    fn claim(&mut self, count: usize) -> Option<&mut [u8]> {
        let room = self.short.get_mut(self.length..)?.get_mut(..count)?;
        self.length += count;
        Some(room)
    }

    #[inline]
    fn on_heap(&mut self) -> &mut Vec<u8> {
        if self.length != SPILLED {
            self.spill();
        }
        &mut self.long
    }

    #[cold]
    fn spill(&mut self) {
        self.long.reserve(2 * MOST_SHORT);
        self.long.extend_from_slice(&self.short[..self.length]);
        self.length = SPILLED;
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.short.get(..self.length).unwrap_or(&self.long)
    }
}

impl DerefMut for Bytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        self.short.get_mut(..self.length).unwrap_or(&mut self.long)
    }
}

impl fmt::Write for Bytes {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_holds_what_a_vec_would_on_both_sides_of_the_spill() {
        let random = &mut fastrand::Rng::with_seed(3);
        for _ in 0..500 {
            let (mut bytes, mut model) = (Bytes::new(), Vec::new());
            for _ in 0..8 {
                let (byte, count) = (random.alphabetic() as u8, random.usize(0..MOST_SHORT + 9));
                let at = random.usize(0..=model.len());
                match random.u8(0..5) {
                    0 => {
                        bytes.push_slice(&[byte].repeat(count));
                        model.resize(model.len() + count, byte);
                    }
                    1 => {
                        bytes.push(byte);
                        model.push(byte);
                    }
                    2 => {
                        bytes.insert_repeated(at, byte, count);
                        model.splice(at..at, core::iter::repeat_n(byte, count));
                    }
                    3 => {
                        bytes.shorten(model.len() - at);
                        model.truncate(at);
                    }
                    _ => {
                        bytes.resize(count, byte);
                        model.resize(count, byte);
                    }
                }
                assert_eq!(*bytes, *model);
            }
            assert_eq!(bytes.into_vec(), model);
        }
    }
}
