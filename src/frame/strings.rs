//! Strings in whatever encodings the host has.

use alloc::borrow::Cow;
use alloc::format;

use super::erased::Frame;
use super::handle::{Fallible, Handle};
use crate::host::{Charset, Tag, View};
use crate::limits::Interruptible;
use crate::text::Encoding;
use crate::{Error, ExceptionClass, Result};

impl Charset<'_> {
    /// The error for joining text in this to text in `other`.
    pub(crate) fn incompatible_with(&self, other: &Self) -> Error {
        let [left, right] = [self, other].map(|charset| match charset {
            Self::Known(Encoding::Binary) => "BINARY (ASCII-8BIT)",
            _ => charset.name(),
        });
        let message = format!("incompatible character encodings: {left} and {right}");
        Error::new(ExceptionClass::EncodingCompatibilityError, message)
    }
}

type Read<'a, T> = &'a dyn Fn(&[u8], Interruptible<'_>) -> Result<T>;

impl Frame<'_> {
    /// The encoding of a String. Anything else, such as a Symbol, counts as UTF-8.
    pub(crate) fn charset(&self, string: Handle) -> Charset<'static> {
        self.host.charset(string)
    }

    /// Raises unless a String's encoding extends ASCII.
    pub(crate) fn check_ascii_compatible(&mut self, string: Handle) -> Fallible<()> {
        match self.tag(string) {
            Tag::String(Some(known)) if known.is_ascii_compatible() => Ok(()),
            _ => self.host.check_ascii_compatible(string),
        }
    }

    pub(crate) fn with_bytes<T>(
        &self,
        string: Handle,
        consume: impl FnOnce(&[u8]) -> T,
    ) -> Fallible<T> {
        match self.view(string) {
            View::String(bytes) => Ok(consume(&bytes)),
            _ => Err(self.wrong_type(string, "String")),
        }
    }

    /// Runs typed code on a String's bytes while they are lent, or on a copy if its work proves long.
    pub(crate) fn read_bytes<T>(
        &mut self,
        string: Handle,
        read: impl Fn(&[u8], Interruptible<'_>) -> Result<T>,
    ) -> Fallible<T> {
        match self.with_bytes(string, |bytes| read(bytes, Interruptible::lent(self.limits())))? {
            Err(error) if error.is_from_meter() => self.read_copy(string, &read),
            result => Ok(result?),
        }
    }

    #[cold]
    fn read_copy<T>(&mut self, string: Handle, read: Read<'_, T>) -> Fallible<T> {
        let copy = self.with_bytes(string, <[u8]>::to_vec)?;
        self.within_limits(|budget| read(&copy, budget))
    }

    /// Whether a String's encoding extends ASCII.
    pub(crate) fn is_ascii_compatible(&mut self, string: Handle) -> Fallible<bool> {
        let check = self.check_ascii_compatible(string);
        Ok(self.rescued(check)?.is_some())
    }

    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn make_string<'a>(
        &mut self,
        bytes: impl Into<Cow<'a, [u8]>>,
        encoding: Encoding,
    ) -> Fallible {
        self.host.create_string(bytes.into(), Charset::Known(encoding))
    }
}
