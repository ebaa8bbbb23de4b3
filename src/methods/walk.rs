//! Running through a sequence of a host's values.

use alloc::vec::Vec;

use crate::coerce::{Term, Vm};
use crate::host::{Plan, Selector, Sequence};
use crate::real::{Arithmetic, Operation, Relation, Ring};
use crate::{End, Host, Integer, Step};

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
    let known_direction =
        matches!(plan, Plan::Step(_)).then(|| is_descending(vm, &terms.by)).transpose()?;
    let Some(mut steps) = typed(vm, plan, known_direction == Some(true))? else {
        return by_messages(vm, plan, known_direction, sink);
    };
    if let Sink::Collect { most, .. } = *sink {
        // Only `first(n)` goes on where a NaN leaves the count open.
        if most < u64::MAX && matches!(plan, Plan::Arithmetic(_)) && has_nan_count(vm, terms)? {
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
    let (by, first) = (vm.c_double_from(by)?, vm.c_double_from(first)?);
    let limit = if vm.is_nil(limit) { Step::open_limit(by) } else { vm.c_double_from(limit)? };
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
        Plan::Count(_) => return Ok(count(vm, &terms)),
        // With a block, no limit means an infinite one, which makes all but Fixnums count in Floats.
        Plan::Step(original) => {
            let infinity = if is_descending { f64::NEG_INFINITY } else { f64::INFINITY };
            if vm.is_nil(&terms.limit) || vm.float(&terms.limit) == Some(infinity) {
                let stays_exact = is_fixnum(vm, &original.first) && is_fixnum(vm, &original.by);
                terms.limit = if stays_exact { vm.nil()? } else { vm.make(infinity)? };
            }
        }
        Plan::Arithmetic(_)
            if vm.is_nil(&terms.limit)
                && vm.is_rational(&terms.first)
                && vm.is_integer(&terms.by) =>
        {
            return Ok(None);
        }
        _ => {}
    }
    if let Some((first, limit, by)) = floats(vm, &terms)? {
        return Ok(Some(Step::of_floats(first, limit, by, terms.end)));
    }
    let limit = if vm.is_nil(&terms.limit) { Some(None) } else { vm.real(&terms.limit).map(Some) };
    let (Some(first), Some(limit), Some(by)) = (vm.real(&terms.first), limit, vm.real(&terms.by))
    else {
        return Ok(None);
    };
    Ok(Some(Step::new(&first, limit.as_ref(), &by, terms.end)))
}

/// `upto` and its kin give Integers whatever the class of the limit.
fn count<H: Host>(vm: &Vm<'_, H>, terms: &Sequence<H::Value>) -> Option<Step> {
    let (first, limit, by) = (vm.real(&terms.first)?, vm.real(&terms.limit)?, vm.real(&terms.by)?);
    let limit = match limit.to_r() {
        Ok(exact) => Some(exact.into()),
        Err(_) if (&limit * &by).is_negative() => Some(&first - &by),
        Err(_) => None,
    };
    Some(Step::new(&first, limit.as_ref(), &by, terms.end))
}

fn by_messages<H: Host>(
    vm: &mut Vm<'_, H>,
    plan: &Plan<H::Value>,
    is_descending: Option<bool>,
    sink: &mut Sink<'_, H::Value>,
) -> Done<H> {
    let terms = plan.terms();
    let (mut item, by) = (vm.term(&terms.first), vm.term(&terms.by));
    let (limit, add): (_, Apply<H>) = match plan {
        Plan::Arithmetic(_) if vm.is_nil(&terms.limit) => (None, as_if_integer),
        Plan::Arithmetic(_) => match last_and_size(vm, terms, plainly)? {
            Some((last, _)) => (Some(last), plainly),
            None => return Ok(()),
        },
        _ => (Some(vm.term(&terms.limit)), plainly),
    };
    if let (None, Sink::Collect { most, .. }) = (&limit, &sink) {
        vm.limits().check_items(*most, 0)?;
    }
    let is_descending = is_descending.map_or_else(
        || Ok(limit.is_some() && vm.is_signed(Relation::Less, &by)?),
        Ok::<_, H::Error>,
    )?;
    let beyond = if is_descending { Relation::Less } else { Relation::Greater };
    let roots = vm.host.root_count();
    while !limit.as_ref().map_or(Ok(false), |limit| vm.holds(beyond, &item, limit))? {
        sink.accept(vm, item.clone(), roots)?;
        if sink.is_full() {
            break;
        }
        item = add(vm, Operation::Add, &item, &by)?;
    }
    Ok(())
}

type Item<H> = Term<<H as Host>::Value>;
type Apply<H> = fn(&mut Vm<'_, H>, Operation, &Item<H>, &Item<H>) -> Done<H, Item<H>>;

pub(super) fn plainly<H: Host>(
    vm: &mut Vm<'_, H>,
    operation: Operation,
    a: &Item<H>,
    b: &Item<H>,
) -> Done<H, Item<H>> {
    vm.apply(operation, a, b)
}

/// In places CRuby's sequences use Integer's arithmetic on any number. That coerces whatever is no
/// Integer, so a Rational that meets an Integer turns into a Float.
pub(super) fn as_if_integer<H: Host>(
    vm: &mut Vm<'_, H>,
    operation: Operation,
    a: &Item<H>,
    b: &Item<H>,
) -> Done<H, Item<H>> {
    if Vm::<H>::as_integer(a).is_some() {
        return vm.apply(operation, a, b);
    }
    let (a, b) = (vm.value(a.clone())?, vm.value(b.clone())?);
    vm.coerce_bin(&a, &b, operation.into()).map(|result| vm.term(&result))
}

/// The last item and the number of items, or `None` if the start is already past the limit.
pub(super) fn last_and_size<H: Host>(
    vm: &mut Vm<'_, H>,
    terms: &Sequence<H::Value>,
    apply: Apply<H>,
) -> Done<H, Option<(Item<H>, Integer)>> {
    let (first, limit, by) = (vm.term(&terms.first), vm.term(&terms.limit), vm.term(&terms.by));
    let span = apply(vm, Operation::Sub, &limit, &first)?;
    let steps = vm.apply(Operation::Div, &span, &by)?;
    let steps = vm.to_int(&steps)?;
    if steps.is_negative() {
        return Ok(None);
    }
    let distance = apply(vm, Operation::Mul, &by, &Vm::<H>::constant(&steps))?;
    let last = apply(vm, Operation::Add, &first, &distance)?;
    if terms.end == End::Exclusive && vm.equals(&last, &limit)? {
        return Ok(Some((vm.sub(&last, &by)?, steps)));
    }
    Ok(Some((last, steps + 1)))
}
