//! What the benchmark's VMs share, and what a hand-written method uses of them.

use ruby_numeric::host::{Immediate, New, Tag, View};
use ruby_numeric::methods::Owner;
use ruby_numeric::text::Encoding;
use ruby_numeric::{Error, ExceptionClass, Host, Integer, Rational, Result};

/// A VM's own accessors, which go straight to its representation and not through a `View`.
pub trait Machine: Host<Error = Error> + Default {
    const NIL: Self::Value;

    fn read_fixnum(&self, value: &Self::Value) -> Option<i64>;
    fn read_float(&self, value: &Self::Value) -> Option<f64>;
    fn read_object<'a>(&'a self, value: &'a Self::Value) -> Option<&'a Object<Self::Value>>;

    /// A Fixnum, or a Bignum if the word is too long for one.
    fn word(&mut self, word: i64) -> Self::Value;
    fn float(&mut self, float: f64) -> Self::Value;
    fn boolean(truth: bool) -> Self::Value;
    fn object(&mut self, object: Object<Self::Value>) -> Self::Value;

    /// Stands for the collector, between two batches of calls.
    fn sweep(&mut self) {}

    /// Protects all that exists from `sweep`.
    fn keep_all(&mut self) {}

    /// The block of every iteration, and how many items it has had.
    fn block(&mut self) -> &mut Block<Self>;

    #[inline]
    fn integer(&mut self, integer: Integer) -> Self::Value {
        match integer.to_i64() {
            Some(word) => self.word(word),
            None => self.object(Object::Bignum(integer)),
        }
    }
}

pub enum Object<V> {
    Bignum(Integer),
    Float(f64),
    Rational(Rational),
    Complex(V, V),
    String(Vec<u8>),
    Array(Vec<V>),
}

impl<V: Clone> Object<V> {
    #[inline]
    pub fn tag(&self) -> Tag {
        match self {
            Self::Bignum(_) => Tag::Bignum,
            Self::Float(float) => Tag::Float(*float),
            Self::Rational(_) => Tag::Rational,
            Self::Complex(..) => Tag::Complex,
            Self::String(_) => Tag::String(Some(Encoding::Utf8)),
            Self::Array(_) => Tag::Array,
        }
    }
}

/// The cheapest block that a VM could have: one call through a pointer.
pub struct Block<M: Host> {
    pub body: fn(&mut M, M::Value) -> Result<M::Value>,
    pub turns: u64,
}

impl<M: Machine> Default for Block<M> {
    fn default() -> Self {
        let body = |vm: &mut M, _item| {
            vm.block().turns += 1;
            Ok(M::NIL)
        };
        Self { body: std::hint::black_box(body), turns: 0 }
    }
}

/// `Host::view`, for either VM.
#[inline]
pub fn view<'a, M: Machine>(vm: &'a M, value: &'a M::Value) -> View<'a, M::Value> {
    match vm.read_object(value) {
        Some(Object::Bignum(integer)) => View::Bignum(integer.into()),
        Some(Object::Rational(rational)) => View::Rational(rational.into()),
        Some(Object::Complex(re, im)) => View::Complex(re.clone(), im.clone()),
        Some(Object::String(bytes)) => View::String(bytes.into()),
        Some(Object::Array(items)) => View::Array(items.into()),
        Some(Object::Float(_)) | None => View::Other,
    }
}

/// `Host::create_immediate`, for either VM.
#[inline]
pub fn create_immediate<M: Machine>(vm: &mut M, immediate: Immediate) -> M::Value {
    match immediate {
        Immediate::Fixnum(word) => vm.word(word),
        Immediate::Float(float) => vm.float(float),
        Immediate::Bool(truth) => M::boolean(truth),
        Immediate::Nil => M::NIL,
    }
}

/// `Host::create`, for either VM.
#[inline]
pub fn create<M: Machine>(vm: &mut M, new: New<'_, M::Value>) -> M::Value {
    vm.object(match new {
        New::Bignum(integer) => Object::Bignum(integer),
        New::Rational(rational) => Object::Rational(rational),
        New::Complex(re, im) => Object::Complex(re, im),
        New::String(bytes, _) => Object::String(bytes.into_owned()),
        New::Array(items) => Object::Array(items.into_owned()),
    })
}

/// The methods of `Host` that do not depend on how values are stored, for a VM with the fields `depth`
/// and `block`.
macro_rules! shared_hooks {
    () => {
        fn call(
            &mut self,
            _: &Self::Value,
            _: ruby_numeric::host::Selector,
            _: &[Self::Value],
        ) -> ruby_numeric::Result<Self::Value> {
            $crate::machine::slow_path()
        }

        fn responds_to(
            &mut self,
            _: &Self::Value,
            _: ruby_numeric::host::Selector,
        ) -> ruby_numeric::Result<bool> {
            Ok(true)
        }

        fn class_name<'a>(&'a self, value: &'a Self::Value) -> std::borrow::Cow<'a, str> {
            $crate::machine::class_of(self, value).name().into()
        }

        fn depth(&mut self) -> &mut u32 {
            &mut self.depth
        }

        // WebAssembly has no system to ask, and these VMs have no Hash to guard.
        fn hash_seed(&self) -> u64 {
            0
        }

        #[inline]
        fn yield_value(
            &mut self,
            _: &Self::Value,
            item: Self::Value,
        ) -> ruby_numeric::Result<Self::Value> {
            (self.block.body)(self, item)
        }
    };
}

pub(crate) use shared_hooks;

/// Where a real VM would coerce, raise or go on in bignums. No measured call gets here.
#[cold]
#[inline(never)]
pub fn slow_path<T>() -> Result<T> {
    Err(Error::new(ExceptionClass::NotImplementedError, "the call left the measured path"))
}

pub fn class_of<M: Machine>(vm: &M, value: &M::Value) -> Owner {
    match vm.tag(value) {
        Tag::Fixnum(_) | Tag::Bignum => Owner::Integer,
        Tag::Float(_) => Owner::Float,
        Tag::Rational => Owner::Rational,
        Tag::Complex => Owner::Complex,
        Tag::String(_) => Owner::String,
        Tag::Array => Owner::Array,
        _ => Owner::Kernel,
    }
}
