//! Which rows each group has. All of this runs at compile time, so that a host's binary gets the
//! code of only the rows that it asks for.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::convert::Infallible;

#[cfg(feature = "decimal")]
use super::decimal;
#[cfg(feature = "random")]
use super::random;
use super::row::kinds::RowTower;
use super::row::{Method, Rows};
use super::{
    arithmetic_sequence, comparable, complex, float, format, integer, integer_bits, iteration,
    kernel, marshal, math, numeric, object, pack, range, range_queries, rational, real, rounding,
    string, sum,
};
use crate::host::{Immediate, New, Selector, Tag, View};
use crate::{Error, Host};

/// The groups that have no row in common.
#[derive(Clone, Copy, Debug)]
#[allow(unreachable_pub, reason = "the sealed trait behind `Group` names it")]
pub enum Part {
    Numbers,
    Math,
    Conversions,
    Iteration,
    Comparable,
    Identity,
    Sprintf,
    Sum,
    Marshal,
    Ranges,
    RangeQueries,
    ReverseEach,
    Pack,
    EnumerableSum,
    #[cfg(feature = "random")]
    Random,
    #[cfg(feature = "random")]
    Shuffle,
    #[cfg(feature = "decimal")]
    Decimal,
    #[cfg(feature = "decimal")]
    DecimalBlocks,
    #[cfg(feature = "decimal")]
    DecimalUtil,
}

impl Part {
    /// Those of `table`. Add none: a VM that registers the whole table may not be able to run it.
    pub(super) const TABLE: &[Self] = &[
        Self::Numbers,
        Self::Math,
        Self::Conversions,
        Self::Iteration,
        Self::Comparable,
        Self::Identity,
        Self::Sprintf,
        Self::Sum,
        Self::Marshal,
    ];

    /// Those that only a group gives.
    const OPTIONAL: &[Self] = &[
        Self::Ranges,
        Self::RangeQueries,
        Self::ReverseEach,
        Self::Pack,
        Self::EnumerableSum,
        #[cfg(feature = "random")]
        Self::Random,
        #[cfg(feature = "random")]
        Self::Shuffle,
        #[cfg(feature = "decimal")]
        Self::Decimal,
        #[cfg(feature = "decimal")]
        Self::DecimalBlocks,
        #[cfg(feature = "decimal")]
        Self::DecimalUtil,
    ];

    pub(super) const ALL: &[Self] = &{
        let mut all = [Self::Numbers; Self::TABLE.len() + Self::OPTIONAL.len()];
        let mut index = 0;
        while index < all.len() {
            all[index] = match index.checked_sub(Self::TABLE.len()) {
                None => Self::TABLE[index],
                Some(later) => Self::OPTIONAL[later],
            };
            index += 1;
        }
        all
    };

    const fn rows<'a, H: Host, T: RowTower>(self) -> &'a [Rows<'a, H>] {
        match self {
            Self::Numbers => {
                const {
                    &[
                        integer::methods::<H, T>(),
                        integer_bits::methods::<H, T>(),
                        float::methods::<H, T>(),
                        if_full::<H, T>(rational::methods()),
                        real::of_all_three::<H, T>(),
                        real::of_integer_and_float::<H, T>(),
                        real::of_float_and_rational::<H, T>(),
                        rounding::of_reals::<H, T>(),
                        if_full::<H, T>(rounding::of_numeric()),
                        if_full::<H, T>(complex::arithmetic()),
                        if_full::<H, T>(complex::parts()),
                        if_full::<H, T>(complex::conversions()),
                        numeric::arithmetic::<H, T>(),
                        numeric::predicates::<H, T>(),
                        numeric::conversions::<H, T>(),
                        if_full::<H, T>(numeric::overridden()),
                    ]
                }
            }
            Self::Math => {
                const {
                    &[
                        math::of_a_float::<H, T>(),
                        math::logarithms::<H, T>(),
                        math::others::<H, T>(),
                    ]
                }
            }
            Self::Conversions => {
                const {
                    &[
                        kernel::of_integer_and_float::<H, T>(),
                        if_full::<H, T>(kernel::of_rational_and_complex()),
                        string::to_integer_and_float::<H, T>(),
                        if_full::<H, T>(string::to_rational_and_complex()),
                    ]
                }
            }
            Self::Iteration => const { &[iteration::counting(), iteration::stepping()] },
            Self::Comparable => const { &[comparable::methods()] },
            Self::Identity => const { &[object::hashing(), object::copying()] },
            Self::Sprintf => const { &[format::of_kernel(), format::of_string()] },
            Self::Sum => const { &[sum::methods()] },
            Self::Marshal => const { &[marshal::functions()] },
            Self::Ranges => const { &[range::methods(), arithmetic_sequence::methods()] },
            Self::RangeQueries => const { &[range_queries::methods()] },
            Self::ReverseEach => const { &[range_queries::reversing()] },
            Self::Pack => const { &[pack::of_array(), pack::of_string()] },
            Self::EnumerableSum => const { &[sum::of_enumerable()] },
            #[cfg(feature = "random")]
            Self::Random => {
                const {
                    &[
                        random::draws_of_an_instance(),
                        random::of_an_instance(),
                        random::draws_of_the_class(),
                        random::of_the_class(),
                        random::functions(),
                    ]
                }
            }
            #[cfg(feature = "random")]
            Self::Shuffle => const { &[random::of_array()] },
            #[cfg(feature = "decimal")]
            Self::Decimal => decimal::class(),
            #[cfg(feature = "decimal")]
            Self::DecimalBlocks => decimal::blocks(),
            #[cfg(feature = "decimal")]
            Self::DecimalUtil => decimal::util(),
        }
    }
}

