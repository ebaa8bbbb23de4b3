//! Arithmetic sequences and Ranges of numbers: `times`, `upto`, `downto`, `step` and their kin.
//!
//! A sequence has three *terms*: its first item, its limit and its step. A *plan* (`Traversal`) is those and the
//! kind of loop, since CRuby's loops differ in their corners. If the terms are built-in reals, a `Step` computes
//! the items in Rust, and they are called *typed*. Otherwise `Messages` calls the terms' own Ruby methods.
//!
//! | file | job |
//! | --- | --- |
//! | `exact`, `floats` | how many items there are, and which |
//! | `step` | the typed iterator |
//! | `each` | the loop that yields typed items to a block |
//! | `messages`, `walk` | a sequence of a host's values, of any class |
//! | `range`, `start` | a plan from a Range, or from a method's arguments |
//! | `items` | a sequence that its host pulls from |
//! | `total`, `sum`, `bisect` | adding up, and binary search |
//! | `bounds`, `span` | what a Range's ends tell, and its Integers |
//! | `real_range`, `range_queries`, `arithmetic` | the typed Range and sequence |
//! | `slice` | the items that either picks from an Array |
//! | `queries`, `enumerator` | `size`, `first`, `last` and the rest, and their public face |

mod arithmetic;
pub(crate) mod bisect;
pub(crate) mod bounds;
mod each;
mod enumerator;
mod exact;
mod floats;
mod items;
mod messages;
pub(crate) mod queries;
pub(crate) mod range;
mod range_queries;
mod real_range;
mod slice;
pub(crate) mod span;
mod start;
mod step;
pub(crate) mod sum;
mod total;
mod walk;

pub use arithmetic::ArithmeticSequence;
pub(crate) use each::{create_each, yield_each};
pub use items::Items;
pub(crate) use range_queries::{no_first, no_last};
pub use real_range::RealRange;
pub use slice::slice_positions;
pub(crate) use start::{Started, own_plan, run, start, start_as};
pub use step::Step;
pub(crate) use total::Total;
