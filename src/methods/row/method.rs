//! A row of the table, bound to a host.

use alloc::format;
use core::fmt;

use super::class::Class;
use super::definition::{Definition, Row, Scope};
use super::direct;
use super::owner::{Owner, Target, Visibility};
use crate::frame::{Arity, Call};
use crate::host::Keyword;
use crate::{Error, Host, Result};

/// The code of a method. It checks the number of arguments and leaves the roots as it found them.
pub type Function<H> =
    fn(&mut H, &Call<'_, <H as Host>::Value>) -> Result<<H as Host>::Value, <H as Host>::Error>;

/// One Ruby method, with its aliases. `Debug` prints `Integer#round` or `Integer.sqrt`.
pub struct Method<H: Host> {
    owner: Owner,
    target: Target,
    visibility: Visibility,
    pub(super) definition: &'static Definition,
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
        self.definition.names[0]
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
        &self.definition.names[1..]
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
        self.definition.arity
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
        self.definition.keywords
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
        let known = self.keywords().iter().copied().find(|keyword| keyword.name() == name);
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

    pub(in crate::methods) const fn of<R: Row, C: Class>() -> Self {
        let (target, visibility) = match R::DEFINITION.scope {
            Scope::Instance => (Target::Instance, Visibility::Public),
            Scope::Private => (Target::Instance, Visibility::Private),
            Scope::Singleton | Scope::ModuleFunction => (Target::Singleton, Visibility::Public),
        };
        let function = direct::enter::<H, R, C>;
        Self { owner: C::OWNER, target, visibility, definition: R::DEFINITION, function }
    }

    /// The second row of a module function, for the classes that include the module.
    pub(in crate::methods) fn private_twin(&self) -> Option<Self> {
        let twin = Self { target: Target::Instance, visibility: Visibility::Private, ..*self };
        (self.definition.scope == Scope::ModuleFunction).then_some(twin)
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
