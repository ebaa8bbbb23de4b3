//! What the library needs from a Ruby VM: the [`Host`] trait and its vocabulary.
//!
//! `docs/embedding.md` in the repository is the guide, and `examples/tagged_vm` a whole small host.

pub(crate) mod call;
pub(crate) mod entropy;
mod enumeration;
mod exit;
mod keyword;
mod lent;
mod new;
mod outline;
mod own_method;
mod selector;
mod tag;
mod view;
mod warning;

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use call::Call;
pub use enumeration::{Enumeration, Iteration, Sequence};
pub(crate) use enumeration::{Kind, Traversal};
pub use exit::Exit;
pub use keyword::Keyword;
pub use lent::Lent;
pub use new::{Charset, Immediate, New, create_number};
pub(crate) use new::{Made, create_real, create_word, dropping_roots, fits_bits, fits_fixnum};
pub use outline::Outline;
pub use own_method::OwnMethod;
pub use selector::Selector;
pub use tag::Tag;
pub use view::View;
pub(crate) use view::{read_real, view_apart};
pub use warning::Warning;

#[cfg(feature = "decimal")]
use crate::decimal::{BigDecimal, Context};
use crate::text::Encoding;
#[cfg(feature = "random")]
use crate::twister::Random;
use crate::{Error, ExceptionClass, Limits, Result};

