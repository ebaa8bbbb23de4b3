//! `coerce`, and its four ways of failing.

use alloc::format;
use alloc::string::String;
use core::cmp::Ordering;

use crate::Error;
use crate::frame::{Exit, Fallible, Frame, Handle};
use crate::host::{Selector, View};
use crate::real::comparison_failed;

impl Frame<'_> {
    pub(crate) fn coerce_bin(
        &mut self,
        left: Handle,
        right: Handle,
        operator: Selector,
    ) -> Fallible {
        let (left, right) = self.coerce(left, right)?;
        self.operate(left, operator, right)
    }

    pub(crate) fn coerce_cmp(
        &mut self,
        left: Handle,
        right: Handle,
        operator: Selector,
    ) -> Fallible {
        match self.try_send(right, Selector::Coerce, Some(left))? {
            Some(answer) if !self.is_nil(answer) => {
                let (left, right) = self.unpack(answer)?;
                self.operate(left, operator, right)
            }
            _ => self.nil(),
        }
    }

    pub(crate) fn coerce_relop(
        &mut self,
        left: Handle,
        right: Handle,
        operator: Selector,
    ) -> Fallible {
        let answer = self.coerce_cmp(left, right, operator)?;
        if self.is_nil(answer) { Err(self.not_comparable(left, right)) } else { Ok(answer) }
    }

    pub(crate) fn coerce_bit(
        &mut self,
        left: Handle,
        right: Handle,
        operator: Selector,
    ) -> Fallible {
        let (a, b) = self.coerce(left, right)?;
        self.try_send(a, operator, Some(b))?.ok_or_else(|| self.not_coercible(left, right))
    }

    pub(crate) fn coerce(&mut self, left: Handle, right: Handle) -> Fallible<(Handle, Handle)> {
        match self.try_send(right, Selector::Coerce, Some(left))? {
            Some(answer) => self.unpack(answer),
            None => Err(self.not_coercible(left, right)),
        }
    }

    fn unpack(&mut self, answer: Handle) -> Fallible<(Handle, Handle)> {
        self.pair_of(answer).ok_or_else(|| Error::type_error("coerce must return [x, y]").into())
    }

    /// Reads the answer of `left <=> right`, which may be any object that compares with 0.
    pub(crate) fn ordering_from(
        &mut self,
        answer: Handle,
        left: Handle,
        right: Handle,
    ) -> Fallible<Ordering> {
        if self.is_nil(answer) {
            return Err(self.not_comparable(left, right));
        }
        if let Some(sign) = self.fixnum(answer) {
            return Ok(sign.cmp(&0));
        }
        let zero = self.make(0)?;
        for (operator, order) in
            [(Selector::Greater, Ordering::Greater), (Selector::Less, Ordering::Less)]
        {
            let holds = self.operate(answer, operator, zero)?;
            if self.is_truthy(holds) {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    pub(crate) fn not_coercible(&mut self, left: Handle, right: Handle) -> Exit {
        match self.describe(right) {
            Ok(right) => {
                let class = self.host.class_name(left);
                Error::type_error(format!("{right} can't be coerced into {class}")).into()
            }
            Err(error) => error,
        }
    }

    pub(crate) fn not_comparable(&mut self, left: Handle, right: Handle) -> Exit {
        match self.describe(right) {
            Ok(right) => comparison_failed(&self.host.class_name(left), &right).into(),
            Err(error) => error,
        }
    }

    /// For a `coerce` that refuses. Unlike the protocol's own message, this always names the class.
    pub(crate) fn class_not_coercible(&self, this: Handle, other: Handle) -> Exit {
        let (other, this) = (self.host.class_name(other), self.host.class_name(this));
        Error::type_error(format!("{other} can't be coerced into {this}")).into()
    }

    /// These messages show what CRuby holds in a word, and name the class of anything else.
    fn describe(&mut self, value: Handle) -> Fallible<String> {
        let is_immediate = match self.with_real(value, |real| real.is_immediate()) {
            Some(is_immediate) => is_immediate,
            None => matches!(self.view(value), View::Nil | View::Bool(_) | View::Symbol(_)),
        };
        if is_immediate {
            self.inspect(value)
        } else {
            Ok(self.host.class_name(value).into_owned())
        }
    }
}
