//! A sequence that must call Ruby methods for its items, as when a term is of a user's class. Those methods
//! can see each call, so they are the ones that CRuby's loop makes, in its order.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::exact::{self, Apply};
use crate::coerce::Term;
use crate::frame::{Fallible, Frame, Handle};
use crate::host::{Kind, Selector, Sequence, Traversal};
use crate::real::{Arithmetic, Operation, Relation, Ring};
use crate::{End, Integer};

#[derive(Clone, Debug)]
pub(super) struct Messages<T> {
    pub(super) item: T,
    by: T,
    limit: T,
    stop: Stop,
}

/// When a sequence ends.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Stop {
    Never,
    /// Never, and it adds [as an Integer would](as_if_integer).
    NeverAsIfInteger,
    /// Never, and the step is zero, so nothing is added.
    Standing,
    /// When `item > limit`, or `item < limit` on the way down: `upto`, `downto` and `step` with a block.
    Beyond(Relation),
    /// When an item is past the last one, which is worked out first and kept as the limit. This is CRuby's
    /// `arith_seq_each`, which compares through `coerce`.
    PastLast {
        is_descending: bool,
    },
    /// When `item <=> limit` is no longer this, or is 0: `Range#each`, and `Range#step` with a block.
    Leaving(Option<Ordering>, End),
    /// At the next test, since the current item has met the limit.
    Now,
}

impl<T> Messages<T> {
    pub(super) fn terms(&self) -> impl Iterator<Item = &T> {
        [&self.item, &self.by, &self.limit].into_iter()
    }

    /// `convert` also gets each term's position in `terms`.
    pub(super) fn map<U>(&self, convert: impl Fn(usize, &T) -> U) -> Messages<U> {
        let (item, by, limit) =
            (convert(0, &self.item), convert(1, &self.by), convert(2, &self.limit));
        Messages { item, by, limit, stop: self.stop }
    }

    pub(super) fn is_endless(&self) -> bool {
        matches!(self.stop, Stop::Never | Stop::NeverAsIfInteger | Stop::Standing)
    }
}

impl Messages<Term> {
    /// `None` if there are no items.
    pub(super) fn new(
        frame: &mut Frame<'_>,
        plan: &Traversal<Handle>,
        is_descending: Option<bool>,
    ) -> Fallible<Option<Self>> {
        let terms = &plan.terms;
        let [item, by, mut limit] =
            [terms.first, terms.by, terms.limit].map(|term| frame.term(term));
        let stop = match plan.kind {
            Kind::Arithmetic if frame.is_nil(terms.limit) => Stop::NeverAsIfInteger,
            Kind::Arithmetic if stands_still(frame, terms) => Stop::Standing,
            Kind::Range if frame.is_nil(terms.limit) => Stop::Never,
            Kind::Range => match side_of_limit(frame, terms)? {
                Some(side) => Stop::Leaving(side, terms.end),
                None => return Ok(None),
            },
            Kind::Each => Stop::Leaving(Some(Ordering::Less), terms.end),
            Kind::Arithmetic => {
                limit = exact::last(frame, [&item, &limit, &by], terms.end)?;
                Stop::PastLast { is_descending: frame.has_relation_to_zero(Relation::Less, &by)? }
            }
            Kind::Count | Kind::Step | Kind::Reversed => {
                let is_descending = is_descending
                    .map_or_else(|| frame.has_relation_to_zero(Relation::Less, &by), Ok)?;
                Stop::Beyond(if is_descending { Relation::Less } else { Relation::Greater })
            }
        };
        Ok(Some(Self { item, by, limit, stop }))
    }

    pub(super) fn to_values(&self, frame: &mut Frame<'_>) -> Fallible<Messages<Handle>> {
        let values = self.terms().map(|term| frame.value(term)).collect::<Fallible<Vec<_>>>()?;
        Ok(self.map(|position, _| values[position]))
    }

