//! Ranges and sequences, against counting their items one by one.

use proptest::prelude::*;
use ruby_numeric::{End, Integer, Rational, Real, RealRange};

fn range(first: impl Into<Real>, last: impl Into<Real>, excludes: bool) -> RealRange {
    let end = if excludes { End::Exclusive } else { End::Inclusive };
    RealRange::new(Some(first.into()), Some(last.into()), end)
}

proptest! {
    #[test]
    fn size_and_sum_are_those_of_the_items(first: i64, length in -5..200_i128, excludes: bool) {
        let (first, last) = (i128::from(first), i128::from(first) + length);
        let items = first..last + i128::from(!excludes);
        let range = range(first, last, excludes);
        prop_assert_eq!(range.size()?, Some(Integer::from(items.clone().count())));
        prop_assert_eq!(range.sum()?, items.sum::<i128>());
    }

    #[test]
    fn a_sequence_of_sixths_has_the_items_of_repeated_addition(
        first in -60..60_i32,
        last in -60..60_i32,
        by in (-20..20_i32).prop_filter("not zero", |by| *by != 0),
        excludes: bool,
    ) {
        let sixths = |count| Real::from(Rational::new(count, 6).unwrap());
        let is_inside = |item: &i32| (last - item) * by.signum() >= i32::from(excludes);
        let items: Vec<_> = (0..).map(|n| first + n * by).take_while(is_inside).map(sixths).collect();
        let sequence = range(sixths(first), sixths(last), excludes).step(sixths(by))?;
        prop_assert_eq!(sequence.size()?, Some(Integer::from(items.len())));
        // `(1...1).step.last` is 0, though the sequence is empty: `arith_seq_last` steps back from the end.
        let last = if excludes && first == last { Some(sixths(first - by)) } else { items.last().cloned() };
        prop_assert_eq!(sequence.last()?, last);
        prop_assert_eq!(sequence.last_n(3)?, &items[items.len().saturating_sub(3)..]);
        prop_assert_eq!(sequence.take(200)?, items);
    }

    #[test]
    fn a_search_finds_the_very_float(wanted in proptest::num::f64::NORMAL | proptest::num::f64::SUBNORMAL) {
        let all = RealRange::from(f64::NEG_INFINITY..=f64::INFINITY);
        prop_assert_eq!(all.bsearch(|x| *x >= wanted)?, Some(wanted.into()));
        prop_assert_eq!(all.bsearch(|x| *x > wanted)?, Some(wanted.next_up().into()));
    }

    #[test]
    fn a_search_finds_the_integer_from_either_open_end(wanted: i128, distance: u64) {
        let wanted = Integer::from(wanted);
        let found = Some(Real::from(&wanted));
        let (above, below) = (RealRange::from(&wanted - distance..), RealRange::from(..=&wanted + distance));
        prop_assert_eq!(&above.bsearch(|x| *x >= wanted)?, &found);
        prop_assert_eq!(below.bsearch(|x| *x >= wanted)?, found);
    }
}
