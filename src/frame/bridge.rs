//! The one piece of a frame that knows the host's types.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::{mem, slice};

use super::erased::{ErasedHost, Frame, Mark, Visit};
use super::gate::admit;
use super::handle::{Abort, Fallible, Handle, Handles};
#[cfg(feature = "decimal")]
use crate::decimal::{BigDecimal, Context};
use crate::host::call::Call;
use crate::host::{
    Enumeration, Keyword, Kind, New, OwnMethod, Selector, Sequence, Traversal, View, Warning,
    create_object,
};
use crate::interrupt::Work;
#[cfg(feature = "random")]
use crate::twister::Random;
use crate::{Error, Host, Limits};

/// Runs `body` in a frame for this call, and then drops the roots that it made.
pub(crate) fn enter<H: Host, T>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    body: impl FnOnce(&mut Frame<'_>) -> Fallible<T>,
) -> Result<T, H::Error> {
    enter_then(host, call, body, |result, _| result)
}

/// [`enter`] for a body that gives one of the host's values.
pub(crate) fn enter_for_value<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    body: impl FnOnce(&mut Frame<'_>) -> Fallible,
) -> Result<H::Value, H::Error> {
    enter_then(host, call, body, |result, values| values.get(result).clone())
}

/// [`enter`] for a result with handles in it, which `export` exchanges for their values.
pub(crate) fn enter_then<H: Host, T, U>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    body: impl FnOnce(&mut Frame<'_>) -> Fallible<T>,
    export: impl FnOnce(T, &Values<'_, H::Value>) -> U,
) -> Result<U, H::Error> {
    let mut bridge = Bridge::open(host, call);
    match body(&mut bridge.frame()) {
        Ok(result) => Ok(export(result, &bridge.values)),
        Err(abort) => Err(bridge.error_for(abort)),
    }
}

/// What a frame's handles stand for.
pub(crate) struct Values<'a, V> {
    call: &'a Call<'a, V>,
    kept: Vec<V>,
}

impl<V> Values<'_, V> {
    pub(crate) fn get(&self, handle: Handle) -> &V {
        match handle.0.checked_sub(self.first_kept()) {
            Some(index) => &self.kept[index],
            None => self.call.given(handle),
        }
    }

    fn slice(&self, handle: Option<Handle>) -> &[V] {
        handle.map_or(&[], |handle| slice::from_ref(self.get(handle)))
    }

    fn first_kept(&self) -> usize {
        1 + self.call.arguments.len()
    }

    fn count(&self) -> usize {
        self.first_kept() + self.kept.len()
    }
}

/// A host and one call, behind [`ErasedHost`]. Dropping it drops the roots that its frame has made.
pub(crate) struct Bridge<'a, H: Host> {
    host: &'a mut H,
    roots: usize,
    pub(crate) values: Values<'a, H::Value>,
    /// What an [`Abort::Host`] on its way out stands for.
    error: Option<H::Error>,
}

impl<H: Host> Drop for Bridge<'_, H> {
    #[inline]
    fn drop(&mut self) {
        self.host.truncate_roots(self.roots);
    }
}

impl<'a, H: Host> Bridge<'a, H> {
    #[inline]
    pub(crate) fn open(host: &'a mut H, call: &'a Call<'a, H::Value>) -> Self {
        let roots = host.root_count();
        Self { host, roots, values: Values { call, kept: Vec::new() }, error: None }
    }

    #[inline]
    pub(crate) fn frame(&mut self) -> Frame<'_> {
        Frame { host: self, since_check: Work::default() }
    }

    #[inline(never)]
    fn keep(&mut self, value: H::Value) -> Handle {
        self.host.root(&value);
        self.values.kept.push(value);
        Handle(self.values.count() - 1)
    }

    /// Stores the host's error, whose type a frame cannot name, until [`error_for`](Self::error_for) takes it.
    fn erase<T>(&mut self, result: Result<T, H::Error>) -> Fallible<T> {
        result.map_err(|error| {
            self.error = Some(error);
            Abort::Host
        })
    }

    #[inline(never)]
    fn keep_result(&mut self, result: Result<H::Value, H::Error>) -> Fallible {
        self.erase(result).map(|value| self.keep(value))
    }

    fn keep_optional(
        &mut self,
        result: Result<Option<H::Value>, H::Error>,
    ) -> Fallible<Option<Handle>> {
        result.transpose().map(|result| self.keep_result(result)).transpose()
    }

    #[inline(never)]
    fn cloned(&self, value: Handle) -> H::Value {
        self.values.get(value).clone()
    }

    #[cold]
    pub(crate) fn error_for(&mut self, abort: Abort) -> H::Error {
        match abort {
            Abort::Raise(error) => error.into(),
            Abort::Host => self.error.take().expect("`erase` stores an error with each such abort"),
        }
    }
}

