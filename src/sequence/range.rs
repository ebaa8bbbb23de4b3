//! The plan of a Range of numbers.

use alloc::format;
use alloc::vec::Vec;
use core::slice;

use super::start::step_or_one;
use crate::frame::{self, Call, Fallible, Frame, Handle, RECEIVER};
use crate::host::{Enumeration, Kind, Plan, Selector, Sequence};
use crate::{Error, Host};

impl<V: Clone> Enumeration<V> {
    /// The sequence of `range.step(by)`, for a Range of numbers.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `by` is zero, and `TypeError` unless the range and `by` are numeric.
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
        Self::planned(host, range, by.map_or(&[], slice::from_ref), stepping)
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
        make_plan: fn(&mut Frame<'_>) -> Fallible<Plan<Handle>>,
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

fn stepping(frame: &mut Frame<'_>) -> Fallible<Plan<Handle>> {
    let (first, limit, end) =
        frame.range(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Range"))?;
    let by = step_or_one(frame, frame.optional(0))?;
    let given_limit = Some(limit).filter(|&limit| !frame.is_nil(limit));
    match [first, by].into_iter().chain(given_limit).find(|&term| !frame.is_numeric(term)) {
        Some(other) => Err(frame.wrong_type(other, "Numeric")),
        None => Ok(Plan { kind: Kind::Arithmetic, terms: Sequence { first, limit, by, end } }),
    }
}

fn counting(frame: &mut Frame<'_>) -> Fallible<Plan<Handle>> {
    let first = frame.range(RECEIVER).map(|(first, ..)| first);
    if let Some(first) = first.filter(|&first| !frame.is_integer(first)) {
        let message = format!("can't iterate from {}", frame.host.class_name(first));
        return Err(Error::type_error(message).into());
    }
    let mut plan = stepping(frame)?;
    // A Float at the end must not make the items Floats.
    if frame.float(plan.terms.limit).is_some() {
        plan.terms.limit = frame.send(plan.terms.limit, Selector::ToR)?;
    }
    Ok(plan)
}
