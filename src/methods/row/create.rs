//! Making a host's values from a reply.

use alloc::borrow::Cow;
use core::hash::Hasher;
use core::mem::{self, ManuallyDrop};

use super::answer::{Join, Member};
use super::hasher::KeyedHasher;
use super::output::{Item, List};
use crate::frame::{Call, admit};
use crate::host::{
    Charset, Immediate, Made, New, Tag, View, create_bool, create_float, create_real, create_word,
    dropping_roots,
};
use crate::short_vec::{ShortVec, take_if_long};
use crate::text::Encoding;
use crate::{Error, Host, Rational, Real};

/// The cases that take a few instructions are inlined, since a rule's code often tells which it is.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn member<H: Host>(host: &mut H, call: &Call<'_, H::Value>, member: Member) -> Made<H> {
    match member {
        Member::Word(word) => create_word(host, word),
        Member::Float(value) => create_float(host, value),
        Member::Bool(truth) => create_bool(host, truth),
        Member::Nil => host.create_immediate(Immediate::Nil),
        Member::Value(value) => Ok(call.given(value).clone()),
        Member::Part(place) => part(host, call.receiver, place),
        Member::Long(real) => match words_of(&real) {
            Some((numerator, denominator)) => {
                // Words own no memory, and this spares the compiler from proving that.
                mem::forget(real);
                of_words(host, numerator, denominator)
            }
            None => long(host, call, real),
        },
        #[cfg(feature = "decimal")]
        Member::Decimal(decimal) => host.create_decimal(decimal),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn words_of(real: &Real) -> Option<(i64, i64)> {
    match real {
        Real::Rational(it) if !cfg!(for_size) => {
            Some((it.numerator.to_i64()?, it.denominator.to_i64()?))
        }
        _ => None,
    }
}

/// Words come in registers, where a number would be copied through memory at each call on its way.
#[inline(never)]
fn of_words<H: Host>(host: &mut H, numerator: i64, denominator: i64) -> Made<H> {
    host.create(New::Rational(Rational::coprime(numerator.into(), denominator.into())))
}

#[inline(never)]
fn long<H: Host>(host: &mut H, call: &Call<'_, H::Value>, real: Real) -> Made<H> {
    admit(host, call, real.as_ref().bits())?;
    create_real(host, real)
}

#[inline(never)]
fn part<H: Host>(host: &mut H, whole: &H::Value, place: usize) -> Made<H> {
    let part = match host.tag(whole) {
        Tag::Array => host.array_item(whole, place),
        _ => match (host.view(whole), place) {
            (View::Complex(first, _) | View::Range(first, ..), 0) => Some(first),
            (View::Complex(_, second) | View::Range(_, second, _), _) => Some(second),
            (View::Sequence(terms), _) => {
                [terms.first, terms.limit, terms.by].into_iter().nth(place)
            }
            _ => None,
        },
    };
    part.ok_or_else(|| Error::wrong_type(&host.class_name(whole), "Numeric").into())
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn two<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    first: Member,
    second: Member,
    join: Join,
) -> Made<H> {
    // As above, the first two cases own nothing.
    let (first, second) = (ManuallyDrop::new(first), ManuallyDrop::new(second));
    match (&*first, &*second) {
        (&Member::Word(first), &Member::Word(second)) if !cfg!(for_size) => {
            joined(host, first, second, join, create_word)
        }
        (&Member::Float(first), &Member::Float(second)) if !cfg!(for_size) => {
            joined(host, first, second, join, create_float)
        }
        _ => two_of_any(
            host,
            call,
            ManuallyDrop::into_inner(first),
            ManuallyDrop::into_inner(second),
            join,
        ),
    }
}

#[inline(never)]
fn two_of_any<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    first: Member,
    second: Member,
    join: Join,
) -> Made<H> {
    joined(host, first, second, join, |host, one| member(host, call, one))
}

#[inline(never)]
fn joined<H: Host, T>(
    host: &mut H,
    first: T,
    second: T,
    join: Join,
    create: impl Fn(&mut H, T) -> Made<H>,
) -> Made<H> {
    dropping_roots(host, |host| {
        let first = create(host, first)?;
        host.root(&first);
        let second = create(host, second)?;
        host.root(&second);
        match join {
            Join::Complex => host.create(New::Complex(first, second)),
            Join::Array => host.create(New::Array(Cow::Borrowed(&[first, second]))),
        }
    })
}

#[inline(never)]
pub(super) fn string<H: Host>(host: &mut H, bytes: Cow<'_, [u8]>, encoding: Encoding) -> Made<H> {
    host.limits().check_text(bytes.len() as u64)?;
    host.create(New::String(bytes, Charset::Known(encoding)))
}

#[inline]
pub(super) fn hash<H: Host>(host: &mut H, word: u64) -> Made<H> {
    let mut hasher = KeyedHasher::new(host.hash_seed());
    hasher.write_u64(word);
    // The signed shift keeps as many of the top bits as fit the host's Fixnum.
    host.create_immediate(Immediate::Fixnum(
        hasher.finish() as i64 >> (64 - H::FIXNUM_BITS.clamp(1, 64)),
    ))
}

type Gathered<H> = ShortVec<<H as Host>::Value, 64>;

#[inline(never)]
pub(super) fn list<H: Host>(host: &mut H, list: &mut List) -> Made<H> {
    dropping_roots(host, |host| {
        let (mut values, mut long) = (Gathered::<H>::new(), mem::take(&mut list.long).into_iter());
        make_room::<H>(&mut values, list.items.len())?;
        for &item in &list.items {
            let value = match item {
                Item::Word(word) => create_word(host, word),
                Item::Float(value) => create_float(host, value),
                Item::Nil => host.create_immediate(Immediate::Nil),
                Item::Long => {
                    create_real(host, long.next().expect("each such item has its number"))
                }
            }?;
            host.root(&value);
            values.push(value);
        }
        array(host, &mut values)
    })
}

/// The items of an Array at these positions.
#[cfg(feature = "random")]
#[inline(never)]
pub(super) fn picked<H: Host>(host: &mut H, from: &H::Value, positions: &[usize]) -> Made<H> {
    dropping_roots(host, |host| {
        let mut values = Gathered::<H>::new();
        make_room::<H>(&mut values, positions.len())?;
        // Each is read only once the last is rooted, which may have moved it.
        for &position in positions {
            let Some(value) = host.array_item(from, position) else { continue };
            host.root(&value);
            values.push(value);
        }
        array(host, &mut values)
    })
}

#[inline]
fn make_room<H: Host>(values: &mut Gathered<H>, count: usize) -> Result<(), Error> {
    values.try_reserve_exact(count).map_err(|_| Error::argument("array size too big"))
}

fn array<H: Host>(host: &mut H, values: &mut Gathered<H>) -> Made<H> {
    let items = take_if_long(values).map_or(Cow::Borrowed(&**values), Cow::Owned);
    host.create(New::Array(items))
}
