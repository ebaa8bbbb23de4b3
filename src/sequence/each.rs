//! Yielding or collecting typed items. These loops are compiled for each host, so that a turn costs little.

use super::step::Step;
use crate::Host;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::host::{Immediate, Made, create_real, fits_fixnum};

#[inline(never)]
pub(crate) fn yield_each<H: Host>(
    host: &mut H,
    block: &H::Value,
    items: Step,
) -> Result<(), H::Error> {
    // No item is kept, so the roots go back to where they were each time round.
    let roots = host.root_count();
    create_each(host, items, |host, item| {
        let result = host.yield_value(block, item);
        host.truncate_roots(roots);
        result.map(drop)
    })
}

/// Makes and roots each item, and hands it on.
#[inline]
pub(crate) fn create_each<H: Host>(
    host: &mut H,
    mut items: Step,
    mut visit: impl FnMut(&mut H, H::Value) -> Result<(), H::Error>,
) -> Result<(), H::Error> {
    let mut hand_on = |host: &mut H, made: Made<H>| {
        let item = made?;
        host.root(&item);
        visit(host, item)
    };
    // Fixnums and Floats have tight loops, which do nothing for other items. The last loop takes what is left.
    items.take_words(fits_fixnum::<H>, |word| {
        let made = host.create_immediate(Immediate::Fixnum(word));
        hand_on(host, made)
    })?;
    items.take_floats(|float| {
        let made = host.create_immediate(Immediate::Float(float));
        hand_on(host, made)
    })?;
    while !items.is_done() {
        let Some(item) = items.next_for(host)? else { break };
        let made = create_real(host, item);
        hand_on(host, made)?;
    }
    Ok(())
}

/// For a build for size. It is slower, but only a program with a row that yields has it.
pub(super) fn yield_in_frame(frame: &mut Frame<'_>, mut items: Step) -> Fallible<()> {
    let mark = frame.host.mark();
    while let Some(item) = frame.within_limits(|budget| items.next_within(budget))? {
        let item = frame.make(item)?;
        frame.host.yield_value(item)?;
        frame.host.release(mark, RECEIVER);
    }
    Ok(())
}
