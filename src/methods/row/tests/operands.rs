//! Values of every class that some rule takes.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use proptest::prelude::*;
use proptest::sample::select;

use crate::host::Keyword;
use crate::text::Encoding;
use crate::value::{Runtime, Value};
use crate::{Complex, End, Integer, Number, Rational, Real};

/// One value of each class.
pub(super) fn of_each_class() -> Vec<BoxedStrategy<Value>> {
    vec![
        number().prop_map(Value::from).boxed(),
        string(),
        symbol(),
        range(),
        sequence(),
        array(),
        #[cfg(feature = "decimal")]
        decimal(),
    ]
}

/// A value for each keyword that a rule reads.
pub(super) fn keywords() -> Vec<BoxedStrategy<(Keyword, Value)>> {
    let values = [
        (Keyword::Half, symbol()),
        (Keyword::Exception, any::<bool>().prop_map(Value::from).boxed()),
        (Keyword::Offset, (-1..6).prop_map(Value::from).boxed()),
        (Keyword::To, term()),
        (Keyword::By, term()),
    ];
    values.map(|(keyword, value)| (Just(keyword), value).boxed()).into()
}

fn integer() -> BoxedStrategy<Integer> {
    let edge = (select(&[31_u32, 53, 62, 63, 64, 1_024][..]), -1..=1_i32, any::<bool>())
        .prop_map(|(power, offset, sign)| ((Integer::ONE << power) + offset).negated_if(sign));
    prop_oneof![
        3 => (-20..70).prop_map(Integer::from),
        2 => (any::<i64>(), 0..64).prop_map(|(word, shift)| Integer::new(word >> shift)),
        2 => edge,
        // 256 is `BigDecimal::ROUND_MODE`.
        1 => select(&[0, 1, 2, 10, 256][..]).prop_map(Integer::from),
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
        1 => real().prop_map(|re| Complex::new(re, 0).into()),
    ]
    .boxed()
}

#[cfg(feature = "decimal")]
fn decimal() -> BoxedStrategy<Value> {
    use crate::decimal::BigDecimal;
    prop_oneof![
        5 => (integer(), -30..10_i64).prop_map(|(digits, exponent)| BigDecimal::new(digits, exponent)),
        1 => float().prop_map(|float| BigDecimal::from_float(float, 0).unwrap()),
    ]
    .prop_map(Value::from)
    .boxed()
}

fn string() -> BoxedStrategy<Value> {
    let text = prop_oneof![
        3 => number().prop_map(|number| number.to_string()),
        1 => real().prop_map(|real| format!("9:{real}")),
        2 => "[-+ _0-9a-fxobir./@é\0]{0,8}",
        3 => "(é?%[-+ #0]?[1-9*]?(\\.[0-9])?[dixXobfegasp%]){1,2}",
        3 => "([CcSsLlQqNnVvDdFGgUwx@X][<>_]?[0-3*]?){1,3}",
        1 => "[+ ]?[0-9]?[EF]",
    ];
    let encoding = prop_oneof![
        6 => Just(Encoding::Utf8),
        2 => select(&[Encoding::Binary, Encoding::UsAscii][..]),
    ];
    (text, encoding).prop_map(|(text, encoding): (String, _)| Value::string(text, encoding)).boxed()
}

fn symbol() -> BoxedStrategy<Value> {
    select(&["up", "even", "down", "ceiling", "half_even", "other"][..])
        .prop_map(Value::symbol)
        .boxed()
}

/// An end of a Range, or a step.
fn term() -> BoxedStrategy<Value> {
    prop_oneof![
        6 => (-9..30).prop_map(Value::from),
        2 => real().prop_map(Value::from),
        1 => float().prop_map(Value::from),
        1 => any::<bool>().prop_map(|_| Value::NIL),
    ]
    .boxed()
}

fn range() -> BoxedStrategy<Value> {
    let end = select(&[End::Inclusive, End::Exclusive][..]);
    (term(), term(), end).prop_map(|(first, last, end)| Value::range(first, last, end)).boxed()
}

fn sequence() -> BoxedStrategy<Value> {
    let ruby = core::cell::RefCell::new(Runtime::new());
    (range(), term())
        .prop_filter_map("Ruby refuses it", move |(range, by)| {
            ruby.borrow_mut().send(&range, "%", &[by]).ok()
        })
        .boxed()
}

fn array() -> BoxedStrategy<Value> {
    let item = prop_oneof![6 => term(), 3 => real().prop_map(Value::from), 1 => string()];
    prop::collection::vec(item, 0..5).prop_map(Value::array).boxed()
}
