//! A frame's arithmetic, with only the classes of one tower.

use core::marker::PhantomData;

use super::Term;
use crate::frame::{Abort, Fallible, Frame, Handle};
use crate::interrupt::{Interrupted, Meter};
use crate::real::{Arithmetic, Operation, RealRef, Relation, Ring, numeric};
use crate::tower::Tower;
use crate::{Integer, Limits};

/// It differs from the frame itself only in [`apply`](Arithmetic::apply), which can make a Rational.
pub(crate) struct InTower<'f, 'a, T>(&'f mut Frame<'a>, PhantomData<T>);

impl<'a> Frame<'a> {
    pub(crate) fn in_tower<T: Tower>(&mut self) -> InTower<'_, 'a, T> {
        InTower(self, PhantomData)
    }
}

impl<T: Tower> InTower<'_, '_, T> {
    /// Runs one of the algorithms that Numeric derives from a class's own operators.
    pub(crate) fn derive(
        &mut self,
        a: Handle,
        b: Handle,
        algorithm: fn(&mut Self, &Term, &Term) -> Fallible<Term>,
    ) -> Fallible {
        let (a, b) = (self.0.term(a), self.0.term(b));
        let result = algorithm(self, &a, &b)?;
        self.0.value(&result)
    }

    /// `Numeric#remainder`, which coerces a divisor that is no Numeric.
    pub(crate) fn remainder(&mut self, a: Handle, b: Handle) -> Fallible {
        let (a, b) = if self.0.is_numeric(b) { (a, b) } else { self.0.coerce(a, b)? };
        self.derive(a, b, numeric::remainder)
    }
}

/// Writes methods that are the frame's own.
macro_rules! as_in_the_frame {
    ($($method:ident($($name:ident: $Type:ty),*) -> $Output:ty;)+) => {$(
        fn $method(&mut self, $($name: $Type),*) -> Fallible<$Output> {
            self.0.$method($($name),*)
        }
    )+};
}

impl<T: Tower> Ring for InTower<'_, '_, T> {
    type Value = Term;
    type Error = Abort;

    fn as_real(term: &Term) -> Option<RealRef<'_>> {
        Frame::as_real(term)
    }

    fn add(&mut self, a: &Term, b: &Term) -> Fallible<Term> {
        self.apply(Operation::Add, a, b)
    }

    fn sub(&mut self, a: &Term, b: &Term) -> Fallible<Term> {
        self.apply(Operation::Sub, a, b)
    }

    fn mul(&mut self, a: &Term, b: &Term) -> Fallible<Term> {
        self.apply(Operation::Mul, a, b)
    }

    fn run_loop<U>(
        &mut self,
        work: impl FnOnce(&Meter<'_>) -> Result<U, Interrupted>,
    ) -> Fallible<U> {
        self.0.run_loop(work)
    }

    as_in_the_frame! {
        neg(term: &Term) -> Term;
        abs(term: &Term) -> Term;
        is_zero(term: &Term) -> bool;
        as_f64(term: &Term) -> f64;
    }
}

impl<T: Tower> Arithmetic for InTower<'_, '_, T> {
    fn limits(&self) -> Limits {
        self.0.host.limits()
    }

    fn apply(&mut self, operation: Operation, a: &Term, b: &Term) -> Fallible<Term> {
        self.0.apply_in::<T>(operation, a, b)
    }

    as_in_the_frame! {
        holds(relation: Relation, a: &Term, b: &Term) -> bool;
        equals(a: &Term, b: &Term) -> bool;
        has_relation_to_zero(relation: Relation, term: &Term) -> bool;
        floor(term: &Term) -> Term;
        to_int(term: &Term) -> Integer;
        require_real(term: Term) -> Term;
        try_to_r(term: &Term) -> Option<Term>;
    }
}
