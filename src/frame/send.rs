//! Calling into Ruby, with a guard on the depth.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::erased::{ErasedHost, Frame, Visit};
use super::handle::{Fallible, Handle};
use crate::host::{OwnMethod, Selector, Tag};
use crate::text::Encoding;
use crate::{End, Error, ExceptionClass};

impl Frame<'_> {
    pub(crate) fn send_with(
        &mut self,
        receiver: Handle,
        selector: Selector,
        argument: Option<Handle>,
    ) -> Fallible {
        self.nested(|host| host.call(receiver, selector, argument))
    }

    /// A message without arguments.
    pub(crate) fn send(&mut self, receiver: Handle, selector: Selector) -> Fallible {
        self.send_with(receiver, selector, None)
    }

    /// `receiver <operator> operand`.
    pub(crate) fn operate(
        &mut self,
        receiver: Handle,
        operator: Selector,
        operand: Handle,
    ) -> Fallible {
        self.send_with(receiver, operator, Some(operand))
    }

    /// Whether the answer to a message without arguments is truthy.
    pub(crate) fn ask(&mut self, receiver: Handle, selector: Selector) -> Fallible<bool> {
        self.send(receiver, selector).map(|answer| self.is_truthy(answer))
    }

    /// The answer, or `None` if the receiver has no such method.
    pub(crate) fn try_send(
        &mut self,
        receiver: Handle,
        selector: Selector,
        argument: Option<Handle>,
    ) -> Fallible<Option<Handle>> {
        self.nested(|host| host.try_call(receiver, selector, argument))
    }

    /// `rb_equal`: identity, or else `==`.
    pub(crate) fn is_equal(&mut self, a: Handle, b: Handle) -> Fallible<bool> {
        if self.host.is_identical(a, b) {
            return Ok(true);
        }
        self.operate(a, Selector::Equal, b).map(|answer| self.is_truthy(answer))
    }

    pub(crate) fn inspect(&mut self, value: Handle) -> Fallible<String> {
        self.nested(|host| host.inspect(value))
    }

    /// The String that interpolating the value would give.
    pub(crate) fn string_from(&mut self, value: Handle) -> Fallible {
        let text = if self.is_string(value) { value } else { self.send(value, Selector::ToS)? };
        if self.is_string(text) {
            return Ok(text);
        }
        let bytes = format!("#<{}>", self.host.class_name(value)).into_bytes();
        self.make_string(bytes, Encoding::Utf8)
    }

    pub(crate) fn bytes_from(&mut self, value: Handle) -> Fallible<Vec<u8>> {
        let text = self.string_from(value)?;
        self.with_bytes(text, <[u8]>::to_vec)
    }

    /// How most messages name a value's class.
    pub(crate) fn class_text(&mut self, value: Handle) -> Fallible<String> {
        self.nested(|host| host.class_text(value))
    }

    /// The same for conversion errors, which name nil, true and false themselves.
    pub(crate) fn kind_text(&mut self, value: Handle) -> Fallible<String> {
        let literal = self.tag(value).literal();
        literal.map_or_else(|| self.class_text(value), |literal| Ok(literal.into()))
    }

    /// Sends `each` with `visit` as its block, and tells whether the host could.
    pub(crate) fn for_each(&mut self, receiver: Handle, visit: &mut Visit<'_>) -> Fallible<bool> {
        // Each turn has a frame of its own, which must take over the count of work.
        let mut since_check = self.since_check;
        let mut turn = |frame: &mut Frame<'_>, item| {
            frame.since_check = since_check;
            let result = visit(frame, item);
            since_check = frame.since_check;
            result
        };
        let result = self.nested(|host| host.each(receiver, &mut turn));
        self.since_check = since_check;
        result
    }

    /// `<=>`, or `None` if it is under way for these two already.
    pub(crate) fn compare_once(&mut self, a: Handle, b: Handle) -> Fallible<Option<Handle>> {
        self.nested(|host| host.compare_unless_recursing(a, b))
    }

    /// The ends of a Range, or of any object with `begin`, `end` and `exclude_end?` that is not an
    /// ArithmeticSequence: CRuby's `rb_range_values`.
    pub(crate) fn range_like(&mut self, value: Handle) -> Fallible<Option<(Handle, Handle, End)>> {
        let range = self.range(value);
        if range.is_some() || self.tag(value).is_real() || self.tag(value) == Tag::Sequence {
            return Ok(range);
        }
        let mut read = |selector| self.try_send(value, selector, None);
        let Some(first) = read(Selector::Begin)? else { return Ok(None) };
        let Some(last) = read(Selector::End)? else { return Ok(None) };
        let Some(excludes) = read(Selector::ExcludesEnd)? else { return Ok(None) };
        Ok(Some((
            first,
            last,
            if self.is_truthy(excludes) { End::Exclusive } else { End::Inclusive },
        )))
    }

    /// The answer of the VM's own method, or else `refusal`.
    pub(crate) fn hand_back(
        &mut self,
        method: OwnMethod,
        refusal: impl FnOnce() -> Error,
    ) -> Fallible {
        self.hand_back_with(method, None, refusal)
    }

    /// The same, with a value in place of the call's only argument.
    pub(crate) fn hand_back_with(
        &mut self,
        method: OwnMethod,
        argument: Option<Handle>,
        refusal: impl FnOnce() -> Error,
    ) -> Fallible {
        Ok(self.own_answer(method, argument)?.ok_or_else(refusal)?)
    }

    /// `None` if the VM has no such method of its own.
    pub(crate) fn own_answer(
        &mut self,
        method: OwnMethod,
        argument: Option<Handle>,
    ) -> Fallible<Option<Handle>> {
        self.nested(|host| host.call_own(method, argument))
    }

    /// [`bytes_from`](Self::bytes_from), for a message.
    pub(crate) fn text_from(&mut self, value: Handle) -> Fallible<String> {
        self.bytes_from(value).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    /// An error whose message has a value's `to_s` between two texts, and takes on its encoding.
    pub(crate) fn quoting(
        &mut self,
        class: ExceptionClass,
        [before, after]: [&str; 2],
        value: Handle,
    ) -> Fallible<Error> {
        let quoted = self.string_from(value)?;
        let message =
            self.with_bytes(quoted, |it| [before.as_bytes(), it, after.as_bytes()].concat())?;
        Ok(Error::quoting(class, message, self.charset(quoted).name()))
    }

    /// Ruby's `rescue`: `None` in place of an error, unless the host declines to rescue that one.
    pub(crate) fn rescued<T>(&mut self, result: Fallible<T>) -> Fallible<Option<T>> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(abort) => self.host.rescue(abort).map(|()| None),
        }
    }

    /// Counts a call into Ruby against the limit on depth. Such a call may come back to a row, as a `coerce`
    /// that never settles does, and would otherwise overflow the native stack.
    fn nested<T>(&mut self, call: impl FnOnce(&mut dyn ErasedHost) -> Fallible<T>) -> Fallible<T> {
        let depth = *self.host.depth();
        self.limits().check_depth(depth)?;
        *self.host.depth() = depth + 1;
        let result = call(self.host);
        *self.host.depth() = depth;
        result
    }
}
