//! A small VM that has only the rows of one group. A call back into Ruby finds those rows too.

use std::borrow::Cow;

use ruby_numeric::host::{Charset, Immediate, Keyword, New, Selector, Tag, View, Warning};
use ruby_numeric::methods::group::Group;
use ruby_numeric::methods::{Call, Method, Owner, Target};
use ruby_numeric::text::Encoding;
use ruby_numeric::{End, Error, ExceptionClass, Host, Integer, Limits, Rational, Result};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Nil,
    Bool(bool),
    Integer(Integer),
    Float(f64),
    Rational(Rational),
    Complex(Box<[Value; 2]>),
    String(Vec<u8>, Encoding),
    Symbol(&'static str),
    Array(Vec<Value>),
    Range(Box<[Value; 2]>, End),
    /// A user's number, which gives this value from `coerce`, `to_int`, `to_f` and `to_str`.
    Wrapper(Box<Value>),
}

impl Value {
    pub(crate) fn text(text: &str) -> Self {
        Self::String(text.into(), Encoding::Utf8)
    }

    pub(crate) fn owner(&self) -> Option<Owner> {
        match self {
            Self::Integer(_) => Some(Owner::Integer),
            Self::Float(_) => Some(Owner::Float),
            Self::Rational(_) => Some(Owner::Rational),
            Self::Complex(_) => Some(Owner::Complex),
            Self::String(..) => Some(Owner::String),
            _ => None,
        }
    }
}

pub(crate) struct Vm {
    pub(crate) rows: Vec<Method<Self>>,
    pub(crate) warnings: Vec<Warning>,
    /// Whether a `Wrapper` was asked to coerce a Rational.
    pub(crate) has_shown_a_rational: bool,
    depth: u32,
}

impl Vm {
    pub(crate) fn with<G: Group>() -> Self {
        Self { rows: G::methods(), warnings: Vec::new(), has_shown_a_rational: false, depth: 0 }
    }

    /// The row that an instance of `class` runs.
    pub(crate) fn lookup(&self, class: Owner, name: &str) -> Option<Method<Self>> {
        class.ancestors().iter().find_map(|&owner| self.row(owner, Target::Instance, name))
    }

    pub(crate) fn row(&self, owner: Owner, target: Target, name: &str) -> Option<Method<Self>> {
        self.rows.iter().copied().find(|row| {
            (row.owner(), row.target()) == (owner, target)
                && (row.name() == name || row.aliases().contains(&name))
        })
    }

    pub(crate) fn run(
        &mut self,
        row: Method<Self>,
        receiver: &Value,
        arguments: &[Value],
        keywords: &[(Keyword, Value)],
    ) -> Result<Value> {
        row.function()(self, &Call::new(receiver, arguments).with_keywords(keywords))
    }

    fn method(&self, receiver: &Value, selector: Selector) -> Option<Method<Self>> {
        // A String's `to_r` and `to_c` are in only one of the groups.
        let is_shared =
            !matches!((receiver, selector), (Value::String(..), Selector::ToR | Selector::ToC));
        self.lookup(receiver.owner().filter(|_| is_shared)?, selector.name())
    }
}

impl Host for Vm {
    type Value = Value;
    type Error = Error;

    fn tag(&self, value: &Value) -> Tag {
        match value {
            Value::Nil => Tag::Nil,
            Value::Bool(truth) => Tag::Bool(*truth),
            Value::Integer(integer) => integer.to_i64().map_or(Tag::Bignum, Tag::Fixnum),
            Value::Float(float) => Tag::Float(*float),
            Value::Rational(_) => Tag::Rational,
            Value::Complex(_) => Tag::Complex,
            Value::String(_, encoding) => Tag::String(Some(*encoding)),
            Value::Symbol(_) => Tag::Symbol,
            Value::Array(_) => Tag::Array,
            Value::Range(..) => Tag::Range,
            Value::Wrapper(_) => Tag::Numeric,
        }
    }

    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        match value {
            Value::Integer(integer) => View::Bignum(integer.into()),
            Value::Rational(rational) => View::Rational(rational.into()),
            Value::Complex(parts) => View::Complex(parts[0].clone(), parts[1].clone()),
            Value::String(bytes, _) => View::String(bytes.into()),
            Value::Symbol(name) => View::Symbol(name.as_bytes().into()),
            Value::Array(items) => View::Array(items.into()),
            Value::Range(ends, end) => View::Range(ends[0].clone(), ends[1].clone(), *end),
            _ => View::Other,
        }
    }

    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        Ok(match immediate {
            Immediate::Fixnum(word) => Value::Integer(word.into()),
            Immediate::Float(float) => Value::Float(float),
            Immediate::Bool(truth) => Value::Bool(truth),
            Immediate::Nil => Value::Nil,
        })
    }

    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        let has_class = |owner| self.rows.iter().any(|row| row.owner() == owner);
        Ok(match new {
            New::Bignum(integer) => Value::Integer(integer),
            New::Rational(rational) if has_class(Owner::Rational) => Value::Rational(rational),
            New::Complex(re, im) if has_class(Owner::Complex) => Value::Complex([re, im].into()),
            New::String(bytes, Charset::Known(encoding)) => Value::String(bytes.into(), encoding),
            New::Array(items) => Value::Array(items.into()),
            other => panic!("this VM cannot make {other:?}"),
        })
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Result<Value> {
        if let Some(row) = self.method(receiver, selector) {
            return self.run(row, receiver, arguments, &[]);
        }
        match (receiver, selector, arguments) {
            (Value::Wrapper(held), Selector::Coerce, [other]) => {
                self.has_shown_a_rational |= matches!(other, Value::Rational(_));
                Ok(Value::Array(vec![other.clone(), (**held).clone()]))
            }
            (Value::Wrapper(held), Selector::ToInt | Selector::ToF | Selector::ToStr, []) => {
                Ok((**held).clone())
            }
            (Value::Nil, Selector::Inspect, []) => Ok(Value::text("nil")),
            (_, Selector::Inspect | Selector::ToS, []) => Ok(Value::text(&format!("{receiver:?}"))),
            (_, Selector::Equal, [_]) => Ok(Value::Bool(false)),
            _ => Err(Error::new(ExceptionClass::NoMethodError, selector.name())),
        }
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Result<bool> {
        use Selector::{Coerce, ToF, ToInt, ToStr};
        let is_own =
            matches!((receiver, selector), (Value::Wrapper(_), Coerce | ToInt | ToF | ToStr));
        Ok(is_own || self.method(receiver, selector).is_some())
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        matches!((self.tag(a), self.tag(b)), (Tag::Fixnum(a), Tag::Fixnum(b)) if a == b)
    }

    fn class_name<'a>(&'a self, value: &'a Value) -> Cow<'a, str> {
        value.owner().map_or("Object", Owner::name).into()
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
    }

    fn limits(&self) -> Limits {
        Limits::DEFAULT.with_max_bits(4_000)
    }

    fn hash_seed(&self) -> u64 {
        0
    }

    fn warn(&mut self, warning: Warning) -> Result<()> {
        self.warnings.push(warning);
        Ok(())
    }
}
