//! Ruby's exceptions as a Rust error.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The result of anything that can raise in Ruby.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// An exception that Ruby would raise: its class and CRuby's message. One word wide.
///
/// Match on its [`class`](Self::class), and show its [`message`](Self::message).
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
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Exception>);

#[derive(Clone, Eq)]
struct Exception {
    class: ExceptionClass,
    message: Cow<'static, str>,
    /// The message as Ruby has it, where that quotes a String in its own encoding.
    encoded: Option<Encoded>,
}

#[derive(Clone, PartialEq, Eq)]
struct Encoded {
    bytes: Box<[u8]>,
    encoding: Box<str>,
}

/// The encoding is ignored, so that any error can be compared with one that [`Error::new`] makes.
impl PartialEq for Exception {
    fn eq(&self, other: &Self) -> bool {
        self.class == other.class && self.message == other.message
    }
}

// Written by hand, to keep a procedural macro out of the default build.
impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl core::error::Error for Error {}

/// # Class and message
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
        Self(Box::new(Exception { class, message, encoded: None }))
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

    /// The message, word for word as CRuby has it. Bytes that are not UTF-8 show as U+FFFD.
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

    /// The bytes of the message. A VM whose Strings have encodings makes its exception of these and
    /// [`encoding_name`](Self::encoding_name).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{text::Encoding, value::{Runtime, Value}};
    /// let format = Value::string(*b"%<\xff>d", Encoding::Binary);
    /// let error = Runtime::new().send(&format, "%", &[Value::symbol_hash([("a", 1.into())])]).unwrap_err();
    /// assert_eq!(error.message_bytes(), b"key<\xff> not found");
    /// assert_eq!(error.encoding_name(), Some(Encoding::Binary.name()));
    /// ```
    pub fn message_bytes(&self) -> &[u8] {
        self.0.encoded.as_ref().map_or(self.message().as_bytes(), |encoded| &encoded.bytes)
    }

    /// The encoding of a message that has taken on that of a String, as `Encoding#name` gives it. Any
    /// other message is UTF-8, and gives `None`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::NAN.to_i().unwrap_err().encoding_name(), None);
    /// ```
    pub fn encoding_name(&self) -> Option<&str> {
        self.0.encoded.as_ref().map(|encoded| &*encoded.encoding)
    }

    #[cold]
    pub(crate) fn encoded(class: ExceptionClass, bytes: Vec<u8>, encoding: &str) -> Self {
        let mut error = Self::new(class, String::from_utf8_lossy(&bytes).into_owned());
        error.0.encoded = Some(Encoded { bytes: bytes.into(), encoding: encoding.into() });
        error
    }

    /// For a message into which CRuby formats a String. It takes on that String's encoding only if it
    /// needs to, as `rb_enc_vsprintf` does.
    #[cold]
    pub(crate) fn quoting(class: ExceptionClass, bytes: Vec<u8>, encoding: &str) -> Self {
        match bytes.is_ascii() {
            true => Self::new(class, String::from_utf8_lossy(&bytes).into_owned()),
            false => Self::encoded(class, bytes, encoding),
        }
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

    /// Whether an error of typed code stands for an interrupt. That code raises the class for nothing else.
    pub(crate) fn is_from_meter(&self) -> bool {
        self.class() == ExceptionClass::Interrupt
    }
}

/// Prints `Class: message`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.class(), self.message())
    }
}

macro_rules! exception_classes {
    ($($(#[$doc:meta])+ $Class:ident: $name:literal < $superclass:literal,)+) => {
        /// The Ruby class of an [`Error`]. [`methods::classes`](crate::methods::classes) lists them for a VM to define.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ExceptionClass {
            $($(#[$doc])+ $Class,)+
        }

        /// # Name
        impl ExceptionClass {
            /// The name of each, and of its superclass.
            pub(crate) const HIERARCHY: &[(&str, &str)] = &[$(($name, $superclass),)+];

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
                    $(Self::$Class => $name,)+
                }
            }
        }
    };
}

exception_classes! {
    /// An argument has a wrong value, or a comparison failed.
    ArgumentError: "ArgumentError" < "StandardError",
    /// A string's encoding does not extend ASCII: `Encoding::CompatibilityError`.
    EncodingCompatibilityError: "Encoding::CompatibilityError" < "EncodingError",
    /// NaN or an infinity was asked for its exact value.
    FloatDomainError: "FloatDomainError" < "RangeError",
    /// An argument is outside a function's domain: `Math::DomainError`.
    MathDomainError: "Math::DomainError" < "StandardError",
    /// A constant does not exist.
    NameError: "NameError" < "StandardError",
    /// The receiver has no such method.
    NoMethodError: "NoMethodError" < "NameError",
    /// The host lacks something optional, such as enumerators.
    NotImplementedError: "NotImplementedError" < "ScriptError",
    /// A value does not fit where it must go.
    RangeError: "RangeError" < "StandardError",
    /// Anything else that user code raises.
    RuntimeError: "RuntimeError" < "StandardError",
    /// Text is not a numeric literal.
    SyntaxError: "SyntaxError" < "ScriptError",
    /// Callbacks or data nest too deeply.
    SystemStackError: "SystemStackError" < "Exception",
    /// An argument has the wrong class.
    TypeError: "TypeError" < "StandardError",
    /// A division by zero that has no Float answer.
    ZeroDivisionError: "ZeroDivisionError" < "StandardError",
    /// A method that needs a block has none.
    LocalJumpError: "LocalJumpError" < "StandardError",
    /// A Hash lacks a name that a format has.
    KeyError: "KeyError" < "IndexError",
    /// The user has asked to stop, as with Ctrl-C. A caller's check for interrupts can return it.
    Interrupt: "Interrupt" < "SignalException",
    /// A name in a format is not valid in its encoding.
    EncodingError: "EncodingError" < "StandardError",
    /// `Errno::EDOM`, for a limit of `rand` that is not finite. The message already has the system's
    /// text for that errno, so a VM must not add it again.
    ErrnoEdom: "Errno::EDOM" < "SystemCallError",
}

impl fmt::Display for ExceptionClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
