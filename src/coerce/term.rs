//! The generic algorithms' arithmetic, on a host's values.

use core::cmp::Ordering;

use super::{Outcome, Vm};
use crate::complex::Parts;
use crate::host::{New, Selector, View};
use crate::real::{Arithmetic, Operation, RealRef, Reals, Relation, Ring};
use crate::{Complex, Host, Limits, Real};

/// An operand. Two built-in reals meet in Rust; anything else takes a call into Ruby.
#[derive(Clone)]
pub(crate) enum Term<V> {
    Real(Real),
    Object(V),
}

impl<V> From<Real> for Term<V> {
    fn from(value: Real) -> Self {
        Self::Real(value)
    }
}

impl From<Operation> for Selector {
    fn from(operation: Operation) -> Self {
        match operation {
            Operation::Add => Self::Add,
            Operation::Sub => Self::Sub,
            Operation::Mul => Self::Mul,
            Operation::Divide => Self::Divide,
            Operation::Div => Self::Div,
            Operation::Modulo => Self::Modulo,
            Operation::Remainder => Self::Remainder,
            Operation::Quo => Self::Quo,
            Operation::Fdiv => Self::Fdiv,
            Operation::Pow => Self::Pow,
        }
    }
}

impl From<Relation> for Selector {
    fn from(relation: Relation) -> Self {
        match relation {
            Relation::Less => Self::Less,
            Relation::LessOrEqual => Self::LessOrEqual,
            Relation::Greater => Self::Greater,
            Relation::GreaterOrEqual => Self::GreaterOrEqual,
        }
    }
}

type Terms<H, T = Term<<H as Host>::Value>> = Result<T, <H as Host>::Error>;

impl<H: Host> Vm<'_, H> {
    pub(crate) fn term(&self, value: &H::Value) -> Term<H::Value> {
        self.real(value).map_or_else(|| Term::Object(value.clone()), Term::Real)
    }

    pub(crate) fn value(&mut self, term: Term<H::Value>) -> Outcome<H> {
        match term {
            Term::Real(real) => self.make(real),
            Term::Object(value) => Ok(value),
        }
    }

    /// The parts, if the value is a Complex.
    pub(crate) fn parts(&self, value: &H::Value) -> Option<Parts<Term<H::Value>>> {
        let View::Complex(re, im) = self.view(value) else { return None };
        Some(Parts { re: self.term(&re), im: self.term(&im) })
    }

    pub(crate) fn complex(&mut self, parts: Parts<Term<H::Value>>) -> Outcome<H> {
        let (re, im) = (self.value(parts.re)?, self.value(parts.im)?);
        if self.is_complex(&re) || self.is_complex(&im) {
            // Only a user's operator can give such a part.
            return self.add_imaginary(&re, &im);
        }
        self.create(New::Complex(re, im))
    }

    /// `re + im * i`, where either may be Complex itself.
    pub(crate) fn add_imaginary(&mut self, re: &H::Value, im: &H::Value) -> Outcome<H> {
        let unit = self.make(Complex::I)?;
        let turned = self.operate(im, Selector::Mul, &unit)?;
        self.operate(re, Selector::Add, &turned)
    }

    pub(crate) fn order(&mut self, a: &Term<H::Value>, b: &Term<H::Value>) -> Terms<H, Ordering> {
        if let (Term::Real(a), Term::Real(b)) = (a, b) {
            return Ok(a.as_ref().order(b.as_ref())?);
        }
        let (a, b) = (self.value(a.clone())?, self.value(b.clone())?);
        let answer = self.operate(&a, Selector::Compare, &b)?;
        self.ordering_from(&answer, &a, &b)
    }

    fn send_terms(
        &mut self,
        a: &Term<H::Value>,
        operator: Selector,
        b: &Term<H::Value>,
    ) -> Outcome<H> {
        let (a, b) = (self.value(a.clone())?, self.value(b.clone())?);
        self.operate(&a, operator, &b)
    }

    fn unary(
        &mut self,
        term: &Term<H::Value>,
        selector: Selector,
        typed: fn(&Real) -> crate::Result<Real>,
    ) -> Terms<H> {
        match term {
            Term::Real(real) => Ok(typed(real)?.into()),
            Term::Object(value) => self.send(value, selector, &[]).map(|answer| self.term(&answer)),
        }
    }
}

