//! Fixnums, Floats, nil, true and false, on their way in and out of a host.
//!
//! A host's `view` and `create` are long matches, which the compiler will not inline into hundreds
//! of rows unless it is told to. But it does inline a function that has one caller, and `view_once`
//! and `create_once` are that caller. Each then shrinks to the few arms that it can reach, and is
//! inlined in its turn. Where that fails, a value still travels in registers.
//!
//! Both are called through a constant pointer. That hides them from rustc's own inliner, which
//! would otherwise copy them into every row before the host's code is known.

use alloc::borrow::Cow;
use core::mem;

use super::Host;
use super::view::{New, View, fits_fixnum};
use crate::Real;
use crate::hint::cold_path;

/// A Fixnum, Float, nil, true or false, as two words that can stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct Immediate {
    kind: Kind,
    bits: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Fixnum,
    Float,
    Bool,
    Nil,
}

impl Immediate {
    pub(crate) const NIL: Self = Self { kind: Kind::Nil, bits: 0 };

    /// The word fits the host's Fixnum.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn fixnum(word: i64) -> Self {
        Self { kind: Kind::Fixnum, bits: word as u64 }
    }

    /// The word as a Fixnum, if it fits one of so many bits.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn of_word(word: i64, fixnum_bits: u32) -> Option<Self> {
        fits_fixnum(word, fixnum_bits).then_some(Self::fixnum(word))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn of_real(real: &Real, fixnum_bits: u32) -> Option<Self> {
        match real {
            Real::Integer(integer) => Self::of_word(integer.to_i64()?, fixnum_bits),
            Real::Float(float) => Some(Self::float(float.0)),
            Real::Rational(_) => None,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn float(float: f64) -> Self {
        Self { kind: Kind::Float, bits: float.to_bits() }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn boolean(truth: bool) -> Self {
        Self { kind: Kind::Bool, bits: truth.into() }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn as_fixnum(self) -> Option<i64> {
        (self.kind == Kind::Fixnum).then_some(self.bits as i64)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn as_float(self) -> Option<f64> {
        (self.kind == Kind::Float).then_some(f64::from_bits(self.bits))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn read_fixnum<H: Host + ?Sized>(host: &H, value: &H::Value) -> Option<i64> {
        Self::read(host, value, Kind::Fixnum).map(|bits| bits as i64)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn read_float<H: Host + ?Sized>(host: &H, value: &H::Value) -> Option<f64> {
        Self::read(host, value, Kind::Float).map(f64::from_bits)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn read<H: Host + ?Sized>(host: &H, value: &H::Value, wanted: Kind) -> Option<u64> {
        (const { Self::view_once as fn(_, _, _) -> _ })(host, value, wanted)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn create<H: Host>(self, host: &mut H) -> Result<H::Value, H::Error> {
        (const { Self::create_once as fn(_, _) -> _ })(self, host)
    }

    #[inline]
    fn view_once<H: Host + ?Sized>(host: &H, value: &H::Value, wanted: Kind) -> Option<u64> {
        if host.outline(value).is_some() {
            return None;
        }
        let view = host.view(value);
        let bits = match view {
            View::Fixnum(word) => (wanted == Kind::Fixnum).then_some(word as u64),
            View::Float(float) => (wanted == Kind::Float).then_some(float.to_bits()),
            _ => {
                cold_path();
                release(view);
                return None;
            }
        };
        mem::forget(view);
        bits
    }

    #[inline]
    fn create_once<H: Host>(self, host: &mut H) -> Result<H::Value, H::Error> {
        host.create(match self.kind {
            Kind::Fixnum => New::Fixnum(self.bits as i64),
            Kind::Float => New::Float(f64::from_bits(self.bits)),
            Kind::Bool => New::Bool(self.bits != 0),
            Kind::Nil => New::Nil,
        })
    }
}

/// [`Host::create`] for a frame. It is in this module, and never inlined, so that `create_once` stays the
/// only caller that the compiler sees in the rows' code.
#[inline(never)]
pub(crate) fn create_object<H: Host>(
    host: &mut H,
    new: New<H::Value>,
) -> Result<H::Value, H::Error> {
    host.create(new)
}

/// Drops a view. Where the host has only lent, the compiler can see that this is nothing.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn release<V: Clone>(view: View<'_, V>) {
    #[cold]
    #[inline(never)]
    fn drop_apart<V: Clone>(_: View<'_, V>) {}

    let owns = match &view {
        View::Complex(..) | View::Range(..) => mem::needs_drop::<V>(),
        View::Bignum(number) => matches!(number, Cow::Owned(_)),
        View::LentBignum(_) => true,
        View::Rational(number) => matches!(number, Cow::Owned(_)),
        View::String(bytes) | View::Symbol(bytes) => matches!(bytes, Cow::Owned(_)),
        View::Array(items) => matches!(items, Cow::Owned(_)),
        View::Fixnum(_)
        | View::Float(_)
        | View::Numeric
        | View::Nil
        | View::Bool(_)
        | View::Hash
        | View::Other => false,
    };
    if owns { drop_apart(view) } else { mem::forget(view) }
}
