//! Each group has the rows that `docs/embedding.md` promises, since a VM chooses by what they may do to it.

use std::collections::BTreeSet;

use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Method, Owner};
use ruby_numeric::value::Runtime;

type Row = Method<Runtime>;

/// The guide's table, from a row's class and name alone.
fn promised_group(row: &Row) -> &'static str {
    use Owner::*;
    match (row.owner(), row.name()) {
        (_, "to_d" | "to_digits") => "DecimalUtil",
        (BigDecimal, "save_exception_mode" | "save_rounding_mode" | "save_limit") => {
            "DecimalBlocks"
        }
        (BigDecimal | BigMath, _) | (Kernel, "BigDecimal") => "Decimal",
        (Random, _) | (Kernel, "rand" | "srand") => "Random",
        (Array, "shuffle" | "sample") => "Shuffle",
        (Array, "pack") | (String, "unpack" | "unpack1") => "Pack",
        (Array, "sum") => "Sum",
        (Enumerable, "sum") => "EnumerableSum",
        (ArithmeticSequence, _) | (Range, "step" | "%" | "size" | "sum" | "bsearch") => "Ranges",
        (Range, "reverse_each") => "ReverseEach",
        (Range, "min" | "max" | "minmax" | "first" | "last" | "count") => "RangeQueries",
        (Range, "===" | "include?" | "cover?" | "overlap?") => "RangeQueries",
        (Marshal, _) => "Marshal",
        (Math, _) => "Math",
        (Comparable, _) => "Comparable",
        (Kernel, "sprintf") | (String, "%") => "Sprintf",
        (Kernel, "Integer" | "Float" | "Rational" | "Complex") => "Conversions",
        (String, "to_i" | "to_f" | "to_r" | "to_c" | "hex" | "oct") => "Conversions",
        (_, "times" | "upto" | "downto" | "step") => "Iteration",
        (_, "hash" | "dup" | "clone" | "singleton_method_added") => "Identity",
        (Integer | Float | Rational | Complex | Numeric, _) => "Numbers",
        _ => panic!("the guide has no group for {row:?}"),
    }
}

macro_rules! groups {
    ($($(#[$feature:meta])* $Name:ident),+) => {
        [$($(#[$feature])* (stringify!($Name), group::$Name::methods::<Runtime>())),+]
    };
}

/// A row stands once under each of its names.
fn names(rows: impl IntoIterator<Item = Row>) -> Vec<String> {
    let names_of = |row: Row| {
        let names = [row.name()].into_iter().chain(row.aliases().iter().copied());
        names.map(move |name| format!("{:?} {:?} {name}", row.owner(), row.target()))
    };
    let mut names: Vec<_> = rows.into_iter().flat_map(names_of).collect();
    names.sort();
    names
}

fn promised_to(groups: &[&str]) -> Vec<String> {
    names(Runtime::rows().into_iter().filter(|row| groups.contains(&promised_group(row))))
}

#[test]
fn each_row_is_in_one_group() {
    let groups = groups! {
        Numbers, Math, Conversions, Iteration, Comparable, Identity, Sprintf, Sum, Marshal, Ranges,
        RangeQueries, ReverseEach, Pack, EnumerableSum,
        #[cfg(feature = "random")] Random,
        #[cfg(feature = "random")] Shuffle,
        #[cfg(feature = "decimal")] Decimal,
        #[cfg(feature = "decimal")] DecimalBlocks,
        #[cfg(feature = "decimal")] DecimalUtil
    };
    let mut seen = BTreeSet::new();
    for (group, rows) in groups {
        let names = names(rows);
        assert!(!names.is_empty(), "{group} is empty");
        assert_eq!(names, promised_to(&[group]), "{group}");
        for name in names {
            assert!(seen.insert(name.clone()), "{name} is defined twice");
        }
    }
    assert_eq!(Vec::from_iter(seen), names(Runtime::rows()));
}

#[test]
fn the_standard_group_and_the_table_join_those_that_the_guide_names() {
    let standard = ["Numbers", "Math", "Conversions"];
    let others = ["Iteration", "Comparable", "Identity", "Sprintf", "Sum", "Marshal"];
    assert_eq!(names(group::Standard::methods()), promised_to(&standard));
    assert_eq!(names(methods::table()), promised_to(&[&standard[..], &others].concat()));
}
