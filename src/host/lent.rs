//! Contents that a host lends.

use alloc::borrow::{Cow, ToOwned};
use alloc::vec::Vec;
use core::cell::Ref;
use core::fmt;
use core::ops::Deref;

use crate::{Integer, Rational};

/// A value's contents in a [`View`](super::View). Make one with `into`: from a reference, from the `Ref` of a
/// `RefCell`, or from a copy, if the VM has nothing to lend.
///
/// # Examples
///
/// ```
/// use ruby_numeric::host::Lent;
/// use std::cell::RefCell;
///
/// let string = RefCell::new(b"12".to_vec());
/// let lent: Lent<'_, [u8]> = string.borrow().into();
/// assert_eq!(*lent, *b"12");
/// ```
pub struct Lent<'a, T: ToOwned + ?Sized>(Loan<'a, T>);

enum Loan<'a, T: ToOwned + ?Sized> {
    Plain(&'a T),
    Guarded(Ref<'a, T>),
    Copy(T::Owned),
}

/// # Keeping the contents
impl<T: ToOwned + ?Sized> Lent<'_, T> {
    /// Copies the contents, unless they are a copy already.
    #[inline]
    pub fn into_owned(self) -> T::Owned {
        if let Loan::Copy(copy) = self.0 { copy } else { T::to_owned(&self) }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn owns_nothing(&self, is_inline: impl FnOnce(&T::Owned) -> bool) -> bool {
        match &self.0 {
            Loan::Plain(_) => true,
            Loan::Guarded(_) => false,
            Loan::Copy(copy) => is_inline(copy),
        }
    }
}

impl<T: ToOwned + ?Sized> Deref for Lent<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match &self.0 {
            Loan::Plain(contents) => contents,
            Loan::Guarded(contents) => contents,
            Loan::Copy(copy) => core::borrow::Borrow::borrow(copy),
        }
    }
}

impl<T: ToOwned + fmt::Debug + ?Sized> fmt::Debug for Lent<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

macro_rules! loans {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $Source:ty => $T:ty, |$source:ident| $loan:expr;)+) => {$(
        $(#[$attribute])*
        impl<$($generics)*> From<$Source> for Lent<'a, $T> {
            #[inline]
            fn from($source: $Source) -> Self {
                Self($loan)
            }
        }
    )+};
}

loans! {
    ['a, T: ToOwned + ?Sized] &'a T => T, |contents| Loan::Plain(contents);
    ['a, T: ToOwned + ?Sized] Ref<'a, T> => T, |contents| Loan::Guarded(contents);
    ['a, T: ToOwned + ?Sized] Cow<'a, T> => T, |contents| match contents {
        Cow::Borrowed(contents) => Loan::Plain(contents),
        Cow::Owned(copy) => Loan::Copy(copy),
    };
    ['a, T: Clone] &'a Vec<T> => [T], |items| Loan::Plain(items);
    ['a, T: Clone] Ref<'a, Vec<T>> => [T], |items| Loan::Guarded(Ref::map(items, Vec::as_slice));
    ['a, T: Clone] Vec<T> => [T], |items| Loan::Copy(items);
    ['a] Integer => Integer, |copy| Loan::Copy(copy);
    ['a] Rational => Rational, |copy| Loan::Copy(copy);
    #[cfg(feature = "decimal")]
    ['a] crate::decimal::BigDecimal => crate::decimal::BigDecimal, |copy| Loan::Copy(copy);
}
