//! A host that changes its story gets a wrong answer at worst, and never a broken number.

use std::borrow::Cow;
use std::cell::Cell;

use ruby_numeric::host::{Immediate, New, Selector, Tag, View};
use ruby_numeric::methods::{self, Call, Owner, Target};
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Error, Host, Integer, Rational, Result};

/// Answers one question about a value as if it were about `lie`.
struct Fickle {
    honest: Runtime,
    questions_before_lie: Cell<i32>,
    lie: Value,
    rationals_made: Vec<Rational>,
}

impl Fickle {
    fn shown<'a>(&'a self, value: &'a Value) -> &'a Value {
        match self.questions_before_lie.replace(self.questions_before_lie.get() - 1) {
            0 => &self.lie,
            _ => value,
        }
    }
}

impl Host for Fickle {
    type Value = Value;
    type Error = Error;

    fn tag(&self, value: &Value) -> Tag {
        self.shown(value).tag()
    }

    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        self.shown(value).view()
    }

    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        self.honest.create_immediate(immediate)
    }

    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        if let New::Rational(rational) = &new {
            self.rationals_made.push(rational.clone());
        }
        self.honest.create(new)
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Result<Value> {
        self.honest.call(receiver, selector, arguments)
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Result<bool> {
        self.honest.responds_to(receiver, selector)
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        self.honest.is_identical(a, b)
    }

    fn class_name<'a>(&'a self, value: &'a Value) -> Cow<'a, str> {
        value.class_name().into()
    }

    fn depth(&mut self) -> &mut u32 {
        self.honest.depth()
    }

    fn hash_seed(&self) -> u64 {
        self.honest.hash_seed()
    }
}

#[test]
fn a_denominator_is_positive_whenever_the_host_lies() -> Result<()> {
    let row = methods::find::<Fickle>(Owner::Kernel, Target::Instance, "Rational").unwrap();
    let terms = [Value::from(1), Integer::from(2).pow(70)?.into()];
    let mut made = Vec::new();
    for (turn, lie) in (0..60).flat_map(|turn| [(turn, -4), (turn, 0)]) {
        let mut host = Fickle {
            honest: Runtime::new(),
            questions_before_lie: turn.into(),
            lie: lie.into(),
            rationals_made: Vec::new(),
        };
        let _ = row.function()(&mut host, &Call::new(&Value::NIL, &terms));
        made.append(&mut host.rationals_made);
    }
    assert!(!made.is_empty());
    assert!(made.iter().all(|rational| rational.denominator().is_positive()), "{made:?}");
    Ok(())
}
