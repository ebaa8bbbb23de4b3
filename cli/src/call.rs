//! Method calls.

use ruby_numeric::methods::Owner;
use ruby_numeric::value::Value;
use ruby_numeric::{Error, ExceptionClass, Result};
use ruby_prism::{CallNode, Node};

use crate::{Evaluator, Extension, not_supported, text};

#[derive(Default)]
struct Arguments {
    positional: Vec<Value>,
    keywords: Vec<(String, Value)>,
    block: Option<Value>,
}

impl<E: Extension> Evaluator<E> {
    /// Runs `a.b.c` or `1 + 2 + 3` in a loop, since a chain may be longer than the stack is deep.
    pub(crate) fn chain(&mut self, last: CallNode<'_>) -> Result<Value> {
        let mut start = last.receiver();
        let mut calls = vec![last];
        while let Some(call) = start.as_ref().and_then(Node::as_call_node) {
            start = call.receiver();
            calls.push(call);
        }
        let mut receiver = start.map(|start| self.node(&start)).transpose()?;
        for call in calls.iter().rev() {
            if !(call.is_safe_navigation() && receiver.as_ref().is_some_and(Value::is_nil)) {
                receiver = Some(self.call(call, receiver)?);
            }
        }
        Ok(receiver.unwrap_or(Value::NIL))
    }

    fn call(&mut self, call: &CallNode<'_>, receiver: Option<Value>) -> Result<Value> {
        let name = text(call.name().as_slice());
        let Arguments { positional, keywords, block } = self.arguments(call)?;
        let keywords: Vec<_> =
            keywords.iter().map(|(name, value)| (name.as_str(), value.clone())).collect();
        let kernel = Value::class(Owner::Kernel);
        if receiver.is_none() && !self.runtime.has_method(&kernel, &name) {
            return self
                .extension
                .function(&name, &positional, &keywords)
                .ok_or_else(|| unknown_function(call, &name));
        }
        let receiver = receiver.unwrap_or(kernel);
        let name = self.extension.substitute(&receiver, &name).unwrap_or(&name);
        self.runtime.send_with(&receiver, name, &positional, &keywords, block.as_ref())
    }

    fn arguments(&mut self, call: &CallNode<'_>) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        for argument in call.arguments().iter().flat_map(|list| list.arguments().iter()) {
            let Some(hash) = argument.as_keyword_hash_node() else {
                arguments.positional.push(self.node(&argument)?);
                continue;
            };
            for element in &hash.elements() {
                let pair = element
                    .as_assoc_node()
                    .and_then(|pair| Some((pair.key().as_symbol_node()?, pair.value())));
                let (key, value) = pair.ok_or_else(|| not_supported(&element))?;
                arguments.keywords.push((text(key.unescaped()), self.node(&value)?));
            }
        }
        if let Some(block) = call.block() {
            let object = block.as_block_argument_node().and_then(|argument| argument.expression());
            let object = object.map(|object| self.node(&object)).transpose()?;
            let callable = object.filter(|object| self.runtime.has_method(object, "call"));
            arguments.block = Some(callable.ok_or_else(|| not_supported(&block))?);
        }
        Ok(arguments)
    }
}

fn unknown_function(call: &CallNode<'_>, name: &str) -> Error {
    if call.is_variable_call() {
        Error::new(
            ExceptionClass::NameError,
            format!("undefined local variable or method '{name}' for main"),
        )
    } else {
        Error::new(ExceptionClass::NoMethodError, format!("undefined method '{name}' for main"))
    }
}
