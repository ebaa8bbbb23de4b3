//! One walk over a syntax tree.

use std::collections::BTreeMap;
use std::slice;

use ruby_numeric::host::View;
use ruby_numeric::methods::Owner;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{End, Error, ExceptionClass, Result};
use ruby_prism::{CallNode, Node, NodeList, StatementsNode};

use crate::extension::Extension;
use crate::extreme;
use crate::literal::{self, text};
use crate::output;

/// The local variables of a session.
#[derive(Debug, Default)]
pub struct Variables(pub(crate) BTreeMap<Vec<u8>, Value>);

pub(crate) struct Walk<'a, E> {
    pub(crate) runtime: &'a mut Runtime,
    pub(crate) extension: &'a mut E,
    pub(crate) variables: &'a mut Variables,
}

#[derive(Default)]
struct Arguments {
    positional: Vec<Value>,
    keywords: Vec<(String, Value)>,
    block: Option<Value>,
}

impl<E: Extension> Walk<'_, E> {
    pub(crate) fn node(&mut self, node: &Node<'_>) -> Result<Value> {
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
            let items = array.elements().iter().map(|item| self.node(&item));
            items.collect::<Result<Vec<_>>>().map(Value::array)
        } else if let Some(hash) = node.as_hash_node() {
            self.entries(&hash.elements()).map(Value::symbol_hash)
        } else if let Some(range) = node.as_range_node() {
            let end = if range.is_exclude_end() { End::Exclusive } else { End::Inclusive };
            let (first, last) = (self.optional(range.left())?, self.optional(range.right())?);
            self.range(first, last, end)
        } else if let Some(path) = constant_path(node) {
            self.runtime.constant(&path)
        } else {
            self.variable(node)
        }
    }

    fn variable(&mut self, node: &Node<'_>) -> Result<Value> {
        // As in Ruby, one that the parser has seen is nil until it is assigned.
        let read =
            |this: &Self, name: &[u8]| this.variables.0.get(name).cloned().unwrap_or(Value::NIL);
        let (name, value) = if let Some(variable) = node.as_local_variable_read_node() {
            return Ok(read(self, variable.name().as_slice()));
        } else if let Some(write) = node.as_local_variable_write_node() {
            (write.name(), self.node(&write.value())?)
        } else if let Some(update) = node.as_local_variable_operator_write_node() {
            let (old, operand) =
                (read(self, update.name().as_slice()), self.node(&update.value())?);
            (
                update.name(),
                self.runtime.send(&old, &text(update.binary_operator().as_slice()), &[operand])?,
            )
        } else {
            return Err(not_supported(node));
        };
        self.variables.0.insert(name.as_slice().into(), value.clone());
        Ok(value)
    }

    fn optional(&mut self, node: Option<Node<'_>>) -> Result<Value> {
        node.map_or(Ok(Value::NIL), |node| self.node(&node))
    }

    fn statements(&mut self, statements: &StatementsNode<'_>) -> Result<Value> {
        statements.body().iter().try_fold(Value::NIL, |_, statement| self.node(&statement))
    }

    fn range(&mut self, first: Value, last: Value, end: End) -> Result<Value> {
        let is_closed = !first.is_nil() && !last.is_nil();
        if is_closed && self.runtime.send(&first, "<=>", slice::from_ref(&last))?.is_nil() {
            return Err(Error::new(ExceptionClass::ArgumentError, "bad value for range"));
        }
        Ok(Value::range(first, last, end))
    }

    /// Of a Hash or of keywords. Only Symbols can be keys.
    fn entries(&mut self, elements: &NodeList<'_>) -> Result<Vec<(String, Value)>> {
        let entry = |element: Node<'_>| {
            let pair = element
                .as_assoc_node()
                .and_then(|pair| Some((pair.key().as_symbol_node()?, pair.value())));
            let (key, value) = pair.ok_or_else(|| not_supported(&element))?;
            Ok((text(key.unescaped()), self.node(&value)?))
        };
        elements.iter().map(entry).collect()
    }

    /// Runs `a.b.c` or `1 + 2 + 3` in a loop, since a chain may be longer than the stack is deep.
    fn chain(&mut self, last: CallNode<'_>) -> Result<Value> {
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
        let Some(receiver) = receiver else {
            return self.function(&name, &positional, &keywords, block.as_ref()).map_err(|error| {
                if call.is_variable_call() && error.class() == ExceptionClass::NoMethodError {
                    let message = format!("undefined local variable or method '{name}' for main");
                    return Error::new(ExceptionClass::NameError, message);
                }
                error
            });
        };
        if let Some(extreme) = extreme::of_literal(self.runtime, call, &receiver) {
            return extreme;
        }
        let name = self.extension.substitute(&receiver, &name).unwrap_or(&name);
        self.runtime.send_with(&receiver, name, &positional, &keywords, block.as_ref())
    }

    fn function(
        &mut self,
        name: &str,
        arguments: &[Value],
        keywords: &[(&str, Value)],
        block: Option<&Value>,
    ) -> Result<Value> {
        if self.runtime.has_function(name) {
            let name =
                self.extension.substitute(&Value::class(Owner::Kernel), name).unwrap_or(name);
            return self.runtime.call_function(name, arguments, keywords, block);
        }
        if let Some(value) = self.extension.function(name, arguments, keywords) {
            return Ok(value);
        }
        let hash = (!keywords.is_empty()).then(|| Value::symbol_hash(keywords.iter().cloned()));
        let arguments = [arguments, hash.as_slice()].concat();
        if name == "require" && matches!(&arguments[..], [library] if is_loaded(library)) {
            return Ok(true.into());
        }
        output::write(self.runtime, name, &arguments, &mut |text| self.extension.print(text))
            .unwrap_or_else(|| self.runtime.call_function(name, &arguments, &[], block))
    }

    fn arguments(&mut self, call: &CallNode<'_>) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        for argument in call.arguments().iter().flat_map(|list| list.arguments().iter()) {
            match argument.as_keyword_hash_node() {
                Some(hash) => arguments.keywords = self.entries(&hash.elements())?,
                None => arguments.positional.push(self.node(&argument)?),
            }
        }
        if let Some(block) = call.block() {
            let object = block.as_block_argument_node().and_then(|argument| argument.expression());
            let object = object.map(|object| self.node(&object)).transpose()?;
            let is_callable = |object: &Value| {
                matches!(object.view(), View::Symbol(_)) || self.runtime.has_method(object, "call")
            };
            arguments.block =
                Some(object.filter(is_callable).ok_or_else(|| not_supported(&block))?);
        }
        Ok(arguments)
    }
}

fn is_loaded(library: &Value) -> bool {
    matches!(library.view(), View::String(name) if matches!(&*name, b"bigdecimal" | b"bigdecimal/util"))
}

/// `None` unless the node is a constant, or a path of nothing but constants.
fn constant_path(node: &Node<'_>) -> Option<String> {
    let mut names = Vec::new();
    let mut path = node.as_constant_path_node();
    let mut first = node.as_constant_read_node().map(|constant| constant.name());
    while let Some(inner) = path.take() {
        names.push(text(inner.name()?.as_slice()));
        if let Some(parent) = inner.parent() {
            (path, first) = (
                parent.as_constant_path_node(),
                parent.as_constant_read_node().map(|constant| constant.name()),
            );
            if path.is_none() && first.is_none() {
                return None;
            }
        }
    }
    names.extend(first.map(|name| text(name.as_slice())));
    names.reverse();
    (!names.is_empty()).then(|| names.join("::"))
}

fn not_supported(node: &Node<'_>) -> Error {
    let source: String = text(node.location().as_slice()).chars().take(40).collect();
    let message = format!(
        "`{source}` is not supported: rbnum evaluates only literals, constants, variables and method calls"
    );
    Error::new(ExceptionClass::NotImplementedError, message)
}
