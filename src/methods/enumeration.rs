//! The methods of an enumerator, for hosts that have none of their own.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::iteration::step_or_one;
use super::walk::{Sink, as_if_integer, floats, is_descending, last_and_size, plainly, walk};
use crate::coerce::{Outcome, Term, Vm};
use crate::host::{Enumeration, New, Plan, Selector, Sequence, View};
use crate::real::{Arithmetic, Operation, Relation, Ring};
use crate::{Error, Host, Integer, Step};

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
        Vm::enter(host, |vm| {
            let ends = if let View::Range(first, limit, end) = vm.view(range) {
                Some((first, limit, end))
            } else {
                None
            };
            let (first, limit, end) = ends.ok_or_else(|| vm.wrong_type(range, "Range"))?;
            let terms = Sequence { first, limit, by: step_or_one(vm, by.cloned())?, end };
            let limit = Some(&terms.limit).filter(|limit| !vm.is_nil(limit));
            if let Some(other) =
                [&terms.first, &terms.by].into_iter().chain(limit).find(|term| !vm.is_numeric(term))
            {
                return Err(vm.wrong_type(other, "Numeric"));
            }
            let (arguments, plan) = (by.into_iter().cloned().collect(), Plan::Arithmetic(terms));
            Ok(Self {
                receiver: range.clone(),
                method: "step",
                arguments,
                keywords: Vec::new(),
                plan,
            })
        })
    }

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
        Vm::enter(host, |vm| walk(vm, &self.plan, &mut Sink::Block(block)))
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
        Vm::enter(host, |vm| {
            let most = match count.map(|count| vm.c_long_from(count)).transpose()? {
                Some(..0) => return Err(Error::argument("attempt to take negative size").into()),
                count => count.map_or(u64::MAX, |count| count as u64),
            };
            let items = self.collect(vm, most)?;
            vm.create(New::Array(items))
        })
    }

    /// `first`: the first item, or nil. A sequence gives its start as it is, even among Floats.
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
        Vm::enter(host, |vm| {
            let first = match self.sequence() {
                Some(terms) if !vm.is_nil(&terms.limit) && starts_beyond(vm, terms)? => None,
                Some(terms) => Some(terms.first.clone()),
                None => self.collect(vm, 1)?.pop(),
            };
            first.map_or_else(|| vm.nil(), Ok)
        })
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
        Vm::enter(host, |vm| {
            let terms = self.plan.terms();
            if vm.is_nil(&terms.limit) {
                return Err(Error::range(
                    "cannot get the last element of endless arithmetic sequence",
                )
                .into());
            }
            match (last_and_size(vm, terms, plainly)?, count) {
                (None, None) => vm.nil(),
                (None, Some(_)) => vm.create(New::Array(Vec::new())),
                (Some((last, _)), None) => vm.value(last),
                (Some((last, size)), Some(count)) => {
                    let count = vm.integer_from(count)?.min(size);
                    tail(vm, &last, &vm.term(&terms.by), &count)
                }
            }
        })
    }

    /// `size`: an Integer, or Infinity.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` if a term is NaN, and whatever the operands raise.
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
        Vm::enter(host, |vm| {
            let terms = self.plan.terms();
            if let Plan::Step(_) = self.plan {
                is_descending(vm, &terms.by)?;
            }
            let size = if let Some((first, limit, by)) = floats(vm, terms)? {
                let count = Step::float_count(first, limit, by, terms.end);
                (!count.is_infinite()).then(|| Integer::try_from(count)).transpose()?
            } else if vm.is_nil(&terms.limit) && !matches!(self.plan, Plan::Count(_)) {
                None
            } else if self.sequence().is_none() && starts_beyond(vm, terms)? {
                Some(Integer::ZERO)
            } else {
                let apply = if self.sequence().is_some() { as_if_integer } else { plainly };
                Some(last_and_size(vm, terms, apply)?.map_or(Integer::ZERO, |(_, size)| size))
            };
            if let Some(size) = size { vm.make(size) } else { vm.make(f64::INFINITY) }
        })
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
        Vm::enter(host, |vm| {
            let to_s = |vm: &mut Vm<'_, H>, value| {
                vm.text_from(value).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
            };
            let mut arguments = self
                .arguments
                .iter()
                .map(|value| vm.inspect(value))
                .collect::<Result<Vec<_>, _>>()?;
            for (keyword, value) in &self.keywords {
                arguments.push(format!("{}: {}", keyword.name(), to_s(vm, value)?));
            }
            let method = self.method;
            let call = if arguments.is_empty() {
                method.into()
            } else {
                format!("{method}({})", arguments.join(", "))
            };
            let is_range = matches!(vm.view(&self.receiver), View::Range(..));
            Ok(match self.sequence() {
                Some(_) if is_range => format!("(({}).{call})", to_s(vm, &self.receiver)?),
                Some(_) => format!("({}.{call})", to_s(vm, &self.receiver)?),
                None => format!("#<Enumerator: {}:{call}>", vm.inspect(&self.receiver)?),
            })
        })
    }

    fn collect<H: Host<Value = V>>(
        &self,
        vm: &mut Vm<'_, H>,
        most: u64,
    ) -> Result<Vec<V>, H::Error> {
        let mut items = Vec::new();
        if most > 0 {
            walk(vm, &self.plan, &mut Sink::Collect { items: &mut items, most })?;
        }
        Ok(items)
    }
}

fn starts_beyond<H: Host>(
    vm: &mut Vm<'_, H>,
    terms: &Sequence<H::Value>,
) -> Result<bool, H::Error> {
    let zero = vm.make(0)?;
    let sign = vm.coerce_cmp(&terms.by, &zero, Selector::Compare)?;
    let beyond = match vm.ordering_from(&sign, &terms.by, &zero)? {
        Ordering::Less => Relation::Less,
        // Coercion makes a Float of the step, and a tiny Rational then has no direction.
        Ordering::Equal => return Ok(false),
        Ordering::Greater => Relation::Greater,
    };
    vm.holds(beyond, &vm.term(&terms.first), &vm.term(&terms.limit))
}

fn tail<H: Host>(
    vm: &mut Vm<'_, H>,
    last: &Term<H::Value>,
    by: &Term<H::Value>,
    count: &Integer,
) -> Outcome<H> {
    if count.is_negative() {
        return Err(Error::argument("negative array size").into());
    }
    let bits = [last, by].map(|term| Vm::<H>::as_real(term).map_or(0, |real| real.bits()));
    vm.limits().check_items(count.saturating_magnitude(), bits[0] + bits[1])?;
    let distance = as_if_integer(vm, Operation::Mul, by, &Vm::<H>::constant(count))?;
    let mut item = as_if_integer(vm, Operation::Sub, last, &distance)?;
    let mut items = Vec::new();
    for _ in count.times() {
        item = as_if_integer(vm, Operation::Add, &item, by)?;
        items.push(vm.value(item.clone())?);
    }
    vm.create(New::Array(items))
}
