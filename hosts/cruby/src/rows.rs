//! The rows that replace the VM's methods.

use std::sync::LazyLock;

use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Method, Owner};

use crate::state::CRuby;

/// Rows that are defined together.
#[derive(Clone, Copy, PartialEq)]
pub enum Set {
    Core,
    Decimal,
    DecimalUtil,
}

pub static ROWS: LazyLock<Vec<(Set, Method<CRuby>)>> = LazyLock::new(|| {
    let sets = [
        (Set::Core, methods::table().into_iter().filter(replaces_the_vms).collect()),
        (Set::Decimal, group::Decimal::methods()),
        (Set::Decimal, group::DecimalBlocks::methods()),
        (Set::DecimalUtil, group::DecimalUtil::methods()),
    ];
    sets.into_iter().flat_map(|(set, rows)| rows.into_iter().map(move |row| (set, row))).collect()
});

/// The VM keeps its object model, and the methods that serve more than numbers.
fn replaces_the_vms(row: &Method<CRuby>) -> bool {
    !matches!(
        (row.owner(), row.name()),
        (Owner::Comparable | Owner::Array | Owner::Marshal, _)
            | (Owner::Kernel, "sprintf")
            | (Owner::String, "%")
            | (_, "hash" | "clone" | "dup" | "singleton_method_added")
    )
}
