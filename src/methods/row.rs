//! A row of the table.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use super::{Arity, Call};
use crate::coerce::{Outcome, Vm};
use crate::host::{Keyword, fits_fixnum};
use crate::{Error, Host, Result};

/// The code of a method. It checks the number of arguments and leaves the roots as it found them.
pub type Function<H> =
    fn(&mut H, &Call<'_, <H as Host>::Value>) -> Result<<H as Host>::Value, <H as Host>::Error>;

/// The class or module that a method or constant belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Owner {
    /// Integer.
    Integer,
    /// Float.
    Float,
    /// Rational.
    Rational,
    /// Complex.
    Complex,
    /// Numeric, whose methods serve any subclass.
    Numeric,
    /// Comparable, which Numeric includes.
    Comparable,
    /// Math.
    Math,
    /// Kernel: the four strict conversions, and a `sprintf` for hosts without one.
    Kernel,
    /// String: the lenient conversions, and `%`.
    String,
    /// Array: `sum`.
    Array,
    /// Marshal: `dump` and `load` of a lone number, for hosts without their own.
    Marshal,
}

impl Owner {
    /// The name in Ruby.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::methods::Owner::Math.name(), "Math");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::Integer => "Integer",
            Self::Float => "Float",
            Self::Rational => "Rational",
            Self::Complex => "Complex",
            Self::Numeric => "Numeric",
            Self::Comparable => "Comparable",
            Self::Math => "Math",
            Self::Kernel => "Kernel",
            Self::String => "String",
            Self::Array => "Array",
            Self::Marshal => "Marshal",
        }
    }

    /// The inherited methods that the class must undefine.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(ruby_numeric::methods::Owner::Complex.undefined_methods().contains(&"floor"));
    /// ```
    pub const fn undefined_methods(self) -> &'static [&'static str] {
        match self {
            Self::Complex => &[
                "%",
                "<",
                "<=",
                ">",
                ">=",
                "between?",
                "ceil",
                "clamp",
                "div",
                "divmod",
                "floor",
                "i",
                "modulo",
                "negative?",
                "positive?",
                "remainder",
                "round",
                "step",
                "truncate",
            ],
            _ => &[],
        }
    }
}

/// What a method is called on. A module function has a row for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    /// An instance of the owner.
    Instance,
    /// The owner itself, as in `Integer.sqrt`.
    Singleton,
}

/// Who may call a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Visibility {
    /// Anyone.
    Public,
    /// Only the receiver itself.
    Private,
}

/// One Ruby method, with its aliases. `Debug` prints `Integer#round` or `Integer.sqrt`.
pub struct Method<H: Host> {
    owner: Owner,
    names: &'static [&'static str],
    target: Target,
    visibility: Visibility,
    arity: Arity,
    keywords: &'static [Keyword],
    function: Function<H>,
}

impl<H: Host> Method<H> {
    /// The class or module to define it in.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Math.sqrt").unwrap();
    /// assert_eq!(row.owner().name(), "Math");
    /// ```
    pub fn owner(&self) -> Owner {
        self.owner
    }

