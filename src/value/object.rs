//! Classes of your own.

use alloc::format;
use alloc::string::String;
use core::any::Any;

use super::{Runtime, Value};
use crate::Result;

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
