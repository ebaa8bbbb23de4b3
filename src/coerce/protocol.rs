//! The coerce protocol in a frame. The public functions of the same names say how the four forms differ.

use alloc::format;
use core::cmp::Ordering;

use crate::Error;
use crate::frame::{Abort, Fallible, Frame, Handle};
use crate::host::{Selector, Tag};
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

    /// Reads the answer of `left <=> right`, which may be any object that compares with 0: CRuby's `rb_cmpint`.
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

    pub(crate) fn not_coercible(&mut self, left: Handle, right: Handle) -> Abort {
        self.abort_about(left, right, not_coercible)
    }

    pub(crate) fn not_comparable(&mut self, left: Handle, right: Handle) -> Abort {
        self.abort_about(left, right, comparison_failed)
    }

    /// CRuby's `coerce_failed` and `rb_cmperr` inspect a Fixnum, Float, Symbol, nil, true or false, and name
    /// the class of anything else. `1 + :a` says ":a can't be coerced", and `1 + "a"` "String can't be coerced".
    pub(crate) fn abort_about(
        &mut self,
        left: Handle,
        right: Handle,
        error: fn(&str, &str) -> Error,
    ) -> Abort {
        let is_immediate = match self.with_real(right, |real| real.is_fixnum_or_float()) {
            Some(is_immediate) => is_immediate,
            None => matches!(self.tag(right), Tag::Nil | Tag::Bool(_) | Tag::Symbol),
        };
        let right = if is_immediate { self.inspect(right) } else { self.class_text(right) };
        let error = right.and_then(|right| Ok(error(&self.class_text(left)?, &right)));
        error.map_or_else(|abort| abort, Abort::from)
    }
}

pub(crate) fn not_coercible(left_class: &str, right: &str) -> Error {
    Error::type_error(format!("{right} can't be coerced into {left_class}"))
}
