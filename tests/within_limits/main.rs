//! Every row of every group, on operands at the edge of lowered limits, stays within them.
#![cfg(feature = "decimal")]

mod operands;
mod rule;

use std::cell::RefCell;
use std::collections::BTreeMap;

use ruby_numeric::decimal::Context;
use ruby_numeric::host::View;
use ruby_numeric::methods::{Call, Method, Owner, Target};
use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Host, Integer, Limits, Result};

const LIMITS: Limits =
    Limits::DEFAULT.with_max_bits(2_048).with_max_text_bytes(2_048).with_max_items(12);

thread_local! {
    static YIELDED: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
}

/// A block that keeps what it is given, and soon leaves.
struct Keeper;

impl Object for Keeper {
    fn class_name(&self) -> &str {
        "Keeper"
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "call"
    }

    fn call(&self, _: &mut Runtime, _: &Value, _: &str, arguments: &[Value]) -> Result<Value> {
        YIELDED.with_borrow_mut(|yielded| {
            yielded.extend_from_slice(arguments);
            let item = arguments.first().filter(|_| yielded.len() < 4);
            item.cloned().ok_or_else(|| Error::new(ExceptionClass::RuntimeError, "enough"))
        })
    }
}

fn has_row(receiver: &Value, row: &Method<Runtime>) -> bool {
    let class = receiver.class_name();
    match row.owner() {
        _ if row.target() == Target::Singleton => receiver.is_nil(),
        Owner::Numeric | Owner::Comparable => {
            ["Integer", "Float", "Rational", "Complex", "BigDecimal"].contains(&class)
        }
        Owner::Enumerable => ["Array", "Range", Owner::ArithmeticSequence.name()].contains(&class),
        owner => class == owner.name(),
    }
}

/// Every list of up to two, and some of three.
fn argument_lists(values: &[Value], row: &Method<Runtime>) -> Vec<Vec<Value>> {
    let mut lists = vec![vec![]];
    for (index, a) in values.iter().enumerate() {
        lists.push(vec![a.clone()]);
        lists.extend(values.iter().map(|b| vec![a.clone(), b.clone()]));
        lists.push(vec![a.clone(), values[index / 2].clone(), values[index / 3].clone()]);
    }
    let arity = row.arity();
    lists.retain(|list| (arity.min()..=arity.max().unwrap_or(3)).contains(&list.len()));
    lists
}

/// How the work breaks the rule, if it does. Work that raises may have held `most_items` by then.
fn fault(
    ruby: &mut Runtime,
    most_items: usize,
    work: impl FnOnce(&mut Runtime) -> Result<Value>,
) -> Option<String> {
    let (limits, mut result) = (ruby.limits(), Ok(Value::NIL));
    let peak = allocation_counter::measure(|| result = work(ruby)).bytes_max;
    ruby.take_warnings();
    ruby.set_decimal_context(Context::DEFAULT).unwrap();
    let yielded = YIELDED.take();
    let items = match result.as_ref().map(Value::view) {
        Ok(View::Array(items)) => items.len(),
        Ok(_) => yielded.len(),
        Err(_) => most_items,
    };
    let excess = result.iter().chain(&yielded).find_map(|value| rule::excess(value, limits));
    let memory = || (peak > rule::most_bytes(limits, items)).then(|| format!("{peak} bytes held"));
    excess.or_else(memory).or_else(|| fault_of_enumerator(ruby, &result.ok()?))
}

fn fault_of_enumerator(ruby: &mut Runtime, value: &Value) -> Option<String> {
    let (enumeration, most) = (value.enumeration()?, ruby.limits().max_items());
    fault(ruby, 0, |ruby| enumeration.size(ruby))
        .or_else(|| fault(ruby, most, |ruby| enumeration.take(ruby, Some(&most.into()))))
        .or_else(|| fault(ruby, most, |ruby| enumeration.last(ruby, Some(&most.into()))))
        .or_else(|| {
            fault(ruby, 3, |ruby| {
                enumeration.items(ruby).and_then(|mut items| {
                    let mut next = || items.next(ruby).map(|item| item.unwrap_or(Value::NIL));
                    Ok(Value::array([next()?, next()?, next()?]))
                })
            })
        })
}

