//! A row of the table, bound to a host.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use super::class::OwnerType;
use super::definition::{BlockUse, Definition, RowRules, Scope};
use super::direct;
use super::owner::{Owner, Target, Visibility};
use crate::frame::{Arity, Call};
use crate::host::{Keyword, View, view_apart};
use crate::{Error, Host, Result};

/// The code of a method. It checks the number of arguments and leaves the roots as it found them.
pub type Function<H> =
    fn(&mut H, &Call<'_, <H as Host>::Value>) -> Result<<H as Host>::Value, <H as Host>::Error>;

/// One Ruby method, with its aliases. `Debug` prints `Integer#round` or `Integer.sqrt`.
///
/// A VM defines its [`function`](Self::function) in its [`owner`](Self::owner), under its
/// [`name`](Self::name) and [`aliases`](Self::aliases), as its [`target`](Self::target) and
/// [`visibility`](Self::visibility) say. Where it has [`keywords`](Self::keywords), pass them through
/// [`read_keywords`](Self::read_keywords).
pub struct Method<H: Host> {
    owner: Owner,
    target: Target,
    visibility: Visibility,
    pub(super) definition: &'static Definition,
    function: Function<H>,
}

/// # Defining and calling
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
    pub const fn arity(&self) -> Arity {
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
    pub const fn keywords(&self) -> &'static [Keyword] {
        self.definition.keywords
    }

    /// Whether a block changes what it does. Where none does, a VM need not look for one.
    ///
    /// # Examples
    ///
    /// ```
    /// let table = ruby_numeric::methods::table::<ruby_numeric::value::Runtime>();
    /// let row = table.iter().find(|row| format!("{row:?}") == "Integer#times").unwrap();
    /// assert!(row.takes_block());
    /// ```
    pub const fn takes_block(&self) -> bool {
        self.definition.takes_block()
    }

    /// Whether it may run its block from Rust, through [`Host::yield_value`]. A VM that cannot `break`, switch
    /// fibers or collect inside a native call must keep the calls with a block from such a row.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::{self, Owner, Target};
    /// use ruby_numeric::value::Runtime;
    ///
    /// let sum = const { methods::find::<Runtime>(Owner::Range, Target::Instance, "sum").unwrap() };
    /// let min = const { methods::find::<Runtime>(Owner::Range, Target::Instance, "min").unwrap() };
    /// assert!(sum.may_yield());
    /// assert!(min.takes_block() && !min.may_yield());
    /// ```
    pub const fn may_yield(&self) -> bool {
        matches!(self.definition.block, BlockUse::Yielded)
    }

    /// Whether it may give a call to [`Host::call_own`], so that a VM must keep the method that the row replaces.
    /// The [`OwnMethod`](crate::host::OwnMethod) has the row's [`name`](Self::name), and any block goes with the call.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::{self, Owner, Target};
    /// use ruby_numeric::value::Runtime;
    ///
    /// let pack = const { methods::find::<Runtime>(Owner::Array, Target::Instance, "pack").unwrap() };
    /// assert!(pack.may_hand_back());
    /// ```
    pub const fn may_hand_back(&self) -> bool {
        self.definition.may_hand_back
    }

    /// The keyword with this name. For a whole Hash use [`read_keywords`](Self::read_keywords), whose
    /// error lists every unknown key as Ruby's does.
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

    /// Turns the entries of a call's keyword Hash into what [`Call::with_keywords`] takes.
    ///
    /// # Errors
    ///
    /// Ruby's `ArgumentError`, which lists every key that the method does not take, of any class.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::{self, Owner, Target};
    /// use ruby_numeric::value::{Runtime, Value};
    ///
    /// let round = const { methods::find(Owner::Float, Target::Instance, "round").unwrap() };
    /// let entries = [Value::symbol("half"), Value::symbol("mode"), "half".into()].map(|key| (key, Value::NIL));
    /// let error = round.read_keywords(&mut Runtime::new(), entries).unwrap_err();
    /// assert_eq!(error.to_string(), r#"unknown keywords: :mode, "half""#);
    /// ```
    pub fn read_keywords(
        &self,
        host: &mut H,
        entries: impl IntoIterator<Item = (H::Value, H::Value)>,
    ) -> Result<Vec<(Keyword, H::Value)>, H::Error> {
        let (mut known, mut unknown) = (Vec::new(), Vec::new());
        for (key, value) in entries {
            let keyword = match view_apart(host, &key) {
                View::Symbol(name) => {
                    self.keywords().iter().find(|keyword| keyword.name().as_bytes() == &*name)
                }
                _ => None,
            };
            match keyword {
                Some(&keyword) => known.push((keyword, value)),
                None => unknown.push(host.inspect(&key)?),
            }
        }
        match &unknown[..] {
            [] => Ok(known),
            [only] => Err(Error::argument(format!("unknown keyword: {only}")).into()),
            _ => Err(Error::argument(format!("unknown keywords: {}", unknown.join(", "))).into()),
        }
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

    pub(in crate::methods) const fn of<R: RowRules, C: OwnerType>() -> Self {
        let (target, visibility) = match R::DEFINITION.scope {
            Scope::Instance => (Target::Instance, Visibility::Public),
            Scope::Private => (Target::Instance, Visibility::Private),
            Scope::Singleton | Scope::ModuleFunction => (Target::Singleton, Visibility::Public),
        };
        let function = direct::enter::<H, R, C>;
        Self { owner: C::OWNER, target, visibility, definition: R::DEFINITION, function }
    }

    /// The second row of a module function, for the classes that include the module.
    pub(in crate::methods) const fn private_twin(&self) -> Option<Self> {
        match self.definition.scope {
            Scope::ModuleFunction => {
                Some(Self { target: Target::Instance, visibility: Visibility::Private, ..*self })
            }
            _ => None,
        }
    }

    pub(in crate::methods) const fn place(&self) -> (Owner, Target, &'static [&'static str]) {
        (self.owner, self.target, self.definition.names)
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
