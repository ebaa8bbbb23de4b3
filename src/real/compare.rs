//! Equality and ordering across classes.

use alloc::string::ToString;
use core::cmp::Ordering;

use super::{Pair, Real, RealRef, Relation, comparison_failed, numeric};
use crate::limits::{Bounded, Budget};
use crate::operators::{comparisons, with_primitives};
use crate::{Error, Float, Integer, Limits, Rational, Result};

impl RealRef<'_> {
    /// The ordering behind `==` and the four relations.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn relate(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(a), Self::Float(b)) => a.cmp_f64(b),
            (Self::Float(a), Self::Integer(b)) => b.cmp_f64(a).map(Ordering::reverse),
            // A Rational is rounded to meet a Float, so `1/3r == 1.0 / 3` is true (`nurat_eqeq_p`). An
            // Integer is not: `2**53 + 1 == (2**53 + 1).to_f` is false.
            _ => match self.pair(other) {
                Pair::Integers(a, b) => Some(a.cmp(b)),
                Pair::Rationals(a, b) => Some(a.cmp(b)),
                Pair::Floats(a, b) => a.partial_cmp(&b),
            },
        }
    }

    /// `==`.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn equals(self, other: Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => match (a.to_words(), b.to_words()) {
                (None, None) => a == b,
                (a, b) => a == b,
            },
            _ => self.relate(other) == Some(Ordering::Equal),
        }
    }

    /// `<=>`. It differs from `relate` for an infinity on the left, which `flo_cmp` puts beyond any
    /// Rational: `Float::INFINITY <=> 10r**400` is 1, though `Float::INFINITY == 10r**400` is true.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Float(a), Self::Rational(_)) if a.is_infinite() => a.partial_cmp(&0.0),
            _ => self.relate(other),
        }
    }

    /// To be called before a comparison that is one of several steps.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn count_comparison<B: Budget>(
        self,
        other: Self,
        budget: B,
    ) -> Result<(), B::Error> {
        if self.is_float() || other.is_float() {
            return Ok(());
        }
        match self.pair(other) {
            Pair::Rationals(a, b) => a.count_comparison(b, budget),
            _ => Ok(()),
        }
    }

    /// `<=>`, where nil is an error.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn order(self, other: Self) -> Result<Ordering> {
        match self.compare(other) {
            Some(order) => Ok(order),
            None => Err(Self::not_comparable(self.to_real(), other.to_real())),
        }
    }

    #[cold]
    fn not_comparable(left: Real, right: Real) -> Error {
        let (left, other) = (left.as_ref(), right.as_ref());
        let right = match other {
            RealRef::Float(value) => Float(value).to_s(),
            RealRef::Integer(value) if other.is_cruby_fixnum() => value.to_string(),
            _ => other.class_name().into(),
        };
        comparison_failed(left.class_name(), &right)
    }

    /// One of the four relations. `1 < Float::NAN` is false, but `1r < Float::NAN` raises
    /// `ArgumentError`, since Rational takes these operators from Comparable.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn holds(self, relation: Relation, other: Self) -> Result<bool> {
        match self {
            Self::Rational(_) => self.order(other).map(|order| relation.accepts(order)),
            _ => Ok(self.is(relation, other)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn is(self, relation: Relation, other: Self) -> bool {
        matches!(self.relate(other), Some(order) if relation.accepts(order))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_between(self, bounds: [Self; 2], budget: impl Bounded) -> Result<bool> {
        numeric::is_between(
            self,
            bounds,
            #[cfg_attr(not(compact), inline(always))]
            |a, b| {
                a.count_comparison(b, budget)?;
                a.order(b)
            },
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn clamp(
        self,
        bounds: [Option<Self>; 2],
        budget: impl Bounded,
    ) -> Result<numeric::Clamped> {
        numeric::clamp(
            self,
            bounds,
            #[cfg_attr(not(compact), inline(always))]
            |a, b| {
                a.count_comparison(b, budget)?;
                a.order(b)
            },
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn eql(self, other: Self) -> bool {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => a == b,
            _ => false,
        }
    }
}

/// # Comparison
impl Real {
    /// Whether class and value are both the same.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(1), Real::from(1.0));
    /// assert!(!Real::from(1).eql(&Real::from(1.0)));
    /// ```
    #[doc(alias("eql?"))]
    pub fn eql(&self, other: &Self) -> bool {
        self.as_ref().eql(other.as_ref())
    }

    /// Whether this lies from `min` to `max`, inclusive.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if a comparison meets NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert!(Real::from(2).is_between(&Real::from(1.5), &Real::from(2))?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("between?"))]
    pub fn is_between(&self, min: &Self, max: &Self) -> Result<bool> {
        self.as_ref().is_between([min.as_ref(), max.as_ref()], Limits::DEFAULT)
    }

    /// The nearest value between the bounds, of which either may be open.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `min` is above `max`, or if a comparison meets NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(5).clamp(None, Some(&Real::from(2.5)))?, 2.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn clamp(&self, min: Option<&Self>, max: Option<&Self>) -> Result<Self> {
        let clamped = self
            .as_ref()
            .clamp([min, max].map(|bound| bound.map(Self::as_ref)), Limits::DEFAULT)?;
        Ok(clamped.select(None, [min, max]).unwrap_or(self).clone())
    }
}

/// A type that holds a real of one class or another.
trait AsReal {
    fn as_real(&self) -> RealRef<'_>;
}

macro_rules! as_real {
    ($(|$value:ident: $T:ty| $real:expr;)+) => {$(
        impl AsReal for $T {
            #[cfg_attr(not(compact), inline(always))]
            fn as_real(&self) -> RealRef<'_> {
                let $value = self;
                $real
            }
        }
    )+};
}

as_real! {
    |value: Real| value.as_ref();
    |value: Rational| RealRef::Rational(value);
    |value: Float| RealRef::Float(value.0);
    |value: f64| RealRef::Float(*value);
}

/// The comparisons in which a Float can meet a Rational. Ruby's `<=>` then does not always agree
/// with its `==` and `<`, so `partial_cmp` cannot stand for the operators.
macro_rules! mixed_comparisons {
    ($($(#[$hidden:meta])? $Left:ident => $Right:ident;)+) => {$(
        $(#[$hidden])?
        impl PartialEq<$Right> for $Left {
            #[inline]
            fn eq(&self, other: &$Right) -> bool {
                self.as_real().equals(other.as_real())
            }
        }

        $(#[$hidden])?
        impl PartialOrd<$Right> for $Left {
            #[inline]
            fn partial_cmp(&self, other: &$Right) -> Option<Ordering> {
                self.as_real().compare(other.as_real())
            }

            mixed_comparisons!(@ $Right: lt Less, le LessOrEqual, gt Greater, ge GreaterOrEqual);
        }
    )+};
    (@ $Right:ty: $($operator:ident $Relation:ident),+) => {$(
        #[inline]
        fn $operator(&self, other: &$Right) -> bool {
            self.as_real().is(Relation::$Relation, other.as_real())
        }
    )+};
}

mixed_comparisons! {
    Real => Real;
    Real => Rational;
    Real => Float;
    Real => f64;
    Float => Rational;
    Rational => f64;
    #[doc(hidden)] Rational => Real;
    #[doc(hidden)] Float => Real;
    #[doc(hidden)] f64 => Real;
    #[doc(hidden)] Rational => Float;
    #[doc(hidden)] f64 => Rational;
}

with_primitives!(comparisons!(Real, |a, b| a.partial_cmp(&Real::from(*b))));
comparisons!(Real, |a, b| a.as_ref().compare(RealRef::Integer(b)), Integer);
