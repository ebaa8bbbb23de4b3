//! The syntax that needs no evaluation.

use ruby_numeric::Result;
use ruby_numeric::text::{Encoding, literal};
use ruby_numeric::value::Value;
use ruby_prism::Node;

pub(crate) fn value(node: &Node<'_>) -> Option<Result<Value>> {
    Some(Ok(match node {
        Node::IntegerNode { .. }
        | Node::FloatNode { .. }
        | Node::RationalNode { .. }
        | Node::ImaginaryNode { .. } => {
            return Some(literal(node.location().as_slice()).map(Value::from));
        }
        Node::NilNode { .. } => Value::NIL,
        Node::TrueNode { .. } => true.into(),
        Node::FalseNode { .. } => false.into(),
        Node::StringNode { .. } => {
            Value::string(node.as_string_node()?.unescaped(), Encoding::Utf8)
        }
        Node::SymbolNode { .. } => Value::symbol(text(node.as_symbol_node()?.unescaped())),
        _ => return None,
    }))
}

pub(crate) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
