//! Where a rule writes a String or an Array. It lies on the stack, so a short one costs no allocation.

use alloc::vec::Vec;

use crate::bytes::Bytes;
use crate::pack::Values;
use crate::short_vec::ShortVec;
use crate::{Integer, Real};

/// The buffers that a row's rules may ask for.
#[derive(Default)]
pub(super) struct Output<'a> {
    pub(super) text: Option<&'a mut Bytes>,
    pub(super) list: Option<&'a mut List>,
    #[cfg(feature = "random")]
    pub(super) positions: Option<&'a mut crate::random::Positions>,
}

/// Declares an [`Output`] with the buffers for which `$needs` is true. Each has a variable of its own, since an
/// `Option` of one would be built elsewhere and moved, and a row that has none would still call its `drop`.
macro_rules! output_for {
    ($output:ident, |$need:ident| $needs:expr) => {
        let mut $output = Output::default();
        output_for!($output.text = crate::bytes::Bytes::new(), $need = Needs::TEXT, $needs);
        output_for!($output.list = super::output::List::new(), $need = Needs::LIST, $needs);
        #[cfg(feature = "random")]
        output_for!(
            $output.positions = crate::random::Positions::new(),
            $need = Needs::POSITIONS,
            $needs
        );
    };
    ($output:ident.$buffer:ident = $new:expr, $need:ident = $which:expr, $needs:expr) => {
        let mut place;
        if {
            const $need: Needs = $which;
            $needs
        } {
            place = $new;
            $output.$buffer = Some(&mut place);
        }
    };
}
pub(super) use output_for;

impl Output<'_> {
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn reborrow(&mut self) -> Output<'_> {
        Output {
            text: self.text.as_deref_mut(),
            list: self.list.as_deref_mut(),
            #[cfg(feature = "random")]
            positions: self.positions.as_deref_mut(),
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

impl Item {
    #[cfg_attr(not(compact), inline(always))]
    fn of(real: Real, long: &mut Vec<Real>) -> Self {
        let word = if let Real::Integer(integer) = &real { integer.to_i64() } else { None };
        match (word, real) {
            (Some(word), _) => Self::Word(word),
            (_, Real::Float(float)) => Self::Float(float.0),
            (_, other) => {
                long.push(other);
                Self::Long
            }
        }
    }
}

impl List {
    #[inline]
    pub(super) fn new() -> Self {
        Self { items: Default::default(), long: Vec::new() }
    }
}

impl Values for List {
    #[inline]
    fn count(&self) -> usize {
        self.items.len()
    }

    #[cfg_attr(not(compact), inline(always))]
    fn push(&mut self, real: Real) {
        self.items.push(Item::of(real, &mut self.long));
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
        self.items
            .extend(integers.into_iter().map(|integer| Item::of(integer.into(), &mut self.long)));
    }
}
