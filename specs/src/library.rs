//! Asking this library.

use rbnum::{Evaluator, Extension};
use ruby_numeric::Limits;
use ruby_numeric::methods::{Method, Target};
use ruby_numeric::value::{Runtime, Value};

use crate::outcome::Outcome;
use crate::stub::{self, Log};

/// An evaluator that has the scripted objects.
#[derive(Debug)]
pub struct Library(Evaluator<TestExtension>);

#[derive(Debug)]
struct TestExtension {
    log: Log,
    alias: Option<(Method<Runtime>, &'static str)>,
}

impl Library {
    /// A fresh one, under these limits.
    pub fn new(limits: Limits) -> Self {
        Self(Evaluator::new(limits, TestExtension { log: Log::default(), alias: None }))
    }

    /// Calls the method by this other name wherever an expression has its first.
    #[must_use]
    pub fn with_alias(mut self, method: Method<Runtime>, alias: &'static str) -> Self {
        self.0.extension.alias = Some((method, alias));
        self
    }

    /// Evaluates one expression.
    pub fn ask(&mut self, expression: &str) -> Outcome {
        let escape = |text: String| text.replace('\n', "\\n").replace('\t', "\\t");
        let answer =
            self.0.inspect(expression).map(escape).map_err(|error| escape(format!("{error:?}")));
        let warnings = self.0.runtime.take_warnings().iter().map(ToString::to_string).collect();
        Outcome { answer, warnings, calls: self.0.extension.log.take() }
    }
}

impl Extension for TestExtension {
    fn function(
        &mut self,
        name: &str,
        arguments: &[Value],
        keywords: &[(&str, Value)],
    ) -> Option<Value> {
        stub::make(name, arguments, keywords, &self.log)
    }

    fn substitute(&self, receiver: &Value, name: &str) -> Option<&'static str> {
        let (method, alias) = self.alias.filter(|(method, _)| method.name() == name)?;
        let class = receiver.class_name();
        let is_owned = class.trim_end_matches("Stub") == method.owner().name();
        (is_owned || method.target() == Target::Singleton).then_some(alias)
    }
}