fn check_rows(limits: Limits, is_chosen: impl Fn(Owner) -> bool) -> Result<()> {
    let values = operands::at_the_edge(limits)?;
    assert_eq!(values.iter().find_map(|value| rule::excess(value, limits)), None);
    let (ruby, block) = (&mut Runtime::with_limits(limits), Value::object(Keeper));
    let (rows, mut faults) = (Runtime::rows(), BTreeMap::new());
    for row in rows.iter().filter(|row| is_chosen(row.owner())) {
        let lists = argument_lists(&values, row);
        let yields = [
            "times",
            "upto",
            "downto",
            "step",
            "%",
            "sum",
            "bsearch",
            "each",
            "reverse_each",
            "unpack",
        ];
        let blocks = if yields.contains(&row.name()) { &[None, Some(&block)][..] } else { &[None] };
        let collects =
            ["digits", "first", "last", "take", "min", "max", "unpack"].contains(&row.name());
        let most_items = if collects { limits.max_items() } else { 0 };
        for receiver in values.iter().filter(|receiver| has_row(receiver, row)) {
            for (arguments, &block) in
                lists.iter().flat_map(|list| blocks.iter().map(move |it| (list, it)))
            {
                let call = Call::new(receiver, arguments).with_block(block);
                if let Some(fault) = fault(ruby, most_items, |ruby| row.function()(ruby, &call)) {
                    let operands = [receiver].into_iter().chain(arguments);
                    let operands: Vec<_> = operands
                        .map(|it| values.iter().position(|other| ruby.is_identical(other, it)))
                        .collect();
                    faults
                        .entry(format!("{row:?}"))
                        .or_insert(format!("{fault}, for the values {operands:?}"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    Ok(())
}

#[test]
fn the_rows_of_numeric_stay_within_the_limits() -> Result<()> {
    check_rows(LIMITS, |owner| owner == Owner::Numeric)
}

#[test]
fn all_other_rows_stay_within_the_limits() -> Result<()> {
    check_rows(LIMITS, |owner| owner != Owner::Numeric)
}

/// A dozen items of any length fit the memory that one call may hold, so they show no growth.
#[test]
fn the_rows_of_a_long_array_stay_within_the_limits() -> Result<()> {
    check_rows(LIMITS.with_max_items(300), |owner| owner == Owner::Array)
}

/// The cap on all the items together cannot be lowered, so only the default limits reach it.
#[test]
fn a_collected_sequence_of_any_class_stays_within_the_limits() -> Result<()> {
    let (limits, ruby) = (Limits::DEFAULT, &mut Runtime::new());
    for (sequence, bits_each) in operands::sequences_of_long_items()? {
        // Few enough for the limit on items, and three times too many for that on their bits.
        let count = Value::from(3 * limits.max_bits() / bits_each);
        for method in ["first", "last", "take"] {
            let mut result = Ok(Value::NIL);
            let collect = || result = ruby.send(&sequence, method, std::slice::from_ref(&count));
            let peak = allocation_counter::measure(collect).bytes_max;
            assert_eq!(result.err().as_ref().map(Error::message), Some("array size too big"));
            assert!(8 * peak < 2 * limits.max_bits(), "{peak} bytes held by {method}");
        }
    }
    Ok(())
}

#[test]
fn a_result_or_a_buffer_beyond_the_limits_is_noticed() {
    let (ruby, unlimited) = (&mut Runtime::with_limits(LIMITS), &mut Runtime::new());
    let shifted = fault(ruby, 0, |_| unlimited.send(&1.into(), "<<", &[2_048.into()]));
    // Text, since GMP's own allocations are not counted.
    let buffered = fault(ruby, 0, |_| {
        let long = unlimited.send(&"%100000d".into(), "%", &[1.into()])?;
        unlimited.send(&long, "to_i", &[])
    });
    assert_eq!(shifted.as_deref(), Some("2049 bits"));
    assert!(buffered.is_some_and(|fault| fault.ends_with("bytes held")));
}

#[test]
fn a_modular_power_keeps_a_small_table_however_long_its_exponent() -> Result<()> {
    let limits = LIMITS.with_max_bits(4_096);
    // The exponent is 5 modulo `prime - 1`, so by Fermat's little theorem the power is 7^5. The same
    // holds modulo twice the prime, which takes the path for even moduli.
    let prime = (Integer::from(1) << 3_217) - 1;
    let exponent = (&prime - 1) * Integer::from(3).pow(9_000)? + 5;
    for modulus in [&prime * 2, prime] {
        let mut power = Ok(Integer::ZERO);
        let work = || power = Integer::from(7).pow_mod(&exponent, &modulus);
        let peak = allocation_counter::measure(work).bytes_max;
        assert_eq!(power?, 16_807);
        assert!(peak <= rule::most_bytes(limits, 0), "{peak} bytes held");
    }
    Ok(())
}
