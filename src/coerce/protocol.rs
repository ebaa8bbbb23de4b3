//! `coerce`, and its four ways of failing.

use alloc::format;
use alloc::string::String;
use core::cmp::Ordering;
use core::slice;

use super::{Outcome, Vm};
use crate::host::{Selector, View};
use crate::real::comparison_failed;
use crate::{Error, Host};

type Pair<H> = (<H as Host>::Value, <H as Host>::Value);

impl<H: Host> Vm<'_, H> {
    pub(crate) fn coerce_bin(
        &mut self,
        left: &H::Value,
        right: &H::Value,
        operator: Selector,
    ) -> Outcome<H> {
        let (left, right) = self.coerce(left, right)?;
        self.operate(&left, operator, &right)
    }

    pub(crate) fn coerce_cmp(
        &mut self,
        left: &H::Value,
        right: &H::Value,
        operator: Selector,
    ) -> Outcome<H> {
        match self.try_send(right, Selector::Coerce, slice::from_ref(left))? {
            Some(answer) if !self.is_nil(&answer) => {
                let (left, right) = self.unpack(&answer)?;
                self.operate(&left, operator, &right)
            }
            _ => self.nil(),
        }
    }

    pub(crate) fn coerce_relop(
        &mut self,
        left: &H::Value,
        right: &H::Value,
        operator: Selector,
    ) -> Outcome<H> {
        let answer = self.coerce_cmp(left, right, operator)?;
        if self.is_nil(&answer) { Err(self.not_comparable(left, right)) } else { Ok(answer) }
    }

    pub(crate) fn coerce_bit(
        &mut self,
        left: &H::Value,
        right: &H::Value,
        operator: Selector,
    ) -> Outcome<H> {
        let (a, b) = self.coerce(left, right)?;
        self.try_send(&a, operator, &[b])?.ok_or_else(|| self.not_coercible(left, right))
    }

    pub(crate) fn coerce(
        &mut self,
        left: &H::Value,
        right: &H::Value,
    ) -> Result<Pair<H>, H::Error> {
        match self.try_send(right, Selector::Coerce, slice::from_ref(left))? {
            Some(answer) => self.unpack(&answer),
            None => Err(self.not_coercible(left, right)),
        }
    }

    fn unpack(&mut self, answer: &H::Value) -> Result<Pair<H>, H::Error> {
        let (left, right) = match self.view(answer) {
            View::Array(items) if items.len() == 2 => (items[0].clone(), items[1].clone()),
            _ => return Err(Error::type_error("coerce must return [x, y]").into()),
        };
        // A later callback may empty the array.
        Ok((self.rooted(left), self.rooted(right)))
    }

    /// Reads the answer of `left <=> right`, which may be any object that compares with 0.
    pub(crate) fn ordering_from(
        &mut self,
        answer: &H::Value,
        left: &H::Value,
        right: &H::Value,
    ) -> Result<Ordering, H::Error> {
        if self.is_nil(answer) {
            return Err(self.not_comparable(left, right));
        }
        if let Some(sign) = self.host.as_fixnum(answer) {
            return Ok(sign.cmp(&0));
        }
        let zero = self.make(0)?;
        for (operator, order) in
            [(Selector::Greater, Ordering::Greater), (Selector::Less, Ordering::Less)]
        {
            let holds = self.operate(answer, operator, &zero)?;
            if self.is_truthy(&holds) {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    pub(crate) fn not_coercible(&mut self, left: &H::Value, right: &H::Value) -> H::Error {
        match self.describe(right) {
            Ok(right) => {
                let class = self.host.class_name(left);
                Error::type_error(format!("{right} can't be coerced into {class}")).into()
            }
            Err(error) => error,
        }
    }

    pub(crate) fn not_comparable(&mut self, left: &H::Value, right: &H::Value) -> H::Error {
        match self.describe(right) {
            Ok(right) => comparison_failed(&self.host.class_name(left), &right).into(),
            Err(error) => error,
        }
    }

    /// These messages show what CRuby holds in a word, and name the class of anything else.
    fn describe(&mut self, value: &H::Value) -> Result<String, H::Error> {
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
