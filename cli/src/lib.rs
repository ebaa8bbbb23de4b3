//! The evaluator behind `rbnum`, which the conformance suite uses too.
//!
//! It walks Prism's syntax tree and sends each call to a [`Runtime`]. It knows literals, constants
//! and method calls, and nothing else of Ruby.

mod call;
mod literal;

use ruby_numeric::decimal::Context;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{End, Error, ExceptionClass, Host, Limits, Result};
use ruby_prism::{Node, StatementsNode};

/// What a test harness adds to the language. `()` adds nothing.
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
}

impl Extension for () {}

/// Evaluates expressions. Nothing carries over from one to the next.
#[derive(Debug)]
pub struct Evaluator<E = ()> {
    /// The runtime, which collects the warnings.
    pub runtime: Runtime,
    /// The additions to the language.
    pub extension: E,
}

impl<E: Extension> Evaluator<E> {
    /// An evaluator under these limits.
    pub fn new(limits: Limits, extension: E) -> Self {
        Self { runtime: Runtime::with_limits(limits), extension }
    }

    /// The `inspect` of an expression's value.
    ///
    /// # Errors
    ///
    /// As for [`evaluate`](Self::evaluate).
    pub fn inspect(&mut self, source: &str) -> Result<String> {
        let value = self.evaluate(source)?;
        self.runtime.inspect(&value)
    }

    /// The value of an expression.
    ///
    /// # Errors
    ///
    /// What Ruby raises, or `NotImplementedError` for syntax that is not supported.
    pub fn evaluate(&mut self, source: &str) -> Result<Value> {
        let parsed = ruby_prism::parse(source.as_bytes());
        if let Some(error) = parsed.errors().next() {
            return Err(Error::new(ExceptionClass::SyntaxError, text(error.message())));
        }
        self.runtime.set_decimal_context(Context::DEFAULT)?;
        self.node(&parsed.node())
    }

    fn node(&mut self, node: &Node<'_>) -> Result<Value> {
        if let Some(call) = node.as_call_node() {
            self.chain(call)
        } else if let Some(value) = literal::value(node) {
            value
        } else if let Some(program) = node.as_program_node() {
            self.statements(&program.statements())
        } else if let Some(statements) = node.as_statements_node() {
            self.statements(&statements)
        } else if let Some(parentheses) = node.as_parentheses_node() {
            self.optional(parentheses.body())
        } else if let Some(array) = node.as_array_node() {
            array
                .elements()
                .iter()
                .map(|item| self.node(&item))
                .collect::<Result<Vec<_>>>()
                .map(Value::array)
        } else if let Some(range) = node.as_range_node() {
            let end = if range.is_exclude_end() { End::Exclusive } else { End::Inclusive };
            let (first, last) = (self.optional(range.left())?, self.optional(range.right())?);
            self.range(first, last, end)
        } else if node.as_constant_read_node().is_some() || node.as_constant_path_node().is_some() {
            let path = text(node.location().as_slice());
            self.runtime.constant(path.trim_start_matches("::"))
        } else {
            Err(not_supported(node))
        }
    }

    fn optional(&mut self, node: Option<Node<'_>>) -> Result<Value> {
        node.map_or(Ok(Value::NIL), |node| self.node(&node))
    }

    fn statements(&mut self, statements: &StatementsNode<'_>) -> Result<Value> {
        statements.body().iter().try_fold(Value::NIL, |_, statement| self.node(&statement))
    }

    fn range(&mut self, first: Value, last: Value, end: End) -> Result<Value> {
        let is_closed = !first.is_nil() && !last.is_nil();
        if is_closed && self.runtime.send(&first, "<=>", std::slice::from_ref(&last))?.is_nil() {
            return Err(Error::new(ExceptionClass::ArgumentError, "bad value for range"));
        }
        Ok(Value::range(first, last, end))
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn not_supported(node: &Node<'_>) -> Error {
    let source: String = text(node.location().as_slice()).chars().take(40).collect();
    let message = format!(
        "`{source}` is not supported: rbnum evaluates only literals, constants and method calls"
    );
    Error::new(ExceptionClass::NotImplementedError, message)
}
