//! Which operands a rule takes, and which of them a path is compiled for.

use core::marker::PhantomData;

use crate::host::Tag;
use crate::tower::{Full, IntegerAndFloat, Tower};

/// A set of classes of operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::methods) struct Kinds(u16);

impl Kinds {
    pub(super) const NONE: Self = Self(0);
    pub(super) const FIXNUM: Self = Self(1);
    pub(super) const BIGNUM: Self = Self(1 << 1);
    pub(super) const FLOAT: Self = Self(1 << 2);
    pub(super) const RATIONAL: Self = Self(1 << 3);
    pub(super) const COMPLEX: Self = Self(1 << 4);
    pub(super) const DECIMAL: Self = Self(1 << 5);
    /// A String in a known encoding that extends ASCII.
    pub(super) const TEXT: Self = Self(1 << 6);
    pub(super) const SYMBOL: Self = Self(1 << 7);
    pub(super) const RANGE: Self = Self(1 << 8);
    pub(super) const SEQUENCE: Self = Self(1 << 9);
    /// An Array, for its items.
    pub(super) const ITEMS: Self = Self(1 << 10);
    /// An Array, for its length alone.
    pub(super) const LENGTH: Self = Self(1 << 11);
    /// All the arguments after the first operand, as one list.
    pub(super) const REST: Self = Self(1 << 12);

    pub(super) const INTEGER: Self = Self::FIXNUM.or(Self::BIGNUM);
    pub(super) const IMMEDIATE: Self = Self::FIXNUM.or(Self::FLOAT);
    pub(super) const REAL: Self = Self::INTEGER.or(Self::FLOAT).or(Self::RATIONAL);
    pub(super) const NUMBER: Self = Self::REAL.or(Self::COMPLEX);
    /// Those that a rule reads through a view.
    pub(super) const VIEWED: Self = Self::BIGNUM
        .or(Self::RATIONAL)
        .or(Self::DECIMAL)
        .or(Self::TEXT)
        .or(Self::SYMBOL)
        .or(Self::ITEMS);
    pub(super) const ALL: Self = Self(u16::MAX);

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn of(tag: Tag) -> Self {
        match tag {
            Tag::Fixnum(_) => Self::FIXNUM,
            Tag::Bignum => Self::BIGNUM,
            Tag::Float(_) => Self::FLOAT,
            Tag::Rational => Self::RATIONAL,
            Tag::Complex => Self::COMPLEX,
            Tag::Decimal => Self::DECIMAL,
            Tag::String(Some(encoding)) if encoding.is_ascii_compatible() => Self::TEXT,
            Tag::Symbol => Self::SYMBOL,
            Tag::Range => Self::RANGE,
            Tag::Sequence => Self::SEQUENCE,
            Tag::Array => Self::ITEMS.or(Self::LENGTH),
            _ => Self::NONE,
        }
    }

    pub(super) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(super) const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) const fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// The nearest class that covers these kinds, for the message about a wrong receiver.
    pub(super) fn class_name(self) -> &'static str {
        match self {
            Self::INTEGER => "Integer",
            Self::FLOAT => "Float",
            Self::RATIONAL => "Rational",
            Self::COMPLEX => "Complex",
            Self::DECIMAL => "BigDecimal",
            Self::TEXT => "String",
            Self::RANGE => "Range",
            Self::SEQUENCE => "Enumerator::ArithmeticSequence",
            Self::ITEMS | Self::LENGTH => "Array",
            _ => "Numeric",
        }
    }
}

/// A set of things that a path must get ready before it runs the rules.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Needs(u8);

impl Needs {
    pub(super) const NOTHING: Self = Self(0);
    pub(super) const TEXT: Self = Self(1);
    pub(super) const LIST: Self = Self(1 << 1);
    #[cfg(feature = "random")]
    pub(super) const POSITIONS: Self = Self(1 << 2);
    pub(super) const HASH_SEED: Self = Self(1 << 3);
    #[cfg(feature = "decimal")]
    pub(super) const CONTEXT: Self = Self(1 << 4);
    pub(super) const GENERATOR: Self = Self(1 << 5);
    pub(super) const ALL: Self = Self(u8::MAX);

    pub(super) const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The kinds that each operand of a rule can be, and what else it needs.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Shape {
    pub(super) count: usize,
    pub(super) operands: [Kinds; 3],
    needs: Needs,
}

impl Shape {
    pub(in crate::methods) const fn of(kinds: &[Kinds], mut each_needs: &[Needs]) -> Self {
        let operands = match *kinds {
            [] => [Kinds::NONE; 3],
            [a] => [a, Kinds::NONE, Kinds::NONE],
            [a, b] => [a, b, Kinds::NONE],
            [a, b, c, ..] => [a, b, c],
        };
        let mut needs = Needs::NOTHING;
        while let [more, others @ ..] = each_needs {
            (needs.0, each_needs) = (needs.0 | more.0, others);
        }
        Self { count: kinds.len(), operands, needs }
    }
}

/// A set of calls: the kinds at each position, how many operands there can be, and what the rules may need.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Mix {
    pub(super) operands: [Kinds; 3],
    /// One bit for each number of operands.
    counts: u8,
    pub(super) needs: Needs,
}

