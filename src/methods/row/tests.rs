//! Every row gives the same answer on each of its paths.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cell::RefCell;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::general;
use super::kinds::AnyCall;
use crate::host::Warning;
use crate::methods::{self, Call, Method, Owner, Target};
use crate::value::{Object, Runtime, Value};
use crate::{
    Complex, Error, ExceptionClass, Host, Integer, Limits, Number, Rational, Real, Result,
};

fn integer() -> BoxedStrategy<Integer> {
    let edge = (select(&[31_u32, 53, 62, 63, 64, 1_024][..]), -1..=1_i32, any::<bool>())
        .prop_map(|(power, offset, sign)| ((Integer::ONE << power) + offset).negated_if(sign));
    prop_oneof![
        3 => (-20..70).prop_map(Integer::from),
        2 => (any::<i64>(), 0..64).prop_map(|(word, shift)| Integer::new(word >> shift)),
        2 => edge,
    ]
    .boxed()
}

fn float() -> impl Strategy<Value = f64> {
    let special = [0.0, -0.0, 0.5, -2.5, 2.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
    prop_oneof![
        select(special.to_vec()),
        -1e3..1e3,
        any::<f64>(),
        integer().prop_map(|n| n.to_f64())
    ]
}

fn real() -> BoxedStrategy<Real> {
    let fraction = |(n, d)| Rational::new(n, d).unwrap_or(Rational::ONE);
    prop_oneof![
        3 => integer().prop_map(Real::from),
        2 => float().prop_map(Real::from),
        2 => (integer(), integer()).prop_map(fraction).prop_map(Real::from),
    ]
    .boxed()
}

fn number() -> BoxedStrategy<Number> {
    prop_oneof![
        8 => real().prop_map(Number::from),
        2 => (float(), float()).prop_map(|(re, im)| Complex::new(re, im).into()),
        1 => (real(), real()).prop_map(|(re, im)| Complex::new(re, im).into()),
    ]
    .boxed()
}

/// A block that notes its first few items, and then breaks out.
#[derive(Default)]
struct Recorder(RefCell<Vec<Value>>);

impl Object for Recorder {
    fn class_name(&self) -> &str {
        "Proc"
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "call"
    }

    fn call(&self, _: &mut Runtime, _: &Value, _: &str, item: &[Value]) -> Result<Value> {
        let mut items = self.0.borrow_mut();
        items.extend_from_slice(item);
        if items.len() < 5 {
            Ok(Value::NIL)
        } else {
            Err(Error::new(ExceptionClass::RuntimeError, "break"))
        }
    }
}

/// All that a Ruby program could see of a call.
#[derive(Debug, PartialEq)]
struct Seen {
    answer: Result<String>,
    yielded: Vec<String>,
    warnings: Vec<Warning>,
}

fn see(
    ruby: &mut Runtime,
    operands: &[Value],
    path: impl FnOnce(&mut Runtime, &Call<'_, Value>) -> Result<Value>,
) -> Seen {
    let block = Value::object(Recorder::default());
    let answer = path(ruby, &Call::new(&operands[0], &operands[1..]).with_block(Some(&block)));
    let warnings = ruby.take_warnings();
    let items = block.downcast_ref::<Recorder>().unwrap().0.take();
    let yielded = items.iter().map(|item| ruby.inspect(item).unwrap()).collect();
    Seen { answer: answer.and_then(|value| ruby.inspect(&value)), yielded, warnings }
}

/// Whether the fallback serves built-in operands too. The others only coerce or refuse.
fn has_complete_fallback(row: &Method<Runtime>) -> bool {
    let partial = match row.owner() {
        Owner::Integer | Owner::Float | Owner::Rational => {
            "+ - * / % ** divmod div fdiv ceildiv remainder pow gcd lcm gcdlcm & | ^ \
             == eql? < <= > >= <=> hash"
        }
        _ => "",
    };
    row.definition.fallback.is_some() && !partial.split(' ').any(|name| name == row.name())
}

fn serves(row: &Method<Runtime>, receiver: &Number) -> bool {
    match row.owner() {
        _ if row.target() == Target::Singleton => true,
        Owner::Numeric | Owner::Comparable => !matches!(receiver, Number::Complex(_)),
        owner => owner.name() == receiver.class_name(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: ProptestConfig::default().cases.max(1_000),
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_paths_of_each_row_agree(numbers in [number(), number(), number()], bits in select(vec![64, 4_000])) {
        let ruby = &mut Runtime::with_limits(Limits::DEFAULT.with_max_bits(bits));
        let values = numbers.clone().map(Value::from);
        let rows = methods::table::<Runtime>();
        for row in rows.iter().filter(|row| row.definition.rules.is_some() && serves(row, &numbers[0])) {
            for operands in (1..=values.len()).map(|count| &values[..count]) {
                let case = || format!("{row:?} on {:?}", &numbers[..operands.len()]);
                let direct = see(ruby, operands, row.function());
                let lent = see(ruby, operands, |ruby, call| general::enter::<_, AnyCall>(ruby, call, row.definition));
                prop_assert_eq!(&direct, &lent, "lent: {}", case());

                // Limits are for results, and a fallback may have to make more on its way.
                let is_within_limits = bits > 64;
                if has_complete_fallback(row) && row.arity().allows(operands.len() - 1) && is_within_limits {
                    let framed = see(ruby, operands, |ruby, call| general::fall_back::<_, AnyCall>(ruby, call, row.definition));
                    prop_assert_eq!(&direct, &framed, "fallback: {}", case());
                }
            }
        }
    }
}
