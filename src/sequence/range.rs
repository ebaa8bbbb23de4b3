//! The plan of a Range of numbers.

use alloc::format;
use alloc::vec::Vec;
use core::slice;

use super::step::Step;
use crate::frame::{self, Call, Fallible, Frame, Handle, RECEIVER};
use crate::host::{Enumeration, Kind, Sequence, Traversal};
use crate::{End, Error, Host};

/// # From a Range
impl<V: Clone> Enumeration<V> {
    /// The sequence of `range.step(by)`, for a Range of numbers.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `by` is zero and the range has a beginning, and `TypeError` unless the range is numeric.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::End;
    /// use ruby_numeric::{host::Enumeration, value::{Runtime, Value}};
    /// let (mut ruby, range) = (Runtime::new(), Value::range(0.into(), 1.into(), End::Exclusive));
    /// assert_eq!(Enumeration::of_range(&mut ruby, &range, Some(&0.5.into()))?.take(&mut ruby, None)?.to_string(), "[0.0, 0.5]");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn of_range<H: Host<Value = V>>(
        host: &mut H,
        range: &V,
        by: Option<&V>,
    ) -> Result<Self, H::Error> {
        Self::planned(host, range, by.map_or(&[], slice::from_ref), |frame| stepping(frame, false))
    }

    /// What `each` gives for a Range of Integers.
    pub(crate) fn of_range_items<H: Host<Value = V>>(
        host: &mut H,
        range: &V,
    ) -> Result<Self, H::Error> {
        Self::planned(host, range, &[], counting)
    }

    fn planned<H: Host<Value = V>>(
        host: &mut H,
        range: &V,
        arguments: &[V],
        make_plan: fn(&mut Frame<'_>) -> Fallible<Traversal<Handle>>,
    ) -> Result<Self, H::Error> {
        frame::enter_then(host, &Call::new(range, arguments), make_plan, |plan, values| Self {
            receiver: range.clone(),
            method: "step",
            arguments: arguments.to_vec(),
            keywords: Vec::new(),
            plan: plan.map(|&term| values.get(term).clone()),
        })
    }
}

/// The ends of the receiver, if it is a Range of numbers. One of them may be nil.
pub(crate) fn numeric_ends(frame: &mut Frame<'_>) -> Fallible<Option<(Handle, Handle, End)>> {
    let (first, last, end) =
        frame.range(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Range"))?;
    let mut given = [first, last].into_iter().filter(|&term| !frame.is_nil(term)).peekable();
    let is_numeric = given.peek().is_some() && given.all(|term| frame.is_numeric(term));
    Ok(is_numeric.then_some((first, last, end)))
}

/// The plan of `Range#step`. With no beginning, it can only make an ArithmeticSequence, and the step is not
/// checked: `(..1).step(0).size` is Infinity.
pub(super) fn stepping(frame: &mut Frame<'_>, has_block: bool) -> Fallible<Traversal<Handle>> {
    let (first, limit, end) =
        numeric_ends(frame)?.ok_or_else(|| Error::type_error("not a Range of numbers"))?;
    let (by, zero) = (frame.optional(0).map_or_else(|| frame.make(1), Ok)?, frame.make(0)?);
    let is_arithmetic = !has_block && frame.is_numeric(by);
    if !frame.is_nil(first) {
        if frame.is_numeric(by) && frame.is_equal(by, zero)? {
            return Err(Step::zero_step().into());
        }
    } else if !is_arithmetic {
        return Err(cannot_step_from_nil(has_block).into());
    }
    let kind = if is_arithmetic { Kind::Arithmetic } else { Kind::Range };
    Ok(Traversal { kind, terms: Sequence { first, limit, by, end } })
}

/// The Integers of the receiver. An open end is an infinite one.
pub(crate) fn counting(frame: &mut Frame<'_>) -> Fallible<Traversal<Handle>> {
    let (first, last, end) =
        frame.range(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Range"))?;
    if !frame.is_integer(first) {
        return Err(cannot_iterate_from(&frame.host.class_name(first)).into());
    }
    let limit = if frame.is_nil(last) { frame.make(f64::INFINITY)? } else { last };
    Ok(Traversal { kind: Kind::Each, terms: Sequence { first, limit, by: frame.make(1)?, end } })
}

/// Nothing is checked yet: `(1.5..3).reverse_each` raises only once it is run.
pub(super) fn reversed(frame: &mut Frame<'_>) -> Fallible<Traversal<Handle>> {
    let (first, limit, end) =
        frame.range(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Range"))?;
    Ok(Traversal {
        kind: Kind::Reversed,
        terms: Sequence { first, limit, by: frame.make(-1)?, end },
    })
}

pub(crate) fn cannot_iterate_from(class: &str) -> Error {
    Error::type_error(format!("can't iterate from {class}"))
}

pub(super) fn beginless_iteration() -> Error {
    Error::argument("#step iteration for beginless ranges is meaningless")
}

pub(crate) fn cannot_step_from_nil(has_block: bool) -> Error {
    match has_block {
        true => beginless_iteration(),
        false => Error::argument("#step for non-numeric beginless ranges is meaningless"),
    }
}
