//! Ruby's Random: for the same seed the same numbers, from the same number of draws.
//!
//! Typed code uses [`Random`]. A VM registers [`group::Random`](crate::methods::group::Random), and its
//! Array either takes [`group::Shuffle`](crate::methods::group::Shuffle) or calls
//! [`shuffled_positions`] and [`sampled_positions`]. None of it is for secrets.

pub(crate) mod draw;
pub(crate) mod order;
mod stored;

mod typed;

pub(crate) mod hosted;

pub use hosted::{sampled_positions, shuffled_positions};
pub(crate) use order::Positions;
pub use typed::draw_in;

pub use crate::twister::Random;
