//! Where a rule writes a String or an Array. It lies on the stack, so a short one costs no allocation.

use alloc::vec::Vec;

use crate::bytes::Bytes;
use crate::pack::Values;
use crate::short_vec::ShortVec;
use crate::{Integer, Real};

pub(super) struct Output {
    pub(super) text: Bytes,
    pub(super) list: List,
    #[cfg(feature = "random")]
    pub(super) positions: crate::random::Positions,
}

/// Declares an `Option<&mut Output>`. An `Option<Output>` would be built elsewhere and moved, which copies kilobytes,
/// and a row that has none would still call its `drop`.
macro_rules! output_if {
    ($output:ident, $is_needed:expr) => {
        let (mut place, mut $output);
        $output = None;
        if $is_needed {
            place = Output::new();
            $output = Some(&mut place);
        }
    };
}
pub(super) use output_if;

impl Output {
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn new() -> Self {
        Self {
            text: Bytes::new(),
            list: List { items: Default::default(), long: Vec::new() },
            #[cfg(feature = "random")]
            positions: Default::default(),
        }
    }
}

/// Reals and nils.
pub(in crate::methods) struct List {
    pub(super) items: ShortVec<Item, 64>,
    /// The numbers that do not fit an [`Item`], in their order.
    pub(super) long: Vec<Real>,
}

#[derive(Clone, Copy)]
pub(super) enum Item {
    Word(i64),
    Float(f64),
    Nil,
    Long,
}

impl List {
    pub(in crate::methods) fn reverse(&mut self) {
        self.items.reverse();
        self.long.reverse();
    }
}

impl Values for List {
    #[inline]
    fn count(&self) -> usize {
        self.items.len()
    }

    #[inline]
    fn push(&mut self, real: Real) {
        let word = if let Real::Integer(integer) = &real { integer.to_i64() } else { None };
        self.items.push(match (word, real) {
            (Some(word), _) => Item::Word(word),
            (_, Real::Float(float)) => Item::Float(float.0),
            (_, long) => {
                self.long.push(long);
                Item::Long
            }
        });
    }

    fn try_push_nils(&mut self, count: usize) -> bool {
        self.items
            .try_reserve(count)
            .map(|()| self.items.resize(self.items.len() + count, Item::Nil))
            .is_ok()
    }
}

impl Extend<Integer> for List {
    #[inline]
    fn extend<I: IntoIterator<Item = Integer>>(&mut self, integers: I) {
        let integers = integers.into_iter();
        self.items.reserve(integers.size_hint().0);
        integers.for_each(|integer| self.push(integer.into()));
    }
}
