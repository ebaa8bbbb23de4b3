//! The rows that replace the VM's methods: those of every group, except `Integer#hash` and `Float#hash`.

use ruby_numeric::methods::Owner;
use ruby_numeric::methods::group::{self, Group, Row, Visitor};

use crate::register::Declaration;
use crate::{entry, register};

pub fn define_core() {
    define::<group::Standard>();
    define::<group::Iteration>();
    define::<group::Comparable>();
    define::<group::Identity>();
    define::<group::Sprintf>();
    define::<group::Sum>();
    define::<group::Marshal>();
    define::<group::Ranges>();
    define::<group::RangeQueries>();
    define::<group::ReverseEach>();
    define::<group::Pack>();
    define::<group::EnumerableSum>();
    define::<group::Random>();
    define::<group::Shuffle>();
}

pub fn define_decimal() {
    define::<group::Decimal>();
    define::<group::DecimalBlocks>();
}

pub fn define_decimal_util() {
    define::<group::DecimalUtil>();
}

fn define<G: Group>() {
    struct Definer;
    impl Visitor for Definer {
        fn visit<R: Row>(&mut self) {
            let row = Declaration::of(R::method());
            if !is_hashed_by_the_vm(&row) {
                register::define(&row, entry::of::<R>());
            }
        }
    }
    G::visit(&mut Definer);
}

/// A Hash computes the hash of an Integer or Float itself, and calls `hash` only on other keys. So the
/// method must stay the VM's too, or `{5 => :hit}[SimpleDelegator.new(5)]` would miss.
fn is_hashed_by_the_vm(row: &Declaration) -> bool {
    matches!((row.owner, row.name), (Owner::Integer | Owner::Float, "hash"))
}