/// A Ruby VM, as the numeric methods see it.
///
/// Nine methods are required: [`tag`](Self::tag) and [`view`](Self::view) read values,
/// [`create_immediate`](Self::create_immediate) and [`create`](Self::create) make them, and the others are
/// [`call`](Self::call), [`responds_to`](Self::responds_to), [`is_identical`](Self::is_identical),
/// [`class_name`](Self::class_name) and [`depth`](Self::depth).
/// With those, [`methods::table`](crate::methods::table) gives a VM the numeric
/// methods. The rest have defaults, which suit a VM that counts references and has no enumerators or
/// encodings of its own. [`Runtime`](crate::value::Runtime) is a ready-made implementation.
///
/// Whatever can allocate or run Ruby code takes `&mut self`, while a [`View`] borrows the host. So
/// no view is ever alive during a collection or a callback.
///
/// # Examples
///
/// ```
/// use ruby_numeric::host::{Host, Immediate, Selector};
/// use ruby_numeric::value::Runtime;
///
/// fn double<H: Host>(host: &mut H, value: &H::Value) -> Result<H::Value, H::Error> {
///     let two = host.create_immediate(Immediate::Fixnum(2))?;
///     host.call(&two, Selector::Mul, &[value.clone()])
/// }
/// assert_eq!(double(&mut Runtime::new(), &1.5.into())?.to_string(), "3.0");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub trait Host {
    /// A reference to a Ruby object. Cloning it should be cheap.
    type Value: Clone;

    /// The VM's own non-local exit: an exception, and also `break` or `throw`. The library passes
    /// it on unread. A VM that raises by `longjmp` catches that in each callback, and resumes it
    /// once the library has returned.
    type Error: From<Error>;

    /// The bits in a Fixnum, with its sign, up to 64. It chooses between [`Immediate::Fixnum`] and
    /// [`New::Bignum`], and changes no arithmetic.
    const FIXNUM_BITS: u32 = 63;

    /// The value's class, and the number in a Fixnum or Float. Every call asks this of each operand, so it should
    /// only test the VM's own tag.
    fn tag(&self, value: &Self::Value) -> Tag;

    /// The contents of a value that has some: lent where the VM can, and otherwise converted. For any other value
    /// give [`View::Other`]. An ordinary call asks only once the tag has shown that it needs them.
    fn view<'a>(&'a self, value: &'a Self::Value) -> View<'a, Self::Value>;

    /// Makes a Fixnum, a Float, true, false or nil.
    ///
    /// # Errors
    ///
    /// Whatever the VM raises when it cannot allocate.
    fn create_immediate(&mut self, immediate: Immediate) -> Result<Self::Value, Self::Error>;

    /// Makes any other value.
    ///
    /// # Errors
    ///
    /// Whatever the VM raises when it cannot allocate.
    fn create(&mut self, new: New<'_, Self::Value>) -> Result<Self::Value, Self::Error>;

    /// Calls a Ruby method, even a private one. The exception is [`Selector::Rand`], which must be a public
    /// call: every object has Kernel's private `rand`, and `shuffle(random: nil)` must raise.
    ///
    /// # Errors
    ///
    /// Whatever the method raises, or `NoMethodError`.
    fn call(
        &mut self,
        receiver: &Self::Value,
        selector: Selector,
        arguments: &[Self::Value],
    ) -> Result<Self::Value, Self::Error>;

    /// `respond_to?(selector, true)`.
    ///
    /// # Errors
    ///
    /// Whatever a user's `respond_to?` raises.
    fn responds_to(
        &mut self,
        receiver: &Self::Value,
        selector: Selector,
    ) -> Result<bool, Self::Error>;

    /// `equal?`.
    fn is_identical(&self, a: &Self::Value, b: &Self::Value) -> bool;

    /// The name of the value's class, for messages.
    fn class_name<'a>(&'a self, value: &'a Self::Value) -> Cow<'a, str>;

    /// A counter, starting at 0, in which the library keeps how deeply its calls into Ruby nest.
    /// At [`Limits::max_depth`] it raises `SystemStackError`, which stops a `coerce` that recurses
    /// without end. Keep one for each thread or fiber. A VM that checks its own stack
    /// may start a new one at every call instead.
    fn depth(&mut self) -> &mut u32;

    /// The outline of a bignum, and `None` for any other value.
    ///
    /// A host whose [`view`](Self::view) converts its bignums should implement this. One is then not
    /// converted for its sign, parity or size.
    #[inline]
    fn outline(&self, _value: &Self::Value) -> Option<Outline> {
        None
    }

    /// The caps on results. The default is [`Limits::DEFAULT`].
    #[inline]
    fn limits(&self) -> Limits {
        Limits::DEFAULT
    }

    /// Runs before a row's fallback, which takes each call that no rule does, and may call into Ruby. The default
    /// lets it run.
    ///
    /// A VM that keeps its own methods, and takes rows only for their speed, gives an error of its own here and
    /// then runs its method. The row has changed nothing by then, unless it is one that draws random numbers.
    ///
    /// # Errors
    ///
    /// The row ends with it.
    #[inline]
    fn allow_fallback(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Lets the VM stop a long row, as for `Timeout`, Ctrl-C or a sandbox's deadline.
    ///
    /// A row that loops over long operations calls this about every millisecond, or between any two
    /// that take longer. A row that ends after a few operations on short numbers never calls it. It may run Ruby
    /// code, such as a signal's handler or another thread. The default does nothing.
    ///
    /// # Errors
    ///
    /// Whatever is to stop the row, which then frees all that it holds and gives that error.
    fn check_interrupts(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// The key of every `hash`, which keeps anyone from preparing numbers that collide. The default is drawn
    /// from the system once for each process.
    ///
    /// Without `std`, and on WebAssembly without WASI, there is no system to ask, and this method is required.
    #[cfg(has_entropy)]
    #[inline]
    fn hash_seed(&self) -> u64 {
        entropy::hash_seed()
    }

    /// The key of every `hash`, which keeps anyone from preparing numbers that collide. Draw it at random
    /// once for each process. It has no default here, since this build has no system to ask.
    #[cfg(not(has_entropy))]
    fn hash_seed(&self) -> u64;

    /// Calls a method if the receiver has it. Override this to try `method_missing` too, as
    /// CRuby's `rb_check_funcall` does.
    ///
    /// # Errors
    ///
    /// Whatever the method raises.
    fn try_call(
        &mut self,
        receiver: &Self::Value,
        selector: Selector,
        arguments: &[Self::Value],
    ) -> Result<Option<Self::Value>, Self::Error> {
        if !self.responds_to(receiver, selector)? {
            return Ok(None);
        }
        self.call(receiver, selector, arguments).map(Some)
    }

    /// Whether two values are of one class. The default compares the names.
    fn is_same_class(&self, a: &Self::Value, b: &Self::Value) -> bool {
        self.class_name(a) == self.class_name(b)
    }

    /// The `to_s` of the value's class, which most messages use. The default is its name.
    ///
    /// # Errors
    ///
    /// Whatever a class's own `to_s` raises.
    fn class_text(&mut self, value: &Self::Value) -> Result<String, Self::Error> {
        Ok(self.class_name(value).into_owned())
    }

    /// Whether a program has replaced `to_f` for this Integer or Rational, so that Math must call it.
    #[inline]
    fn redefines_to_f(&mut self, _value: &Self::Value) -> bool {
        false
    }

    /// An item of an Array, which a block may be changing. It is asked for each item in turn. The default asks
    /// [`view`](Self::view), so a host that copies an Array there must implement this.
    fn array_item(&self, array: &Self::Value, index: usize) -> Option<Self::Value> {
        if let View::Array(items) = self.view(array) { items.get(index).cloned() } else { None }
    }

    /// The length of an Array. As for [`array_item`](Self::array_item), the default asks [`view`](Self::view).
    fn array_length(&self, array: &Self::Value) -> usize {
        if let View::Array(items) = self.view(array) { items.len() } else { 0 }
    }

    /// `a <=> b` for `Comparable#==`, or `None` if this fiber is comparing that pair already. Object's
    /// `<=>` calls `==`, so without that test a class that has no other recurses without end.
    ///
    /// # Errors
    ///
    /// Whatever the method raises.
    fn compare_unless_recursing(
        &mut self,
        a: &Self::Value,
        b: &Self::Value,
    ) -> Result<Option<Self::Value>, Self::Error> {
        self.call(a, Selector::Compare, core::slice::from_ref(b)).map(Some)
    }

    /// Runs the method that the VM had before the row replaced it, on a call that is not about
    /// numbers. With the default, `None`, the row raises instead.
    ///
    /// # Errors
    ///
    /// Whatever the method raises.
    fn call_own(
        &mut self,
        _method: OwnMethod,
        _call: &Call<'_, Self::Value>,
    ) -> Result<Option<Self::Value>, Self::Error> {
        Ok(None)
    }

    /// Drops an error that `exception: false` or a tentative conversion swallows. CRuby drops a `throw`
    /// or `break` there too.
    ///
    /// # Errors
    ///
    /// Return the error to let it through after all.
    fn rescue(&mut self, _error: Self::Error) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Pushes a value on a stack of roots, for a collector that cannot see Rust's locals.
    ///
    /// The library roots all that it creates or gets from a call, and pops back before it returns.
    /// The VM keeps the receiver, the arguments, the keywords and the block alive. The library holds copies
    /// of all these, so a collector must not move them either.
    ///
    /// If the stack has to grow, this may run a collector that also scans the machine stack.
    #[inline]
    fn root(&mut self, _value: &Self::Value) {}

    /// The height of the stack of roots.
    #[inline]
    fn root_count(&self) -> usize {
        0
    }

    /// Pops the stack of roots down to this height.
    #[inline]
    fn truncate_roots(&mut self, _count: usize) {}

    /// Reports a warning. The default drops it.
    ///
    /// # Errors
    ///
    /// Whatever `Warning.warn` raises.
    fn warn(&mut self, _warning: Warning) -> Result<(), Self::Error> {
        Ok(())
    }

    /// `inspect`, for messages. The default calls it.
    ///
    /// # Errors
    ///
    /// Whatever the method raises.
    fn inspect(&mut self, value: &Self::Value) -> Result<String, Self::Error> {
        let text = self.call(value, Selector::Inspect, &[])?;
        Ok(match self.view(&text) {
            View::String(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            _ => format!("#<{}>", self.class_name(value)),
        })
    }

    /// Yields to the block that came in [`Call::with_block`](crate::methods::Call::with_block). The
    /// default sends it `call`.
    ///
    /// # Errors
    ///
    /// Whatever leaves the block, `break` included.
    fn yield_value(
        &mut self,
        block: &Self::Value,
        value: Self::Value,
    ) -> Result<Self::Value, Self::Error> {
        self.call(block, Selector::Call, &[value])
    }

    /// Makes the enumerator that `times`, `upto`, `downto`, `step`, and Range's `step`, `%` and
    /// `reverse_each` give without a block.
    ///
    /// # Errors
    ///
    /// By default, always `NotImplementedError`.
    fn enumerator(
        &mut self,
        _enumeration: Enumeration<Self::Value>,
    ) -> Result<Self::Value, Self::Error> {
        Err(Error::not_implemented("enumerators are not supported").into())
    }

    /// Sends `each` with a block that calls `visit`, for `Enumerable#sum`, and tells whether it could.
    /// Several values that are yielded at once come as one Array. It must leave the stack of roots alone.
    ///
    /// With the default, `false`, the row sends `to_a` instead, so all the items come before any is added.
    ///
    /// # Errors
    ///
    /// Whatever leaves `each`, which includes an error from `visit`.
    fn each(
        &mut self,
        _receiver: &Self::Value,
        _visit: impl FnMut(&mut Self, Self::Value) -> Result<(), Self::Error>,
    ) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// The numerator and denominator of a Rational, if the VM keeps them as objects.
    ///
    /// With this and [`create_rational`](Self::create_rational), a bignum that goes into a Rational
    /// comes out as the same object, which Marshal then writes only once. With the default, `None`, it
    /// is copied.
    fn rational_terms(&self, _rational: &Self::Value) -> Option<(Self::Value, Self::Value)> {
        None
    }

    /// Makes a Rational of these very Integers, which are coprime, the second being positive. With the
    /// default, `None`, the row calls [`create`](Self::create) instead.
    ///
    /// # Errors
    ///
    /// Whatever the VM raises when it cannot allocate.
    fn create_rational(
        &mut self,
        _numerator: &Self::Value,
        _denominator: &Self::Value,
    ) -> Result<Option<Self::Value>, Self::Error> {
        Ok(None)
    }

    /// The name of a String's encoding, for one whose [tag](Tag::String) has none. The default is that of binary
    /// text.
    fn encoding_name<'a>(&'a self, _string: &'a Self::Value) -> Cow<'a, str> {
        Encoding::Binary.name().into()
    }

    /// The bytes and the characters in the first `most` characters of a String whose encoding is not
    /// an [`Encoding`]. The default suits those of one byte for each character.
    fn measure_prefix(&self, string: &Self::Value, most: usize) -> (usize, usize) {
        let length = if let View::String(bytes) = self.view(string) { bytes.len() } else { 0 };
        (length.min(most), length.min(most))
    }

    /// Checks a String before it is parsed. The default accepts all.
    ///
    /// # Errors
    ///
    /// `Encoding::CompatibilityError` if its encoding, such as UTF-16, does not extend ASCII.
    fn check_ascii_compatible(&mut self, _string: &Self::Value) -> Result<(), Self::Error> {
        Ok(())
    }

    /// `Encoding.default_internal`, which `chr` uses above 255. The default is none.
    fn default_internal_encoding(&mut self) -> Option<Self::Value> {
        None
    }

    /// `chr` in an encoding, given as the user passed it. The default knows the names of
    /// [`Encoding`]; a VM with more tries [`Encoding::from_name`] first and then its own.
    ///
    /// # Errors
    ///
    /// `RangeError` if there is no such character, and `ArgumentError` for an unknown encoding.
    fn encode_char(
        &mut self,
        code: u32,
        encoding: &Self::Value,
    ) -> Result<Self::Value, Self::Error> {
        let known = named_encoding(self, encoding)?;
        self.create(New::String(known.encode(code)?.into(), Charset::Known(known)))
    }

    /// What a [Hash](Tag::Hash) holds under the Symbol of this name and encoding, whatever its default is.
    ///
    /// # Errors
    ///
    /// Whatever a key's `eql?` raises, and `EncodingError` if the name is not valid in its encoding.
    fn symbol_entry(
        &mut self,
        _hash: &Self::Value,
        _name: &[u8],
        _charset: &Charset<'_>,
    ) -> Result<Option<Self::Value>, Self::Error> {
        Ok(None)
    }

    /// What a format gets for a name that is not a key of its Hash: the Hash's default for that Symbol,
    /// unless that is nil. The name's encoding is [that of `missing`](Error::encoding_name).
    ///
    /// # Errors
    ///
    /// Otherwise `missing`, a `KeyError`, to which a VM adds its `receiver` and `key`.
    fn symbol_default(
        &mut self,
        _hash: &Self::Value,
        _name: &[u8],
        missing: Error,
    ) -> Result<Self::Value, Self::Error> {
        Err(missing.into())
    }

    /// Lends the generator inside a Random object to `draw`, or gives `None` for any other object. With
    /// no object it lends the default generator, that of `Kernel#rand`, which the host seeds and keeps.
    ///
    /// The VM may allocate a Random object with any generator in it, since `initialize` replaces that. The
    /// default is `None`: the VM has no Random of ours.
    #[cfg(feature = "random")]
    fn with_random<T>(
        &mut self,
        _object: Option<&Self::Value>,
        _draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        None
    }

    /// Bits that no one can foresee, for `Random.new` and `srand` with no seed. The default asks the system.
    ///
    /// # Errors
    ///
    /// By default `RuntimeError` if the system refuses, and `NotImplementedError` in a build that has
    /// [none to ask](Self::hash_seed).
    #[cfg(feature = "random")]
    fn entropy(&mut self) -> Result<u128, Self::Error> {
        Ok(entropy::from_the_system()?)
    }

    /// The modes of the current fiber, which start as [`Context::DEFAULT`]. The rows put
    /// [`limits`](Self::limits) in place of its own.
    ///
    /// The default is `None`: the VM has no BigDecimal of ours. A VM that registers
    /// [`group::Decimal`](crate::methods::group::Decimal) implements this and the two below.
    #[cfg(feature = "decimal")]
    fn decimal_context(&mut self) -> Option<Context> {
        None
    }

    /// Keeps the modes for the current fiber alone.
    ///
    /// # Errors
    ///
    /// By default, always `NotImplementedError`.
    #[cfg(feature = "decimal")]
    fn set_decimal_context(&mut self, _context: Context) -> Result<(), Self::Error> {
        Err(no_decimals().into())
    }

    /// Makes a frozen BigDecimal.
    ///
    /// # Errors
    ///
    /// By default, always `NotImplementedError`.
    #[cfg(feature = "decimal")]
    fn create_decimal(&mut self, _decimal: BigDecimal) -> Result<Self::Value, Self::Error> {
        Err(no_decimals().into())
    }
}

#[cfg(feature = "decimal")]
#[cold]
pub(crate) fn no_decimals() -> Error {
    Error::not_implemented("the host lacks the hooks for BigDecimal")
}

/// How conversion errors name a value: by its class, unless it is nil, true or false.
pub(crate) fn kind_name<'a, H: Host + ?Sized>(host: &'a H, value: &'a H::Value) -> Cow<'a, str> {
    host.tag(value).literal().map_or_else(|| host.class_name(value), Cow::Borrowed)
}

/// The encoding that a String names, if it is one that needs no tables.
pub(crate) fn named_encoding<H: Host + ?Sized>(host: &H, name: &H::Value) -> Result<Encoding> {
    let View::String(bytes) = host.view(name) else {
        let kind = kind_name(host, name);
        return Err(Error::type_error(format!("no implicit conversion of {kind} into String")));
    };
    Encoding::from_name(&*bytes).ok_or_else(|| {
        let message = [b"unknown encoding name - ", &*bytes].concat();
        Error::quoting(ExceptionClass::ArgumentError, message, charset_of(host, name).name())
    })
}

/// The encoding of a String. Anything else, such as a Symbol, counts as UTF-8.
pub(crate) fn charset_of<'a, H: Host + ?Sized>(host: &'a H, string: &'a H::Value) -> Charset<'a> {
    match host.tag(string) {
        Tag::String(Some(known)) => Charset::Known(known),
        Tag::String(None) => Charset::Other(host.encoding_name(string)),
        _ => Charset::Known(Encoding::Utf8),
    }
}
