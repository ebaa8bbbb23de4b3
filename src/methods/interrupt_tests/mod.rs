//! Every row of every group lets its host in between any two long products or divisions.
//!
//! The kernels [`tally`] their own work, so nothing is timed, and nothing rests on what the code
//! under test tells its meter.

extern crate std;

mod operands;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};
use std::sync::Mutex;

use super::{Call, Method, Owner, Target};
use crate::Integer;
use crate::decimal::Context;
use crate::kernels::tally;
use crate::value::{Object, Runtime, Value};
use crate::{Error, ExceptionClass, Host, Limits, Result};

/// Beside its longest step, a stretch may hold what the meter has yet to add up to a check, and one
/// brief gcd. The first is up to 2^19 products of limbs, and the second a few times that, by its method.
const MOST_OTHER_WORK: u64 = 5 << 19;

/// Some calls would run for hours, so each is stopped at so many checks, or after so much work.
const MOST_CHECKS: u32 = 60;
const MOST_WORK: u64 = 1 << 29;

fn stop() -> Error {
    Error::new(ExceptionClass::RuntimeError, "stop")
}

/// A block that leaves at once.
struct Break;

impl Object for Break {
    fn class_name(&self) -> &str {
        "Proc"
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "call"
    }

    fn call(&self, _: &mut Runtime, _: &Value, _: &str, _: &[Value]) -> Result<Value> {
        Err(Error::new(ExceptionClass::RuntimeError, "break"))
    }
}

/// What one call has done so far. A *stretch* is its work between two checks.
#[derive(Default)]
struct Watch {
    checks_left: u32,
    has_checked: bool,
    has_stopped: bool,
    work: u64,
    most_other_work: u64,
}

impl Watch {
    fn end_stretch(&mut self) {
        let tally = tally::take();
        self.work += tally.total;
        self.most_other_work = self.most_other_work.max(tally.total - tally.longest_step);
    }

    /// Fails only once, so that an error that is lost does not come again.
    fn check(&mut self) -> Result<()> {
        self.end_stretch();
        (self.has_checked, self.checks_left) = (true, self.checks_left.saturating_sub(1));
        if self.has_stopped || self.checks_left > 0 && self.work < MOST_WORK {
            return Ok(());
        }
        self.has_stopped = true;
        Err(stop())
    }
}

/// Runs the work, and again with the first check failing, and tells what went wrong.
fn fault(watch: &Mutex<Watch>, mut work: impl FnMut() -> Result<Value>) -> Option<String> {
    for checks_left in [MOST_CHECKS, 1] {
        *watch.lock().unwrap() = Watch { checks_left, ..Watch::default() };
        tally::take();
        let error = work().err();
        let mut watch = watch.lock().unwrap();
        watch.end_stretch();
        if watch.most_other_work > MOST_OTHER_WORK {
            return Some(format!("{} products of limbs with no check", watch.most_other_work));
        } else if error.as_ref().is_some_and(|it| it.class() == ExceptionClass::Interrupt) {
            return Some("the meter's own error came out".into());
        } else if watch.has_stopped && error != Some(stop()) {
            return Some("a check's error was lost".into());
        } else if !watch.has_checked {
            break;
        }
    }
    None
}

fn has_row(receiver: &Value, row: &Method<Runtime>) -> bool {
    let class = receiver.class_name();
    match row.owner() {
        _ if row.target() == Target::Singleton => receiver.is_nil(),
        // These only send messages to a BigDecimal, whose own rows are checked.
        Owner::Numeric | Owner::Comparable => ["Integer", "Rational"].contains(&class),
        Owner::Enumerable => ["Array", "Range", Owner::ArithmeticSequence.name()].contains(&class),
        owner => class == owner.name(),
    }
}

/// As indexes: no value, each alone, and each before a few that serve as a second argument.
fn argument_lists(names: &[&str], values: &[Value], row: &Method<Runtime>) -> Vec<Vec<usize>> {
    // The methods of a number refuse all text alike.
    let reads_text = row.target() == Target::Singleton || row.owner() == Owner::String;
    let is_first = |&index: &usize| reads_text || values[index].class_name() != "String";
    let is_second = |&index: &usize| ["many", "Integer", "Rational"].contains(&names[index]);
    let mut lists = vec![vec![]];
    for first in (0..names.len()).filter(is_first) {
        lists.push(vec![first]);
        lists.extend((0..names.len()).filter(is_second).map(|second| vec![first, second]));
    }
    lists.retain(|list| row.arity().allows(list.len()));
    lists
}

fn check_rows(is_chosen: impl Fn(Owner) -> bool) -> Result<()> {
    let (names, values): (Vec<_>, Vec<_>) = operands::all()?.into_iter().unzip();
    let (watch, block) = (Arc::new(Mutex::new(Watch::default())), Value::object(Break));
    let (watched, limits) = (watch.clone(), Limits::DEFAULT.with_max_bits(1 << 21));
    let ruby =
        &mut Runtime::with_limits(limits.with_max_items(200_000).with_max_text_bytes(1 << 20))
            .with_interrupt_check(move || watched.lock().unwrap().check());
    let mut faults = BTreeMap::new();
    for row in Runtime::rows().iter().filter(|row| is_chosen(row.owner())) {
        let lists = argument_lists(&names, &values, row);
        // A function of a module is checked as its singleton twin.
        let is_twin = row.visibility() == crate::methods::Visibility::Private;
        assert!(is_twin || values.iter().any(|it| has_row(it, row)), "no receiver for {row:?}");
        for (name, receiver) in names.iter().zip(&values).filter(|(_, it)| has_row(it, row)) {
            for list in &lists {
                let arguments: Vec<_> = list.iter().map(|&index| values[index].clone()).collect();
                let (call, mut takes_block) = (Call::new(receiver, &arguments), false);
                let mut found = fault(&watch, || {
                    let answer = row.function()(ruby, &call);
                    answer.inspect(|answer| takes_block = answer.enumeration().is_some())
                });
                if found.is_none() && takes_block {
                    let call = call.with_block(Some(&block));
                    found = fault(&watch, || row.function()(ruby, &call));
                }
                ruby.take_warnings();
                ruby.set_decimal_context(Context::DEFAULT)?;
                if let Some(found) = found {
                    let arguments: Vec<_> = list.iter().map(|&index| names[index]).collect();
                    faults
                        .entry(format!("{row:?}"))
                        .or_insert(format!("{found}, for {name} and {arguments:?}"));
                }
            }
        }
    }

    assert!(faults.is_empty(), "{faults:#?}");
    Ok(())
}

#[test]
fn the_rows_of_big_decimal_check_between_long_steps() -> Result<()> {
    check_rows(|owner| owner == Owner::BigDecimal)
}

#[test]
fn all_other_rows_check_between_long_steps() -> Result<()> {
    check_rows(|owner| owner != Owner::BigDecimal)
}

#[test]
fn two_long_products_with_no_check_are_found() {
    let long = (Integer::from(1) << 160_000_u32) - 3;
    let found = fault(&Mutex::new(Watch::default()), || Ok((&long * &long * &long).into()));
    assert!(found.is_some_and(|it| it.ends_with("with no check")));
}
