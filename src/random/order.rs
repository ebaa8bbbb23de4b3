//! The positions that `shuffle` and `sample` choose. `below(n)` draws one of `n` positions.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// CRuby's `ary_sample` reads its draws as `by_rank` does for a count up to this, and as `by_swaps` above it.
/// So from one seed, `sample(10)` is not the start of `sample(11)`.
const MOST_BY_RANK: usize = 10;

/// Fisher and Yates's shuffle, from the end.
pub(super) fn shuffle<T, E>(
    items: &mut [T],
    mut below: impl FnMut(usize) -> Result<usize, E>,
) -> Result<(), E> {
    for last in (1..items.len()).rev() {
        items.swap(last, below(last + 1)?);
    }
    Ok(())
}

/// `sample` with no count. Unlike `sample(1)`, it does not ask a generator to choose among one.
pub(super) fn sample_one<E>(
    length: usize,
    below: impl FnOnce(usize) -> Result<usize, E>,
) -> Result<Option<usize>, E> {
    if length < 2 { Ok(length.checked_sub(1)) } else { below(length).map(Some) }
}

/// Each draw is among the positions that are left. The two methods differ in how they number those.
pub(super) fn sample<E>(
    length: usize,
    count: usize,
    mut below: impl FnMut(usize) -> Result<usize, E>,
) -> Result<Vec<usize>, E> {
    let count = count.min(length);
    let draws = (0..count).map(|taken| below(length - taken)).collect::<Result<_, E>>()?;
    Ok(if count <= MOST_BY_RANK { by_rank(draws) } else { by_swaps(draws) })
}

/// A draw of `k` stands for the `k`th position in order that has not been taken.
fn by_rank(mut draws: Vec<usize>) -> Vec<usize> {
    // A later draw numbers the positions without `taken`. Adding 1 to those from `taken` up numbers them with
    // it. Done from the last draw to the first, that leaves each as a position in the whole Array.
    for earlier in (0..draws.len()).rev() {
        let taken = draws[earlier];
        draws[earlier + 1..].iter_mut().for_each(|later| *later += usize::from(*later >= taken));
    }
    draws
}

/// Fisher and Yates's shuffle from the start, stopped early: draw `k` swaps `place` with `place + k`.
/// `moved` holds only the places whose item has changed, so memory grows with the count and not the length.
fn by_swaps(mut draws: Vec<usize>) -> Vec<usize> {
    let mut moved = BTreeMap::new();
    for (place, draw) in draws.iter_mut().enumerate() {
        let displaced = moved.remove(&place).unwrap_or(place);
        *draw = match place + *draw {
            chosen if chosen == place => displaced,
            chosen => moved.insert(chosen, displaced).unwrap_or(chosen),
        };
    }
    draws
}
