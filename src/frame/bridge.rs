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
use crate::decimal::Context;
use crate::host::call::Call;
use crate::host::{
    Charset, Enumeration, Immediate, Keyword, Kind, Made, New, OwnMethod, Selector, Tag, Traversal,
    View, Warning, charset_of, create_real, view_apart,
};
use crate::interrupt::Work;
use crate::short_vec::ShortVec;
#[cfg(feature = "random")]
use crate::twister::Random;
use crate::{End, Error, Host, Limits, Real};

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
    kept: ShortVec<V, 8>,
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
        Self { host, roots, values: Values { call, kept: ShortVec::<_, 8>::new() }, error: None }
    }

    #[inline]
    pub(crate) fn frame(&mut self) -> Frame<'_> {
        Frame { host: self, since_check: Work::default() }
    }

    /// Makes the call again, with these values for its operands. They stay rooted meanwhile.
    pub(crate) fn with_operands(
        &mut self,
        receiver: Handle,
        arguments: [Option<Handle>; 2],
        run: impl FnOnce(&mut H, &Call<'_, H::Value>) -> Made<H>,
    ) -> Made<H> {
        let values = [0, 1].map(|index| self.cloned(arguments[index].unwrap_or(receiver)));
        let call =
            Call::new(self.values.get(receiver), &values[..arguments.iter().flatten().count()]);
        run(self.host, &call.with_block(self.values.call.block))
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

    fn keyword(&mut self, wanted: Keyword) -> Option<Handle> {
        self.values.call.keyword(wanted).map(|value| self.keep(value.clone()))
    }

    fn has_block(&self) -> bool {
        self.values.call.block.is_some()
    }

    fn tag(&self, value: Handle) -> Tag {
        self.host.tag(self.values.get(value))
    }

    fn view(&self, value: Handle) -> View<'_, ()> {
        match view_apart(self.host, self.values.get(value)) {
            View::Bignum(integer) => View::Bignum(integer),
            View::LentBignum(integer) => View::LentBignum(integer),
            View::Rational(rational) => View::Rational(rational),
            #[cfg(feature = "decimal")]
            View::Decimal(decimal) => View::Decimal(decimal),
            View::String(bytes) => View::String(bytes),
            View::Symbol(name) => View::Symbol(name),
            _ => View::Other,
        }
    }

    fn contents(&mut self, value: Handle) -> (Handles, End) {
        let (start, value) = (self.values.count(), self.cloned(value));
        // Rooting may move what is neither rooted nor on the stack, so nothing waits in a list for its turn.
        if let Tag::Array = self.host.tag(&value) {
            while let Some(item) = self.host.array_item(&value, self.values.count() - start) {
                self.keep(item);
            }
            return (Handles(start..self.values.count()), End::Inclusive);
        }
        let (first, second, third, end) = match view_apart(self.host, &value) {
            View::Complex(re, im) => (re, im, None, End::Inclusive),
            View::Range(first, last, end) => (first, last, None, end),
            View::Sequence(terms) => (terms.first, terms.limit, Some(terms.by), terms.end),
            _ => return (Handles(start..start), End::Inclusive),
        };
        self.keep(first);
        self.keep(second);
        if let Some(third) = third {
            self.keep(third);
        }
        (Handles(start..self.values.count()), end)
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

    fn create_immediate(&mut self, immediate: Immediate) -> Fallible {
        let result = self.host.create_immediate(immediate);
        self.keep_result(result)
    }

    fn create_real(&mut self, real: Real) -> Fallible {
        admit(self.host, self.values.call, real.as_ref().bits())?;
        let result = create_real(self.host, real);
        self.keep_result(result)
    }

    fn create_complex(&mut self, re: Handle, im: Handle) -> Fallible {
        let result = self.host.create(New::Complex(self.cloned(re), self.cloned(im)));
        self.keep_result(result)
    }

    fn create_string(&mut self, bytes: Cow<'_, [u8]>, charset: Charset<'_>) -> Fallible {
        let result = self.host.create(New::String(bytes, charset));
        self.keep_result(result)
    }

    fn create_array(&mut self, items: &[Handle]) -> Fallible {
        let result = if let (false, &[first, second]) = (cfg!(for_size), items) {
            self.host.create(New::Array(Cow::Borrowed(&[self.cloned(first), self.cloned(second)])))
        } else {
            let values = items.iter().map(|&item| self.values.get(item).clone());
            self.host.create(New::Array(values.collect()))
        };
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

    fn array_length(&self, array: Handle) -> usize {
        self.host.array_length(self.values.get(array))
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

    fn charset(&self, string: Handle) -> Charset<'static> {
        match charset_of(self.host, self.values.get(string)) {
            Charset::Known(encoding) => Charset::Known(encoding),
            Charset::Other(name) => Charset::Other(name.into_owned().into()),
        }
    }

    fn measure_prefix(&self, string: Handle, most: usize) -> (usize, usize) {
        self.host.measure_prefix(self.values.get(string), most)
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

    fn symbol_entry(
        &mut self,
        hash: Handle,
        name: &[u8],
        charset: &Charset<'_>,
    ) -> Fallible<Option<Handle>> {
        let result = self.host.symbol_entry(self.values.get(hash), name, charset);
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
}
