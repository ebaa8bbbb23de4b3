//! The generic algorithms' arithmetic, on a host's values.

use core::cmp::Ordering;

use crate::complex::Parts;
use crate::frame::{Abort, Fallible, Frame, Handle};
use crate::host::Selector;
use crate::interrupt::{Interrupted, Meter};
use crate::real::{Arithmetic, Operation, RealRef, Reals, Relation, Ring};
use crate::tower::{Full, Tower};
use crate::{Complex, Error, Integer, Limits, Number, Real};

/// An operand. Two built-in reals meet in Rust; anything else takes a call into Ruby.
#[derive(Clone)]
pub(crate) enum Term {
    Real(Real),
    Object(Handle),
}

impl From<Real> for Term {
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

impl Frame<'_> {
    pub(crate) fn term(&self, value: Handle) -> Term {
        self.real(value).map_or(Term::Object(value), Term::Real)
    }

    pub(crate) fn value(&mut self, term: &Term) -> Fallible {
        match term {
            Term::Real(real) => self.make(real),
            Term::Object(value) => Ok(*value),
        }
    }

    /// The parts, if the value is a Complex.
    pub(crate) fn complex_terms(&mut self, value: Handle) -> Option<Parts<Term>> {
        let Parts { re, im } = self.complex_parts(value)?;
        Some(Parts { re: self.term(re), im: self.term(im) })
    }

    pub(crate) fn make_complex(&mut self, parts: &Parts<Term>) -> Fallible {
        let (re, im) = (self.value(&parts.re)?, self.value(&parts.im)?);
        if self.is_complex(re) || self.is_complex(im) {
            return self.flatten_parts(re, im);
        }
        self.host.create_complex(re, im)
    }

    /// `re + im * i` for parts that are Complex themselves, which only a user's operator can give:
    /// `(a + bi) + (c + di)i` is `(a - d) + (b + c)i`.
    #[cold]
    fn flatten_parts(&mut self, re: Handle, im: Handle) -> Fallible {
        let (a, b) = match self.complex_terms(re) {
            Some(parts) => (parts.re, parts.im),
            None => (self.term(re), Self::constant(0)),
        };
        let (re, im) = match self.complex_terms(im) {
            Some(parts) => (self.sub(&a, &parts.im)?, self.add(&b, &parts.re)?),
            None => (a, self.add(&b, &self.term(im))?),
        };
        let (re, im) = (self.value(&re)?, self.value(&im)?);
        self.host.create_complex(re, im)
    }

    pub(crate) fn make_number(&mut self, number: Number) -> Fallible {
        match number {
            Number::Integer(integer) => self.make(integer),
            Number::Rational(rational) => self.make(rational),
            Number::Float(float) => self.make(float),
            Number::Complex(Complex(Parts { re, im })) => {
                self.make_complex(&Parts { re: re.into(), im: im.into() })
            }
        }
    }

    /// `re + im * i`, where either may be Complex itself.
    pub(crate) fn add_imaginary(&mut self, re: Handle, im: Handle) -> Fallible {
        let unit = self.make_number(Complex::I.into())?;
        let turned = self.operate(im, Selector::Mul, unit)?;
        self.operate(re, Selector::Add, turned)
    }

    /// Whether a value is a Numeric that counts as real. A Complex does if its imaginary part is zero.
    pub(crate) fn is_real(&mut self, value: Handle) -> Fallible<bool> {
        match self.complex_terms(value) {
            Some(parts) => self.is_zero(&parts.im),
            None if self.tag(value).is_foreign_number() => self.ask(value, Selector::IsReal),
            None => Ok(self.is_numeric(value)),
        }
    }

    /// The value, if it is real, or the real part of a Complex that counts as real.
    pub(crate) fn real_from(&mut self, value: Handle) -> Fallible {
        if !self.is_real(value)? {
            return Err(Error::not_a_real().into());
        }
        Ok(self.complex_parts(value).map_or(value, |parts| parts.re))
    }

    /// `Complex.rect`.
    pub(crate) fn complex_from(&mut self, re: Handle, im: Option<Handle>) -> Fallible {
        let re = self.real_from(re)?;
        let im = if let Some(im) = im { self.real_from(im)? } else { self.make(0)? };
        self.host.create_complex(re, im)
    }

    /// `<=>`, where nil is an error.
    pub(crate) fn order(&mut self, a: Handle, b: Handle) -> Fallible<Ordering> {
        if let (Some(a), Some(b)) = (self.real(a), self.real(b)) {
            self.run_loop(|meter| a.as_ref().count_comparison(b.as_ref(), meter))?;
            return Ok(a.as_ref().order(b.as_ref())?);
        }
        let answer = self.operate(a, Selector::Compare, b)?;
        self.ordering_from(answer, a, b)
    }

