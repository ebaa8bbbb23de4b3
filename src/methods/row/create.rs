//! Making a host's values from a reply.

use alloc::borrow::Cow;
use core::hash::Hasher;
use core::mem;

use smallvec::SmallVec;

use super::answer::{Join, Member};
use super::hasher::KeyedHasher;
use super::output::{Item, List};
use crate::frame::{Call, admit};
use crate::host::{
    Charset, Immediate, Made, New, Tag, View, create_real, create_word, dropping_roots,
};
use crate::text::Encoding;
use crate::{Error, Host, Real};

/// The cases that take a few instructions are inlined, since a rule's code often tells which it is.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn member<H: Host>(host: &mut H, call: &Call<'_, H::Value>, member: Member) -> Made<H> {
    match member {
        Member::Word(word) => create_word(host, word),
        Member::Float(float) => host.create_immediate(Immediate::Float(float)),
        Member::Bool(truth) => host.create_immediate(Immediate::Bool(truth)),
        Member::Nil => host.create_immediate(Immediate::Nil),
        Member::Value(value) => Ok(call.given(value).clone()),
        Member::Part(place) => part(host, call.receiver, place),
        Member::Long(real) => long(host, call, real),
        #[cfg(feature = "decimal")]
        Member::Decimal(decimal) => host.create_decimal(decimal),
    }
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

#[inline(never)]
pub(super) fn two<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    first: Member,
    second: Member,
    join: Join,
) -> Made<H> {
    dropping_roots(host, |host| {
        let first = member(host, call, first)?;
        host.root(&first);
        let second = member(host, call, second)?;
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

type Values<H> = SmallVec<[<H as Host>::Value; 64]>;

#[inline(never)]
pub(super) fn list<H: Host>(host: &mut H, list: &mut List) -> Made<H> {
    dropping_roots(host, |host| {
        let (mut values, mut long) = (Values::<H>::new(), mem::take(&mut list.long).into_iter());
        values.reserve_exact(list.items.len());
        for &item in &list.items {
            let value = match item {
                Item::Word(word) => create_word(host, word),
                Item::Float(float) => host.create_immediate(Immediate::Float(float)),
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
    let mut values = Values::<H>::new();
    values.reserve_exact(positions.len());
    // A host's `view` may copy the whole Array, which is a waste for a few of its items.
    if positions.len() < host.array_length(from) / 8 {
        values.extend(positions.iter().filter_map(|&position| host.array_item(from, position)));
    } else if let View::Array(items) = crate::host::view_apart(host, from) {
        values.extend(positions.iter().filter_map(|&position| items.get(position).cloned()));
    }
    dropping_roots(host, |host| {
        values.iter().for_each(|value| host.root(value));
        array(host, &mut values)
    })
}

fn array<H: Host>(host: &mut H, values: &mut Values<H>) -> Made<H> {
    match values.spilled() {
        true => host.create(New::Array(mem::take(values).into_vec().into())),
        false => host.create(New::Array(Cow::Borrowed(values))),
    }
}
