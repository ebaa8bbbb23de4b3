//! Ruby's exceptions as a Rust error.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::fmt;

/// The result of anything that can raise in Ruby.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// An exception that Ruby would raise: its class and CRuby's message. One word wide.
///
/// `Display` gives the message alone, as `Exception#to_s` does.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{ExceptionClass, Integer};
/// let error = Integer::from(1).div(&Integer::from(0)).unwrap_err();
/// assert_eq!(error.class(), ExceptionClass::ZeroDivisionError);
/// assert_eq!(error.to_string(), "divided by 0");
/// ```
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Exception>);

#[derive(Clone, PartialEq, Eq)]
struct Exception {
    class: ExceptionClass,
    message: Cow<'static, str>,
}

impl Error {
    /// An exception of your own, such as one that a custom `coerce` raises.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::ExceptionClass;
    /// use ruby_numeric::Error;
    /// assert_eq!(Error::new(ExceptionClass::TypeError, "not money").message(), "not money");
    /// ```
    #[cold]
    #[inline(never)]
    pub fn new(class: ExceptionClass, message: impl Into<Cow<'static, str>>) -> Self {
        let message = message.into();
        Self(Box::new(Exception { class, message }))
    }

    /// The class that Ruby raises.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{ExceptionClass, Float};
    /// assert_eq!(Float::NAN.to_i().unwrap_err().class(), ExceptionClass::FloatDomainError);
    /// ```
    pub fn class(&self) -> ExceptionClass {
        self.0.class
    }

    /// The message, word for word as CRuby has it.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::NAN.to_i().unwrap_err().message(), "NaN");
    /// ```
    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(crate) fn argument(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ExceptionClass::ArgumentError, message)
    }

    pub(crate) fn range(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ExceptionClass::RangeError, message)
    }

    pub(crate) fn type_error(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ExceptionClass::TypeError, message)
    }

    pub(crate) fn not_implemented(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ExceptionClass::NotImplementedError, message)
    }

    #[cold]
    pub(crate) fn wrong_type(found: &str, expected: &str) -> Self {
        Self::type_error(alloc::format!("wrong argument type {found} (expected {expected})"))
    }

    #[cold]
    pub(crate) fn not_a_real() -> Self {
        Self::type_error("not a real")
    }

    #[cold]
    pub(crate) fn not_an_integer() -> Self {
        Self::type_error("not an integer")
    }

    #[cold]
    pub(crate) fn zero_division() -> Self {
        Self::new(ExceptionClass::ZeroDivisionError, "divided by 0")
    }

    #[cold]
    pub(crate) fn exponent_too_large() -> Self {
        Self::argument("exponent is too large")
    }

    #[cold]
    pub(crate) fn invalid_radix(radix: impl fmt::Display) -> Self {
        Self::argument(alloc::format!("invalid radix {radix}"))
    }

    #[cold]
    pub(crate) fn out_of_domain(function: &str) -> Self {
        let message = alloc::format!("Numerical argument is out of domain - {function}");
        Self::new(ExceptionClass::MathDomainError, message)
    }

    /// For NaN or an infinity where an exact number is needed.
    #[cold]
    pub(crate) fn not_finite(value: f64) -> Self {
        let name = match value {
            f64::INFINITY => "Infinity",
            f64::NEG_INFINITY => "-Infinity",
            _ => "NaN",
        };
        Self::new(ExceptionClass::FloatDomainError, name)
    }
}

/// Prints `Class: message`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.class(), self.message())
    }
}

/// The Ruby class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExceptionClass {
    /// An argument has a wrong value, or a comparison failed.
    ArgumentError,
    /// A string's encoding does not extend ASCII: `Encoding::CompatibilityError`.
    EncodingCompatibilityError,
    /// NaN or an infinity was asked for its exact value.
    FloatDomainError,
    /// An argument is outside a function's domain: `Math::DomainError`.
    MathDomainError,
    /// A constant does not exist.
    NameError,
    /// The receiver has no such method.
    NoMethodError,
    /// The host lacks something optional, such as enumerators.
    NotImplementedError,
    /// A value does not fit where it must go.
    RangeError,
    /// Anything else that user code raises.
    RuntimeError,
    /// Text is not a numeric literal.
    SyntaxError,
    /// Callbacks or data nest too deeply.
    SystemStackError,
    /// An argument has the wrong class.
    TypeError,
    /// A division by zero that has no Float answer.
    ZeroDivisionError,
    /// A method that needs a block has none.
    LocalJumpError,
    /// A Hash lacks a name that a format has.
    KeyError,
}

impl ExceptionClass {
    /// The class's full name in Ruby.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::ExceptionClass;
    /// assert_eq!(ExceptionClass::MathDomainError.name(), "Math::DomainError");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::ArgumentError => "ArgumentError",
            Self::EncodingCompatibilityError => "Encoding::CompatibilityError",
            Self::FloatDomainError => "FloatDomainError",
            Self::MathDomainError => "Math::DomainError",
            Self::NameError => "NameError",
            Self::NoMethodError => "NoMethodError",
            Self::NotImplementedError => "NotImplementedError",
            Self::RangeError => "RangeError",
            Self::RuntimeError => "RuntimeError",
            Self::SyntaxError => "SyntaxError",
            Self::SystemStackError => "SystemStackError",
            Self::TypeError => "TypeError",
            Self::ZeroDivisionError => "ZeroDivisionError",
            Self::LocalJumpError => "LocalJumpError",
            Self::KeyError => "KeyError",
        }
    }
}

impl fmt::Display for ExceptionClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
