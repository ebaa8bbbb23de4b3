//! The hooks of an evaluator.

use ruby_numeric::value::Value;

/// What a program or a test harness adds to the language. `()` adds nothing.
pub trait Extension {
    /// The result of a function that Kernel does not have.
    fn function(
        &mut self,
        _name: &str,
        _arguments: &[Value],
        _keywords: &[(&str, Value)],
    ) -> Option<Value> {
        None
    }

    /// A method to call in place of the one that was written.
    fn substitute(&self, _receiver: &Value, _method: &str) -> Option<&'static str> {
        None
    }

    /// Takes what `p`, `puts` and `print` write. The default drops it.
    fn print(&mut self, _text: &[u8]) {}
}

impl Extension for () {}
