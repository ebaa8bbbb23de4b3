//! `Array#sum`.

use super::row::rows;
use crate::Summation;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::sequence::Total;

rows! { |frame, limits|
    fn methods for Array {
        ["sum"](0..=1) {
            otherwise => sum(frame)?,
        }
    }
}

fn sum(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Array"))?;
    let initial = frame.optional(0).map_or_else(|| frame.make(0), Ok)?;
    if items.len() == 0 {
        return Ok(initial);
    }
    let (mut total, has_block) =
        (Total::new(frame, initial, Summation::new), frame.host.has_block());
    let mut index = items.take_while(|&item| !has_block && total.try_add(frame, item)).count();
    // From here on Ruby code runs, which may change the Array.
    while let Some(item) = frame.host.array_item(RECEIVER, index) {
        total.add(frame, item)?;
        index += 1;
    }
    total.finish(frame)
}
