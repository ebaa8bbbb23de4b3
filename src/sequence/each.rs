//! Yielding typed items. This loop is compiled for each host, so that a turn costs only the yield.

use super::step::Step;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::host::{Immediate, New, create_object};
use crate::{Host, Real};

#[inline(never)]
pub(crate) fn yield_each<H: Host>(
    host: &mut H,
    block: &H::Value,
    mut items: Step,
) -> Result<(), H::Error> {
    // Fixnums and Floats have tight loops, which do nothing for other items. The last loop takes what is left.
    let roots = host.root_count();
    items.take_words(
        |word| Immediate::of_word(word, H::FIXNUM_BITS).is_some(),
        #[cfg_attr(not(compact), inline(always))]
        |word| {
            Immediate::fixnum(word)
                .create(host)
                .and_then(|item| yield_item(host, block, item, roots))
        },
    )?;
    items.take_floats(
        #[cfg_attr(not(compact), inline(always))]
        |float| {
            Immediate::float(float)
                .create(host)
                .and_then(|item| yield_item(host, block, item, roots))
        },
    )?;
    while let Some(item) = items.next_for(host)? {
        yield_real(host, block, item, roots)?;
    }
    Ok(())
}

#[inline(never)]
fn yield_real<H: Host>(
    host: &mut H,
    block: &H::Value,
    item: Real,
    roots: usize,
) -> Result<(), H::Error> {
    let item = create_object(host, New::real(item, H::FIXNUM_BITS))?;
    yield_item(host, block, item, roots)
}

/// No item is kept, so the roots go back to where they were each time round.
#[cfg_attr(not(compact), inline(always))]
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
        let item = frame.host.create(New::real(item, frame.host.fixnum_bits()))?;
        frame.host.yield_value(item)?;
        frame.host.release(mark, RECEIVER);
    }
    Ok(())
}