    #[inline(never)]
    pub(super) fn apply_in<T: Tower>(
        &mut self,
        operation: Operation,
        a: &Term,
        b: &Term,
    ) -> Fallible<Term> {
        match (a, b) {
            (Term::Real(a), Term::Real(b)) => {
                let (x, y) = (a.as_ref(), b.as_ref());
                // An Integer's `fdiv` scales its operands and converts neither.
                let is_scaled =
                    x.is_integer() && matches!(operation, Operation::Quo | Operation::Fdiv);
                self.warn_of_overflow_if(!is_scaled && x.overflows_beside(y))?;
                Ok(self.within_limits(|budget| x.apply(operation, y, T::budget(budget)))?.into())
            }
            _ => self.send_terms(a, operation.into(), b).map(|answer| self.term(answer)),
        }
    }

    fn send_terms(&mut self, a: &Term, operator: Selector, b: &Term) -> Fallible {
        let (a, b) = (self.value(a)?, self.value(b)?);
        self.operate(a, operator, b)
    }

    fn unary(
        &mut self,
        term: &Term,
        selector: Selector,
        typed: fn(&Real) -> Real,
    ) -> Fallible<Term> {
        match term {
            Term::Real(real) => Ok(typed(real).into()),
            Term::Object(value) => self.send(*value, selector).map(|answer| self.term(answer)),
        }
    }
}

impl Ring for Frame<'_> {
    type Value = Term;
    type Error = Abort;

    fn as_real(term: &Term) -> Option<RealRef<'_>> {
        if let Term::Real(real) = term { Some(real.as_ref()) } else { None }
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

    fn neg(&mut self, term: &Term) -> Fallible<Term> {
        self.unary(term, Selector::Neg, |real| -real)
    }

    fn abs(&mut self, term: &Term) -> Fallible<Term> {
        self.unary(term, Selector::Abs, Real::abs)
    }

    fn is_zero(&mut self, term: &Term) -> Fallible<bool> {
        self.equals(term, &Self::constant(0))
    }

    fn as_f64(&mut self, term: &Term) -> Fallible<f64> {
        match term {
            Term::Real(real) => {
                self.warn_of_overflow_if(real.as_ref().overflows_c_double())?;
                Ok(real.as_ref().to_c_double())
            }
            Term::Object(value) => self.c_double_from(*value),
        }
    }

    fn run_loop<T>(
        &mut self,
        work: impl FnOnce(&Meter<'_>) -> Result<T, Interrupted>,
    ) -> Fallible<T> {
        self.metered(|meter| Ok(work(meter)?))
    }
}

impl Arithmetic for Frame<'_> {
    fn limits(&self) -> Limits {
        self.host.limits()
    }

    fn apply(&mut self, operation: Operation, a: &Term, b: &Term) -> Fallible<Term> {
        self.apply_in::<Full>(operation, a, b)
    }

    fn holds(&mut self, relation: Relation, a: &Term, b: &Term) -> Fallible<bool> {
        match (a, b) {
            (Term::Real(a), Term::Real(b)) => {
                self.within_limits(|budget| Reals(budget).holds(relation, a, b))
            }
            _ => self.send_terms(a, relation.into(), b).map(|answer| self.is_truthy(answer)),
        }
    }

    fn equals(&mut self, a: &Term, b: &Term) -> Fallible<bool> {
        if let (Term::Real(a), Term::Real(b)) = (a, b) {
            return Ok(a == b);
        }
        let (a, b) = (self.value(a)?, self.value(b)?);
        self.is_equal(a, b)
    }

    fn has_relation_to_zero(&mut self, relation: Relation, term: &Term) -> Fallible<bool> {
        let &Term::Object(value) = term else {
            return self.holds(relation, term, &Self::constant(0));
        };
        let zero = self.make(0)?;
        match self.try_send(value, relation.into(), Some(zero))? {
            Some(answer) => Ok(self.is_truthy(answer)),
            None => Err(self.not_comparable(value, zero)),
        }
    }

    fn floor(&mut self, term: &Term) -> Fallible<Term> {
        match term {
            Term::Real(real) => {
                self.within_limits(|budget| Reals(budget).floor(real)).map(Term::Real)
            }
            Term::Object(value) => {
                self.send(*value, Selector::Floor).map(|answer| self.term(answer))
            }
        }
    }

    fn to_int(&mut self, term: &Term) -> Fallible<Integer> {
        match term {
            Term::Real(real) => self.within_limits(|budget| Reals(budget).to_int(real)),
            Term::Object(value) => self.integer_from(*value),
        }
    }

    fn require_real(&mut self, term: Term) -> Fallible<Term> {
        let Term::Object(value) = term else { return Ok(term) };
        self.real_from(value).map(|real| self.term(real))
    }

    fn try_to_r(&mut self, term: &Term) -> Fallible<Option<Term>> {
        let value = self.value(term)?;
        Ok(self.try_convert(value, Selector::ToR)?.map(|exact| self.term(exact)))
    }
}
