//! Constants by name.

use alloc::format;

use super::builtins::missing;
use super::class::Class;
use super::names::{self, List};
use super::types::{Repr, Runtime, Value};
use crate::methods::{self, Method};
use crate::text::Encoding;
use crate::{Error, ExceptionClass, Host, Number, Result};

/// # Constants
impl Runtime {
    /// A constant by its path, such as `Math` or `Float::EPSILON`.
    ///
    /// # Errors
    ///
    /// `NameError` if Ruby has no such constant, and `NotImplementedError` if it has one that a runtime lacks.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Runtime::new().constant("Complex::I")?.to_string(), "(0+1i)");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    // This may make a runtime. `runtime.rs` says why that calls for the attribute.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn constant(&self, path: &str) -> Result<Value> {
        path.split("::").try_fold(Value(Repr::Class(Class::Object)), |outer, name| match outer.0 {
            Repr::Class(outer) => self.constant_in(outer, name),
            _ => Err(Error::type_error(format!(
                "{} is not a class/module",
                Self::new().inspect(&outer)?
            ))),
        })
    }

    fn constant_in(&self, outer: Class, name: &str) -> Result<Value> {
        let path =
            if outer == Class::Object { name.into() } else { format!("{}::{name}", outer.name()) };
        // NilClass has rows only with the feature `decimal`.
        let owners =
            self.methods.values().flatten().map(Method::owner).chain([methods::Owner::NilClass]);
        let mut classes = owners.map(Class::Owner).chain(Class::WITHOUT_ROWS);
        if let Some(class) = classes.find(|class| class.name() == path) {
            return Ok(Value(Repr::Class(class)));
        }
        let is_rubys = names::has(outer, List::Constants, name);
        let found = match outer {
            Class::Encoding if is_rubys => Encoding::from_name(name.replace('_', "-"))
                .map(|encoding| Value(Repr::Encoding(encoding))),
            #[cfg(feature = "decimal")]
            Class::Owner(methods::Owner::BigDecimal) => methods::decimal_constants()
                .into_iter()
                .find(|constant| constant.name() == name)
                .map(|constant| constant.create(&mut Self::without_methods(self.limits)))
                .transpose()?,
            _ => methods::constants()
                .into_iter()
                .find(|constant| Class::Owner(constant.owner) == outer && constant.name == name)
                .map(|constant| match constant.value {
                    // A constant is the same object each time, even if it is no flonum.
                    Number::Float(float) => Value(Repr::Float(float.0)),
                    number => number.into(),
                }),
        };
        found.ok_or_else(|| match is_rubys {
            true => missing(format_args!("the constant {path}")),
            false => {
                Error::new(ExceptionClass::NameError, format!("uninitialized constant {path}"))
            }
        })
    }
}
