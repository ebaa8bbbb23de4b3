//! The methods of `Enumerator::ArithmeticSequence`, over the terms that the host shows.

use core::hash::Hasher;

use super::object::mix_hashes;
use super::row::answer::Reply;
use super::row::hasher::KeyedHasher;
use super::row::rows;
use crate::End;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Sequence, Traversal};
use crate::sequence::{self, Started, own_plan, queries};

rows! { |frame, budget|
    fn methods for ArithmeticSequence {
        ["begin"](0) {
            otherwise => terms(frame)?.first,
        }
        ["end"](0) {
            otherwise => terms(frame)?.limit,
        }
        ["step"](0) {
            otherwise => terms(frame)?.by,
        }
        ["exclude_end?"](0) {
            otherwise => terms(frame)?.end == End::Exclusive,
        }
        ["==", "===", "eql?"](1) {
            otherwise => equals(frame)?,
        }
        ["hash"](0) {
            otherwise => {
                let (Sequence { first, limit, by, end }, mut hasher) = (terms(frame)?, KeyedHasher::new(frame.host.hash_seed()));
                hasher.write_u8(u8::from(end == End::Exclusive));
                mix_hashes(frame, &[first, limit, by], hasher).map(Reply::Hash)?
            },
        }
        ["size"](0) {
            otherwise => query(frame, |frame, plan, _| queries::size(frame, plan))?,
        }
        ["first"](0..=1) {
            otherwise => query(frame, queries::first)?,
        }
        ["last"](0..=1) {
            otherwise => query(frame, queries::last)?,
        }
        ["take"](1) {
            otherwise => query(frame, queries::take)?,
        }
        ["each"](0) {
            otherwise => {
                let plan = own_plan(frame)?;
                if frame.host.has_block() { sequence::run(frame, &plan)? } else { Started::Done(RECEIVER) }
            },
        }
    }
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
    let Some(other) = frame.host.as_sequence(OPERAND) else { return Ok(false) };
    Ok(frame.is_equal(this.first, other.first)?
        && frame.is_equal(this.limit, other.limit)?
        && frame.is_equal(this.by, other.by)?
        && this.end == other.end)
}
