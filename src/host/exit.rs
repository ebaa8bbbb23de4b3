//! A ready-made error type for a host.

use crate::Error;

/// A [`Host::Error`](super::Host::Error) for a VM whose exceptions are heap objects.
///
/// `From<Error>` has no VM in which to make one. So the library's error travels as it is, and
/// becomes an object in [`resolve`](Self::resolve), once the row has returned.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{Integer, host::Exit};
///
/// let exit: Exit<String> = Integer::ONE.div(&Integer::ZERO).unwrap_err().into();
/// assert_eq!(exit.resolve(|error| format!("#<{}>", error.class())), "#<ZeroDivisionError>");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exit<E> {
    /// An exception that is still to be made.
    Numeric(Error),
    /// The VM's own exception, `break` or `throw`.
    Vm(E),
}

/// # Raising
impl<E> Exit<E> {
    /// The VM's own error as it is, or the one that `raise` makes of the library's.
    #[inline]
    pub fn resolve(self, raise: impl FnOnce(Error) -> E) -> E {
        match self {
            Self::Numeric(error) => raise(error),
            Self::Vm(error) => error,
        }
    }
}

impl<E> From<Error> for Exit<E> {
    #[inline]
    fn from(error: Error) -> Self {
        Self::Numeric(error)
    }
}
