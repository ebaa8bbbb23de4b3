//! The methods of an enumerator, for hosts that have none of their own.

use alloc::string::String;
use alloc::vec::Vec;

use super::each::yield_each;
use super::{queries, walk};
use crate::Host;
use crate::frame::{self, Call, Fallible, Frame, Handle, RECEIVER};
use crate::host::{Enumeration, Sequence, Traversal};

/// # An enumerator's methods
impl<V: Clone> Enumeration<V> {
    /// `each`: yields every item.
    ///
    /// # Errors
    ///
    /// Whatever leaves the block, or the operands raise.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// let error = steps.enumeration().unwrap().each(&mut ruby, &"no block".into()).unwrap_err();
    /// assert_eq!(error.to_string(), "undefined method 'call' for an instance of String");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn each<H: Host<Value = V>>(&self, host: &mut H, block: &V) -> Result<(), H::Error> {
        let (arguments, plan) = self.as_arguments(None);
        let call = Call::new(&self.plan.terms.first, &arguments).with_block(Some(block));
        let typed = frame::enter(host, &call, |frame| walk::each(frame, &plan))?;
        typed.map_or(Ok(()), |items| yield_each(host, block, items))
    }

    /// `first(count)`, or with no count `to_a`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` for a negative count, or if the array would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().take(&mut ruby, None)?.to_string(), "[1, 4, 7, 10]");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn take<H: Host<Value = V>>(&self, host: &mut H, count: Option<&V>) -> Result<V, H::Error> {
        self.query(host, count, if count.is_some() { queries::first } else { queries::take })
    }

    /// `first`: the first item, or nil. A sequence gives its start as it is, even among Floats:
    /// `1.step(3, 0.5).first` is 1, though `first(1)` is `[1.0]`.
    ///
    /// # Errors
    ///
    /// Whatever the operands raise.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().first(&mut ruby)?.to_string(), "1");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn first<H: Host<Value = V>>(&self, host: &mut H) -> Result<V, H::Error> {
        self.query(host, None, queries::first)
    }

    /// `last`, or with a count the array of the last so many. Ruby works these out from the terms,
    /// so with Floats they may differ from the items that `each` gives.
    ///
    /// # Errors
    ///
    /// `RangeError` for an endless sequence, and otherwise as for [`take`](Self::take).
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().last(&mut ruby, Some(&2.into()))?.to_string(), "[7, 10]");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn last<H: Host<Value = V>>(&self, host: &mut H, count: Option<&V>) -> Result<V, H::Error> {
        self.query(host, count, queries::last)
    }

    /// `size`: an Integer, Infinity, or nil for a Range whose step is no number.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` if a term is NaN, `TypeError` for a `reverse_each` that cannot count, and
    /// whatever the operands raise.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().size(&mut ruby)?.to_string(), "4");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn size<H: Host<Value = V>>(&self, host: &mut H) -> Result<V, H::Error> {
        self.query(host, None, |frame, plan, _| queries::size(frame, plan))
    }

    /// `inspect`.
    ///
    /// # Errors
    ///
    /// Whatever the operands' own `inspect` or `to_s` raises.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().inspect(&mut ruby)?, "(1.step(10, 3))");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn inspect<H: Host<Value = V>>(&self, host: &mut H) -> Result<String, H::Error> {
        let call = Call::new(&self.receiver, &self.arguments).with_keywords(&self.keywords);
        frame::enter(host, &call, |frame| queries::inspect(frame, self.method, self.plan.kind))
    }

    pub(crate) fn query<H: Host<Value = V>>(
        &self,
        host: &mut H,
        count: Option<&V>,
        query: fn(&mut Frame<'_>, &Traversal<Handle>, Option<Handle>) -> Fallible,
    ) -> Result<V, H::Error> {
        let (arguments, plan) = self.as_arguments(count);
        let call = Call::new(&self.plan.terms.first, &arguments);
        frame::enter_for_value(host, &call, |frame| query(frame, &plan, frame.optional(2)))
    }

    /// A frame knows only the values of its call. So the terms go in as if by `first.method(limit, by, count)`.
    /// This gives those arguments, and the plan in handles to them.
    pub(super) fn as_arguments(&self, count: Option<&V>) -> (Vec<V>, Traversal<Handle>) {
        let Sequence { limit, by, end, .. } = &self.plan.terms;
        let arguments = [limit, by].into_iter().chain(count).cloned().collect();
        let (limit, by) = (Handle::argument(0), Handle::argument(1));
        let terms = Sequence { first: RECEIVER, limit, by, end: *end };
        (arguments, Traversal { kind: self.plan.kind, terms })
    }
}
