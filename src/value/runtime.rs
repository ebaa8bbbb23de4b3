//! Method lookup and dispatch.
//!
//! The rows for `Runtime` are a sixth of the library's build, and a VM needs none of them. So each function that leads
//! to `rows` is `inline`, which leaves them to be compiled by each crate that calls one. `.ci/installs` checks
//! that. With debug assertions they are compiled here, once for all of a project's test programs.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::builtins::{self, Builtin, missing};
use super::class::Class;
use super::interrupts::Interrupts;
use super::names::{self, List};
use super::seeds::Seeds;
use super::types::{Repr, Runtime, Value};
use crate::host::Warning;
use crate::methods::{self, Call, Method, Owner, Target, Visibility};
use crate::{Error, ExceptionClass, Limits, Result};

/// # Setting up
impl Runtime {
    /// A runtime with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Runtime::new().send(&2.into(), "**", &[(-1).into()])?.to_string(), "(1/2)");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new() -> Self {
        Self::with_limits(Limits::DEFAULT)
    }

    /// A runtime with your own limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Limits;
    /// let mut sandbox = ruby_numeric::value::Runtime::with_limits(Limits::DEFAULT.with_max_bits(64));
    /// assert!(sandbox.send(&2.into(), "**", &[64.into()]).is_err());
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_limits(limits: Limits) -> Self {
        let mut runtime = Self::without_methods(limits);
        for row in Self::rows() {
            for name in row.aliases().iter().copied().chain([row.name()]) {
                runtime.methods.entry(name).or_default().push(row);
            }
        }
        runtime
    }

    /// Runs `check` before each message, and as [`Host::check_interrupts`](crate::Host::check_interrupts)
    /// during long ones. Its error ends the call, and not even `exception: false` swallows it.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::value::{Runtime, Value};
    /// use ruby_numeric::{Error, ExceptionClass};
    /// use std::time::{Duration, Instant};
    ///
    /// let deadline = Instant::now() + Duration::from_millis(10);
    /// let mut sandbox = Runtime::new().with_interrupt_check(move || match Instant::now() < deadline {
    ///     true => Ok(()),
    ///     false => Err(Error::new(ExceptionClass::RuntimeError, "execution expired")),
    /// });
    /// let endless = sandbox.send_with(&1.into(), "step", &[], &[], Some(&Value::symbol("succ")));
    /// assert_eq!(endless.unwrap_err().message(), "execution expired");
    /// ```
    #[must_use]
    pub fn with_interrupt_check(
        self,
        check: impl FnMut() -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { interrupts: Interrupts::new(check), ..self }
    }

    pub(super) fn without_methods(limits: Limits) -> Self {
        Self {
            methods: BTreeMap::new(),
            limits,
            interrupts: Interrupts::default(),
            seeds: Seeds::System,
            depth: 0,
            warnings: Vec::new(),
            comparing: Vec::new(),
            #[cfg(feature = "decimal")]
            decimal_context: crate::decimal::Context::DEFAULT,
            #[cfg(feature = "random")]
            default_generator: None,
        }
    }

    /// The rows that it answers with: the method table, and the groups that features add.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(ruby_numeric::value::Runtime::rows().iter().any(|row| row.name() == "divmod"));
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn rows() -> Vec<Method<Self>> {
        methods::every_row()
    }
}