/// The rows, unless the tower has only Integer and Float.
const fn if_full<'a, H: Host, T: RowTower>(rows: Rows<'a, H>) -> Rows<'a, H> {
    if T::IS_FULL { rows } else { &[] }
}

/// The rows of each part, padded with empty lists. Call it in a `const` block, so that the program gets the
/// code of these parts only.
pub(super) const fn rows_by_part<'a, H: Host, T: RowTower>(
    parts: &[Part],
) -> [&'a [Rows<'a, H>]; Part::ALL.len()] {
    let (mut rows, mut index) = ([[].as_slice(); Part::ALL.len()], 0);
    while index < parts.len() {
        rows[index] = parts[index].rows::<H, T>();
        index += 1;
    }
    rows
}

/// What [`listed`] gives, but built at run time, so that the binary does not hold the array's padding.
pub(super) fn collected<H: Host>(parts: &[&[Rows<'_, H>]]) -> Vec<Method<H>> {
    let mut list = Vec::new();
    for row in parts.iter().copied().flatten().copied().flatten().copied().flatten() {
        list.push(*row);
        list.extend(row.private_twin());
    }
    list
}

/// More than all the groups have together.
pub(super) const MOST_ROWS: usize = 512;

/// The rows of some parts, in order, and then `None`. A module function has two.
pub(super) const fn listed<H: Host, T: RowTower>(
    mut parts: &[Part],
) -> [Option<Method<H>>; MOST_ROWS] {
    let (mut list, mut count) = ([None; MOST_ROWS], 0);
    while let [part, other_parts @ ..] = parts {
        let mut groups = part.rows::<H, T>();
        while let [group, other_groups @ ..] = groups {
            let mut classes = *group;
            while let [class, other_classes @ ..] = classes {
                let mut rows = *class;
                while let [row, other_rows @ ..] = rows {
                    (list[count], list[count + 1]) = (Some(*row), row.private_twin());
                    count += if list[count + 1].is_some() { 2 } else { 1 };
                    rows = other_rows;
                }
                classes = other_classes;
            }
            groups = other_groups;
        }
        parts = other_parts;
    }
    list
}

/// A host that cannot exist, under which rows are listed for their names alone.
pub(super) enum NoHost {}

impl Host for NoHost {
    type Value = Infallible;
    type Error = Error;

    fn tag(&self, _: &Infallible) -> Tag {
        match *self {}
    }

    fn view<'a>(&'a self, _: &'a Infallible) -> View<'a, Infallible> {
        match *self {}
    }

    fn create_immediate(&mut self, _: Immediate) -> Result<Infallible, Error> {
        match *self {}
    }

    fn create(&mut self, _: New<'_, Infallible>) -> Result<Infallible, Error> {
        match *self {}
    }

    fn call(&mut self, _: &Infallible, _: Selector, _: &[Infallible]) -> Result<Infallible, Error> {
        match *self {}
    }

    fn responds_to(&mut self, _: &Infallible, _: Selector) -> Result<bool, Error> {
        match *self {}
    }

    fn is_identical(&self, _: &Infallible, _: &Infallible) -> bool {
        match *self {}
    }

    fn class_name<'a>(&'a self, _: &'a Infallible) -> Cow<'a, str> {
        match *self {}
    }

    fn depth(&mut self) -> &mut u32 {
        match *self {}
    }

    fn hash_seed(&self) -> u64 {
        match *self {}
    }
}
