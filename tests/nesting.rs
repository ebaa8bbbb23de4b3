//! A `Value` of any depth fits a thread's stack.

use std::rc::Rc;
use std::thread;

use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{End, ExceptionClass, Result};

const DEPTH: usize = 50_000;

/// Its count of owners shows whether the innermost value was dropped.
struct Innermost(#[expect(dead_code, reason = "it is only held")] Rc<()>);

impl Object for Innermost {
    fn class_name(&self) -> &str {
        "Innermost"
    }

    fn responds_to(&self, _: &str) -> bool {
        false
    }

    fn call(&self, _: &mut Runtime, this: &Value, _: &str, _: &[Value]) -> Result<Value> {
        Ok(this.clone())
    }
}

fn on_stack_of(kib: usize, test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(kib << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn every_kind_of_nesting_is_dropped_whole() {
    let wrappers: [fn(&mut Runtime, Value) -> Value; 6] = [
        |_, inner| Value::array([inner]),
        |_, inner| Value::array([inner.clone(), Value::array([1.into()]), inner]),
        |_, inner| Value::symbol_hash([("key", inner)]),
        |_, inner| Value::range(inner, Value::NIL, End::Inclusive),
        |_, inner| Value::range(Value::NIL, inner, End::Inclusive),
        |ruby, inner| ruby.send(&1.into(), "upto", &[inner]).unwrap(),
    ];
    on_stack_of(256, move || {
        let mut ruby = Runtime::new();
        for wrap in wrappers {
            let owners = Rc::new(());
            let innermost = Value::object(Innermost(owners.clone()));
            drop((0..DEPTH).fold(innermost, |inner, _| wrap(&mut ruby, inner)));
            assert_eq!(Rc::strong_count(&owners), 1);
        }
    });
}

#[test]
fn a_part_with_another_owner_outlives_the_whole() {
    let part = Value::array([Value::array([1.into()]), 2.into()]);
    drop((0..DEPTH).fold(part.clone(), |inner, _| Value::array([inner, part.clone()])));
    assert_eq!(part.to_string(), "[[1], 2]");
}

#[test]
fn a_method_that_would_recurse_too_deep_raises() {
    // A thread's default.
    on_stack_of(2_048, || {
        let [a, b] =
            [(); 2].map(|()| (0..DEPTH).fold(Value::NIL, |inner, _| Value::array([inner])));
        let other = [b];
        for (method, arguments) in [("inspect", &[][..]), ("==", &other), ("<=>", &other)] {
            let error = Runtime::new().send(&a, method, arguments).unwrap_err();
            assert_eq!(error.class(), ExceptionClass::SystemStackError, "{method}");
        }
    });
}
