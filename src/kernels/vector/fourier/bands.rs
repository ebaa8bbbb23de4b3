//! Taking the top stages of a long transform in one pass through memory.
//!
//! Those stages cut the lines into nodes of equal length. Each of their butterflies joins lines that are a whole
//! number of such nodes apart. So a *band*, which is the same few lines of every node, needs no other line. It
//! goes through all those stages while it is in the fastest cache.
//!
//! ```text
//! node 0          node 1          node 2          node 3
//! ....####........ ....####........ ....####........ ....####........
//! ```

use core::ops::Range;

/// A band's lines in each node. It is even, as digits fill lines in pairs. A wider band spends less on starting its
/// loops, and this is the widest that divides every long transform's nodes.
const WIDTH: usize = 16;
const _: () = assert!((1 << (FEWEST_LEVELS - MOST_TOP_LEVELS)) % WIDTH == 0);

/// A shorter transform fits the fastest caches whole.
const FEWEST_LEVELS: usize = 8;
/// The top of a long transform is two stages, each of up to two levels.
const MOST_TOP_LEVELS: usize = 4;

/// The top of a transform's tree: the levels that are taken by bands, and not depth first.
#[derive(Clone, Copy)]
pub(super) struct Top {
    pub(super) levels: usize,
    /// The lines of each node just below those levels.
    pub(super) node_length: usize,
    width: usize,
}

impl Top {
    /// For a transform of `levels`, whose first stage takes `first_levels` and cannot be left to the tree. A
    /// short one has only that stage in its top, and one band.
    #[inline(always)]
    pub(super) fn new(leaf: usize, levels: usize, first_levels: usize) -> Self {
        let is_long = levels >= FEWEST_LEVELS;
        // The first stage takes only one level if their number is odd.
        let top_levels = if is_long { MOST_TOP_LEVELS - levels % 2 } else { first_levels };
        let node_length = leaf << (levels - top_levels);
        Self { levels: top_levels, node_length, width: if is_long { WIDTH } else { node_length } }
    }

    #[inline(always)]
    pub(super) fn bands(self) -> impl Iterator<Item = Band> {
        (0..self.node_length / self.width)
            .map(move |index| Band { start: index * self.width, top: self })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Band {
    start: usize,
    top: Top,
}

impl Band {
    /// Its parts within the first `length` lines.
    #[inline(always)]
    pub(super) fn within(self, length: usize) -> impl Iterator<Item = Range<usize>> {
        // `step_by` would divide to find its length.
        let mut start = self.start;
        core::iter::from_fn(move || {
            let part = start..start + self.top.width;
            start += self.top.node_length;
            (part.start < length).then_some(part)
        })
    }
}
