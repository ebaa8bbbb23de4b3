//! Method lookup and dispatch.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use super::types::{Builtin, Repr, Runtime, Value};
use super::{basics, collections, sequences};
use crate::host::Warning;
use crate::methods::{self, Call, Method, Target, Visibility};
use crate::{Error, ExceptionClass, Limits, Result};

impl Runtime {
    /// A runtime with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Runtime::new().send(&2.into(), "**", &[(-1).into()])?.to_string(), "(1/2)");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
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
    pub fn with_limits(limits: Limits) -> Self {
        let mut runtime = Self::without_methods(limits);
        for row in Self::rows() {
            for name in row.aliases().iter().copied().chain([row.name()]) {
                runtime.methods.entry(name).or_default().push(row);
            }
        }
        runtime
    }

    fn without_methods(limits: Limits) -> Self {
        Self {
            methods: BTreeMap::new(),
            limits,
            depth: 0,
            warnings: Vec::new(),
            #[cfg(feature = "decimal")]
            decimal_context: crate::decimal::Context::DEFAULT,
        }
    }

    /// The rows that it answers with: the method table, and the groups that features add.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(ruby_numeric::value::Runtime::rows().iter().any(|row| row.name() == "divmod"));
    /// ```
    pub fn rows() -> Vec<Method<Self>> {
        methods::every_row()
    }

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
    /// responds to `call`.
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
        let row = self.find_row(receiver, method);
        if !keywords.is_empty() && row.is_none_or(|row| row.keywords().is_empty()) {
            let arguments = [arguments, &[basics::hash_of(self, keywords)?]].concat();
            return self.send_with(receiver, method, &arguments, &[], block);
        }
        if let Repr::Object(object) = &receiver.0 {
            if object.responds_to(method) {
                return object.call(self, receiver, method, arguments);
            }
        }
        match row {
            Some(row) if row.visibility() == Visibility::Private => {
                Err(no_method(Some(Visibility::Private), receiver, method))
            }
            Some(row) => {
                let keywords =
                    keywords.iter().map(|(name, value)| Ok((row.keyword(name)?, value.clone())));
                let keywords = keywords.collect::<Result<Vec<_>>>()?;
                row.function()(
                    self,
                    &Call::new(receiver, arguments).with_keywords(&keywords).with_block(block),
                )
            }
            None => {
                let iterate = |block| sequences::iterate(self, receiver, method, arguments, block);
                if let Some(result) = block.and_then(iterate) {
                    return result;
                }
                let (arity, builtin) = find_builtin(receiver, method)
                    .ok_or_else(|| no_method(None, receiver, method))?;
                arity.check(arguments.len())?;
                builtin(self, receiver, arguments)
            }
        }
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
        matches!(&receiver.0, Repr::Object(object) if object.responds_to(method))
            || self
                .find_row(receiver, method)
                .is_some_and(|row| row.visibility() == Visibility::Public)
            || find_builtin(receiver, method).is_some()
    }

    /// A constant by its path, such as `Math` or `Float::EPSILON`.
    ///
    /// # Errors
    ///
    /// `NameError` if there is none.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Runtime::new().constant("Complex::I")?.to_string(), "(0+1i)");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn constant(&self, path: &str) -> Result<Value> {
        let found = match path.split_once("::") {
            None => self
                .methods
                .values()
                .flatten()
                .map(Method::owner)
                .find(|owner| owner.name() == path)
                .map(Value::class),
            Some(("Encoding", name)) => {
                crate::text::Encoding::from_name(name.replace('_', "-")).map(|e| e.name().into())
            }
            #[cfg(feature = "decimal")]
            Some(("BigDecimal", name)) => methods::decimal_constants()
                .into_iter()
                .find(|constant| constant.name() == name)
                .map(|constant| constant.create(&mut Self::without_methods(self.limits)))
                .transpose()?,
            Some((owner, name)) => methods::constants()
                .into_iter()
                .find(|constant| constant.owner.name() == owner && constant.name == name)
                .map(|constant| constant.value.into()),
        };
        found.ok_or_else(|| {
            Error::new(ExceptionClass::NameError, format!("uninitialized constant {path}"))
        })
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

    fn find_row(&self, receiver: &Value, method: &str) -> Option<Method<Self>> {
        let rows = self.methods.get(method)?;
        let find = |owner, target| {
            rows.iter().find(|row| row.owner() == owner && row.target() == target).copied()
        };
        if let Repr::Class(owner) = receiver.0 {
            return find(owner, Target::Singleton);
        }
        let mut visible = receiver
            .ancestors()
            .iter()
            .take_while(|owner| !owner.undefined_methods().contains(&method));
        visible.find_map(|&owner| find(owner, Target::Instance))
    }
}

impl Default for Runtime {
    fn default() -> Self {
        Self::new()
    }
}

fn find_builtin(receiver: &Value, method: &str) -> Option<(methods::Arity, Builtin)> {
    [collections::find, sequences::find, basics::find]
        .iter()
        .find_map(|find| find(receiver, method))
}

fn no_method(found: Option<Visibility>, receiver: &Value, method: &str) -> Error {
    let described = match &receiver.0 {
        Repr::Nil => "nil".into(),
        Repr::Bool(value) => format!("{value}"),
        Repr::Class(owner) => format!("{} {}", receiver.class_name().to_lowercase(), owner.name()),
        _ => format!("an instance of {}", receiver.class_name()),
    };
    Error::new(
        ExceptionClass::NoMethodError,
        match found {
            Some(_) => format!("private method '{method}' called for {described}"),
            None => format!("undefined method '{method}' for {described}"),
        },
    )
}
