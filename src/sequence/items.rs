//! A sequence that its host pulls from.

use alloc::vec::Vec;

use super::messages::Messages;
use super::start::plan;
use super::step::Step;
use super::walk;
use crate::Host;
use crate::frame::{self, Arity, Call, Fallible, Frame, Handle};
use crate::host::{Enumeration, Iteration, Traversal, create_real};

/// The items of `times`, `upto`, `downto`, `step`, `Range#step`, `Range#reverse_each` or a sequence's `each`,
/// one at a time. Make them with [`new`](Self::new), pull with [`next`](Self::next), and mark
/// [`values`](Self::values) in a collection.
///
/// With these a VM keeps the loop in its own bytecode, where `break`, fibers and its collector all
/// work. Between two items no Rust frame is on the stack.
///
/// # Examples
///
/// ```
/// use ruby_numeric::host::Iteration;
/// use ruby_numeric::methods::{Call, Items};
/// use ruby_numeric::value::Runtime;
///
/// let mut ruby = Runtime::new();
/// let mut items = Items::new(&mut ruby, Iteration::Step, &Call::new(&1.into(), &[2.into(), 0.5.into()]))?;
/// let mut seen = Vec::new();
/// while let Some(item) = items.next(&mut ruby)? {
///     seen.push(item.to_string());
/// }
/// assert_eq!(seen, ["1.0", "1.5", "2.0"]);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Items<V>(State<V>);

#[derive(Clone, Debug)]
enum State<T> {
    Typed(Step),
    /// Its item is still to be given.
    Fresh(Messages<T>),
    /// Its item has been given. The next is worked out only when it is asked for, as in Ruby.
    Given(Messages<T>),
    Over,
}

/// # Pulling items
impl<V: Clone> Items<V> {
    /// What the method would yield, if this call had a block.
    ///
    /// # Errors
    ///
    /// Whatever the method raises before its first item.
    pub fn new<H: Host<Value = V>>(
        host: &mut H,
        method: Iteration,
        call: &Call<'_, V>,
    ) -> Result<Self, H::Error> {
        let arity = match method {
            Iteration::Times | Iteration::SequenceEach | Iteration::RangeReverseEach => {
                Arity::between(0, 0)
            }
            Iteration::Upto | Iteration::Downto => Arity::between(1, 1),
            Iteration::RangeStep => Arity::between(0, 1),
            Iteration::Step => Arity::between(0, 2),
        };
        arity.check(call.arguments.len())?;
        Self::work_out(host, call, |frame| {
            plan(frame, method, true).and_then(|plan| first_state(frame, &plan))
        })
    }

    /// The next item, which is not rooted, or `None` from the end on.
    ///
    /// # Errors
    ///
    /// Whatever the terms' own methods raise.
    pub fn next<H: Host<Value = V>>(&mut self, host: &mut H) -> Result<Option<V>, H::Error> {
        let (messages, is_given) = match &mut self.0 {
            State::Typed(step) => {
                return step.next_for(host)?.map(|item| create_real(host, item)).transpose();
            }
            State::Over => return Ok(None),
            State::Fresh(messages) => (&*messages, false),
            State::Given(messages) => (&*messages, true),
        };
        let terms: Vec<V> = messages.terms().cloned().collect();
        let handles = messages.map(|position, _| Handle::nth(position));
        *self = Self::work_out(host, &Call::new(&terms[0], &terms[1..]), |frame| {
            next_state(frame, &handles, is_given)
        })?;
        Ok(if let State::Given(messages) = &self.0 { Some(messages.item.clone()) } else { None })
    }

    /// The host's values inside, for its collector to mark. They change with each item, and there are
    /// none while every term is a built-in real.
    pub fn values(&self) -> impl Iterator<Item = &V> {
        let messages = match &self.0 {
            State::Fresh(messages) | State::Given(messages) => Some(messages),
            State::Typed(_) | State::Over => None,
        };
        messages.into_iter().flat_map(Messages::terms)
    }

    /// Runs `body` in a frame, and turns the handles in its state into values that outlive the frame.
    fn work_out<H: Host<Value = V>>(
        host: &mut H,
        call: &Call<'_, V>,
        body: impl FnOnce(&mut Frame<'_>) -> Fallible<State<Handle>>,
    ) -> Result<Self, H::Error> {
        frame::enter_then(host, call, body, |state, values| {
            let export =
                |messages: Messages<Handle>| messages.map(|_, &term| values.get(term).clone());
            Self(match state {
                State::Typed(step) => State::Typed(step),
                State::Fresh(messages) => State::Fresh(export(messages)),
                State::Given(messages) => State::Given(export(messages)),
                State::Over => State::Over,
            })
        })
    }
}

/// # External iteration
impl<V: Clone> Enumeration<V> {
    /// What [`each`](Self::each) would yield, one item at a time.
    ///
    /// # Errors
    ///
    /// Whatever the terms raise before the first item.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&7.into(), "step", &[])?;
    /// assert_eq!(steps.enumeration().unwrap().items(&mut ruby)?.next(&mut ruby)?.unwrap().to_string(), "7");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn items<H: Host<Value = V>>(&self, host: &mut H) -> Result<Items<V>, H::Error> {
        let (arguments, plan) = self.as_arguments(None);
        Items::work_out(host, &Call::new(&self.plan.terms.first, &arguments), |frame| {
            first_state(frame, &plan)
        })
    }
}

fn first_state(frame: &mut Frame<'_>, plan: &Traversal<Handle>) -> Fallible<State<Handle>> {
    let is_descending = walk::known_direction(frame, plan)?;
    if let Some(step) = walk::typed(frame, plan, is_descending)? {
        return Ok(State::Typed(step));
    }
    Ok(match Messages::new(frame, plan, is_descending)? {
        Some(messages) => State::Fresh(messages.to_values(frame)?),
        None => State::Over,
    })
}

fn next_state(
    frame: &mut Frame<'_>,
    handles: &Messages<Handle>,
    is_given: bool,
) -> Fallible<State<Handle>> {
    let mut messages = handles.map(|_, &term| frame.term(term));
    if is_given {
        messages.advance(frame)?;
    }
    if messages.is_over(frame)? {
        return Ok(State::Over);
    }
    Ok(State::Given(messages.to_values(frame)?))
}
