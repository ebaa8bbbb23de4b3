//! Equality and ordering across classes.

use alloc::format;
use alloc::string::ToString;
use core::cmp::Ordering;

use super::numeric::{self, Clamped};
use super::{Pair, Real, RealRef};
use crate::operators::{comparisons, with_primitives};
use crate::{Error, Float, Integer, Limits, Rational, Result};

/// One of `<`, `<=`, `>` and `>=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    #[inline]
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

#[cold]
pub(crate) fn comparison_failed(left_class: &str, right: &str) -> Error {
    Error::argument(format!("comparison of {left_class} with {right} failed"))
}

impl RealRef<'_> {
    /// The ordering behind `==` and the four relations.
    #[inline]
    pub(crate) fn partial_cmp(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Integer(b)) => a.partial_cmp(b),
            _ => match self.pair(other) {
                Pair::Integers(a, b) => Some(a.cmp(b)),
                Pair::Rationals(a, b) => Some(a.cmp(&b)),
                Pair::Floats(a, b) => a.partial_cmp(&b),
            },
        }
    }

    /// `<=>`, which alone knows that an infinity lies beyond a Rational that overflows a Float.
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Float(a), Self::Rational(_)) if a.is_infinite() => a.partial_cmp(&0.0),
            _ => self.partial_cmp(other),
        }
    }

    pub(crate) fn order(self, other: Self) -> Result<Ordering> {
        self.compare(other).ok_or_else(|| {
            let right = if other.is_immediate() {
                other.to_real().to_string()
            } else {
                other.class_name().into()
            };
            comparison_failed(self.class_name(), &right)
        })
    }

    /// Against NaN, Integer and Float answer false, but Rational has Comparable's operators.
    #[inline]
    pub(crate) fn holds(self, relation: Relation, other: Self) -> Result<bool> {
        match self {
            Self::Rational(_) => self.order(other).map(|order| relation.accepts(order)),
            _ => Ok(self.partial_cmp(other).is_some_and(|order| relation.accepts(order))),
        }
    }

    pub(crate) fn eql(self, other: Self) -> bool {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => a == b,
            _ => false,
        }
    }
}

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
        numeric::is_between(&mut Limits::default(), self, min, max)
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
        let bound = match numeric::clamp(&mut Limits::default(), self, min, max)? {
            Clamped::Min => min,
            Clamped::Unchanged => None,
            Clamped::Max => max,
        };
        Ok(bound.unwrap_or(self).clone())
    }
}

impl PartialEq for Real {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Real {
    #[inline]
    #[doc(alias("<=>", "<", "<=", ">", ">="))]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.as_ref().partial_cmp(other.as_ref())
    }
}

with_primitives!(comparisons!(Real, |a, b| a.partial_cmp(&Real::from(*b)), f64, Float));
comparisons!(Real, |a, b| a.as_ref().partial_cmp(RealRef::Integer(b)), Integer);
comparisons!(Real, |a, b| a.as_ref().partial_cmp(RealRef::Rational(b)), Rational);
