//! Values that a VM without Rational and Complex can have.

use ruby_numeric::host::Keyword;
use ruby_numeric::{End, Integer};

use crate::vm::Value;

pub(crate) fn integer(value: impl Into<Integer>) -> Value {
    Value::Integer(value.into())
}

pub(crate) fn power_of_two(exponent: u32) -> Integer {
    Integer::from(1) << exponent
}

/// The edges of each class, and some drawn at random.
pub(crate) fn numbers(random: &mut fastrand::Rng) -> Vec<Value> {
    let mut integers = Vec::from([0, 1, 2, 7, 16, 255, i64::MAX].map(Integer::from));
    integers.extend([62, 64, 1_100].map(power_of_two));
    integers.extend([random.u128(..40), random.u64(..).into(), random.u128(..)].map(Integer::from));
    let mut floats = vec![0.0, 0.5, 1.0, 2.675, 1e19, 1e300, 5e-324, f64::INFINITY];
    floats.extend([random.f64() * 100.0, f64::from_bits(random.u64(..))]);

    let integers = integers.into_iter().flat_map(|n| [-&n, n]).map(Value::Integer);
    let floats = floats.into_iter().flat_map(|x| [-x, x]).chain([f64::NAN]).map(Value::Float);
    integers.chain(floats).collect()
}

pub(crate) fn texts() -> Vec<Value> {
    ["", "12", " -0x1f ", "1_000.5e2", "1/2", "2i", "z", "7\0", "123456789012345678901234567890"]
        .map(Value::text)
        .into()
}

/// What only a fallback takes.
pub(crate) fn others() -> Vec<Value> {
    let range = |first, last, end| Value::Range([first, last].into(), end);
    let held =
        [integer(0), integer(-2), integer(3), Value::Float(0.5), Value::text("8"), Value::Nil];
    let mut values = Vec::from(held.map(|value| Value::Wrapper(value.into())));
    values.extend([
        Value::Nil,
        Value::Bool(true),
        Value::Symbol("a"),
        Value::Array(vec![]),
        range(integer(1), integer(5), End::Inclusive),
        range(Value::Float(0.5), integer(70), End::Exclusive),
        range(Value::Nil, integer(2), End::Inclusive),
        range(integer(2), Value::Nil, End::Inclusive),
    ]);
    values
}

/// No keyword, and then each of these with good and bad values.
pub(crate) fn keyword_lists(keywords: &[Keyword]) -> Vec<Vec<(Keyword, Value)>> {
    let values = [Value::Symbol("even"), Value::text("down"), Value::Bool(false)];
    let given = keywords.iter().flat_map(|&name| values.clone().map(|value| vec![(name, value)]));
    [vec![]].into_iter().chain(given).collect()
}
