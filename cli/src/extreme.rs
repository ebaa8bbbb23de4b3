//! `[a, b].max` and `[a, b].min`, which Ruby's compiler turns into a loop of its own.
//!
//! That loop compares each item with the best so far, where `Array#max` compares
//! the best with the item. So `[1, "a"].max` fails with "comparison of String with 1", and the same
//! Array in a variable with "comparison of Integer with String".

use std::slice;

use ruby_numeric::Result;
use ruby_numeric::host::{Tag, View};
use ruby_numeric::value::{Runtime, Value};
use ruby_prism::{CallNode, Node};

/// `None` for any other call.
pub(crate) fn of_literal(
    ruby: &mut Runtime,
    call: &CallNode<'_>,
    array: &Value,
) -> Option<Result<Value>> {
    let (name, operator) = match call.name().as_slice() {
        b"max" => ("max", ">"),
        b"min" => ("min", "<"),
        _ => return None,
    };
    let elements = unwrapped(call.receiver()?).as_array_node()?.elements();
    // An Array of constants is made at compile time, and gets the ordinary method.
    let is_ordinary = elements.iter().all(|element| is_constant(&element));
    if is_ordinary || call.arguments().is_some() || call.block().is_some() {
        return None;
    }
    let View::Array(items) = array.view() else { return None };
    let (first, rest) = items.split_first()?;
    Some(rest.iter().try_fold(first.clone(), |best, item| {
        let order = ruby.send(item, "<=>", slice::from_ref(&best))?;
        if order.is_nil() {
            // The ordinary method raises the error, given the two in this order.
            return ruby.send(&Value::array([item.clone(), best]), name, &[]);
        }
        let is_better = matches!(ruby.send(&order, operator, &[0.into()])?.tag(), Tag::Bool(true));
        Ok(if is_better { item.clone() } else { best })
    }))
}

/// `([a, b]).max` gets the loop too.
fn unwrapped(mut node: Node<'_>) -> Node<'_> {
    loop {
        let body = node.as_parentheses_node().and_then(|it| it.body()?.as_statements_node());
        match body.filter(|it| it.body().len() == 1).and_then(|it| it.body().iter().next()) {
            Some(inner) => node = inner,
            None => return node,
        }
    }
}

fn is_constant(node: &Node<'_>) -> bool {
    matches!(
        node,
        Node::IntegerNode { .. }
            | Node::FloatNode { .. }
            | Node::RationalNode { .. }
            | Node::ImaginaryNode { .. }
            | Node::SymbolNode { .. }
            | Node::NilNode { .. }
            | Node::TrueNode { .. }
            | Node::FalseNode { .. }
    )
}
