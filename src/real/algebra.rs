//! The arithmetic that generic algorithms are written against.
//!
//! The parts of a Complex, and the receiver of Numeric's own methods, may be of a user's class.
//! Those algorithms are written once, over these traits. The typed API runs them on [`Real`]s, and
//! the method table on a host's values, where an operation may be a call into Ruby.

use super::{Real, RealRef, Relation};
use crate::interrupt::{Interrupted, Meter};
use crate::limits::{Bounded, Budget, Unbounded};
use crate::{Error, Integer, Limits, Result, Rounding};

/// What an algorithm gives over `R`: one of its values unless `T` says otherwise, or its error.
pub(crate) type Computed<R, T = <R as Ring>::Value> = Result<T, <R as Ring>::Error>;

/// The operations that raise only for want of room, so that operators can be built on them.
pub(crate) trait Ring {
    type Value: Clone + From<Real>;
    type Error;

    /// `None` for an instance of a user's class.
    fn as_real(value: &Self::Value) -> Option<RealRef<'_>>;
    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn sub(&mut self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn mul(&mut self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn neg(&mut self, value: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn abs(&mut self, value: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn is_zero(&mut self, value: &Self::Value) -> Result<bool, Self::Error>;

    /// The implicit conversion to a C double.
    fn as_f64(&mut self, value: &Self::Value) -> Result<f64, Self::Error>;

    /// Runs work on Integers that may be long.
    fn run_loop<T>(
        &mut self,
        work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>,
    ) -> Result<T, Self::Error>;

    #[cfg_attr(not(compact), inline(always))]
    fn constant(value: impl Into<Real>) -> Self::Value {
        value.into().into()
    }

    #[cfg_attr(not(compact), inline(always))]
    fn as_integer(value: &Self::Value) -> Option<&Integer> {
        match Self::as_real(value)? {
            RealRef::Integer(value) => Some(value),
            _ => None,
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn as_float(value: &Self::Value) -> Option<f64> {
        match Self::as_real(value)? {
            RealRef::Float(value) => Some(value),
            _ => None,
        }
    }
}

/// The rest of what a real Numeric answers to.
pub(crate) trait Arithmetic: Ring<Error: From<Error>> {
    fn limits(&self) -> Limits;
    fn apply(
        &mut self,
        operation: Operation,
        a: &Self::Value,
        b: &Self::Value,
    ) -> Result<Self::Value, Self::Error>;
    /// One of the operations, which an implementation may make faster than `apply`.
    fn modulo(&mut self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Self::Error> {
        self.apply(Operation::Modulo, a, b)
    }

    fn holds(
        &mut self,
        relation: Relation,
        a: &Self::Value,
        b: &Self::Value,
    ) -> Result<bool, Self::Error>;
    fn equals(&mut self, a: &Self::Value, b: &Self::Value) -> Result<bool, Self::Error>;
    /// `value < 0` or `value > 0`, where a missing operator is a failed comparison.
    fn has_relation_to_zero(
        &mut self,
        relation: Relation,
        value: &Self::Value,
    ) -> Result<bool, Self::Error>;
    fn floor(&mut self, value: &Self::Value) -> Result<Self::Value, Self::Error>;
    /// The implicit conversion to an Integer.
    fn to_int(&mut self, value: &Self::Value) -> Result<Integer, Self::Error>;

    /// Refuses a result that a user's operator has made Complex, or no number at all.
    fn require_real(&mut self, value: Self::Value) -> Result<Self::Value, Self::Error> {
        Ok(value)
    }

    /// `to_r`, or `None` for an instance of a class that has none.
    fn try_to_r(&mut self, value: &Self::Value) -> Result<Option<Self::Value>, Self::Error>;
}

/// A binary operation that gives one real.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Sub,
    Mul,
    /// `/`, as against `div`.
    Divide,
    Div,
    Modulo,
    Quo,
    Fdiv,
    /// Where the result would be Complex this gives NaN.
    Pow,
}

impl RealRef<'_> {
    pub(crate) fn apply(
        self,
        operation: Operation,
        other: Self,
        budget: impl Bounded,
    ) -> Result<Real> {
        // A row that is one division of Integers need not count it, but here it is one step of several.
        if let (
            Operation::Divide | Operation::Div | Operation::Modulo,
            Self::Integer(a),
            Self::Integer(b),
        ) = (operation, self, other)
        {
            a.count_division(b, budget)?;
        }
        match operation {
            Operation::Add => self.add(other, budget),
            Operation::Sub => self.sub(other, budget),
            Operation::Mul => self.mul(other, budget),
            Operation::Divide => self.divide(other, budget),
            Operation::Div => self.div(other, budget).map(Real::from),
            Operation::Modulo => self.modulo(other, budget),
            Operation::Quo => self.quo(other, budget),
            Operation::Fdiv => self.fdiv(other, budget).map(Real::from),
            Operation::Pow => self.real_pow(other, budget),
        }
    }
}

/// The arithmetic of the built-in reals, within a budget.
#[derive(Clone, Copy)]
pub(crate) struct Reals<B>(pub(crate) B);

impl Reals<Unbounded> {
    /// Runs an algorithm that only a user's class could make fail.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn unbounded<T>(algorithm: impl FnOnce(&mut Self) -> Computed<Self, T>) -> T {
        Unbounded::value(algorithm(&mut Self(Unbounded)))
    }
}

impl<B: Budget> Ring for Reals<B> {
    type Value = Real;
    type Error = B::Error;

    #[cfg_attr(not(compact), inline(always))]
    fn as_real(value: &Real) -> Option<RealRef<'_>> {
        Some(value.as_ref())
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add(&mut self, a: &Real, b: &Real) -> Result<Real, B::Error> {
        let budget = self.0;
        inline_for_immediates(
            a,
            b,
            #[cfg_attr(not(compact), inline(always))]
            move |a, b| a.add(b, budget),
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    fn sub(&mut self, a: &Real, b: &Real) -> Result<Real, B::Error> {
        let budget = self.0;
        inline_for_immediates(
            a,
            b,
            #[cfg_attr(not(compact), inline(always))]
            move |a, b| a.sub(b, budget),
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    fn mul(&mut self, a: &Real, b: &Real) -> Result<Real, B::Error> {
        let budget = self.0;
        inline_for_immediates(
            a,
            b,
            #[cfg_attr(not(compact), inline(always))]
            move |a, b| a.mul(b, budget),
        )
    }

    #[cfg_attr(not(compact), inline(always))]
    fn neg(&mut self, value: &Real) -> Result<Real, B::Error> {
        Ok(inline_for_immediates(
            value,
            value,
            #[cfg_attr(not(compact), inline(always))]
            |x, _| x.neg(),
        ))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn abs(&mut self, value: &Real) -> Result<Real, B::Error> {
        Ok(inline_for_immediates(
            value,
            value,
            #[cfg_attr(not(compact), inline(always))]
            |x, _| x.abs(),
        ))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn is_zero(&mut self, value: &Real) -> Result<bool, B::Error> {
        Ok(value.as_ref().is_zero())
    }

    #[cfg_attr(not(compact), inline(always))]
    fn as_f64(&mut self, value: &Real) -> Result<f64, B::Error> {
        Ok(value.as_ref().to_c_double())
    }

    fn run_loop<T>(
        &mut self,
        work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>,
    ) -> Result<T, B::Error> {
        self.0.run_loop(work)
    }
}

/// Runs a rule in line for two Floats or two words, and out of line for any other mix. A long algorithm then has
/// a few instructions at each step, and not all of the rule.
#[cfg_attr(not(compact), inline(always))]
fn inline_for_immediates<T>(
    a: &Real,
    b: &Real,
    rule: impl FnOnce(RealRef<'_>, RealRef<'_>) -> T,
) -> T {
    #[inline(never)]
    fn apart<T>(a: &Real, b: &Real, rule: impl FnOnce(RealRef<'_>, RealRef<'_>) -> T) -> T {
        rule(a.as_ref(), b.as_ref())
    }

    match (a, b) {
        (Real::Float(a), Real::Float(b)) if !cfg!(for_size) => {
            rule(RealRef::Float(a.0), RealRef::Float(b.0))
        }
        (Real::Integer(x), Real::Integer(y))
            if !cfg!(for_size) && x.to_i64().and(y.to_i64()).is_some() =>
        {
            rule(RealRef::Integer(x), RealRef::Integer(y))
        }
        _ => apart(a, b, rule),
    }
}

impl<B: Bounded> Arithmetic for Reals<B> {
    fn limits(&self) -> Limits {
        self.0.limits()
    }

    fn apply(&mut self, operation: Operation, a: &Real, b: &Real) -> Result<Real> {
        a.as_ref().apply(operation, b.as_ref(), self.0)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn modulo(&mut self, a: &Real, b: &Real) -> Result<Real> {
        let budget = self.0;
        inline_for_immediates(
            a,
            b,
            #[cfg_attr(not(compact), inline(always))]
            move |a, b| a.modulo(b, budget),
        )
    }

    fn holds(&mut self, relation: Relation, a: &Real, b: &Real) -> Result<bool> {
        a.as_ref().count_comparison(b.as_ref(), self.0)?;
        a.as_ref().holds(relation, b.as_ref())
    }

    #[inline]
    fn equals(&mut self, a: &Real, b: &Real) -> Result<bool> {
        Ok(a == b)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn has_relation_to_zero(&mut self, relation: Relation, value: &Real) -> Result<bool> {
        inline_for_immediates(
            value,
            value,
            #[cfg_attr(not(compact), inline(always))]
            move |x, _| x.holds(relation, RealRef::Integer(&Integer::ZERO)),
        )
    }

    fn floor(&mut self, value: &Real) -> Result<Real> {
        value.as_ref().to_whole_in(Rounding::Floor, self.0).map(Real::from)
    }

    fn to_int(&mut self, value: &Real) -> Result<Integer> {
        value.as_ref().to_whole_in(Rounding::Truncate, self.0)
    }

    fn try_to_r(&mut self, value: &Real) -> Result<Option<Real>> {
        value.to_r().map(|exact| Some(exact.into()))
    }
}
