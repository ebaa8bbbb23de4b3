//! `group::Basic` answers as `group::Standard` does, unless that takes a Rational or a Complex.

mod operands;
mod vm;

use std::collections::BTreeSet;
use std::mem;

use operands::{integer, power_of_two};
use ruby_numeric::methods::group::{Basic, Standard};
use ruby_numeric::methods::{Method, Owner, Target};
use ruby_numeric::{Error, ExceptionClass, Result};
use vm::{Value, Vm};

fn refusal(class: Owner) -> Error {
    Error::new(ExceptionClass::NotImplementedError, format!("{} is not supported", class.name()))
}

fn shown(answer: &Result<Value>) -> String {
    match answer {
        Ok(Value::Integer(integer)) => integer.to_string(),
        Ok(Value::Float(float)) => format!("{float:?}"),
        Ok(other) => format!("{other:?}"),
        Err(error) => format!("{}: {}", error.class().name(), error.message()),
    }
}

/// Each case is Ruby 4.0's answer, or the refusal of it.
#[test]
fn it_refuses_only_a_call_that_would_give_a_rational_or_a_complex() {
    const NO_RATIONAL: &str = "NotImplementedError: Rational is not supported";
    const NO_COMPLEX: &str = "NotImplementedError: Complex is not supported";
    let (float, huge) = (Value::Float, power_of_two(64));
    let cases = [
        (integer(2), "**", vec![integer(-1)], NO_RATIONAL),
        (integer(-1), "**", vec![integer(-3)], "-1"),
        (integer(0), "**", vec![integer(-1)], "ZeroDivisionError: divided by 0"),
        (integer(2), "**", vec![integer(-&huge)], "ArgumentError: exponent is too large"),
        (integer(-8), "**", vec![float(0.5)], NO_COMPLEX),
        (integer(1), "quo", vec![integer(2)], NO_RATIONAL),
        (integer(1), "quo", vec![float(2.0)], "0.5"),
        (integer(1), "quo", vec![integer(0)], "ZeroDivisionError: divided by 0"),
        (integer(1), "quo", vec![Value::Nil], "TypeError: nil can't be coerced into Rational"),
        (integer(1), "i", vec![], NO_COMPLEX),
        (float(0.75), "to_r", vec![], NO_RATIONAL),
        (float(0.75), "numerator", vec![], "3"),
        (float(f64::NAN), "to_r", vec![], "FloatDomainError: NaN"),
        (float(1.5), "rationalize", vec![float(f64::NAN)], "FloatDomainError: NaN"),
        (float(1.0e-5), "ceil", vec![integer(20)], "1.000000000000001e-5"),
        (integer(10_i128.pow(20)), "ceildiv", vec![integer(-7)], "-14285714285714285714"),
        (
            integer(huge.clone()),
            "pow",
            vec![integer(huge.clone()), integer(10_i128.pow(20) + 39)],
            "46795837038233881919",
        ),
    ];
    let vm = &mut Vm::with::<Basic>();
    for (receiver, name, arguments, expected) in cases {
        let row = vm.lookup(receiver.owner().unwrap(), name).unwrap();
        let answer = vm.run(row, &receiver, &arguments, &[]);
        assert_eq!(shown(&answer), expected, "{receiver:?}.{name}{arguments:?}");
    }
}

/// Each name that a program can call on an Integer, a Float, a String or a module, with the row that runs.
fn callable(vm: &Vm) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for row in &vm.rows {
        for &name in row.aliases().iter().chain(&[row.name()]) {
            match (row.owner(), row.target()) {
                (Owner::Rational | Owner::Complex, _) => {}
                (Owner::Integer | Owner::Float | Owner::Numeric, Target::Instance) => {
                    let runs = [Owner::Integer, Owner::Float].map(|class| vm.lookup(class, name));
                    found.insert(format!("{name} {runs:?}"));
                }
                (owner, target) => _ = found.insert(format!("{owner:?} {target:?} {name}")),
            }
        }
    }
    found
}

#[test]
fn it_lacks_only_the_conversions_to_the_other_classes() {
    let basic = Vm::with::<Basic>();
    assert!(basic.rows.iter().all(|row| ![Owner::Rational, Owner::Complex].contains(&row.owner())));
    let (basic, standard) = (callable(&basic), callable(&Vm::with::<Standard>()));
    let lacking = [
        "Kernel Instance Complex",
        "Kernel Instance Rational",
        "Kernel Singleton Complex",
        "Kernel Singleton Rational",
        "String Instance to_c",
        "String Instance to_r",
    ];
    assert_eq!(Vec::from_iter(standard.symmetric_difference(&basic)), lacking);
}

fn receivers(row: Method<Vm>, vm: &Vm, numbers: &[Value]) -> Vec<Value> {
    let runs_the_row = |value: &Value| {
        vm.lookup(value.owner().unwrap(), row.name()).is_some_and(|it| it.owner() == row.owner())
    };
    match (row.owner(), row.target()) {
        (_, Target::Singleton) | (Owner::Kernel | Owner::Math, _) => vec![Value::Nil],
        _ => numbers.iter().cloned().chain(operands::texts()).filter(runs_the_row).collect(),
    }
}

/// Every single argument, some pairs, and one argument too many.
fn argument_lists(row: Method<Vm>, pool: &[Value], random: &mut fastrand::Rng) -> Vec<Vec<Value>> {
    let most = row.arity().max().unwrap();
    let mut lists = vec![vec![], vec![Value::Nil; most + 1]];
    for first in pool.iter().filter(|_| most >= 1) {
        lists.push(vec![first.clone()]);
        for _ in 0..if most >= 2 { 8 } else { 0 } {
            lists.push(vec![first.clone(), random.choice(pool).unwrap().clone()]);
        }
    }
    lists
}

#[test]
fn every_other_answer_error_and_warning_is_that_of_the_standard_group() {
    let random = &mut fastrand::Rng::with_seed(33);
    let numbers = operands::numbers(random);
    let pool = [numbers.clone(), operands::texts(), operands::others()].concat();
    let (basic, standard) = (&mut Vm::with::<Basic>(), &mut Vm::with::<Standard>());
    let mut refusing = BTreeSet::new();
    for row in basic.rows.clone() {
        let twin = standard.row(row.owner(), row.target(), row.name()).unwrap();
        let receivers = receivers(row, basic, &numbers);
        assert!(!receivers.is_empty(), "nothing can call {row:?}");
        let argument_lists = argument_lists(row, &pool, random);
        for keywords in operands::keyword_lists(row.keywords()) {
            for receiver in &receivers {
                for arguments in &argument_lists {
                    let full = standard.run(twin, receiver, arguments, &keywords);
                    let expected = match full.as_ref().ok().and_then(Value::owner) {
                        _ if mem::take(&mut standard.has_shown_a_rational) => {
                            Err(refusal(Owner::Rational))
                        }
                        Some(class @ (Owner::Rational | Owner::Complex)) => {
                            refusing.insert(row.name());
                            Err(refusal(class))
                        }
                        _ => full,
                    };
                    let answer = basic.run(row, receiver, arguments, &keywords);
                    assert_eq!(
                        (shown(&answer), mem::take(&mut basic.warnings)),
                        (shown(&expected), mem::take(&mut standard.warnings)),
                        "{row:?} of {receiver:?} with {arguments:?} {keywords:?}"
                    );
                }
            }
        }
    }
    assert_eq!(Vec::from_iter(refusing), ["**", "i", "pow", "quo", "rationalize", "to_c", "to_r"]);
}
