//! The typed API and the method table give the same answers, on two kinds of host.

#[path = "../../examples/tagged_vm/vm.rs"]
mod tagged;

use std::cell::RefCell;
use std::fmt::Debug;

use proptest::prelude::*;
use ruby_numeric::host::create_number;
use ruby_numeric::methods::{self, Target};
use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Complex, Half, Host, Limits, Number, Result};

use crate::generate::{config, number, real};
use tagged::{Vm, Word};

fn shown(result: Result<impl Debug>) -> Result<String> {
    result.map(|value| format!("{value:?}"))
}

fn sent(receiver: impl Into<Number>, method: &str, arguments: &[Number]) -> Result<String> {
    let mut ruby = Runtime::new();
    let arguments: Vec<Value> = arguments.iter().cloned().map(Value::from).collect();
    ruby.send(&receiver.into().into(), method, &arguments).and_then(|value| ruby.inspect(&value))
}

fn word(vm: &mut Vm, number: Number) -> Word {
    let word = create_number(vm, number).unwrap();
    vm.root(&word);
    word
}

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases / 4, ..config() })]

    #[test]
    fn numbers(a in number(), b in number(), exponent in -6..6_i32, parts in 1..3_i32) {
        let operand = std::slice::from_ref(&b);
        prop_assert_eq!(sent(&a, "+", operand), shown(Ok(&a + &b)));
        prop_assert_eq!(sent(&a, "-", operand), shown(Ok(&a - &b)));
        prop_assert_eq!(sent(&a, "*", operand), shown(Ok(&a * &b)));
        prop_assert_eq!(sent(&a, "/", operand), shown(&a / &b));
        prop_assert_eq!(sent(&a, "==", operand), shown(Ok(a == b)));
        prop_assert_eq!(sent(&a, "eql?", operand), shown(Ok(a.eql(&b))));
        for exponent in [exponent.into(), ruby_numeric::Rational::new(exponent, parts)?.into(), Complex::new(exponent, parts - 1).into()] {
            prop_assert_eq!(sent(&a, "**", &[Number::clone(&exponent)]), shown(a.pow(&exponent)));
        }
        let items = Value::array([a.clone().into(), b.clone().into(), a.clone().into()]);
        prop_assert_eq!(shown(Runtime::new().send(&items, "sum", &[])), shown(Ok([&a, &b, &a].into_iter().sum::<Number>())));
    }

    #[test]
    fn reals(a in real(), b in real(), digits in -20..20_i32) {
        let operand = &[Number::from(b.clone())];
        let send = |method, arguments: &[Number]| sent(a.clone(), method, arguments);
        let order = a.partial_cmp(&b).map_or(Value::NIL, |order| (order as i8).into());
        prop_assert_eq!(send("<=>", operand), shown(Ok(order)));
        prop_assert_eq!(send("div", operand), shown(a.div(&b)));
        prop_assert_eq!(send("%", operand), shown(a.modulo(&b)));
        prop_assert_eq!(send("divmod", operand), shown(a.divmod(&b).map(|(q, r)| [q.into(), r])));
        prop_assert_eq!(send("remainder", operand), shown(a.remainder(&b)));
        prop_assert_eq!(send("quo", operand), shown(a.quo(&b)));
        prop_assert_eq!(send("fdiv", operand), shown(a.fdiv(&b)));
        prop_assert_eq!(send("rationalize", operand), shown(a.rationalize(Some(&b))));
        prop_assert_eq!(send("round", &[digits.into()]), shown(a.round_to(digits, Half::Up)));
        prop_assert_eq!(send("truncate", &[digits.into()]), shown(a.truncate_to(digits)));
        prop_assert_eq!(send("arg", &[]), shown(Ok(a.arg())));
    }

    #[test]
    fn complexes(re in real(), im in real()) {
        let z = Complex::new(re, im);
        let send = |method| sent(z.clone(), method, &[]);
        prop_assert_eq!(send("abs"), shown(Ok(z.abs())));
        prop_assert_eq!(send("arg"), shown(Ok(z.arg())));
        prop_assert_eq!(send("to_i"), shown(z.to_i()));
        prop_assert_eq!(send("to_r"), shown(z.to_r()));
        prop_assert_eq!(send("to_s"), shown(Ok(z.to_string())));
        prop_assert_eq!(send("finite?"), shown(Ok(z.is_finite())));
    }

    /// The VM of `examples/tagged_vm` collects at every allocation, and panics on a value that was not rooted.
    #[test]
    fn a_precise_collector_loses_nothing(a in number(), b in number()) {
        let (mut ruby, mut vm) = (Runtime::with_limits(Limits::DEFAULT.with_max_bits(10_000)), Vm::new());
        let (receiver, operand) = (word(&mut vm, a.clone()), word(&mut vm, b.clone()));
        let is_shared = |name| !matches!(name, "hash" | "times" | "upto" | "downto" | "step" | "chr" | "digits" | "singleton_method_added");
        for row in methods::table::<Vm>().iter().filter(|row| row.target() == Target::Instance && is_shared(row.name())) {
            let count = row.arity().max().unwrap_or(0).min(row.arity().min().max(1));
            let expected = ruby.send(&a.clone().into(), row.name(), &vec![b.clone().into(); count]);
            let is_refusal = expected.as_ref().is_err_and(|error| error.message().contains("too"));
            if ruby.has_method(&a.clone().into(), row.name()) && !is_refusal {
                let roots = vm.root_count();
                let actual = vm.send(receiver, row.name(), &vec![operand; count]);
                prop_assert!(vm.root_count() <= roots + 1, "{row:?} left roots behind");
                prop_assert_eq!(actual.and_then(|word| vm.inspect(&word)), shown(expected), "{}", row.name());
                vm.truncate_roots(roots);
            }
        }
        prop_assert_eq!(vm.inspect(&Word::NIL)?, "nil");
    }
}

/// A block that keeps its items.
#[derive(Default)]
struct Items(RefCell<Vec<Value>>);

impl Object for Items {
    fn class_name(&self) -> &str {
        "Proc"
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "call"
    }

    fn call(&self, _: &mut Runtime, _: &Value, _: &str, item: &[Value]) -> Result<Value> {
        self.0.borrow_mut().extend_from_slice(item);
        Ok(Value::NIL)
    }
}

/// The row counts in `i64`s, a run of items at a time, and hands over to the typed iterator where they end.
#[test]
fn a_block_gets_every_item_across_runs_and_past_the_last_word() -> Result<()> {
    let (top, bottom) = (i128::from(i64::MAX), i128::from(i64::MIN));
    for (first, by, count) in [
        (-5, 1, 150_000),
        (top - 100_000, 1, 100_003),
        (bottom + 9, -4, 5),
        (top + 7, -3, 6),
        (0, 1 << 61, 9),
    ] {
        let block = Value::object(Items::default());
        let terms = [first + by * (count - 1), by].map(Value::from);
        Runtime::new().send_with(&first.into(), "step", &terms, &[], Some(&block))?;
        let items = block.downcast_ref::<Items>().unwrap().0.take();
        let expected = (0..count).map(|index| Some(Number::from(first + by * index)));
        assert!(items.iter().map(Value::to_number).eq(expected), "from {first} by {by}");
    }
    Ok(())
}
