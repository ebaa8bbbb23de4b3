//! The ordinary calls of a row, on short operands.

use ruby_numeric::decimal::BigDecimal;
use ruby_numeric::methods::{Method, Target, Visibility};
use ruby_numeric::random::Random;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Complex, End, Rational, Result};

use crate::host::Watched;

pub(crate) fn receiver(row: &Method<Watched>, ruby: &mut Runtime) -> Result<Value> {
    let range = Value::range(1.into(), 9.into(), End::Inclusive);
    Ok(match (row.owner().name(), row.name()) {
        _ if row.target() == Target::Singleton => Value::class(row.owner()),
        ("Kernel" | "Math" | "BigMath", _) if row.visibility() == Visibility::Private => Value::NIL,
        ("NilClass", _) => Value::NIL,
        ("Float", _) => 2.5.into(),
        ("Rational", _) => Rational::new(7, 2)?.into(),
        ("Complex", "to_i" | "to_f" | "to_r" | "to_d" | "rationalize") => Complex::new(3, 0).into(),
        ("Complex", _) => Complex::new(3, 4).into(),
        ("BigDecimal", _) => BigDecimal::new(125, -1).into(),
        ("String", "%") => "%5d".into(),
        ("String", _) => "1234".into(),
        ("Array" | "Enumerable", _) => Value::array([1.into(), 2.into(), 3.into()]),
        ("Range", _) => range,
        ("Enumerator::ArithmeticSequence", _) => ruby.send(&range, "step", &[2.into()])?,
        ("Random", _) => Random::new(7).into(),
        _ => 7.into(),
    })
}

/// The fewest arguments that it takes, and one more if it takes that.
pub(crate) fn arguments(row: &Method<Watched>, receiver: &Value) -> Vec<Vec<Value>> {
    let one = |value: Value| vec![vec![value]];
    match (row.owner().name(), row.name()) {
        ("Kernel", "sprintf") => vec![vec!["%5d %.2f %s".into(), 7.into(), 2.5.into(), "x".into()]],
        ("Kernel", "Integer" | "Float" | "Rational" | "Complex" | "BigDecimal") => {
            vec![vec!["12".into()], vec![12.into()]]
        }
        (_, "pack" | "unpack" | "unpack1") => one("C*".into()),
        ("Math", "acos" | "asin" | "atanh") => one(0.5.into()),
        ("Marshal", "dump") => one(7.into()),
        ("Marshal", "load") => one("\x04\x08i\x0c".into()),
        ("BigDecimal", "_load") => one("9:0.125e2".into()),
        ("BigDecimal", "interpret_loosely") => one("12.5".into()),
        ("Random", "marshal_load") => one(Value::array([7.into(), 1.into(), 7.into()])),
        (_, "overlap?" | "initialize_copy") | ("Enumerator::ArithmeticSequence", "==") => {
            one(receiver.clone())
        }
        ("Comparable", "clamp") => vec![vec![2.into(), 5.into()]],
        ("Integer", "chr") => vec![vec![]],
        ("BigDecimal", "mode") => one(256.into()),
        _ => {
            let counts = [row.arity().min(), row.arity().min() + 1];
            let allowed = counts
                .into_iter()
                .filter(|&count| row.arity().max().is_none_or(|max| count <= max));
            allowed.map(|count| vec![2.into(); count]).collect()
        }
    }
}

pub(crate) fn takes_a_block(row: &Method<Watched>) -> bool {
    let loops = ["times", "upto", "downto", "step", "each", "reverse_each", "bsearch"];
    loops.contains(&row.name()) || row.name().starts_with("save_")
}
