//! `Range#bsearch`. It probes the very points that CRuby does, since a block can see them.

use core::cmp::Ordering;

use crate::{End, Error, Integer, Limits, Real};

/// What a probe says of one point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    /// It is the answer.
    Found,
    /// It is the answer, unless a lower one satisfies too.
    Satisfies,
    GoLower,
    GoHigher,
}

impl From<bool> for Verdict {
    fn from(satisfies: bool) -> Self {
        if satisfies { Self::Satisfies } else { Self::GoHigher }
    }
}

/// From how what is sought compares with the point.
impl From<Ordering> for Verdict {
    fn from(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::GoLower,
            Ordering::Equal => Self::Found,
            Ordering::Greater => Self::GoHigher,
        }
    }
}

/// The ends of a Range that can be searched.
pub(crate) enum Interval {
    Integers(Integer, Integer),
    Endless(Integer),
    Beginless(Integer),
    Floats(f64, f64),
}

impl Interval {
    /// An open end is `None`.
    pub(crate) fn new(first: Option<&Real>, last: Option<&Real>) -> Result<Self, Error> {
        let float = |end: Option<&Real>, open| end.map_or(open, |end| end.as_ref().to_c_double());
        Ok(match (first, last) {
            (Some(Real::Float(_)), _) | (_, Some(Real::Float(_))) => {
                Self::Floats(float(first, f64::NEG_INFINITY), float(last, f64::INFINITY))
            }
            (Some(Real::Integer(first)), Some(Real::Integer(last))) => {
                Self::Integers(first.clone(), last.clone())
            }
            (Some(Real::Integer(first)), None) => Self::Endless(first.clone()),
            (None, Some(Real::Integer(last))) => Self::Beginless(last.clone()),
            _ => {
                return Err(cannot_search(
                    first.map_or("NilClass", |first| first.as_ref().class_name()),
                ));
            }
        })
    }

    pub(crate) fn search<E: From<Error>>(
        self,
        end: End,
        limits: Limits,
        probe: impl FnMut(Real) -> Result<Verdict, E>,
    ) -> Result<Option<Real>, E> {
        let mut search = Search { probe, satisfied: None };
        match self {
            Self::Integers(first, last) => search.between_integers(first, last, end)?,
            Self::Endless(first) => search.gallop(first, Integer::ONE, limits)?,
            Self::Beginless(last) => search.gallop(last, -Integer::ONE, limits)?,
            Self::Floats(first, last) => {
                let point = |rank: &Integer| {
                    float_of(rank.to_i64().expect("it lies between two ranks")).into()
                };
                search.between(
                    rank_of(first).into(),
                    rank_of(last).into(),
                    end,
                    word_middle,
                    point,
                )?;
            }
        }
        Ok(search.satisfied)
    }
}

pub(crate) fn cannot_search(class: &str) -> Error {
    Error::type_error(alloc::format!("can't do binary search for {class}"))
}

struct Search<P> {
    probe: P,
    satisfied: Option<Real>,
}

impl<E: From<Error>, P: FnMut(Real) -> Result<Verdict, E>> Search<P> {
    /// How what is sought compares with the point.
    fn ask(&mut self, point: Real) -> Result<Ordering, E> {
        let verdict = (self.probe)(point.clone())?;
        if matches!(verdict, Verdict::Found | Verdict::Satisfies) {
            self.satisfied = Some(point);
        }
        Ok(match verdict {
            Verdict::Found => Ordering::Equal,
            Verdict::Satisfies | Verdict::GoLower => Ordering::Less,
            Verdict::GoHigher => Ordering::Greater,
        })
    }

    /// Exponential search, for a Range with one end: it doubles its stride from there until it has passed what
    /// is sought, and then bisects the last stride.
    fn gallop(&mut self, mut near: Integer, mut stride: Integer, limits: Limits) -> Result<(), E> {
        loop {
            let far = (&near + &stride).checked(limits)?;
            match (self.ask((&far).into())?, stride.is_positive()) {
                (Ordering::Equal, _) => return Ok(()),
                (Ordering::Less, true) => return self.between_strides(near, far),
                (Ordering::Greater, false) => return self.between_strides(far, near),
                _ => (near, stride) = (far, stride * 2),
            }
        }
    }

    /// If an end is a Bignum, CRuby's `range_bsearch` forgets the point that ended the gallop. With a block that
    /// is true only the first time, `(0..).bsearch` is 1 but `((2**64)..).bsearch` is nil.
    fn between_strides(&mut self, first: Integer, last: Integer) -> Result<(), E> {
        if !are_fixnums(&first, &last) {
            self.satisfied = None;
        }
        self.between_integers(first, last, End::Inclusive)
    }

    fn between_integers(&mut self, first: Integer, last: Integer, end: End) -> Result<(), E> {
        let middle: Middle =
            if are_fixnums(&first, &last) { word_middle } else { |low, high| (low + high) >> 1 };
        self.between(first, last, end, middle, |middle| middle.into())
    }

    fn between(
        &mut self,
        first: Integer,
        last: Integer,
        end: End,
        middle: Middle,
        point: fn(&Integer) -> Real,
    ) -> Result<(), E> {
        // The points still to be searched lie strictly between `low` and `high`.
        let (mut low, mut high) = (first - 1, last + Integer::from(end == End::Inclusive));
        while low.succ() < high {
            let middle = middle(&low, &high);
            match self.ask(point(&middle))? {
                Ordering::Equal => break,
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle,
            }
        }
        Ok(())
    }
}

type Middle = fn(&Integer, &Integer) -> Integer;

/// The middle of two Fixnums or ranks. CRuby's `range_bsearch` rounds it down, but towards zero if the signs differ.
fn word_middle(low: &Integer, high: &Integer) -> Integer {
    let sum = low + high;
    let rounds_up = sum.is_negative() && low.is_negative() != high.is_negative();
    (sum + Integer::from(rounds_up)) >> 1
}

fn are_fixnums(a: &Integer, b: &Integer) -> bool {
    a.to_cruby_fixnum().and(b.to_cruby_fixnum()).is_some()
}

/// Numbers the Floats in order, as CRuby's `double_as_int64`, so that about 64 probes find any one. The bits of
/// a positive Float already rise with its value. The two zeros share a rank.
fn rank_of(float: f64) -> i64 {
    let magnitude = float.abs().to_bits() as i64;
    if float < 0.0 { -magnitude } else { magnitude }
}

fn float_of(rank: i64) -> f64 {
    let magnitude = f64::from_bits(rank.unsigned_abs());
    if rank < 0 { -magnitude } else { magnitude }
}
