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
            Self::Endless(first) => search.outwards(first, Integer::ONE, limits)?,
            Self::Beginless(last) => search.outwards(last, -Integer::ONE, limits)?,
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

    /// Doubles its stride from the one end that there is, until it has passed what is sought.
    fn outwards(
        &mut self,
        mut near: Integer,
        mut stride: Integer,
        limits: Limits,
    ) -> Result<(), E> {
        loop {
            let far = (&near + &stride).checked(limits)?;
            match (self.ask((&far).into())?, stride.is_positive()) {
                (Ordering::Equal, _) => return Ok(()),
                (Ordering::Less, true) => return self.afresh(near, far),
                (Ordering::Greater, false) => return self.afresh(far, near),
                _ => (near, stride) = (far, stride * 2),
            }
        }
    }

    /// CRuby forgets what the strides found only if an end is a Bignum.
    fn afresh(&mut self, first: Integer, last: Integer) -> Result<(), E> {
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

/// Across zero CRuby halves in C, which rounds towards zero.
fn word_middle(low: &Integer, high: &Integer) -> Integer {
    let sum = low + high;
    let rounds_up = sum.is_negative() && low.is_negative() != high.is_negative();
    (sum + Integer::from(rounds_up)) >> 1
}

fn are_fixnums(a: &Integer, b: &Integer) -> bool {
    a.to_cruby_fixnum().and(b.to_cruby_fixnum()).is_some()
}

/// Floats in order have consecutive ranks, and the two zeros share one.
fn rank_of(float: f64) -> i64 {
    let magnitude = float.abs().to_bits() as i64;
    if float < 0.0 { -magnitude } else { magnitude }
}

fn float_of(rank: i64) -> f64 {
    let magnitude = f64::from_bits(rank.unsigned_abs());
    if rank < 0 { -magnitude } else { magnitude }
}
