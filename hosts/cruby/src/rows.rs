//! The rows that replace the VM's methods: those of every group, except `Integer#hash` and `Float#hash`.

use std::sync::LazyLock;

use ruby_numeric::host::Iteration;
use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Method, Owner};

use crate::hashes::MOST_KEYWORDS;
use crate::state::CRuby;

/// Rows that are defined together.
#[derive(Clone, Copy, PartialEq)]
pub enum Set {
    Core,
    Decimal,
    DecimalUtil,
}

/// What the host adds to a call of a row.
#[derive(Clone, Copy)]
pub enum Extra {
    None,
    /// With a block, the host may run the loop itself. See `loops.rs`.
    Loop(Iteration),
    /// The host removes the new singleton method before the row raises. For `n = Numeric.new`,
    /// `def n.f = 1` raises TypeError and leaves `n.singleton_methods` empty (`num_sadded`).
    RemoveMethod,
    /// The row changes its receiver, so the host first raises FrozenError for a frozen one.
    CheckFrozen,
}

pub struct Row {
    pub set: Set,
    pub extra: Extra,
    pub method: Method<CRuby>,
}

pub static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let sets = [
        (Set::Core, methods::table()),
        (Set::Core, group::Ranges::methods()),
        (Set::Core, group::RangeQueries::methods()),
        (Set::Core, group::ReverseEach::methods()),
        (Set::Core, group::Pack::methods()),
        (Set::Core, group::EnumerableSum::methods()),
        (Set::Core, group::Random::methods()),
        (Set::Core, group::Shuffle::methods()),
        (Set::Decimal, group::Decimal::methods()),
        (Set::Decimal, group::DecimalBlocks::methods()),
        (Set::DecimalUtil, group::DecimalUtil::methods()),
    ];
    let row = |set, method: Method<CRuby>| {
        assert!(method.keywords().len() <= MOST_KEYWORDS, "{method:?}");
        Row { set, extra: extra(&method), method }
    };
    let rows =
        sets.into_iter().flat_map(|(set, rows)| rows.into_iter().map(move |it| row(set, it)));
    rows.filter(|row| !is_hashed_by_the_vm(&row.method)).collect()
});

/// A Hash computes the hash of an Integer or Float itself, and calls `hash` only on other keys. So the
/// method must stay the VM's too, or `{5 => :hit}[SimpleDelegator.new(5)]` would miss.
fn is_hashed_by_the_vm(method: &Method<CRuby>) -> bool {
    matches!((method.owner(), method.name()), (Owner::Integer | Owner::Float, "hash"))
}

fn extra(method: &Method<CRuby>) -> Extra {
    match (method.owner(), method.name()) {
        (Owner::Integer, "times") => Extra::Loop(Iteration::Times),
        (Owner::Integer, "upto") => Extra::Loop(Iteration::Upto),
        (Owner::Integer, "downto") => Extra::Loop(Iteration::Downto),
        (Owner::Numeric, "step") => Extra::Loop(Iteration::Step),
        (Owner::Range, "step" | "%") => Extra::Loop(Iteration::RangeStep),
        (Owner::Range, "reverse_each") => Extra::Loop(Iteration::RangeReverseEach),
        (Owner::ArithmeticSequence, "each") => Extra::Loop(Iteration::SequenceEach),
        (_, "singleton_method_added") => Extra::RemoveMethod,
        (Owner::Random, "initialize" | "initialize_copy" | "marshal_load") => Extra::CheckFrozen,
        _ => Extra::None,
    }
}
