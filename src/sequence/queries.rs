//! What an enumerator can say of its sequence.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::arithmetic::endless;
use super::exact::Apply;
use super::messages::{as_if_integer, last_and_size, stands_still};
use super::range::cannot_iterate_from;
use super::walk::{NaN, bits_held, collect, floats_for_size, known_direction, push};
use crate::coerce::Term;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::host::{Kind, Selector, Sequence, Tag, Traversal};
use crate::real::{Arithmetic, Operation, Relation, Ring};
use crate::{End, Error, Integer};

/// `take`, or with no count `to_a`.
pub(crate) fn take(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    count: Option<Handle>,
) -> Fallible {
    array(frame, plan, count, NaN::LeavesNoItems)
}

pub(crate) fn first(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    count: Option<Handle>,
) -> Fallible {
    let terms = &plan.terms;
    let is_open = frame.is_nil(terms.first) || frame.is_nil(terms.limit);
    let first = match plan.kind {
        _ if count.is_some() => return array(frame, plan, count, NaN::LeavesNoEnd),
        Kind::Arithmetic if !is_open && starts_beyond(frame, terms)? => None,
        Kind::Arithmetic => Some(terms.first),
        _ => collect(frame, plan, 1, NaN::LeavesNoItems)?.pop(),
    };
    first.map_or_else(|| frame.nil(), Ok)
}

fn array(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    count: Option<Handle>,
    nan: NaN,
) -> Fallible {
    let most = match count.map(|count| frame.c_long_from(count)).transpose()? {
        Some(..0) => return Err(Error::argument("attempt to take negative size").into()),
        count => count.map_or(u64::MAX, |count| count as u64),
    };
    let items = collect(frame, plan, most, nan)?;
    frame.host.create_array(&items)
}

pub(crate) fn last(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    count: Option<Handle>,
) -> Fallible {
    let terms = &plan.terms;
    if frame.is_nil(terms.limit) {
        return Err(endless().into());
    }
    match (last_and_size(frame, terms, Frame::apply)?, count) {
        (None, None) => frame.nil(),
        (None, Some(_)) => frame.host.create_array(&[]),
        (Some((last, _)), None) => frame.value(&last),
        (Some((last, size)), Some(count)) => {
            let count = frame.integer_from(count)?.min(size);
            tail(frame, &last, &frame.term(terms.by), &count)
        }
    }
}

pub(crate) fn size(frame: &mut Frame<'_>, plan: &Traversal<Handle>) -> Fallible {
    size_by(frame, plan, as_if_integer)
}

/// About how many items a walk will give, or nil if only a user's object could tell. Ruby's `size` will not do,
/// since it makes Floats of exact terms: that of `((10**30 + 5)..10**30 - 10/3r).step(-2)` has 14 digits.
pub(crate) fn length_of_walk(frame: &mut Frame<'_>, plan: &Traversal<Handle>) -> Fallible {
    let Sequence { first, limit, by, .. } = plan.terms;
    let is_open = frame.is_nil(limit);
    #[cfg(feature = "decimal")]
    let is_open = is_open || frame.decimal(limit).is_some_and(|it| !it.is_finite());
    if is_open {
        return frame.make(f64::INFINITY);
    }
    let is_known = |term| {
        #[cfg(feature = "decimal")]
        if frame.decimal(term).is_some() {
            return true;
        }
        frame.is_nil(term) || frame.real(term).is_some()
    };
    if [first, limit, by].into_iter().all(is_known) {
        size_by(frame, plan, Frame::apply)
    } else {
        frame.nil()
    }
}

/// `apply` is the arithmetic of an ArithmeticSequence.
fn size_by<'a>(
    frame: &mut Frame<'a>,
    plan: &Traversal<Handle>,
    apply: Apply<Frame<'a>>,
) -> Fallible {
    let terms = &plan.terms;
    match plan.kind {
        Kind::Range => return frame.nil(),
        Kind::Reversed => return reversed_size(frame, terms),
        _ => {}
    }
    // A step that has no direction is an error, even where the size would not depend on it.
    known_direction(frame, plan)?;
    let size = if let Some(floats) = floats_for_size(frame, plan)? {
        let count = floats.count(terms.end);
        (!count.is_infinite()).then(|| Integer::try_from(count)).transpose()?
    } else if frame.is_nil(terms.limit) && plan.kind != Kind::Count || stands_still(frame, terms) {
        None
    } else if plan.kind == Kind::Arithmetic {
        Some(last_and_size(frame, terms, apply)?.map_or(Integer::ZERO, |(_, size)| size))
    } else {
        return interval_size(frame, terms);
    };
    if let Some(size) = size { frame.make(size) } else { frame.make(f64::INFINITY) }
}