impl Mix {
    pub(super) const NONE: Self =
        Self { operands: [Kinds::NONE; 3], counts: 0, needs: Needs::NOTHING };
    pub(super) const ALL: Self = Self::of(Kinds::ALL, Kinds::ALL);
    /// For rules that take only numbers, and need nothing else.
    const ARITHMETIC: Self =
        Self { needs: Needs::NOTHING, ..Self::of(Kinds::NUMBER, Kinds::NUMBER) };
    /// For those too that read a String, or write a String or an Array.
    const WITH_TEXT: Self = Self {
        needs: Needs(Needs::TEXT.0 | Needs::LIST.0),
        ..Self::of(Kinds::NUMBER.or(Kinds::TEXT), Kinds::NUMBER.or(Kinds::TEXT))
    };

    pub(super) const fn of(first: Kinds, others: Kinds) -> Self {
        Self { operands: [first, others, others], counts: 0b1111, needs: Needs::ALL }
    }

    pub(super) const fn with_count(self, count: usize) -> Self {
        Self { counts: self.counts & 1 << count, ..self }
    }

    pub(super) const fn has_count(self, count: usize) -> bool {
        self.counts >> count & 1 == 1
    }

    pub(super) const fn is_empty(self) -> bool {
        self.counts == 0
    }

    pub(super) const fn is_arithmetic(self) -> bool {
        self.is_within(Self::ARITHMETIC)
    }

    /// Whether the other mix, which must have the same kinds at each position, covers this one's kinds and needs.
    pub(super) const fn is_within(self, other: Self) -> bool {
        let [a, b, c] = self.operands;
        a.or(b).or(c).is_within(other.operands[0]) && self.needs.0 & !other.needs.0 == 0
    }

    pub(super) const fn without(self, Kinds(absent): Kinds) -> Self {
        let ([a, b, c], kept) = (self.operands, Kinds(!absent));
        Self { operands: [a.and(kept), b.and(kept), c.and(kept)], ..self }
    }

    /// The part of this mix that some rule takes.
    pub(super) const fn taken_by(self, mut shapes: &[Shape]) -> Self {
        let mut taken = Self::NONE;
        while let [shape, others @ ..] = shapes {
            if self.fits(*shape) {
                let mut position = 0;
                while position < 3 {
                    let more = shape.operands[position].and(self.operands[position]);
                    taken.operands[position] = taken.operands[position].or(more);
                    position += 1;
                }
                taken.counts |= 1 << shape.count;
                taken.needs.0 |= shape.needs.0;
            }
            shapes = others;
        }
        taken
    }

    /// Whether a rule of this shape can match some call of this mix.
    pub(in crate::methods) const fn fits(
        self,
        Shape { count, operands: [a, b, c], .. }: Shape,
    ) -> bool {
        self.has_count(count)
            && (count < 1 || a.meets(self.operands[0]))
            && (count < 2 || b.meets(self.operands[1]))
            && (count < 3 || c.meets(self.operands[2]))
    }
}

/// A [`Mix`] as a type, since a struct cannot be a const parameter.
pub(in crate::methods) trait Mixed {
    const MIX: Mix;
}

pub(in crate::methods) struct AnyCall;

impl Mixed for AnyCall {
    const MIX: Mix = Mix::ALL;
}

/// The calls that have a copy of [`general::enter`](super::general::enter) to themselves, so that a VM with only
/// such rows links nothing for Ranges, sequences or the items of an Array.
pub(in crate::methods) struct Plain<T>(PhantomData<T>);

impl<T: RowTower> Mixed for Plain<T> {
    // Rows of text share it in a build for size, where one path costs less than two.
    const MIX: Mix =
        if cfg!(for_size) { Mix::WITH_TEXT } else { Mix::ARITHMETIC }.without(T::ABSENT);
}

/// What a tower means for a row.
pub(in crate::methods) trait RowTower: Tower {
    /// The kinds that no rule takes.
    const ABSENT: Kinds;
}

impl RowTower for Full {
    const ABSENT: Kinds = Kinds::NONE;
}

impl RowTower for IntegerAndFloat {
    const ABSENT: Kinds = Kinds::RATIONAL.or(Kinds::COMPLEX);
}
