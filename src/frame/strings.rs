//! Strings in whatever encodings the host has.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::erased::Frame;
use super::handle::{Fallible, Handle};
use crate::host::{New, View};
use crate::limits::Interruptible;
use crate::text::Encoding;
use crate::{Error, ExceptionClass, Result};

/// A String's encoding: one that the library implements, or one that only the host does.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Charset {
    Known(Encoding),
    /// One of the host's, by its name.
    Other(String),
}

impl Charset {
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Known(encoding) => encoding.name(),
            Self::Other(name) => name,
        }
    }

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
    pub(crate) fn charset(&self, string: Handle) -> Charset {
        if !self.is_string(string) {
            return Charset::Known(Encoding::Utf8);
        }
        let name = self.host.encoding_name(string);
        Encoding::from_name(&*name).map_or_else(|| Charset::Other(name.into()), Charset::Known)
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
        let check = self.host.check_ascii_compatible(string);
        Ok(self.rescued(check)?.is_some())
    }

    pub(crate) fn make_string(&mut self, bytes: Vec<u8>, charset: &Charset) -> Fallible {
        match charset {
            Charset::Known(encoding) => self.host.create(New::String(bytes, *encoding)),
            Charset::Other(name) => self.host.create_encoded(bytes, name),
        }
    }
}
