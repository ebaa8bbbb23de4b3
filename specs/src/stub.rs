//! Scripted objects, which record the calls that they get. `vm/stubs.rb` has their Ruby twins.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use ruby_numeric::host::View;
use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Host, Result};

pub(crate) type Log = Rc<RefCell<Vec<String>>>;

/// The functions that make them: `stub`, `numeric`, `raises` and `in_turn`.
pub(crate) fn make(
    name: &str,
    arguments: &[Value],
    replies: &[(&str, Value)],
    log: &Log,
) -> Option<Value> {
    let stub = |class| {
        let replies =
            replies.iter().map(|(name, reply)| ((*name).to_owned(), reply.clone())).collect();
        Value::object(Stub { class, replies, log: log.clone() })
    };
    Some(match name {
        "stub" => stub("Stub"),
        "numeric" => stub("NumericStub"),
        "raises" => Value::object(Reply::Raises),
        "in_turn" => {
            Value::object(Reply::InTurn { replies: arguments.to_vec(), next: Cell::new(0) })
        }
        _ => return None,
    })
}

struct Stub {
    class: &'static str,
    replies: Vec<(String, Value)>,
    log: Log,
}

impl Object for Stub {
    fn class_name(&self) -> &str {
        self.class
    }

    fn is_numeric(&self) -> bool {
        self.class == "NumericStub"
    }

    fn responds_to(&self, method: &str) -> bool {
        self.replies.iter().any(|(name, _)| name == method)
    }

    fn call(
        &self,
        ruby: &mut Runtime,
        this: &Value,
        method: &str,
        arguments: &[Value],
    ) -> Result<Value> {
        let shown =
            arguments.iter().map(|argument| ruby.inspect(argument)).collect::<Result<Vec<_>>>()?;
        self.log.borrow_mut().push(format!("{method}({})", shown.join(", ")));
        let reply = self.replies.iter().find(|(name, _)| name == method);
        reply.map_or(Ok(Value::NIL), |(_, reply)| resolve(reply, this))
    }
}

enum Reply {
    Raises,
    /// The last one repeats.
    InTurn {
        replies: Vec<Value>,
        next: Cell<usize>,
    },
}

fn resolve(reply: &Value, this: &Value) -> Result<Value> {
    match (reply.downcast_ref(), reply.view()) {
        (Some(Reply::Raises), _) => {
            Err(Error::new(ExceptionClass::RuntimeError, "scripted failure"))
        }
        (Some(Reply::InTurn { replies, next }), _) => {
            let turn = replies.get(next.replace(next.get() + 1)).or(replies.last());
            turn.map_or(Ok(Value::NIL), |reply| resolve(reply, this))
        }
        (_, View::Symbol(name)) if *name == *b"self" => Ok(this.clone()),
        (_, View::Array(items)) => items
            .iter()
            .map(|item| resolve(item, this))
            .collect::<Result<Vec<_>>>()
            .map(Value::array),
        _ => Ok(reply.clone()),
    }
}

impl Object for Reply {
    fn class_name(&self) -> &str {
        "Reply"
    }

    fn responds_to(&self, _: &str) -> bool {
        false
    }

    fn call(&self, _: &mut Runtime, this: &Value, _: &str, _: &[Value]) -> Result<Value> {
        Ok(this.clone())
    }
}
