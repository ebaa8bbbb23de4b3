//! Making a host's objects from typed answers.

use alloc::vec::Vec;
use core::hash::Hasher;
use core::mem;
use core::num::NonZeroI64;

use super::hasher::KeyedHasher;
use crate::frame::{Call, admit};
use crate::hint::moved_by_words;
use crate::host::{Immediate, New};
use crate::text::Encoding;
use crate::{Host, Integer, Rational, Real};

/// What a row returns: the host's value, or the host's error.
pub(super) type Made<H> = Result<<H as Host>::Value, <H as Host>::Error>;

/// What two values become.
#[derive(Clone, Copy)]
pub(in crate::methods) enum Join {
    Complex,
    Array,
}

#[inline(never)]
pub(super) fn real<H: Host>(host: &mut H, real: Real) -> Made<H> {
    match real {
        Real::Integer(integer) => {
            match integer.to_i64().and_then(|word| Immediate::of_word(word, H::FIXNUM_BITS)) {
                Some(fixnum) => fixnum.create(host),
                None => host.create(New::Bignum(integer)),
            }
        }
        Real::Rational(rational) => host.create(New::Rational(rational)),
        Real::Float(float) => Immediate::float(float.0).create(host),
    }
}

/// An Integer of any length, after the last check of the limits.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn admitted_integer<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    integer: Integer,
) -> Made<H> {
    #[inline(never)]
    fn create<H: Host>(host: &mut H, call: &Call<'_, H::Value>, integer: Integer) -> Made<H> {
        admit(host, call, integer.magnitude_bits())?;
        host.create(New::Bignum(moved_by_words(integer)))
    }

    let fixnum = integer.to_i64().and_then(|word| Immediate::of_word(word, H::FIXNUM_BITS));
    let Some(fixnum) = fixnum else { return create(host, call, integer) };
    mem::forget(integer);
    fixnum.create(host)
}

#[inline(never)]
pub(super) fn fraction<H: Host>(host: &mut H, words: (i64, NonZeroI64)) -> Made<H> {
    host.create(New::Rational(Rational::of_words(words)))
}

#[inline(never)]
pub(super) fn string<H: Host>(host: &mut H, bytes: Vec<u8>, encoding: Encoding) -> Made<H> {
    host.limits().check_text(bytes.len() as u64)?;
    host.create(New::String(bytes, encoding))
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn hash<H: Host>(host: &mut H, word: u64) -> Made<H> {
    let mut hasher = KeyedHasher::new(host.hash_seed());
    hasher.write_u64(word);
    // The signed shift keeps as many of the top bits as fit the host's Fixnum.
    Immediate::fixnum(hasher.finish() as i64 >> (64 - H::FIXNUM_BITS.clamp(1, 64))).create(host)
}

#[inline(never)]
pub(super) fn two_reals<H: Host>(host: &mut H, first: Real, second: Real, join: Join) -> Made<H> {
    two(host, first, second, join, real)
}

/// Both words fit a Fixnum.
#[inline(never)]
pub(super) fn two_fixnums<H: Host>(host: &mut H, first: i64, second: i64, join: Join) -> Made<H> {
    two(host, Immediate::fixnum(first), Immediate::fixnum(second), join, immediate)
}

#[inline(never)]
pub(super) fn two_floats<H: Host>(host: &mut H, first: f64, second: f64, join: Join) -> Made<H> {
    two(host, Immediate::float(first), Immediate::float(second), join, immediate)
}

#[inline(never)]
pub(super) fn two_immediates<H: Host>(
    host: &mut H,
    first: Immediate,
    second: Immediate,
    join: Join,
) -> Made<H> {
    two(host, first, second, join, immediate)
}

#[cfg_attr(not(compact), inline(always))]
fn immediate<H: Host>(host: &mut H, immediate: Immediate) -> Made<H> {
    immediate.create(host)
}

#[inline(never)]
pub(super) fn integers<H: Host>(host: &mut H, integers: Vec<Integer>) -> Made<H> {
    dropping_roots(host, |host| {
        let mut items = Vec::with_capacity(integers.len());
        for integer in integers {
            let item =
                match integer.to_i64().and_then(|word| Immediate::of_word(word, H::FIXNUM_BITS)) {
                    Some(immediate) => immediate.create(host)?,
                    None => real(host, integer.into())?,
                };
            host.root(&item);
            items.push(item);
        }
        host.create(New::Array(items))
    })
}

#[cfg_attr(not(compact), inline(always))]
fn two<H: Host, T>(
    host: &mut H,
    first: T,
    second: T,
    join: Join,
    create: impl Fn(&mut H, T) -> Made<H>,
) -> Made<H> {
    dropping_roots(
        host,
        #[cfg_attr(not(compact), inline(always))]
        |host| {
            let first = create(host, first)?;
            host.root(&first);
            let second = create(host, second)?;
            host.root(&second);
            match join {
                Join::Complex => host.create(New::Complex(first, second)),
                Join::Array => host.create(New::Array([first, second].into())),
            }
        },
    )
}

#[cfg_attr(not(compact), inline(always))]
fn dropping_roots<H: Host>(host: &mut H, create: impl FnOnce(&mut H) -> Made<H>) -> Made<H> {
    // The parts of a Complex or Array need their roots only until the whole has been made.
    let roots = host.root_count();
    let result = create(host);
    host.truncate_roots(roots);
    result
}