    /// Asked once for each item.
    pub(super) fn is_over(&mut self, frame: &mut Frame<'_>) -> Fallible<bool> {
        match self.stop {
            Stop::Never | Stop::NeverAsIfInteger | Stop::Standing => Ok(false),
            Stop::Now => Ok(true),
            Stop::Beyond(relation) => frame.holds(relation, &self.item, &self.limit),
            Stop::PastLast { is_descending } => {
                let (item, last) = (frame.value(&self.item)?, frame.value(&self.limit)?);
                let (high, low) = if is_descending { (item, last) } else { (last, item) };
                let is_within = frame.coerce_relop(high, low, Selector::GreaterOrEqual)?;
                Ok(!frame.is_truthy(is_within))
            }
            Stop::Leaving(side, end) => {
                let (item, limit) = (frame.value(&self.item)?, frame.value(&self.limit)?);
                let order = partial_order(frame, item, limit)?;
                if order == Some(Ordering::Equal) {
                    self.stop = Stop::Now;
                    return Ok(end == End::Exclusive);
                }
                Ok(order != side)
            }
        }
    }

    pub(super) fn advance(&mut self, frame: &mut Frame<'_>) -> Fallible<()> {
        self.item = match self.stop {
            Stop::Now | Stop::Standing => return Ok(()),
            Stop::NeverAsIfInteger => as_if_integer(frame, Operation::Add, &self.item, &self.by)?,
            _ => frame.add(&self.item, &self.by)?,
        };
        Ok(())
    }
}

/// Whether it has no beginning and a step of zero. Only such a Range is allowed that step.
pub(super) fn stands_still(frame: &Frame<'_>, terms: &Sequence<Handle>) -> bool {
    frame.is_nil(terms.first) && frame.real(terms.by).is_some_and(|by| by.is_zero())
}

/// How a Range's items compare with its end, or `None` if the step leads away from that. A step
/// that is no Numeric shows its direction only by being taken.
fn side_of_limit(
    frame: &mut Frame<'_>,
    terms: &Sequence<Handle>,
) -> Fallible<Option<Option<Ordering>>> {
    let zero = frame.make(0)?;
    if frame.is_numeric(terms.by) && partial_order(frame, terms.by, zero)? == Some(Ordering::Less) {
        return Ok(Some(Some(Ordering::Greater)));
    }
    let side = partial_order(frame, terms.first, terms.limit)?;
    if side == Some(Ordering::Equal) {
        return Ok(Some(side));
    }
    let second = frame.operate(terms.first, Selector::Add, terms.by)?;
    Ok((partial_order(frame, terms.first, second)? == side).then_some(side))
}

fn partial_order(frame: &mut Frame<'_>, a: Handle, b: Handle) -> Fallible<Option<Ordering>> {
    let answer = frame.operate(a, Selector::Compare, b)?;
    (!frame.is_nil(answer)).then(|| frame.ordering_from(answer, a, b)).transpose()
}

/// CRuby's `arith_seq_each`, `arith_seq_last`, `arith_seq_size` and `int_range_sum` call Integer's arithmetic
/// on any number. If the left operand is no Integer, that coerces, and `Integer#coerce` makes Floats of both.
/// So `1r.step.take(2)` is `[(1/1), 2.0]`, and `(1..3).sum(1r)` is 7.0.
pub(super) fn as_if_integer(
    frame: &mut Frame<'_>,
    operation: Operation,
    a: &Term,
    b: &Term,
) -> Fallible<Term> {
    if Frame::as_integer(a).is_some() {
        return frame.apply(operation, a, b);
    }
    let (a, b) = (frame.value(a)?, frame.value(b)?);
    frame.coerce_bin(a, b, operation.into()).map(|result| frame.term(result))
}

/// The last item and the number of items, or `None` if the start is already past the limit.
pub(super) fn last_and_size<'a>(
    frame: &mut Frame<'a>,
    terms: &Sequence<Handle>,
    apply: Apply<Frame<'a>>,
) -> Fallible<Option<(Term, Integer)>> {
    let [first, limit, by] = [terms.first, terms.limit, terms.by].map(|term| frame.term(term));
    exact::last_and_size(frame, [&first, &limit, &by], terms.end, apply)
}
