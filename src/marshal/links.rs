//! The objects that a Complex holds twice. Marshal writes the second as a link to the first.
//!
//! `x = 1e300; Marshal.dump(Complex(x, x))` has one Float and a link, where `Complex(1e300, 1e300)` has
//! two Floats (`w_object` in CRuby's `marshal.c`). The terms of a Rational are coprime and so never one
//! object, which leaves only links from the imaginary part to the real one.

use crate::real::RealRef;

/// Where an object stands in one part of a Complex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Whole,
    Numerator,
    Denominator,
}

impl Place {
    pub(crate) const ALL: [Self; 3] = [Self::Whole, Self::Numerator, Self::Denominator];

    /// `None` for a term of what is no Rational.
    pub(crate) fn within(self, part: RealRef<'_>) -> Option<RealRef<'_>> {
        match (self, part) {
            (Self::Whole, _) => Some(part),
            (Self::Numerator, RealRef::Rational(it)) => Some(RealRef::Integer(&it.numerator)),
            (Self::Denominator, RealRef::Rational(it)) => Some(RealRef::Integer(&it.denominator)),
            _ => None,
        }
    }
}

/// For each place in the imaginary part, the place in the real part that has the same object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Links([Option<Place>; 3]);

impl Links {
    pub(crate) const NONE: Self = Self([None; 3]);

    /// Asks `is_one_object` of each two places that hold equal numbers, the real part's first. A Fixnum
    /// is never linked, and equal flonums always are, since their bits are their identity.
    pub(crate) fn find<E>(
        [re, im]: [RealRef<'_>; 2],
        mut is_one_object: impl FnMut(RealRef<'_>, [Place; 2]) -> Result<bool, E>,
    ) -> Result<Self, E> {
        let mut links = Self::NONE;
        for later in Place::ALL {
            let Some(number) = later.within(im).filter(|number| !number.is_cruby_fixnum()) else {
                continue;
            };
            let holds_it = |place: &Place| place.within(re).is_some_and(|it| is_copy(it, number));
            if let Some(earlier) = Place::ALL.into_iter().find(holds_it) {
                if number.is_special_const() || is_one_object(number, [earlier, later])? {
                    links.0[later as usize] = Some(earlier);
                }
            }
        }
        Ok(links)
    }

    pub(crate) fn target_of(self, place: Place) -> Option<Place> {
        self.0[place as usize]
    }
}

/// Like `eql?`, but Floats are compared by their bits: a NaN matches itself, and 0.0 does not match
/// -0.0.
pub(super) fn is_copy(a: RealRef<'_>, b: RealRef<'_>) -> bool {
    match (a, b) {
        (RealRef::Float(a), RealRef::Float(b)) => a.to_bits() == b.to_bits(),
        _ => a.eql(b),
    }
}