/// CRuby's `ruby_num_interval_step_size`. It works out the last item only for an excluded end, so
/// `1.step(10, object).size` sends the object no `*`. Whatever `div` gives is used as it is.
fn interval_size(frame: &mut Frame<'_>, terms: &Sequence<Handle>) -> Fallible {
    let Some(beyond) = direction(frame, terms.by)? else { return frame.make(f64::INFINITY) };
    let [first, limit, by] = [terms.first, terms.limit, terms.by].map(|term| frame.term(term));
    if frame.holds(beyond, &first, &limit)? {
        return frame.make(0);
    }
    let span = frame.sub(&limit, &first)?;
    let steps = frame.apply(Operation::Div, &span, &by)?;
    if terms.end == End::Exclusive {
        let distance = frame.mul(&steps, &by)?;
        let last = frame.add(&first, &distance)?;
        if !frame.holds(beyond, &limit, &last)? {
            return frame.value(&steps);
        }
    }
    let size = frame.add(&steps, &Frame::constant(1))?;
    frame.value(&size)
}

/// CRuby's `range_reverse_size` names the class of the end, whichever is at fault:
/// `(1.5..3).reverse_each.size` "can't iterate from Integer".
fn reversed_size(frame: &mut Frame<'_>, terms: &Sequence<Handle>) -> Fallible {
    if frame.is_integer(terms.first) && frame.is_numeric(terms.limit) {
        let terms = Sequence { by: frame.make(1)?, ..*terms };
        size(frame, &Traversal { kind: Kind::Count, terms })
    } else if frame.is_nil(terms.first) && frame.is_integer(terms.limit) {
        frame.make(f64::INFINITY)
    } else {
        Err(cannot_iterate_from(&frame.host.class_name(terms.limit)).into())
    }
}

/// The text of the call that made the enumerator, which is the frame's own.
pub(super) fn inspect(frame: &mut Frame<'_>, method: &str, kind: Kind) -> Fallible<String> {
    let mut arguments = Vec::new();
    for argument in frame.host.arguments() {
        arguments.push(frame.inspect(argument)?);
    }
    for (keyword, value) in frame.host.keywords() {
        arguments.push(format!("{}: {}", keyword.name(), frame.text_from(value)?));
    }
    let call = if arguments.is_empty() {
        method.into()
    } else {
        format!("{method}({})", arguments.join(", "))
    };
    let is_range = matches!(frame.tag(RECEIVER), Tag::Range);
    Ok(match kind {
        Kind::Arithmetic if is_range => format!("(({}).{call})", frame.text_from(RECEIVER)?),
        Kind::Arithmetic => format!("({}.{call})", frame.text_from(RECEIVER)?),
        _ => format!("#<Enumerator: {}:{call}>", frame.inspect(RECEIVER)?),
    })
}

fn starts_beyond(frame: &mut Frame<'_>, terms: &Sequence<Handle>) -> Fallible<bool> {
    let Some(beyond) = direction(frame, terms.by)? else { return Ok(false) };
    frame.holds(beyond, &frame.term(terms.first), &frame.term(terms.limit))
}

/// How a later item compares with an earlier one. Coercion makes a Float of the step, and a tiny Rational then
/// has no direction: `1.step(0, Rational(1, 10**400)).first` is 1 (`arith_seq_first`).
fn direction(frame: &mut Frame<'_>, by: Handle) -> Fallible<Option<Relation>> {
    let zero = frame.make(0)?;
    let sign = frame.coerce_cmp(by, zero, Selector::Compare)?;
    Ok(match frame.ordering_from(sign, by, zero)? {
        Ordering::Less => Some(Relation::Less),
        Ordering::Equal => None,
        Ordering::Greater => Some(Relation::Greater),
    })
}

/// The `count` items that end with `last`.
fn tail(frame: &mut Frame<'_>, last: &Term, by: &Term, count: &Integer) -> Fallible {
    if count.is_negative() {
        return Err(Error::argument("negative array size").into());
    }
    let bits = [last, by].map(|term| bits_held(frame, term));
    frame.limits().check_items(count.saturating_magnitude(), bits[0] + bits[1])?;
    let distance = as_if_integer(frame, Operation::Mul, by, &Frame::constant(count))?;
    let mut item = as_if_integer(frame, Operation::Sub, last, &distance)?;
    let mut items = Vec::new();
    for _ in count.times() {
        item = as_if_integer(frame, Operation::Add, &item, by)?;
        push(frame, &mut items, &item)?;
    }
    frame.host.create_array(&items)
}
