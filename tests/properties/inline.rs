//! The inline operators give the rows' answers, and leave to a row only what they say they do.

use proptest::prelude::*;
use proptest::sample::select;
use ruby_numeric::host::{Immediate, Tag};
use ruby_numeric::inline::{Operand, Operators};
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Float, Integer, Limits};

use crate::generate::{config, finite};

fn word() -> impl Strategy<Value = i64> {
    let edge = (select(&[15, 30, 31, 32, 53, 62, 63][..]), -2..=2_i64, select(&[1, -1_i64][..]))
        .prop_map(|(power, offset, sign)| (sign << power).wrapping_add(offset));
    let any_length = (any::<i64>(), 0..64).prop_map(|(word, shift)| word >> shift);
    prop_oneof![-2..=2_i64, -70..70_i64, edge, any_length]
}

fn float() -> impl Strategy<Value = f64> {
    let special = select(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0, 0.5][..]);
    prop_oneof![finite(), special, word().prop_map(|word| word as f64)]
}

/// The word's lowest bits, as a Fixnum of so many.
fn narrowed(word: i64, bits: u32) -> i64 {
    word << (64 - bits) >> (64 - bits)
}

/// The row's answer, if a VM with such Fixnums gets it as a number or a truth.
fn of_row(ruby: &mut Runtime, bits: u32, name: &str, operands: &[Value]) -> Option<Immediate> {
    match ruby.send(&operands[0], name, &operands[1..]).ok()?.tag() {
        Tag::Fixnum(word) if narrowed(word, bits) == word => Some(Immediate::Fixnum(word)),
        Tag::Float(float) => Some(Immediate::Float(float)),
        Tag::Bool(truth) => Some(Immediate::Bool(truth)),
        _ => None,
    }
}

/// The calls that the documentation lets go to the row, though their answer is an immediate.
fn is_corner(name: &str, operands: &[Value]) -> bool {
    let tags: Vec<_> = operands.iter().map(Value::tag).collect();
    match (name, &tags[..]) {
        ("%", [Tag::Fixnum(i64::MIN), Tag::Fixnum(-1)]) => true,
        ("**", [Tag::Fixnum(-1..=1), Tag::Fixnum(exponent)]) => u32::try_from(*exponent).is_err(),
        ("**", [Tag::Fixnum(0), Tag::Float(exponent)]) => exponent.is_nan(),
        ("<<", [Tag::Fixnum(0), Tag::Fixnum(64..)]) => true,
        (">>", [Tag::Fixnum(0), Tag::Fixnum(..=-64)]) => true,
        _ => false,
    }
}

fn check(ruby: &mut Runtime, bits: u32, operands: &[Value], answers: &[(&str, Option<Immediate>)]) {
    for &(name, answer) in answers {
        if answer.is_some() || !is_corner(name, operands) {
            let expected = of_row(ruby, bits, name, operands);
            // As text, in which NaN equals itself and -0.0 is not 0.0.
            let [answer, expected] = [answer, expected].map(|it| format!("{it:?}"));
            assert_eq!(answer, expected, "{name} of {operands:?} in {bits} bits");
        }
    }
}

fn number(answer: Option<impl Operand>) -> Option<Immediate> {
    answer.map(Operand::to_immediate)
}

fn check_mix<const BITS: u32>(
    ruby: &mut Runtime,
    a: impl Operand + Into<Value>,
    b: impl Operand + Into<Value>,
) {
    let truth = |truth| Some(Immediate::Bool(truth));
    let answers = [
        ("+", number(Operators::<BITS>::add(a, b))),
        ("-", number(Operators::<BITS>::sub(a, b))),
        ("*", number(Operators::<BITS>::mul(a, b))),
        ("/", number(Operators::<BITS>::divide(a, b))),
        ("%", number(Operators::<BITS>::modulo(a, b))),
        ("**", number(Operators::<BITS>::pow(a, b))),
        ("<=>", number(Operators::<BITS>::compare(a, b).map(|order| order as i64))),
        ("==", truth(Operators::<BITS>::equal(a, b))),
        ("!=", truth(Operators::<BITS>::not_equal(a, b))),
        ("<", truth(Operators::<BITS>::less(a, b))),
        ("<=", truth(Operators::<BITS>::less_or_equal(a, b))),
        (">", truth(Operators::<BITS>::greater(a, b))),
        (">=", truth(Operators::<BITS>::greater_or_equal(a, b))),
    ];
    check(ruby, BITS, &[a.into(), b.into()], &answers);
    check(ruby, BITS, &[a.into()], &[("-@", number(Operators::<BITS>::neg(a)))]);
}

fn check_width<const BITS: u32>(ruby: &mut Runtime, words: [i64; 2], [x, y]: [f64; 2]) {
    let [a, b] = words.map(|word| narrowed(word, BITS));
    check_mix::<BITS>(ruby, a, b);
    check_mix::<BITS>(ruby, a, y);
    check_mix::<BITS>(ruby, a, a as f64);
    check_mix::<BITS>(ruby, x, b);
    check_mix::<BITS>(ruby, b as f64, b);
    check_mix::<BITS>(ruby, x, y);
    let answers = [
        ("<<", number(Operators::<BITS>::shift_left(a, b))),
        (">>", number(Operators::<BITS>::shift_right(a, b))),
        ("&", number(Some(Operators::<BITS>::bit_and(a, b)))),
        ("|", number(Some(Operators::<BITS>::bit_or(a, b)))),
        ("^", number(Some(Operators::<BITS>::bit_xor(a, b)))),
    ];
    check(ruby, BITS, &[a.into(), b.into()], &answers);
    check(ruby, BITS, &[a.into()], &[("~", number(Some(Operators::<BITS>::bit_not(a))))]);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn operators_agree_with_the_rows(words in [word(), word()], floats in [float(), float()]) {
        let ruby = &mut Runtime::with_limits(Limits::DEFAULT.with_max_bits(200));
        check_width::<64>(ruby, words, floats);
        check_width::<63>(ruby, words, floats);
        check_width::<31>(ruby, words, floats);
    }

    /// The rows share this comparison, so they cannot be its judge.
    #[test]
    fn a_word_and_the_floats_nearest_to_it_compare_as_fractions(word in word()) {
        let nearest = Float::from(word as f64);
        for float in [nearest.prev_float(), nearest, nearest.next_float()] {
            let exact = Integer::from(word).to_r().cmp(&float.to_r()?);
            prop_assert_eq!(Operators::<64>::compare(word, float.to_f64()), Some(exact));
        }
    }
}