/// # Calling methods
impl Runtime {
    /// Calls a public method.
    ///
    /// # Errors
    ///
    /// Whatever Ruby raises, `NoMethodError` included.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Runtime::new().send(&255.into(), "to_s", &[16.into()])?.to_string(), "\"ff\"");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn send(&mut self, receiver: &Value, method: &str, arguments: &[Value]) -> Result<Value> {
        self.send_with(receiver, method, arguments, &[], None)
    }

    /// Calls a public method with keywords, and with a block: an [`Object`](super::types::Object) that
    /// responds to `call`, or a Symbol.
    ///
    /// # Errors
    ///
    /// As for [`send`](Self::send).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::value::{Runtime, Value};
    /// let even = [("half", Value::symbol("even"))];
    /// assert_eq!(Runtime::new().send_with(&2.5.into(), "round", &[], &even, None)?.to_string(), "2");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn send_with(
        &mut self,
        receiver: &Value,
        method: &str,
        arguments: &[Value],
        keywords: &[(&str, Value)],
        block: Option<&Value>,
    ) -> Result<Value> {
        let found = self.find(receiver, method);
        self.run(found, method, Call::new(receiver, arguments).with_block(block), keywords)
    }

    /// Calls a method with no receiver, such as `Integer` or `sprintf`, as a program's top level does.
    ///
    /// # Errors
    ///
    /// As for [`send`](Self::send).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::value::Runtime;
    /// assert_eq!(Runtime::new().call_function("Integer", &["z".into(), 36.into()], &[], None)?.to_string(), "35");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn call_function(
        &mut self,
        name: &str,
        arguments: &[Value],
        keywords: &[(&str, Value)],
        block: Option<&Value>,
    ) -> Result<Value> {
        let is_rubys = || {
            names::is_function(name)
                || Class::Object.ancestors().any(|class| names::has(class, List::Methods, name))
        };
        let found = match self.row(Class::Owner(Owner::Kernel), Target::Singleton, name) {
            Some(row) => Found::Row(row),
            None if is_rubys() => return Err(missing(format_args!("Kernel#{name}"))),
            None => return Err(no_method(format!("undefined method '{name}' for main"))),
        };
        self.run(found, name, Call::new(&Value::NIL, arguments).with_block(block), keywords)
    }

    /// Whether [`call_function`](Self::call_function) can run this.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::value::Runtime;
    /// assert!(Runtime::new().has_function("format") && !Runtime::new().has_function("sleep"));
    /// ```
    pub fn has_function(&self, name: &str) -> bool {
        self.row(Class::Owner(Owner::Kernel), Target::Singleton, name).is_some()
    }

    /// Whether the receiver has this public method.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert!(!ruby_numeric::value::Runtime::new().has_method(&Complex::I.into(), "floor"));
    /// ```
    pub fn has_method(&self, receiver: &Value, method: &str) -> bool {
        matches!(self.find(receiver, method), Found::Own | Found::Row(_) | Found::Builtin(_))
    }

    /// The distinct warnings since this was last called.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// ruby.send(&Integer::from(10).pow(400)?.into(), "to_f", &[])?;
    /// assert_eq!(ruby.take_warnings()[0].to_string(), "Integer out of Float range");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        core::mem::take(&mut self.warnings)
    }

    /// Whether it would have that method in Ruby.
    pub(super) fn ruby_has_method(&self, receiver: &Value, method: &str) -> bool {
        !matches!(self.find(receiver, method), Found::Private | Found::Nothing)
    }

    fn run(
        &mut self,
        found: Found,
        method: &str,
        call: Call<'_, Value>,
        keywords: &[(&str, Value)],
    ) -> Result<Value> {
        let takes_keywords = matches!(found, Found::Row(row) if !row.keywords().is_empty());
        // As in Ruby, a method that takes no keywords gets them as one more argument, a Hash.
        if !keywords.is_empty() && !takes_keywords {
            let arguments =
                [call.arguments, &[Value::symbol_hash(keywords.iter().cloned())]].concat();
            return self.run(
                found,
                method,
                Call::new(call.receiver, &arguments).with_block(call.block),
                &[],
            );
        }
        self.interrupts.check()?;
        match (found, &call.receiver.0) {
            (Found::Own, Repr::Object(object)) => {
                object.call(self, call.receiver, method, call.arguments)
            }
            (Found::Row(row), _) => {
                let entries =
                    keywords.iter().map(|(name, value)| (Value::symbol(*name), value.clone()));
                let keywords = row.read_keywords(self, entries)?;
                self.call_row(row, &call.with_keywords(&keywords))
            }
            (Found::Builtin(builtin), _) => builtin.run(self, method, &call),
            (Found::OnlyInRuby(class, Target::Instance), _) => {
                Err(missing(format_args!("{}#{method}", class.name())))
            }
            (Found::OnlyInRuby(class, Target::Singleton), _) => {
                Err(missing(format_args!("{}.{method}", class.name())))
            }
            (Found::Private, _) => Err(no_method(format!(
                "private method '{method}' called for {}",
                describe(call.receiver)
            ))),
            (Found::Own | Found::Nothing, _) => Err(no_method(format!(
                "undefined method '{method}' for {}",
                describe(call.receiver)
            ))),
        }
    }

    /// Goes through the ancestors as Ruby does, so that no method stands in for one that overrides it.
    fn find(&self, receiver: &Value, method: &str) -> Found {
        let nearest = receiver.nearest_class();
        let first = match &receiver.0 {
            Repr::Object(object) if object.responds_to(method) => Some(Found::Own),
            Repr::Class(class) => self.find_in(*class, Target::Singleton, method),
            // Every method of the numeric classes is a row, so Ruby's lists have nothing to add.
            _ if nearest.ancestors().any(|class| class == Class::Owner(Owner::Numeric)) => {
                self.numeric_row(nearest, method)
            }
            _ => None,
        };
        first
            .or_else(|| {
                nearest.ancestors().find_map(|class| self.find_in(class, Target::Instance, method))
            })
            .unwrap_or_else(|| {
                if names::is_function(method) { Found::Private } else { Found::Nothing }
            })
    }

    fn numeric_row(&self, class: Class, method: &str) -> Option<Found> {
        let is_visible = |class: &Class| matches!(class, Class::Owner(owner) if !owner.undefined_methods().contains(&method));
        class
            .ancestors()
            .take_while(is_visible)
            .find_map(|class| self.row(class, Target::Instance, method))
            .map(Found::from)
    }

    fn find_in(&self, class: Class, target: Target, method: &str) -> Option<Found> {
        let (defined, undefined, builtin) = match target {
            Target::Instance => {
                (List::Methods, List::UndefinedMethods, builtins::find(class, method))
            }
            Target::Singleton => (
                List::SingletonMethods,
                List::UndefinedSingletonMethods,
                builtins::find_singleton(class, method),
            ),
        };
        (self.row(class, target, method).map(Found::from))
            .or(builtin.map(Found::Builtin))
            .or_else(|| {
                names::has(class, defined, method).then_some(Found::OnlyInRuby(class, target))
            })
            .or_else(|| names::has(class, undefined, method).then_some(Found::Nothing))
    }

    fn row(&self, class: Class, target: Target, method: &str) -> Option<Method<Self>> {
        let is_here =
            |row: &&Method<Self>| Class::Owner(row.owner()) == class && row.target() == target;
        self.methods.get(method)?.iter().find(is_here).copied()
    }
}

impl Default for Runtime {
    #[cfg_attr(not(debug_assertions), inline)]
    fn default() -> Self {
        Self::new()
    }
}

#[derive(Clone, Copy)]
enum Found {
    /// In the receiver's own [`Object`](super::Object).
    Own,
    Row(Method<Runtime>),
    Builtin(Builtin),
    /// Ruby has it in this class, and a runtime does not.
    OnlyInRuby(Class, Target),
    Private,
    Nothing,
}

impl From<Method<Runtime>> for Found {
    fn from(row: Method<Runtime>) -> Self {
        if row.visibility() == Visibility::Private { Self::Private } else { Self::Row(row) }
    }
}

fn describe(receiver: &Value) -> String {
    match &receiver.0 {
        Repr::Nil => "nil".into(),
        Repr::Bool(value) => format!("{value}"),
        Repr::Class(class) => format!("{} {}", receiver.class_name().to_lowercase(), class.name()),
        _ => format!("an instance of {}", receiver.class_name()),
    }
}

fn no_method(message: String) -> Error {
    Error::new(ExceptionClass::NoMethodError, message)
}
