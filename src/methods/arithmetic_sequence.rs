//! The methods of `Enumerator::ArithmeticSequence`, over the terms that the host shows.

use core::hash::Hasher;

use super::object::mix_hashes;
use super::row::answer::{Member, Reply, collected};
use super::row::extra::Block;
use super::row::hasher::KeyedHasher;
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Sequence, Traversal};
use crate::limits::Bounded;
use crate::sequence::{self, Started, own_plan, queries};
use crate::{ArithmeticSequence as Steps, End, Real};

rows! { |frame, budget|
    fn methods for ArithmeticSequence {
        ["begin"](0) {
            () => Member::Part(0),
        }
        ["end"](0) {
            () => Member::Part(1),
        }
        ["step"](0) {
            () => Member::Part(2),
        }
        ["exclude_end?"](0).only_for_speed() {
            (steps: &Steps) => steps.excludes_end(),
            otherwise => terms(frame)?.end == End::Exclusive,
        }
        ["==", "===", "eql?"](1).only_for_speed() {
            (steps: &Steps, other: &Steps) if is_whole(steps) => steps == other,
            otherwise => equals(frame)?,
        }
        ["hash"](0) {
            otherwise => {
                let (Sequence { first, limit, by, end }, mut hasher) = (terms(frame)?, KeyedHasher::new(frame.host.hash_seed()));
                hasher.write_u8(u8::from(end == End::Exclusive));
                mix_hashes(frame, &[first, limit, by], hasher).map(Reply::Hash)?
            },
        }
        ["size"](0).only_for_speed() {
            (steps: &Steps) if is_whole(steps) && steps.end().is_some() => steps.size(),
            otherwise => query(frame, |frame, plan, _| queries::size(frame, plan))?,
        }
        ["first"](0..=1).only_for_speed() {
            (steps: &Steps) if is_whole(steps) => (!starts_beyond(steps)).then(|| steps.begin().cloned()),
            (steps: &Steps, count: u32) if is_whole(steps) => collected(steps.iter(), count, budget.limits()),
            otherwise => query(frame, queries::first)?,
        }
        ["last"](0..=1).only_for_speed() {
            (steps: &Steps) if is_whole(steps) => steps.last(),
            (steps: &Steps, count: u32) if is_whole(steps) => collected(steps.last_items(count.into()), count, budget.limits()),
            otherwise => query(frame, queries::last)?,
        }
        ["take"](1).only_for_speed() {
            (steps: &Steps, count: u32) if is_whole(steps) => collected(steps.iter(), count, budget.limits()),
            otherwise => query(frame, queries::take)?,
        }
        ["each"](0).yielding().only_for_speed() {
            (steps: &Steps) with (_: Block) if is_whole(steps) => steps.iter(),
            otherwise => {
                let plan = own_plan(frame)?;
                if frame.host.has_block() { sequence::run(frame, &plan)? } else { Started::Done(RECEIVER) }
            },
        }
    }
}

/// Whether it has a start, and all its terms are Integers. CRuby's own loops have corners for all others.
#[inline]
fn is_whole(steps: &Steps) -> bool {
    steps.begin().is_some_and(Real::is_integer)
        && steps.end().is_none_or(Real::is_integer)
        && steps.step().is_integer()
}

/// An excluded end makes no difference: `(1...1).step.first` is 1 (`arith_seq_first`).
#[inline]
fn starts_beyond(steps: &Steps) -> bool {
    let ends = steps.begin().zip(steps.end());
    ends.is_some_and(
        |(first, limit)| if steps.step().is_negative() { first < limit } else { first > limit },
    )
}

fn terms(frame: &mut Frame<'_>) -> Fallible<Sequence<Handle>> {
    Ok(own_plan(frame)?.terms)
}

fn query(
    frame: &mut Frame<'_>,
    answer: fn(&mut Frame<'_>, &Traversal<Handle>, Option<Handle>) -> Fallible,
) -> Fallible {
    let plan = own_plan(frame)?;
    answer(frame, &plan, frame.optional(0))
}

fn equals(frame: &mut Frame<'_>) -> Fallible<bool> {
    let this = terms(frame)?;
    let Some(other) = frame.sequence(OPERAND) else { return Ok(false) };
    Ok(frame.is_equal(this.first, other.first)?
        && frame.is_equal(this.limit, other.limit)?
        && frame.is_equal(this.by, other.by)?
        && this.end == other.end)
}
