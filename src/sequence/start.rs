//! The plan of `times`, `upto`, `downto` or `step`, from the method's arguments.

use alloc::format;

use super::each::yield_in_frame;
use super::step::Step;
use super::{range, walk};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Iteration, Keyword, Kind, Sequence, Traversal};
use crate::real::Ring;
use crate::{End, Error};

/// How far a frame has run one of these methods. It leaves typed items to `yield_each`, which is compiled for
/// the host and so is faster.
pub(crate) enum Started {
    /// To its end, with this result.
    Done(Handle),
    /// To these items, which are still to be yielded. The result is then the receiver.
    Typed(Step),
}

fn times(frame: &mut Frame<'_>) -> Fallible<Traversal<Handle>> {
    let (first, by) = (frame.make(0)?, frame.make(1)?);
    let terms = Sequence { first, limit: RECEIVER, by, end: End::Exclusive };
    Ok(Traversal { kind: Kind::Count, terms })
}

/// `upto` or `downto`.
fn count_to(frame: &mut Frame<'_>, by: i32) -> Fallible<Traversal<Handle>> {
    let by = frame.make(by)?;
    let terms = Sequence { first: RECEIVER, limit: OPERAND, by, end: End::Inclusive };
    Ok(Traversal { kind: Kind::Count, terms })
}

fn step(frame: &mut Frame<'_>, has_block: bool) -> Fallible<Traversal<Handle>> {
    let mut either = |index, keyword, name| match (frame.optional(index), frame.keyword(keyword)) {
        (Some(_), Some(_)) => Err(Error::argument(format!("{name} is given twice"))),
        (positional, named) => Ok(positional.or(named)),
    };
    let (limit, by) = (either(0, Keyword::To, "to")?, either(1, Keyword::By, "step")?);
    // `1.step(5, nil) { }` raises, though `1.step(5, nil).to_a` and `1.step(5, by: nil) { }` count by 1
    // (`num_step_check_fix`).
    if has_block && frame.optional(1).is_some_and(|by| frame.is_nil(by)) {
        return Err(Error::type_error("step must be numeric").into());
    }
    let limit = limit.map_or_else(|| frame.nil(), Ok)?;
    let by = step_or_one(frame, by)?;
    let is_arithmetic =
        !has_block && frame.is_numeric(by) && (frame.is_nil(limit) || frame.is_numeric(limit));
    let kind = if is_arithmetic { Kind::Arithmetic } else { Kind::Step };
    let terms = Sequence { first: RECEIVER, limit, by, end: End::Inclusive };
    Ok(Traversal { kind, terms })
}

/// Of the receiver, which is an ArithmeticSequence.
pub(crate) fn own_plan(frame: &mut Frame<'_>) -> Fallible<Traversal<Handle>> {
    match frame.sequence(RECEIVER) {
        Some(terms) => Ok(Traversal { kind: Kind::Arithmetic, terms }),
        None => Err(frame.wrong_type(RECEIVER, "Enumerator::ArithmeticSequence")),
    }
}

fn step_or_one(frame: &mut Frame<'_>, by: Option<Handle>) -> Fallible {
    match by.filter(|&by| !frame.is_nil(by)) {
        None => frame.make(1),
        Some(by) if frame.is_zero(&frame.term(by))? => Err(Step::zero_step().into()),
        Some(by) => Ok(by),
    }
}

pub(crate) fn start(frame: &mut Frame<'_>, method: Iteration) -> Fallible<Started> {
    start_as(frame, method, method.name())
}

/// For a method of another name, which its enumerator shows.
pub(crate) fn start_as(
    frame: &mut Frame<'_>,
    method: Iteration,
    name: &'static str,
) -> Fallible<Started> {
    let has_block = frame.host.has_block();
    let plan = plan(frame, method, has_block)?;
    if has_block {
        run(frame, &plan)
    } else {
        frame.host.enumerator(name, &plan).map(Started::Done)
    }
}

pub(crate) fn run(frame: &mut Frame<'_>, plan: &Traversal<Handle>) -> Fallible<Started> {
    match walk::each(frame, plan)? {
        Some(items) if cfg!(for_size) => yield_in_frame(frame, items)?,
        Some(items) => return Ok(Started::Typed(items)),
        None => {}
    }
    Ok(Started::Done(RECEIVER))
}

pub(super) fn plan(
    frame: &mut Frame<'_>,
    method: Iteration,
    has_block: bool,
) -> Fallible<Traversal<Handle>> {
    match method {
        Iteration::Times => times(frame),
        Iteration::Upto => count_to(frame, 1),
        Iteration::Downto => count_to(frame, -1),
        Iteration::Step => step(frame, has_block),
        Iteration::RangeStep => range::stepping(frame, has_block),
        Iteration::SequenceEach => own_plan(frame),
        Iteration::RangeReverseEach => range::reversed(frame),
    }
}
