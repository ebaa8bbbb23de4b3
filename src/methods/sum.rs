//! `Array#sum`.

use super::row::rows;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::host::Selector;
use crate::{Real, Summation};

rows! { |frame, limits|
    fn methods for Array {
        ["sum"](0..=1) {
            otherwise => sum(frame)?,
        }
    }
}

fn sum(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Array"))?;
    let mut total = frame.optional(0).map_or_else(|| frame.make(0), Ok)?;
    let mut summation =
        frame.real(total).filter(|_| items.len() > 0).map(|initial| Summation::new(&initial));
    let (mark, has_block) = (frame.host.mark(), frame.host.has_block());
    for item in items {
        let item = if has_block { frame.host.yield_value(item)? } else { item };
        let pushed =
            summation.as_mut().and_then(|running| frame.with_real(item, |real| running.push(real)));
        if pushed.is_none() {
            // From the first item that is no real, it is plain `+`.
            if let Some(running) = summation.take() {
                total = make_checked(frame, running.hand_over())?;
            }
            total = frame.operate(total, Selector::Add, item)?;
        }
        if has_block || pushed.is_none() {
            total = frame.host.release(mark, total);
        }
    }
    summation.map_or(Ok(total), |running| make_checked(frame, running.finish()))
}

/// A sum is no larger than its items together, so it is checked only once it is known.
fn make_checked(frame: &mut Frame<'_>, total: Real) -> Fallible {
    frame.limits().check_bits(total.as_ref().bits())?;
    frame.make(total)
}
