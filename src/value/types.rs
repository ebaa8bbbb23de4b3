//! The types of this module. They name one another, so they are declared together.

#[cfg(feature = "random")]
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::OnceCell;
#[cfg(feature = "random")]
use core::cell::RefCell;
use core::mem::Discriminant;

use super::class::Class;
use super::interrupts::Interrupts;
use super::seeds::Seeds;
#[cfg(feature = "decimal")]
use crate::decimal::{BigDecimal, Context};
use crate::host::{Enumeration, Warning};
use crate::methods::Method;
#[cfg(feature = "random")]
use crate::random::Random;
use crate::text::Encoding;
use crate::{End, Integer, Limits, Rational, Result};

/// A Ruby value: a number, something that numeric methods take or give, or your own [`Object`].
///
/// Numbers, `bool` and `&str` convert with `into`. Pass values to [`Runtime::send`], and read its result with
/// [`to_number`](Self::to_number) or [`view`](Self::view).
///
/// Cloning is cheap, and dropping takes little stack however deep the nesting, except through an [`Object`]'s
/// own fields. `Display` and `Debug` are both Ruby's `inspect`, except that a precision, as in `{:.2}`, gives a
/// number that many places. They make a [`Runtime`] each time, so to print many, send `inspect` to your own.
#[derive(Clone, Default)]
pub struct Value(pub(super) Repr);

#[derive(Clone, Default)]
pub(super) enum Repr {
    #[default]
    Nil,
    Bool(bool),
    Fixnum(i64),
    /// A flonum or a constant, whose bits are its identity.
    Float(f64),
    Class(Class),
    Encoding(Encoding),
    Heap(Rc<Heap>),
    Object(Rc<dyn Downcast>),
}

pub(super) enum Heap {
    Bignum(Integer),
    /// As in CRuby, each Float that is no flonum is an object of its own.
    Float(f64),
    /// Its terms become objects when they are first asked for, unless it was made of some.
    Rational(Rational, OnceCell<(Value, Value)>),
    Complex(Value, Value),
    #[cfg(feature = "decimal")]
    Decimal(BigDecimal),
    String(Vec<u8>, Encoding),
    Symbol(String),
    Array(Vec<Value>),
    /// Its keys are Symbols.
    Hash(Vec<(String, Value)>),
    Range(Value, Value, End),
    Enumerator(Enumeration<Value>),
    #[cfg(feature = "random")]
    Random(Box<RefCell<Random>>),
}

/// Sends messages to [`Value`]s: every [row](crate::methods), and enough of String,
/// Array, Range and Enumerator to build arguments and look at results. With the feature `decimal` it is a program
/// that has required `bigdecimal` and `bigdecimal/util`.
///
/// Most code needs [`new`](Self::new), [`send`](Self::send) and [`call_function`](Self::call_function). For
/// input that you do not trust, see [`with_limits`](Self::with_limits) and
/// [`with_interrupt_check`](Self::with_interrupt_check).
///
/// Its seeds come from the system, or from [`with_entropy`](Self::with_entropy).
#[derive(Debug)]
pub struct Runtime {
    pub(super) methods: BTreeMap<&'static str, Vec<Method<Self>>>,
    pub(super) limits: Limits,
    pub(super) interrupts: Interrupts,
    pub(super) seeds: Seeds,
    pub(super) depth: u32,
    pub(super) warnings: Vec<Warning>,
    /// The pairs whose `<=>` is running for `Comparable#==`.
    pub(super) comparing: Vec<[Identity; 2]>,
    #[cfg(feature = "decimal")]
    pub(super) decimal_context: Context,
    /// That of `rand`, which is seeded when it is first used.
    #[cfg(feature = "random")]
    pub(super) default_generator: Option<Box<Random>>,
}

/// What tells one object from another. Unlike a `Value` it can cross threads, as a runtime must.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Identity {
    Word(Discriminant<Repr>, u64),
    Address(usize),
}

/// An instance of a class of your own. Wrap it with [`Value::object`].
///
/// # Examples
///
/// ```
/// use ruby_numeric::value::{Object, Runtime, Value};
///
/// struct Dozen;
///
/// impl Object for Dozen {
///     fn class_name(&self) -> &str {
///         "Dozen"
///     }
///     fn responds_to(&self, method: &str) -> bool {
///         method == "coerce"
///     }
///     fn call(&self, _: &mut Runtime, _: &Value, _: &str, arguments: &[Value]) -> ruby_numeric::Result<Value> {
///         Ok(Value::array([arguments[0].clone(), 12.into()]))
///     }
/// }
///
/// assert_eq!(Runtime::new().send(&3.into(), "*", &[Value::object(Dozen)])?.to_string(), "36");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub trait Object: Any {
    /// The name of the class, for messages.
    fn class_name(&self) -> &str;

    /// Whether the class itself defines this method.
    fn responds_to(&self, method: &str) -> bool;

    /// Runs a method that [`responds_to`](Self::responds_to) accepted. `this` is the value that
    /// wraps `self`.
    ///
    /// # Errors
    ///
    /// Whatever the method raises.
    fn call(
        &self,
        runtime: &mut Runtime,
        this: &Value,
        method: &str,
        arguments: &[Value],
    ) -> Result<Value>;

    /// Whether the class is a subclass of Numeric, and so inherits its methods and Comparable's.
    fn is_numeric(&self) -> bool {
        false
    }

    /// The text of `inspect` and `to_s`, unless the class defines those.
    fn inspect(&self) -> String {
        format!("#<{}>", self.class_name())
    }
}

/// Rust before 1.86 cannot see a `dyn Object` as a `dyn Any`.
pub(super) trait Downcast: Object {
    fn as_any(&self) -> &dyn Any;
}

impl<T: Object> Downcast for T {
    fn as_any(&self) -> &dyn Any {
        self
    }
}
