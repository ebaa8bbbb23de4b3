//! The classes that a VM is told to define are Ruby's, and come in an order in which it can.

use std::collections::BTreeSet;

use ruby_numeric::methods::{self, Class, Method, Owner};
use ruby_numeric::value::Runtime;

/// Ruby 4.0's name, superclass and included module for each, leaving out `Random::Base` and what gems mix in.
const RUBYS: &str = include_str!("fixtures/classes.tsv");

fn every_owner() -> BTreeSet<Owner> {
    let optional = [Owner::BigDecimal, Owner::BigMath, Owner::NilClass, Owner::Random];
    Runtime::rows().iter().map(Method::owner).chain(optional).collect()
}

#[test]
fn each_has_rubys_parents() {
    let line = |class: Class| {
        [class.name, class.superclass.unwrap_or("-"), class.includes.unwrap_or("-")].join("\t")
    };
    let mut lines: Vec<_> = methods::classes(every_owner()).into_iter().map(line).collect();
    lines.sort();
    assert_eq!(lines, Vec::from_iter(RUBYS.lines()));
}

#[test]
fn each_comes_once_and_after_all_that_it_names() {
    for owner in every_owner() {
        let mut defined = BTreeSet::from(["Object"]);
        for class in methods::classes([owner, owner]) {
            let outer = class.name.rsplit_once("::").map(|(outer, _)| outer);
            for needed in [outer, class.superclass, class.includes].into_iter().flatten() {
                assert!(defined.contains(needed), "{} comes before {needed}", class.name);
            }
            assert!(defined.insert(class.name), "{} comes twice", class.name);
        }
        for ancestor in owner.ancestors() {
            let is_objects = *ancestor == Owner::Kernel && owner != Owner::Kernel;
            assert!(is_objects || defined.contains(ancestor.name()), "{owner:?}: {ancestor:?}");
        }
    }
}

#[test]
fn an_owner_brings_only_what_it_needs() {
    let for_exceptions = methods::classes([]);
    let added =
        methods::classes([Owner::Float]).into_iter().filter(|it| !for_exceptions.contains(it));
    assert_eq!(Vec::from_iter(added.map(|class| class.name)), ["Comparable", "Numeric", "Float"]);
}
