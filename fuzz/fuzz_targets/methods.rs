//! Any row of the table, with any receiver and arguments, on a host that may misbehave.
#![no_main]

use std::cell::{Cell, RefCell};

use arbitrary::Arbitrary;
use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Call};
use ruby_numeric::text::Encoding;
use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Complex, End, Error, ExceptionClass, Host, Result};
use ruby_numeric_fuzz::hostile::{Hostile, Misdeed};
use ruby_numeric_fuzz::{AnyContext, AnyDecimal, AnyReal, LIMITS};

#[derive(Arbitrary, Debug)]
struct Input {
    row: u16,
    /// The receiver, then the arguments and the keywords' values.
    values: [AnyValue; 4],
    argument_count: u8,
    keyword_mask: u8,
    has_block: bool,
    context: AnyContext,
    script: Vec<Misdeed>,
}

#[derive(Arbitrary, Debug)]
enum AnyValue {
    Real(AnyReal),
    Complex(AnyReal, AnyReal),
    Decimal(AnyDecimal),
    Nil,
    Bool(bool),
    String(Vec<u8>),
    Symbol(u8),
    Range(Option<AnyReal>, Option<AnyReal>, bool),
    Array(Vec<AnyReal>),
    Object { is_numeric: bool },
}

impl AnyValue {
    fn value(&self) -> Value {
        let optional =
            |real: &Option<AnyReal>| real.as_ref().map_or(Value::NIL, |real| real.value().into());
        match self {
            Self::Real(real) => real.value().into(),
            Self::Complex(re, im) => Complex::new(re.value(), im.value()).into(),
            Self::Decimal(decimal) => decimal.value().into(),
            Self::Nil => Value::NIL,
            Self::Bool(value) => (*value).into(),
            Self::String(bytes) => Value::string(bytes.clone(), Encoding::Utf8),
            Self::Symbol(index) => {
                Value::symbol(["up", "even", "down", "other"][usize::from(index % 4)])
            }
            Self::Range(first, last, excludes) => Value::range(
                optional(first),
                optional(last),
                if *excludes { End::Exclusive } else { End::Inclusive },
            ),
            Self::Array(items) => Value::array(items.iter().map(|item| item.value().into())),
            Self::Object { is_numeric } => Value::object(Recursive { is_numeric: *is_numeric }),
        }
    }
}

/// Its `coerce` leads straight back to itself.
struct Recursive {
    is_numeric: bool,
}

impl Object for Recursive {
    fn class_name(&self) -> &str {
        "Recursive"
    }

    fn is_numeric(&self) -> bool {
        self.is_numeric
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "coerce"
    }

    fn call(&self, _: &mut Runtime, this: &Value, _: &str, arguments: &[Value]) -> Result<Value> {
        let other = arguments
            .first()
            .ok_or_else(|| Error::new(ExceptionClass::ArgumentError, "no operand"))?;
        Ok(Value::array([other.clone(), this.clone()]))
    }
}

thread_local! {
    static HONEST: RefCell<Runtime> = RefCell::new(Runtime::with_limits(LIMITS));
}

libfuzzer_sys::fuzz_target!(|input: Input| HONEST.with_borrow_mut(|honest| run(honest, &input)));

fn run(honest: &mut Runtime, input: &Input) {
    let decimal =
        [group::Decimal::methods(), group::DecimalBlocks::methods(), group::DecimalUtil::methods()];
    let table = [methods::table(), decimal.concat()].concat();
    let values = input.values.each_ref().map(AnyValue::value);
    honest.set_decimal_context(input.context.value()).unwrap();
    let row = table[usize::from(input.row) % table.len()];
    let chosen =
        row.keywords().iter().enumerate().filter(|(index, _)| input.keyword_mask >> index & 1 == 1);
    let keywords: Vec<_> =
        chosen.map(|(index, &keyword)| (keyword, values[3 - index].clone())).collect();
    let arguments = &values[1..=usize::from(input.argument_count % 4)];
    let call = Call::new(&values[0], arguments)
        .with_keywords(&keywords)
        .with_block(input.has_block.then_some(&values[3]));

    let (script, turn) = (&input.script, Cell::new(0));
    let host = &mut Hostile {
        honest,
        table: &table,
        values: &values,
        script,
        turn,
        depth: 0,
        roots: 0,
        enumerations: Vec::new(),
    };
    let _ = row.function()(host, &call);
    if let Some(enumeration) = host.enumerations.pop() {
        let _ = [
            enumeration.size(host),
            enumeration.first(host),
            enumeration.take(host, None),
            enumeration.last(host, None),
        ];
        let _ =
            [enumeration.take(host, Some(&values[3])), enumeration.last(host, Some(&values[3]))];
        let _ = enumeration.inspect(host);
    }
    assert_eq!((host.depth, host.roots), (0, 0));
}
