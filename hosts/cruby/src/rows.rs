//! The rows that replace the VM's methods.

use std::sync::LazyLock;

use ruby_numeric::methods::{self, Method, Owner};

use crate::state::CRuby;

pub static ROWS: LazyLock<Vec<Method<CRuby>>> =
    LazyLock::new(|| methods::table().into_iter().filter(replaces_the_vms).collect());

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
