//! Arithmetic sequences: `times`, `upto`, `downto` and `step`, with a block and without.
//!
//! | file | job |
//! | --- | --- |
//! | `exact`, `floats` | how many items there are, and which |
//! | `step` | the typed iterator |
//! | `each` | the loop that yields typed items to a block |
//! | `walk` | a sequence of a host's values, of any class |
//! | `start`, `range` | a plan from a method's arguments, or from a Range |
//! | `items` | a sequence that its host pulls from |
//! | `queries`, `enumerator` | `size`, `first`, `last` and the rest, and their public face |

mod each;
mod enumerator;
mod exact;
mod floats;
mod items;
mod queries;
mod range;
mod start;
mod step;
mod walk;

pub(crate) use each::yield_each;
pub use items::Items;
pub(crate) use start::{Started, start};
pub use step::Step;