impl<H: Host> ErasedHost for Bridge<'_, H> {
    fn arguments(&self) -> Handles {
        Handles(1..self.values.first_kept())
    }

    fn keywords(&mut self) -> Vec<(Keyword, Handle)> {
        let mut keywords = Vec::new();
        for (keyword, value) in self.values.call.keywords {
            keywords.push((*keyword, self.keep(value.clone())));
        }
        keywords
    }

    fn has_block(&self) -> bool {
        self.values.call.block.is_some()
    }

    fn view(&self, value: Handle) -> View<'_, ()> {
        match self.host.view(self.values.get(value)) {
            View::Fixnum(word) => View::Fixnum(word),
            View::Bignum(integer) => View::Bignum(integer),
            View::LentBignum(integer) => View::LentBignum(integer),
            View::Float(float) => View::Float(float),
            View::Rational(rational) => View::Rational(rational),
            View::Complex(..) => View::Complex((), ()),
            View::Numeric => View::Numeric,
            View::Nil => View::Nil,
            View::Bool(truth) => View::Bool(truth),
            View::String(bytes) => View::String(bytes),
            View::Symbol(name) => View::Symbol(name),
            View::Array(items) => View::Array(vec![(); items.len()].into()),
            View::Range(_, _, end) => View::Range((), (), end),
            View::Hash => View::Hash,
            View::Other => View::Other,
        }
    }

    fn contents(&mut self, value: Handle) -> Handles {
        let contents = match self.host.view(self.values.get(value)) {
            View::Complex(first, second) | View::Range(first, second, _) => vec![first, second],
            View::Array(items) => items.into_owned(),
            _ => Vec::new(),
        };
        let start = self.values.count();
        contents.iter().for_each(|value| self.host.root(value));
        self.values.kept.extend(contents);
        Handles(start..self.values.count())
    }

    fn mark(&self) -> Mark {
        Mark { kept: self.values.kept.len(), roots: self.host.root_count() }
    }

    fn release(&mut self, mark: Mark, except: Handle) -> Handle {
        let survivor = self.cloned(except);
        self.values.kept.truncate(mark.kept);
        self.host.truncate_roots(mark.roots);
        self.keep(survivor)
    }

    fn fixnum_bits(&self) -> u32 {
        H::FIXNUM_BITS
    }

    fn create(&mut self, new: New<Handle>) -> Fallible {
        match &new {
            New::Bignum(integer) => admit(self.host, self.values.call, integer.magnitude_bits())?,
            New::Rational(rational) => admit(self.host, self.values.call, rational.bits())?,
            _ => {}
        }
        let new = match new {
            New::Fixnum(word) => New::Fixnum(word),
            New::Bignum(integer) => New::Bignum(integer),
            New::Float(float) => New::Float(float),
            New::Rational(rational) => New::Rational(rational),
            New::Complex(re, im) => New::Complex(self.cloned(re), self.cloned(im)),
            New::Nil => New::Nil,
            New::Bool(truth) => New::Bool(truth),
            New::String(bytes, encoding) => New::String(bytes, encoding),
            New::Array(items) => New::Array(items.iter().map(|&item| self.cloned(item)).collect()),
        };
        let result = create_object(self.host, new);
        self.keep_result(result)
    }

    fn call(&mut self, receiver: Handle, selector: Selector, argument: Option<Handle>) -> Fallible {
        let (receiver, arguments) = (self.values.get(receiver), self.values.slice(argument));
        let result = self.host.call(receiver, selector, arguments);
        self.keep_result(result)
    }

    fn try_call(
        &mut self,
        receiver: Handle,
        selector: Selector,
        argument: Option<Handle>,
    ) -> Fallible<Option<Handle>> {
        let (receiver, arguments) = (self.values.get(receiver), self.values.slice(argument));
        let result = self.host.try_call(receiver, selector, arguments);
        self.keep_optional(result)
    }

    fn responds_to(&mut self, receiver: Handle, selector: Selector) -> Fallible<bool> {
        let result = self.host.responds_to(self.values.get(receiver), selector);
        self.erase(result)
    }

    fn is_identical(&self, a: Handle, b: Handle) -> bool {
        self.host.is_identical(self.values.get(a), self.values.get(b))
    }

    fn is_same_class(&self, a: Handle, b: Handle) -> bool {
        self.host.is_same_class(self.values.get(a), self.values.get(b))
    }

    fn class_name(&self, value: Handle) -> Cow<'_, str> {
        self.host.class_name(self.values.get(value))
    }

    fn depth(&mut self) -> &mut u32 {
        self.host.depth()
    }

    fn limits(&self) -> Limits {
        self.host.limits()
    }

    fn check_interrupts(&mut self) -> Fallible<()> {
        let result = self.host.check_interrupts();
        self.erase(result)
    }

    fn hash_seed(&self) -> u64 {
        self.host.hash_seed()
    }

    fn rescue(&mut self, abort: Abort) -> Fallible<()> {
        let error = self.error_for(abort);
        let result = self.host.rescue(error);
        self.erase(result)
    }

    fn warn(&mut self, warning: Warning) -> Fallible<()> {
        let result = self.host.warn(warning);
        self.erase(result)
    }

    fn inspect(&mut self, value: Handle) -> Fallible<String> {
        let result = self.host.inspect(self.values.get(value));
        self.erase(result)
    }

    fn yield_value(&mut self, value: Handle) -> Fallible {
        let Some(block) = self.values.call.block else { return Ok(value) };
        let result = self.host.yield_value(block, self.cloned(value));
        self.keep_result(result)
    }

    fn enumerator(&mut self, method: &'static str, plan: &Traversal<Handle>) -> Fallible {
        let (call, plan) = (self.values.call, plan.map(|&term| self.cloned(term)));
        let (arguments, keywords) = match plan.kind {
            Kind::Step => (vec![plan.terms.limit.clone(), plan.terms.by.clone()], Vec::new()),
            _ => (call.arguments.to_vec(), call.keywords.to_vec()),
        };
        let receiver = call.receiver.clone();
        let result =
            self.host.enumerator(Enumeration { receiver, method, arguments, keywords, plan });
        self.keep_result(result)
    }

    fn each(&mut self, receiver: Handle, visit: &mut Visit<'_>) -> Fallible<bool> {
        let (receiver, Values { call, kept }) = (self.cloned(receiver), &mut self.values);
        let result = self.host.each(&receiver, |host, item| {
            // The host is lent out, so another bridge borrows the values for this turn.
            let mut turn = Bridge::open(host, call);
            mem::swap(&mut turn.values.kept, kept);
            let item = turn.keep(item);
            let result = visit(&mut turn.frame(), item).map_err(|abort| turn.error_for(abort));
            mem::swap(&mut turn.values.kept, kept);
            // Values kept during the turn now belong to the outer frame, so `turn` must not drop their roots.
            turn.roots = turn.host.root_count();
            result
        });
        self.erase(result)
    }

    fn check_ascii_compatible(&mut self, string: Handle) -> Fallible<()> {
        let result = self.host.check_ascii_compatible(self.values.get(string));
        self.erase(result)
    }

    fn default_internal_encoding(&mut self) -> Option<Handle> {
        self.host.default_internal_encoding().map(|encoding| self.keep(encoding))
    }

    fn encode_char(&mut self, code: u32, encoding: Handle) -> Fallible {
        let result = self.host.encode_char(code, self.values.get(encoding));
        self.keep_result(result)
    }

    fn class_text(&mut self, value: Handle) -> Fallible<String> {
        let result = self.host.class_text(self.values.get(value));
        self.erase(result)
    }

    fn redefines_to_f(&mut self, value: Handle) -> bool {
        self.host.redefines_to_f(self.values.get(value))
    }

    fn array_item(&mut self, array: Handle, index: usize) -> Option<Handle> {
        self.host.array_item(self.values.get(array), index).map(|item| self.keep(item))
    }

    fn compare_unless_recursing(&mut self, a: Handle, b: Handle) -> Fallible<Option<Handle>> {
        let result = self.host.compare_unless_recursing(self.values.get(a), self.values.get(b));
        self.keep_optional(result)
    }

    fn rational_terms(&mut self, rational: Handle) -> Option<(Handle, Handle)> {
        let (numerator, denominator) = self.host.rational_terms(self.values.get(rational))?;
        Some((self.keep(numerator), self.keep(denominator)))
    }

    fn create_rational(
        &mut self,
        numerator: Handle,
        denominator: Handle,
    ) -> Fallible<Option<Handle>> {
        let result =
            self.host.create_rational(self.values.get(numerator), self.values.get(denominator));
        self.keep_optional(result)
    }

    fn as_sequence(&mut self, value: Handle) -> Option<Sequence<Handle>> {
        let Sequence { first, limit, by, end } = self.host.as_sequence(self.values.get(value))?;
        Some(Sequence::new(self.keep(first), self.keep(limit), self.keep(by), end))
    }

    fn encoding_name(&self, string: Handle) -> Cow<'_, str> {
        self.host.encoding_name(self.values.get(string))
    }

    fn measure_prefix(&self, string: Handle, most: usize) -> (usize, usize) {
        self.host.measure_prefix(self.values.get(string), most)
    }

    fn create_encoded(&mut self, bytes: Vec<u8>, encoding: &str) -> Fallible {
        let result = self.host.create_encoded(bytes, encoding);
        self.keep_result(result)
    }

    fn call_own(
        &mut self,
        method: OwnMethod,
        argument: Option<Handle>,
    ) -> Fallible<Option<Handle>> {
        let call = self.values.call;
        let arguments =
            if argument.is_some() { self.values.slice(argument) } else { call.arguments };
        let result = self.host.call_own(method, &Call { arguments, ..*call });
        self.keep_optional(result)
    }

    fn symbol_default(&mut self, hash: Handle, name: &[u8], missing: Error) -> Fallible {
        let result = self.host.symbol_default(self.values.get(hash), name, missing);
        self.keep_result(result)
    }

    #[cfg(feature = "decimal")]
    fn symbol_entry(&mut self, hash: Handle, name: &[u8]) -> Fallible<Option<Handle>> {
        let result = self.host.symbol_entry(self.values.get(hash), name);
        self.keep_optional(result)
    }

    fn encoded_symbol_entry(
        &mut self,
        hash: Handle,
        name: &[u8],
        encoding: &str,
    ) -> Fallible<Option<Handle>> {
        let result = self.host.encoded_symbol_entry(self.values.get(hash), name, encoding);
        self.keep_optional(result)
    }

    #[cfg(feature = "random")]
    fn with_random(&mut self, object: Option<Handle>, draw: &mut dyn FnMut(&mut Random)) {
        self.host.with_random(object.map(|object| self.values.get(object)), draw);
    }

    #[cfg(feature = "random")]
    fn entropy(&mut self) -> Fallible<u128> {
        let result = self.host.entropy();
        self.erase(result)
    }

    #[cfg(feature = "decimal")]
    fn decimal_context(&mut self) -> Option<Context> {
        Some(self.host.decimal_context()?.with_limits(self.host.limits()))
    }

    #[cfg(feature = "decimal")]
    fn set_decimal_context(&mut self, context: Context) -> Fallible<()> {
        let result = self.host.set_decimal_context(context);
        self.erase(result)
    }

    #[cfg(feature = "decimal")]
    fn as_decimal(&self, value: Handle) -> Option<Cow<'_, BigDecimal>> {
        self.host.as_decimal(self.values.get(value))
    }

    #[cfg(feature = "decimal")]
    fn create_decimal(&mut self, decimal: BigDecimal) -> Fallible {
        let result = self.host.create_decimal(decimal);
        self.keep_result(result)
    }
}
