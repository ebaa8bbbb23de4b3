//! Making a host's values from a reply.

use alloc::borrow::Cow;
use core::hash::Hasher;
use core::mem;

use super::answer::{Join, Member, Reply};
use super::definition::Definition;
use super::hasher::KeyedHasher;
use super::output::{Item, List, Output};
use crate::bytes::Bytes;
use crate::frame::{Call, admit};
use crate::hint::moved_by_words;
use crate::host::{Charset, Immediate, Made, New, View, create_real, create_word, dropping_roots};
use crate::sequence::{Step, create_each, yield_each};
use crate::short_vec::{ShortVec, take_if_long};
use crate::text::Encoding;
use crate::{Error, Host, Integer, Rational};

/// Makes the value that a reply stands for, or else runs `otherwise` with its error, if it has one. This is inlined,
/// since a rule's code often tells which it is. That happens in each branch of each row, so an arm that is more
/// than a call makes a table much slower to compile.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn answer<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    reply: Reply,
    output: Output<'_>,
    definition: &Definition,
    otherwise: impl FnOnce(&mut H, &Call<'_, H::Value>, &Definition, Option<Error>) -> Made<H>,
) -> Made<H> {
    let error = match (reply, output) {
        (Reply::One(one), _) => return member(host, call, one),
        (Reply::Two(Member::Word(first), Member::Word(second), join), _) if !cfg!(for_size) => {
            return two_words(host, call, first, second, join);
        }
        (Reply::Two(first, second, join), _) => return any_two(host, call, first, second, join),
        (Reply::Hash(word), _) => return hash(host, word),
        (Reply::Written(encoding), Output { text: Some(text), .. }) => {
            return written(host, text, encoding);
        }
        (Reply::Listed, Output { list: Some(items), .. }) => return list(host, items),
        #[cfg(feature = "random")]
        (Reply::Picked, Output { positions: Some(positions), .. }) => {
            return picked(host, call.receiver, positions);
        }
        // A build for size has no rule that gives these two, and its fallbacks do that work in the frame.
        (Reply::Each(items), _) if !cfg!(for_size) => return each(host, call, items),
        (Reply::Collected(items), _) if !cfg!(for_size) => return collected(host, items),
        (Reply::Raise(error), _) => Some(error),
        _ => None,
    };
    otherwise(host, call, definition, error)
}

#[inline(never)]
fn each<H: Host>(host: &mut H, call: &Call<'_, H::Value>, items: Step) -> Made<H> {
    call.block.map_or(Ok(()), |block| yield_each(host, block, items))?;
    Ok(call.receiver.clone())
}

#[cfg_attr(not(compact), inline(always))]
fn member<H: Host>(host: &mut H, call: &Call<'_, H::Value>, member: Member) -> Made<H> {
    match member {
        Member::Word(word) => create_word(host, word),
        Member::Float(value) => host.create_immediate(Immediate::Float(value)),
        Member::Bool(truth) => host.create_immediate(Immediate::Bool(truth)),
        Member::Nil => host.create_immediate(Immediate::Nil),
        Member::Value(value) => Ok(call.given(value).clone()),
        Member::Part(place) => part(host, call.receiver, place),
        #[cfg(feature = "random")]
        Member::Item(index) => host
            .array_item(call.receiver, index)
            .map_or_else(|| host.create_immediate(Immediate::Nil), Ok),
        Member::ShortRational(numerator, denominator) => {
            short_rational(host, numerator, denominator)
        }
        Member::Bignum(integer) => bignum(host, call, integer),
        Member::LongRational(rational) => long_rational(host, call, rational),
        #[cfg(feature = "decimal")]
        Member::Decimal(decimal) => host.create_decimal(decimal),
    }
}

#[inline(never)]
fn short_rational<H: Host>(host: &mut H, numerator: i64, denominator: i64) -> Made<H> {
    host.create(New::Rational(Rational::coprime(numerator.into(), denominator.into())))
}

#[inline(never)]
fn long_rational<H: Host>(host: &mut H, call: &Call<'_, H::Value>, rational: Rational) -> Made<H> {
    admit(host, call, rational.bits())?;
    create_real(host, rational.into())
}

