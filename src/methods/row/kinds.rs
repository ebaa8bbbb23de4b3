//! The kinds of number that fit in registers, and which of them a rule can take.

/// A set of kinds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::methods) struct Kinds(u8);

impl Kinds {
    pub(super) const NONE: Self = Self(0);
    pub(super) const FIXNUM: Self = Self(1);
    pub(super) const FLOAT: Self = Self(2);
    /// A Rational whose parts are words.
    pub(super) const FRACTION: Self = Self(4);
    /// A Complex whose parts are Floats.
    pub(super) const COMPLEX: Self = Self(8);

    pub(super) const IMMEDIATE: Self = Self::FIXNUM.or(Self::FLOAT);
    pub(super) const REAL: Self = Self::IMMEDIATE.or(Self::FRACTION);
    pub(super) const ALL: Self = Self::REAL.or(Self::COMPLEX);

    pub(super) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The nearest class that covers these kinds, for the message about a wrong receiver.
    pub(super) fn class_name(self) -> &'static str {
        match self {
            Self::FIXNUM => "Integer",
            Self::FLOAT => "Float",
            Self::FRACTION => "Rational",
            Self::COMPLEX => "Complex",
            _ => "Numeric",
        }
    }

    pub(super) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) const fn meets(self, other: Self) -> bool {
        !self.and(other).is_empty()
    }
}

/// The kinds that each operand of a rule can be. A rule that fits any call has no operands.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Shape {
    pub(super) count: usize,
    pub(super) operands: [Kinds; 3],
}

impl Shape {
    pub(in crate::methods) const fn of(kinds: &[Kinds]) -> Self {
        let operands = match *kinds {
            [] => [Kinds::NONE; 3],
            [a] => [a, Kinds::NONE, Kinds::NONE],
            [a, b] => [a, b, Kinds::NONE],
            [a, b, c, ..] => [a, b, c],
        };
        Self { count: kinds.len(), operands }
    }
}

/// The operands for which a row is compiled: the kinds of the first, and those of the others.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Mix {
    pub(super) first: Kinds,
    pub(super) others: Kinds,
}

impl Mix {
    pub(super) const ALL: Self = Self { first: Kinds::ALL, others: Kinds::ALL };

    /// The kinds in this mix that some rule for `count` operands takes at `position`.
    pub(super) const fn taken(self, mut shapes: &[Shape], count: usize, position: usize) -> Kinds {
        let mut taken = Kinds::NONE;
        while let [shape, rest @ ..] = shapes {
            if shape.count == count && self.fits(*shape) {
                taken = taken.or(shape.operands[position]);
            }
            shapes = rest;
        }
        taken.and(if position == 0 { self.first } else { self.others })
    }

    /// Whether a rule of this shape can match some operands of this mix.
    pub(in crate::methods) const fn fits(
        self,
        Shape { count, operands: [a, b, c] }: Shape,
    ) -> bool {
        (count < 1 || a.meets(self.first))
            && (count < 2 || b.meets(self.others))
            && (count < 3 || c.meets(self.others))
    }
}
