//! The evaluator behind `rbnum`, which the conformance suite uses too.
//!
//! It walks Prism's syntax tree and sends each call to a [`Runtime`]. It knows literals, constants,
//! local variables and method calls, and nothing else of Ruby.

mod extension;
mod extreme;
mod literal;
mod output;
mod walk;

use ruby_numeric::decimal::Context;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Host, Limits, Result};
use ruby_prism::{Options, Scope};

pub use extension::Extension;
use literal::text;
pub use walk::Variables;
use walk::Walk;

/// Evaluates expressions. [`inspect`](Self::inspect) gives a value as text and [`evaluate`](Self::evaluate)
/// the value itself; [`evaluate_in`](Self::evaluate_in) keeps variables from line to line.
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

    /// The value of an expression, to which nothing carries over from any other.
    ///
    /// # Errors
    ///
    /// What Ruby raises, or `NotImplementedError` for syntax that is not supported.
    pub fn evaluate(&mut self, source: &str) -> Result<Value> {
        self.runtime.set_decimal_context(Context::DEFAULT)?;
        self.evaluate_in(source, &mut Variables::default())
    }

    /// [`evaluate`](Self::evaluate) as the next line of a session: it sees the variables and
    /// BigDecimal's modes of those before it, and its value becomes `_`.
    ///
    /// # Errors
    ///
    /// As for `evaluate`.
    pub fn evaluate_in(&mut self, source: &str, variables: &mut Variables) -> Result<Value> {
        check_nesting(source)?;
        let names = variables.0.keys().cloned().collect();
        let options = Options::default().scope(Scope::default().locals(names)).build();
        let parsed = ruby_prism::parse_with_options(source.as_bytes(), &options);
        if let Some(error) = parsed.errors().next() {
            return Err(Error::new(ExceptionClass::SyntaxError, text(error.message())));
        }
        let value = Walk { runtime: &mut self.runtime, extension: &mut self.extension, variables }
            .node(&parsed.node())?;
        variables.0.insert("_".into(), value.clone());
        Ok(value)
    }
}

/// Prism gives up at 10,000 levels of an expression, but recurses without a limit through a list of
/// parameters, which could overflow the stack. Parentheses in strings are counted too, so the limit here
/// is far above Prism's.
fn check_nesting(source: &str) -> Result<()> {
    const MOST_OPEN: usize = 50_000;
    let open = source.bytes().try_fold(0_usize, |open, byte| match byte {
        b'(' => (open < MOST_OPEN).then_some(open + 1),
        b')' => Some(open.saturating_sub(1)),
        _ => Some(open),
    });
    open.map(drop).ok_or_else(|| Error::new(ExceptionClass::SyntaxError, "nesting too deep"))
}
