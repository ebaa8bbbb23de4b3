//! What a VM registers rows with: groups, lookup, pulled items and 32-bit limbs.

use proptest::prelude::*;
use ruby_numeric::host::{Iteration, Outline};
use ruby_numeric::methods::group::{self, Group, Row, Visitor};
use ruby_numeric::methods::{self, Call, Items, Method, Owner, Target};
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Integer, Order, Rational, Result, Sign};

fn names(rows: impl IntoIterator<Item = Method<Runtime>>) -> Vec<String> {
    let mut names: Vec<_> = rows.into_iter().map(|row| format!("{row:?}")).collect();
    names.sort();
    names
}

#[test]
fn a_visitor_sees_every_row() {
    struct Seen(Vec<Method<Runtime>>);
    impl Visitor for Seen {
        fn visit<R: Row>(&mut self) {
            self.0.push(R::method());
        }
    }
    let mut seen = Seen(Vec::new());
    group::Standard::visit(&mut seen);
    assert_eq!(names(seen.0), names(group::Standard::methods()));
}

#[test]
fn a_row_is_found_by_each_of_its_names() {
    for row in methods::table::<Runtime>() {
        for name in [row.name()].iter().chain(row.aliases()) {
            assert_eq!(names(methods::find(row.owner(), row.target(), name)), names([row]));
        }
    }
    for name in ["", "divmo", "divmodulo", "sqrt"] {
        assert!(methods::find::<Runtime>(Owner::Integer, Target::Instance, name).is_none());
    }
}

#[test]
fn a_class_inherits_no_name_that_it_defines_or_undefines() {
    let heirs = |owner, name| -> Vec<Owner> {
        let row = methods::find::<Runtime>(owner, Target::Instance, name).unwrap();
        row.inheritors().map(|(heir, _)| heir).collect()
    };
    assert_eq!(heirs(Owner::Numeric, "step"), [Owner::Integer, Owner::Float, Owner::Rational]);
    assert_eq!(heirs(Owner::Comparable, "<"), [Owner::Rational, Owner::Numeric]);
    assert_eq!(heirs(Owner::Integer, "+"), []);
}

/// The first five items at most, printed as an Array.
fn pull(method: Iteration, receiver: impl Into<Value>, arguments: &[Value]) -> Result<String> {
    let mut ruby = Runtime::new();
    let mut items = Items::new(&mut ruby, method, &Call::new(&receiver.into(), arguments))?;
    let pulled = std::iter::from_fn(|| items.next(&mut ruby).transpose()).take(5);
    Ok(Value::array(pulled.collect::<Result<Vec<_>>>()?).to_string())
}

#[test]
fn items_are_what_the_block_would_get() -> Result<()> {
    let half = Value::from(Rational::new(1, 2)?);
    assert_eq!(pull(Iteration::Times, 3, &[])?, "[0, 1, 2]");
    assert_eq!(pull(Iteration::Times, -3, &[])?, "[]");
    assert_eq!(pull(Iteration::Upto, 1, &[2.5.into()])?, "[1, 2]");
    assert_eq!(pull(Iteration::Downto, 1, &[(-1).into()])?, "[1, 0, -1]");
    assert_eq!(pull(Iteration::Step, 1, &[])?, "[1, 2, 3, 4, 5]");
    assert_eq!(pull(Iteration::Step, 1, &[2.into(), half])?, "[1, (3/2), (2/1)]");
    assert_eq!(pull(Iteration::Step, 0, &[0.3.into(), 0.1.into()])?, "[0.0, 0.1, 0.2, 0.3]");
    assert_eq!(
        pull(Iteration::Upto, i64::MAX, &[Integer::from(1_u64 << 63).into()])?,
        "[9223372036854775807, 9223372036854775808]"
    );
    Ok(())
}

#[test]
fn items_raise_what_the_method_would() {
    let error = |method, arguments: &[Value]| pull(method, 1, arguments).unwrap_err().to_string();
    assert_eq!(error(Iteration::Step, &[2.into(), 0.into()]), "step can't be 0");
    assert_eq!(error(Iteration::Upto, &[Value::NIL]), "comparison of Integer with nil failed");
    assert_eq!(error(Iteration::Upto, &[]), "wrong number of arguments (given 0, expected 1)");
}

proptest! {
    #[test]
    fn limbs_of_32_bits_are_digits_in_that_base(
        mut limbs in prop::collection::vec(prop_oneof![Just(0), any::<u32>()], 0..80),
        misalignment in 0..2_usize,
    ) {
        limbs.drain(..misalignment.min(limbs.len()));
        let stored = [&vec![0; misalignment][..], &limbs].concat();
        let magnitude = limbs.iter().rfold(Integer::ZERO, |high, &low| high * (1_u64 << 32) + low);

        let read = Integer::from_u32_limbs(Sign::Minus, &stored[misalignment..], Order::LeastFirst);
        prop_assert_eq!(&read, &-&magnitude);
        let lowest = limbs.first().map_or(0, |&limb| limb.into());
        prop_assert_eq!(
            Outline::of_u32_limbs(Sign::Plus, &limbs),
            Outline::new(Sign::Plus, magnitude.bit_length(), lowest)
        );

        let most_first: Vec<u32> = limbs.iter().rev().copied().skip_while(|&limb| limb == 0).collect();
        prop_assert_eq!(Integer::from_u32_limbs(Sign::Plus, &most_first, Order::MostFirst), magnitude);
        prop_assert_eq!(read.to_u32_limbs(Order::MostFirst), most_first);
    }
}