#[inline(never)]
fn bignum<H: Host>(host: &mut H, call: &Call<'_, H::Value>, integer: Integer) -> Made<H> {
    admit(host, call, integer.magnitude_bits())?;
    // `create_real` is linked in any case, and a second call of `create` would inline the host's code again.
    if cfg!(for_size) {
        return create_real(host, integer.into());
    }
    host.create(New::Bignum(moved_by_words(integer)))
}

#[inline(never)]
fn part<H: Host>(host: &mut H, whole: &H::Value, place: usize) -> Made<H> {
    let part = match host.view(whole) {
        View::Complex(first, second) | View::Range(first, second, _) => {
            Some(if place == 0 { first } else { second })
        }
        View::Sequence(terms) => Some(match place {
            0 => terms.first,
            1 => terms.limit,
            _ => terms.by,
        }),
        _ => None,
    };
    part.ok_or_else(|| Error::wrong_type(&host.class_name(whole), "Numeric").into())
}

/// Words come in registers, where a `Member` goes through memory.
#[inline(never)]
fn two_words<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    first: i64,
    second: i64,
    join: Join,
) -> Made<H> {
    two(host, call, Member::Word(first), Member::Word(second), join)
}

#[inline(never)]
fn any_two<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    first: Member,
    second: Member,
    join: Join,
) -> Made<H> {
    two(host, call, first, second, join)
}

#[cfg_attr(not(compact), inline(always))]
fn two<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    first: Member,
    second: Member,
    join: Join,
) -> Made<H> {
    // `dropping_roots` would take a closure, through which the members' kinds would be lost.
    let roots = host.root_count();
    let result = match member(host, call, first) {
        Ok(first) => {
            host.root(&first);
            member(host, call, second).and_then(|second| joined(host, first, second, join))
        }
        Err(error) => Err(error),
    };
    host.truncate_roots(roots);
    result
}

#[inline]
fn joined<H: Host>(host: &mut H, first: H::Value, second: H::Value, join: Join) -> Made<H> {
    host.root(&second);
    match join {
        Join::Complex => host.create(New::Complex(first, second)),
        Join::Array => host.create(New::Array(Cow::Borrowed(&[first, second]))),
    }
}

#[inline(never)]
fn written<H: Host>(host: &mut H, text: &mut Bytes, encoding: Encoding) -> Made<H> {
    host.limits().check_text(text.len() as u64)?;
    host.create(New::String(text.take(), Charset::Known(encoding)))
}

#[inline]
fn hash<H: Host>(host: &mut H, word: u64) -> Made<H> {
    let mut hasher = KeyedHasher::new(host.hash_seed());
    hasher.write_u64(word);
    // The signed shift keeps as many of the top bits as fit the host's Fixnum.
    create_word(host, hasher.finish() as i64 >> (64 - H::FIXNUM_BITS.clamp(1, 64)))
}

type Gathered<H> = ShortVec<<H as Host>::Value, 64>;

#[inline(never)]
fn list<H: Host>(host: &mut H, list: &mut List) -> Made<H> {
    dropping_roots(host, |host| {
        let (mut values, mut long) = (Gathered::<H>::new(), mem::take(&mut list.long).into_iter());
        make_room::<H>(&mut values, list.items.len())?;
        for &item in &list.items {
            let value = match item {
                Item::Word(word) => create_word(host, word),
                Item::Float(value) => host.create_immediate(Immediate::Float(value)),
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

#[inline(never)]
fn collected<H: Host>(host: &mut H, items: Step) -> Made<H> {
    // So many bignums take about a millisecond.
    const BETWEEN_CHECKS: usize = 1 << 14;
    dropping_roots(host, |host| {
        let mut values = Gathered::<H>::new();
        make_room::<H>(&mut values, items.size_hint().0)?;
        create_each(host, items, |host, item| {
            values.push(item);
            if values.len() % BETWEEN_CHECKS == 0 { host.check_interrupts() } else { Ok(()) }
        })?;
        array(host, &mut values)
    })
}

/// The items of an Array at these positions.
#[cfg(feature = "random")]
#[inline(never)]
fn picked<H: Host>(host: &mut H, from: &H::Value, positions: &[usize]) -> Made<H> {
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