    /// Its name.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Float#abs").unwrap();
    /// assert_eq!(row.name(), "abs");
    /// ```
    pub fn name(&self) -> &'static str {
        self.names[0]
    }

    /// Its other names.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Float#abs").unwrap();
    /// assert_eq!(row.aliases(), ["magnitude"]);
    /// ```
    pub fn aliases(&self) -> &'static [&'static str] {
        &self.names[1..]
    }

    /// Whether it is an instance method or a singleton method.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Integer.sqrt").unwrap();
    /// assert_eq!(row.target(), ruby_numeric::methods::Target::Singleton);
    /// ```
    pub fn target(&self) -> Target {
        self.target
    }

    /// Whether it is public or private.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Kernel#Integer").unwrap();
    /// assert_eq!(row.visibility(), ruby_numeric::methods::Visibility::Private);
    /// ```
    pub fn visibility(&self) -> Visibility {
        self.visibility
    }

    /// How many positional arguments it takes.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Integer#pow").unwrap();
    /// assert_eq!(row.arity().to_string(), "1..2");
    /// ```
    pub fn arity(&self) -> Arity {
        self.arity
    }

    /// The keywords that it takes. Where there are none, pass a trailing Hash as an argument.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Float#round").unwrap();
    /// assert_eq!(row.keywords(), [ruby_numeric::host::Keyword::Half]);
    /// ```
    pub fn keywords(&self) -> &'static [Keyword] {
        self.keywords
    }

    /// The keyword with this name.
    ///
    /// # Errors
    ///
    /// Ruby's `ArgumentError` if the method does not take it.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Float#round").unwrap();
    /// assert_eq!(row.keyword("halve").unwrap_err().to_string(), "unknown keyword: :halve");
    /// ```
    pub fn keyword(&self, name: &str) -> Result<Keyword> {
        let known = self.keywords.iter().copied().find(|keyword| keyword.name() == name);
        known.ok_or_else(|| Error::argument(format!("unknown keyword: :{name}")))
    }

    /// Its code.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{methods, value::Runtime};
    /// let table = methods::table();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Integer#succ").unwrap();
    /// assert_eq!(row.function()(&mut Runtime::new(), &methods::Call::new(&1.into(), &[]))?.to_string(), "2");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn function(&self) -> Function<H> {
        self.function
    }

    pub(super) fn new(names: &'static [&'static str], arity: Arity, function: Function<H>) -> Self {
        let (owner, target, visibility) = (Owner::Numeric, Target::Instance, Visibility::Public);
        Self { owner, names, target, visibility, arity, keywords: &[], function }
    }

    pub(super) fn taking(self, keywords: &'static [Keyword]) -> Self {
        Self { keywords, ..self }
    }

    pub(super) fn private(self) -> Self {
        Self { visibility: Visibility::Private, ..self }
    }

    pub(super) fn singleton(self) -> Self {
        Self { target: Target::Singleton, ..self }
    }
}

impl<H: Host> Clone for Method<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Host> Copy for Method<H> {}

impl<H: Host> fmt::Debug for Method<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.target == Target::Instance { '#' } else { '.' };
        write!(f, "{}{mark}{}", self.owner.name(), self.name())
    }
}

pub(super) struct Table<H: Host>(pub(super) Vec<Method<H>>);

impl<H: Host> Table<H> {
    pub(super) fn add(&mut self, owners: &[Owner], rows: &[Method<H>]) {
        for &owner in owners {
            self.0.extend(rows.iter().map(|&row| Method { owner, ..row }));
        }
    }

    pub(super) fn add_module_functions(&mut self, owner: Owner, rows: &[Method<H>]) {
        for &row in rows {
            self.add(&[owner], &[row.singleton(), row.private()]);
        }
    }
}

#[inline]
pub(super) fn enter<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    arity: Arity,
    body: impl FnOnce(&mut Vm<'_, H>, &Call<'_, H::Value>) -> Outcome<H>,
) -> Outcome<H> {
    arity.check(call.arguments.len())?;
    Vm::enter(host, |vm| body(vm, call))
}

/// Kept out of line, so that the Fixnum path before it needs no stack frame.
#[inline(never)]
pub(super) fn enter_apart<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    arity: Arity,
    body: impl FnOnce(&mut Vm<'_, H>, &Call<'_, H::Value>) -> Outcome<H>,
) -> Outcome<H> {
    enter(host, call, arity, body)
}

/// The result, if it and both operands are Fixnums.
#[inline]
pub(super) fn on_fixnums<H: Host>(
    host: &H,
    call: &Call<'_, H::Value>,
    checked: impl FnOnce(i64, i64) -> Option<i64>,
) -> Option<i64> {
    let [operand] = call.arguments else { return None };
    checked(host.as_fixnum(call.receiver)?, host.as_fixnum(operand)?)
        .filter(|&result| fits_fixnum(result, H::FIXNUM_BITS))
}

/// A row from its names, its range of argument counts, and a function of a [`Vm`] and a [`Call`].
///
/// With `fixnums:` it is an operator that first tries a checked machine operation.
macro_rules! row {
    ($names:expr, fixnums: $checked:expr, $body:expr) => {
        super::Method::<H>::new(&$names, super::Arity::of(1..=1), |host, call| {
            match super::row::on_fixnums(host, call, $checked) {
                Some(result) => host.create(crate::host::New::Fixnum(result)),
                None => super::row::enter_apart(host, call, super::Arity::of(1..=1), $body),
            }
        })
    };
    ($names:expr, $arity:expr, $body:expr) => {
        super::Method::<H>::new(&$names, super::Arity::of($arity), |host, call| {
            super::row::enter(host, call, super::Arity::of($arity), $body)
        })
    };
}

pub(super) use row;
