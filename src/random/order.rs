//! The positions that `shuffle` and `sample` choose. `below(n)` draws one of `n` positions.

use smallvec::{SmallVec, smallvec};

pub(crate) type Positions = SmallVec<[usize; 64]>;

/// CRuby's `ary_sample` reads its draws as `by_rank` does for a count up to this, and as `by_swaps` above it.
/// So from one seed, `sample(10)` is not the start of `sample(11)`.
const MOST_BY_RANK: usize = 10;

/// Fisher and Yates's shuffle, from the end.
pub(crate) fn shuffle<T, E>(
    items: &mut [T],
    mut below: impl FnMut(usize) -> Result<usize, E>,
) -> Result<(), E> {
    for last in (1..items.len()).rev() {
        items.swap(last, below(last + 1)?);
    }
    Ok(())
}

/// `sample` with no count. Unlike `sample(1)`, it does not ask a generator to choose among one.
pub(crate) fn sample_one<E>(
    length: usize,
    below: impl FnOnce(usize) -> Result<usize, E>,
) -> Result<Option<usize>, E> {
    if length < 2 { Ok(length.checked_sub(1)) } else { below(length).map(Some) }
}

/// Each draw is among the positions that are left. The two methods differ in how they number those.
pub(crate) fn sample<E>(
    draws: &mut Positions,
    length: usize,
    count: usize,
    mut below: impl FnMut(usize) -> Result<usize, E>,
) -> Result<(), E> {
    let count = count.min(length);
    draws.reserve_exact(count);
    for taken in 0..count {
        draws.push(below(length - taken)?);
    }
    if count <= MOST_BY_RANK {
        by_rank(draws)
    } else {
        by_swaps(draws)
    }
    Ok(())
}

/// A draw of `k` stands for the `k`th position in order that has not been taken.
fn by_rank(draws: &mut [usize]) {
    // A later draw numbers the positions without `taken`. Adding 1 to those from `taken` up numbers them with
    // it. Done from the last draw to the first, that leaves each as a position in the whole Array.
    for earlier in (0..draws.len()).rev() {
        let taken = draws[earlier];
        draws[earlier + 1..].iter_mut().for_each(|later| *later += usize::from(*later >= taken));
    }
}

/// Fisher and Yates's shuffle from the start, stopped early: draw `k` swaps `place` with `place + k`.
/// `moved` holds only the places whose item has changed, so memory grows with the count and not the length.
fn by_swaps(draws: &mut [usize]) {
    // A user's generator may give places in a run, which a product with the golden ratio's fraction scatters.
    const SPREAD: usize = 0x9e37_79b9_7f4a_7c15_u64 as usize;
    const FREE: (usize, usize) = (usize::MAX, 0);
    // Each place that a swap has reached, with the position that it holds now. The table stays at most half full.
    let mut moved: SmallVec<[_; 64]> = smallvec![FREE; (2 * draws.len()).next_power_of_two()];
    let mask = moved.len() - 1;
    let slot_of = |moved: &[(usize, usize)], place: usize| {
        let mut slot = place.wrapping_mul(SPREAD).rotate_left(usize::BITS / 2) & mask;
        while moved[slot].0 != place && moved[slot] != FREE {
            slot = (slot + 1) & mask;
        }
        (slot, if moved[slot] == FREE { place } else { moved[slot].1 })
    };
    for (place, draw) in draws.iter_mut().enumerate() {
        let (chosen, (_, displaced)) = (place + *draw, slot_of(&moved, place));
        let (slot, position) = slot_of(&moved, chosen);
        (moved[slot], *draw) = ((chosen, displaced), position);
    }
}
