//! A host's values and errors, without their types.

use core::ops::Range;

use crate::Error;
use crate::host::call::Call;

/// A value of the current method. The receiver comes first, then the arguments, and then whatever
/// the method has made or been given since.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Handle(pub(super) usize);

pub(crate) const RECEIVER: Handle = Handle(0);

/// The first argument, of a method that requires one.
pub(crate) const OPERAND: Handle = Handle::argument(0);

impl Handle {
    /// The receiver for 0, and then the arguments.
    #[inline]
    pub(crate) const fn nth(position: usize) -> Self {
        Self(position)
    }

    #[inline]
    pub(crate) const fn argument(index: usize) -> Self {
        Self(index + 1)
    }
}

impl<'a, V> Call<'a, V> {
    /// The receiver or an argument.
    #[inline]
    pub(crate) fn given(&self, Handle(index): Handle) -> &'a V {
        if index == 0 { self.receiver } else { &self.arguments[index - 1] }
    }
}

/// The arguments of a method, or the items of an Array.
#[derive(Clone)]
pub(crate) struct Handles(pub(super) Range<usize>);

impl Handles {
    pub(crate) fn get(&self, index: usize) -> Option<Handle> {
        self.0.clone().nth(index).map(Handle)
    }
}

impl From<Handle> for Handles {
    fn from(Handle(only): Handle) -> Self {
        Self(only..only + 1)
    }
}

impl Iterator for Handles {
    type Item = Handle;

    fn next(&mut self) -> Option<Handle> {
        self.0.next().map(Handle)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Handles {}

/// Why a method ends early.
pub(crate) enum Abort {
    /// An exception of the library's.
    Raise(Error),
    /// The host's own error, which waits in the bridge until the method has returned.
    Host,
}

impl From<Error> for Abort {
    fn from(error: Error) -> Self {
        Self::Raise(error)
    }
}

/// The result of anything that goes through a frame, which is most often a value.
pub(crate) type Fallible<T = Handle> = Result<T, Abort>;