impl<H: Host> Ring for Vm<'_, H> {
    type Value = Term<H::Value>;
    type Error = H::Error;

    fn as_real(term: &Self::Value) -> Option<RealRef<'_>> {
        if let Term::Real(real) = term { Some(real.as_ref()) } else { None }
    }

    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Terms<H> {
        self.apply(Operation::Add, a, b)
    }

    fn sub(&mut self, a: &Self::Value, b: &Self::Value) -> Terms<H> {
        self.apply(Operation::Sub, a, b)
    }

    fn mul(&mut self, a: &Self::Value, b: &Self::Value) -> Terms<H> {
        self.apply(Operation::Mul, a, b)
    }

    fn neg(&mut self, term: &Self::Value) -> Terms<H> {
        self.unary(term, Selector::Neg, |real| Ok(-real))
    }

    fn abs(&mut self, term: &Self::Value) -> Terms<H> {
        self.unary(term, Selector::Abs, |real| Ok(real.abs()))
    }

    fn as_f64(&mut self, term: &Self::Value) -> Terms<H, f64> {
        match term {
            Term::Real(real) => Ok(real.as_ref().to_c_double()),
            Term::Object(value) => self.c_double_from(value),
        }
    }

    fn is_zero(&mut self, term: &Self::Value) -> Terms<H, bool> {
        self.equals(term, &Self::constant(0))
    }
}

impl<H: Host> Arithmetic for Vm<'_, H> {
    fn limits(&self) -> Limits {
        self.host.limits()
    }

    fn apply(&mut self, operation: Operation, a: &Self::Value, b: &Self::Value) -> Terms<H> {
        match (a, b) {
            (Term::Real(a), Term::Real(b)) => {
                Ok(Reals(self.limits()).apply(operation, a, b)?.into())
            }
            _ => self.send_terms(a, operation.into(), b).map(|answer| self.term(&answer)),
        }
    }

    fn holds(&mut self, relation: Relation, a: &Self::Value, b: &Self::Value) -> Terms<H, bool> {
        match (a, b) {
            (Term::Real(a), Term::Real(b)) => Ok(Reals(self.limits()).holds(relation, a, b)?),
            _ => self.send_terms(a, relation.into(), b).map(|answer| self.is_truthy(&answer)),
        }
    }

    fn equals(&mut self, a: &Self::Value, b: &Self::Value) -> Terms<H, bool> {
        if let (Term::Real(a), Term::Real(b)) = (a, b) {
            return Ok(a == b);
        }
        let (a, b) = (self.value(a.clone())?, self.value(b.clone())?);
        self.is_equal(&a, &b)
    }

    fn is_signed(&mut self, relation: Relation, term: &Self::Value) -> Terms<H, bool> {
        let Term::Object(value) = term else {
            return self.holds(relation, term, &Self::constant(0));
        };
        let zero = self.make(0)?;
        match self.try_send(value, relation.into(), core::slice::from_ref(&zero))? {
            Some(answer) => Ok(self.is_truthy(&answer)),
            None => Err(self.not_comparable(value, &zero)),
        }
    }

    fn floor(&mut self, term: &Self::Value) -> Terms<H> {
        self.unary(term, Selector::Floor, |real| real.floor().map(Real::from))
    }

    fn to_int(&mut self, term: &Self::Value) -> Terms<H, crate::Integer> {
        let value = self.value(term.clone())?;
        self.integer_from(&value)
    }

    fn try_to_r(&mut self, term: &Self::Value) -> Terms<H, Option<Self::Value>> {
        let value = self.value(term.clone())?;
        Ok(self.try_convert(&value, Selector::ToR)?.map(|exact| self.term(&exact)))
    }
}
