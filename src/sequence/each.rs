//! Yielding typed items. This loop is compiled for each host, so that a turn costs only the yield.

use super::step::Step;
use crate::Host;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::host::{Immediate, create_real, fits_fixnum};

#[inline(never)]
pub(crate) fn yield_each<H: Host>(
    host: &mut H,
    block: &H::Value,
    mut items: Step,
) -> Result<(), H::Error> {
    // Fixnums and Floats have tight loops, which do nothing for other items. The last loop takes what is left.
    let roots = host.root_count();
    let yield_immediate = |host: &mut H, immediate| {
        host.create_immediate(immediate).and_then(|item| yield_item(host, block, item, roots))
    };
    items.take_words(fits_fixnum::<H>, |word| yield_immediate(host, Immediate::Fixnum(word)))?;
    items.take_floats(|float| yield_immediate(host, Immediate::Float(float)))?;
    while let Some(item) = items.next_for(host)? {
        let item = create_real(host, item)?;
        yield_item(host, block, item, roots)?;
    }
    Ok(())
}

/// No item is kept, so the roots go back to where they were each time round.
#[inline]
fn yield_item<H: Host>(
    host: &mut H,
    block: &H::Value,
    item: H::Value,
    roots: usize,
) -> Result<(), H::Error> {
    host.root(&item);
    let result = host.yield_value(block, item);
    host.truncate_roots(roots);
    result.map(drop)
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
