//! `times`, `upto`, `downto` and `step`.

use alloc::vec::Vec;

use super::row::{Table, row};
use super::walk::{Sink, walk};
use super::{Call, Owner};
use crate::coerce::{Outcome, Vm};
use crate::host::{Enumeration, Keyword, Plan, Sequence};
use crate::real::Ring;
use crate::{End, Error, Host, Step};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Integer],
        &[
            row!(["times"], 0..=0, |vm, call| {
                let (first, by) = (vm.make(0)?, vm.make(1)?);
                let terms =
                    Sequence { first, limit: call.receiver.clone(), by, end: End::Exclusive };
                run(vm, call, "times", Plan::Count(terms))
            }),
            row!(["upto"], 1..=1, |vm, call| count(vm, call, "upto", 1)),
            row!(["downto"], 1..=1, |vm, call| count(vm, call, "downto", -1)),
        ],
    );
    table
        .add(&[Owner::Numeric], &[row!(["step"], 0..=2, step).taking(&[Keyword::To, Keyword::By])]);
}

fn count<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    method: &'static str,
    by: i32,
) -> Outcome<H> {
    let (first, limit) = (call.receiver.clone(), call.operand().clone());
    let terms = Sequence { first, limit, by: vm.make(by)?, end: End::Inclusive };
    run(vm, call, method, Plan::Count(terms))
}

fn step<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let either = |index, keyword, name| match (call.optional(index), call.keyword(keyword)) {
        (Some(_), Some(_)) => Err(Error::argument(alloc::format!("{name} is given twice"))),
        (positional, named) => Ok(positional.or(named).cloned()),
    };
    let (limit, by) = (either(0, Keyword::To, "to")?, either(1, Keyword::By, "step")?);
    if call.block.is_some() && call.optional(1).is_some_and(|by| vm.is_nil(by)) {
        return Err(Error::type_error("step must be numeric").into());
    }
    let limit = limit.map_or_else(|| vm.nil(), Ok)?;
    let by = step_or_one(vm, by)?;
    let is_arithmetic =
        call.block.is_none() && vm.is_numeric(&by) && (vm.is_nil(&limit) || vm.is_numeric(&limit));
    let terms = Sequence { first: call.receiver.clone(), limit, by, end: End::Inclusive };
    run(vm, call, "step", if is_arithmetic { Plan::Arithmetic(terms) } else { Plan::Step(terms) })
}

pub(super) fn step_or_one<H: Host>(vm: &mut Vm<'_, H>, by: Option<H::Value>) -> Outcome<H> {
    match by.filter(|by| !vm.is_nil(by)) {
        None => vm.make(1),
        Some(by) if vm.is_zero(&vm.term(&by))? => Err(Step::zero_step().into()),
        Some(by) => Ok(by),
    }
}

/// Yields each item and gives the receiver, or without a block gives an enumerator.
fn run<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    method: &'static str,
    plan: Plan<H::Value>,
) -> Outcome<H> {
    if let Some(block) = call.block {
        walk(vm, &plan, &mut Sink::Block(block))?;
        return Ok(call.receiver.clone());
    }
    let (arguments, keywords) = match &plan {
        Plan::Step(terms) => (Vec::from([terms.limit.clone(), terms.by.clone()]), Vec::new()),
        _ => (call.arguments.to_vec(), call.keywords.to_vec()),
    };
    vm.host.enumerator(Enumeration {
        receiver: call.receiver.clone(),
        method,
        arguments,
        keywords,
        plan,
    })
}
