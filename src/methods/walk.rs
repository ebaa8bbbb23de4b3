//! Running through a sequence of a host's values.

use alloc::vec::Vec;

use crate::coerce::{Term, Vm};
use crate::host::{Plan, Selector, Sequence};
use crate::real::{Arithmetic, Relation, Ring};
use crate::{End, Host, Real, Step};

type Done<H, T = ()> = Result<T, <H as Host>::Error>;

/// Where the items go.
pub(super) enum Sink<'a, V> {
    Block(&'a V),
    Collect { items: &'a mut Vec<V>, most: u64 },
}

impl<V: Clone> Sink<'_, V> {
    fn is_full(&self) -> bool {
        matches!(self, Self::Collect { items, most } if items.len() as u64 >= *most)
    }

    /// A block's items are not kept, so the roots go back to `roots` each time round.
    fn accept<H: Host<Value = V>>(
        &mut self,
        vm: &mut Vm<'_, H>,
        item: Term<V>,
        roots: usize,
    ) -> Done<H> {
        let bits = Vm::<H>::as_real(&item).map_or(0, |real| real.bits());
        let value = vm.value(item)?;
        match self {
            Self::Block(block) => {
                vm.host.yield_value(block, value.clone())?;
                vm.host.truncate_roots(roots);
                vm.host.root(&value);
            }
            Self::Collect { items, .. } => {
                vm.limits().check_items(items.len() as u64 + 1, bits)?;
                items.push(value);
            }
        }
        Ok(())
    }
}

pub(super) fn walk<H: Host>(
    vm: &mut Vm<'_, H>,
    plan: &Plan<H::Value>,
    sink: &mut Sink<'_, H::Value>,
) -> Done<H> {
    let terms = plan.terms();
    let is_descending = is_descending(vm, &terms.by)?;
    let Some(mut steps) = typed(vm, plan, is_descending)? else {
        return by_messages(vm, plan, is_descending, sink);
    };
    if let Sink::Collect { most, .. } = *sink {
        // Only `first(n)` goes on where a NaN leaves the count open.
        if most < u64::MAX && has_nan_count(vm, terms)? {
            steps = steps.without_end();
        }
        let count = steps.size().map_or(most, |size| size.saturating_magnitude().min(most));
        vm.limits().check_items(count, steps.bits_each())?;
    }
    let roots = vm.host.root_count();
    while !sink.is_full()
        && let Some(item) = steps.next()
    {
        sink.accept(vm, item.into(), roots)?;
    }
    Ok(())
}

pub(super) fn is_descending<H: Host>(vm: &mut Vm<'_, H>, by: &H::Value) -> Done<H, bool> {
    let zero = vm.make(0)?;
    match vm.try_send(by, Selector::Greater, core::slice::from_ref(&zero))? {
        Some(answer) => Ok(!vm.is_truthy(&answer)),
        None => Err(vm.not_coercible(by, &zero)),
    }
}

/// First, limit and step as C doubles, if any of them is a Float.
pub(super) fn floats<H: Host>(
    vm: &mut Vm<'_, H>,
    terms: &Sequence<H::Value>,
) -> Done<H, Option<(f64, f64, f64)>> {
    let Sequence { first, limit, by, .. } = terms;
    if [first, limit, by].into_iter().all(|term| vm.float(term).is_none()) {
        return Ok(None);
    }
    let (by, first) = (vm.to_c_double(by)?, vm.to_c_double(first)?);
    let limit = if vm.is_nil(limit) { Step::open_limit(by) } else { vm.to_c_double(limit)? };
    Ok(Some((first, limit, by)))
}

fn has_nan_count<H: Host>(vm: &mut Vm<'_, H>, terms: &Sequence<H::Value>) -> Done<H, bool> {
    Ok(floats(vm, terms)?
        .is_some_and(|(first, limit, by)| Step::float_count(first, limit, by, terms.end).is_nan()))
}

/// The typed iterator, where that gives the same items as sending messages would.
fn typed<H: Host>(
    vm: &mut Vm<'_, H>,
    plan: &Plan<H::Value>,
    is_descending: bool,
) -> Done<H, Option<Step>> {
    let mut terms = plan.terms().clone();
    let is_fixnum =
        |vm: &Vm<'_, H>, value| vm.integer(value).is_some_and(|n| n.to_cruby_fixnum().is_some());
    match plan {
        Plan::Count(_) if !vm.is_integer(&terms.limit) => return Ok(None),
        // With a block, no limit means an infinite one, which makes all but Fixnums count in Floats.
        Plan::Step(original) => {
            let infinity = if is_descending { f64::NEG_INFINITY } else { f64::INFINITY };
            if vm.is_nil(&terms.limit) || vm.float(&terms.limit) == Some(infinity) {
                let stays_exact = is_fixnum(vm, &original.first) && is_fixnum(vm, &original.by);
                terms.limit = if stays_exact { vm.nil()? } else { vm.make(infinity)? };
            }
        }
        _ => {}
    }
    if let Some((first, limit, by)) = floats(vm, &terms)? {
        return Ok(Some(Step::of_floats(first, limit, by, terms.end)));
    }
    Ok(exact(vm, &terms))
}

/// The typed iterator, if all the terms are built-in reals.
pub(super) fn exact<H: Host>(vm: &Vm<'_, H>, terms: &Sequence<H::Value>) -> Option<Step> {
    let limit: Option<Real> =
        if vm.is_nil(&terms.limit) { None } else { Some(vm.real(&terms.limit)?) };
    Some(Step::new(&vm.real(&terms.first)?, limit.as_ref(), &vm.real(&terms.by)?, terms.end))
}

fn by_messages<H: Host>(
    vm: &mut Vm<'_, H>,
    plan: &Plan<H::Value>,
    is_descending: bool,
    sink: &mut Sink<'_, H::Value>,
) -> Done<H> {
    let terms = plan.terms();
    let is_endless = vm.is_nil(&terms.limit) && matches!(plan, Plan::Arithmetic(_));
    let beyond = match (is_descending, terms.end) {
        (false, End::Inclusive) => Relation::Greater,
        (false, End::Exclusive) => Relation::GreaterOrEqual,
        (true, End::Inclusive) => Relation::Less,
        (true, End::Exclusive) => Relation::LessOrEqual,
    };
    let (mut item, limit, by) = (vm.term(&terms.first), vm.term(&terms.limit), vm.term(&terms.by));
    let roots = vm.host.root_count();
    while !sink.is_full() && (is_endless || !vm.holds(beyond, &item, &limit)?) {
        sink.accept(vm, item.clone(), roots)?;
        item = vm.add(&item, &by)?;
    }
    Ok(())
}
