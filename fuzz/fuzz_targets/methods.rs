//! Any rows of any group in turn, on a host that may misbehave. Each result becomes an operand of
//! the next call, and must be within the limits.
#![no_main]

#[path = "../../tests/within_limits/rule.rs"]
mod rule;

use std::cell::{Cell, RefCell};

use arbitrary::Arbitrary;
use ruby_numeric::host::View;
use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Call, Method};
use ruby_numeric::random::Random;
use ruby_numeric::text::Encoding;
use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Complex, End, Error, ExceptionClass, Host, Integer, Result};
use ruby_numeric_fuzz::hostile::{Hostile, Misdeed};
use ruby_numeric_fuzz::{AnyContext, AnyDecimal, AnyReal, LIMITS};

#[derive(Arbitrary, Debug)]
struct Input {
    values: [AnyValue; 4],
    context: AnyContext,
    calls: Vec<AnyCall>,
    script: Vec<Misdeed>,
}

#[derive(Arbitrary, Debug)]
struct AnyCall {
    row: u16,
    /// The indices of the receiver, then of the arguments and the keywords' values.
    operands: [u8; 4],
    argument_count: u8,
    keyword_mask: u8,
    has_block: bool,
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
    Hash(AnyReal),
    Random(u64),
    /// One of the longest that the limits allow.
    Edge(i8),
    Object {
        is_numeric: bool,
    },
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
            Self::Array(items) => {
                Value::array(items.iter().take(LIMITS.max_items()).map(|item| item.value().into()))
            }
            Self::Hash(entry) => Value::symbol_hash([("a", entry.value().into())]),
            Self::Random(seed) => Random::new(*seed).into(),
            Self::Edge(offset) => {
                (Integer::from(2).pow(LIMITS.max_bits() - 1).unwrap() + *offset).into()
            }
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
    let table = [
        methods::table(),
        group::Ranges::methods(),
        group::RangeQueries::methods(),
        group::ReverseEach::methods(),
        group::Pack::methods(),
        group::EnumerableSum::methods(),
        group::Random::methods(),
        group::Shuffle::methods(),
        group::Decimal::methods(),
        group::DecimalBlocks::methods(),
        group::DecimalUtil::methods(),
    ]
    .concat();
    let substitutes = input.values.each_ref().map(AnyValue::value);
    // The runtime outlives an input, and a finding must not depend on those before.
    honest.with_random(None, |random| *random = Random::new(0));
    honest.set_decimal_context(input.context.value()).unwrap();
    let host = &mut Hostile {
        honest,
        table: &table,
        values: &substitutes,
        script: &input.script,
        turn: Cell::new(0),
        depth: 0,
        roots: 0,
        enumerations: Vec::new(),
    };

    let mut values = substitutes.to_vec();
    for call in input.calls.iter().take(12) {
        // Counted from the newest, so that an input of zeros feeds each result to the next call.
        let newest = values.len() - 1;
        let operands =
            call.operands.map(|index| values[newest - usize::from(index) % values.len()].clone());
        let row = table[usize::from(call.row) % table.len()];
        values.extend(checked(host, row, |host| call.run(host, row, &operands)));
        if let Some(enumeration) = host.enumerations.pop() {
            let count = Some(&operands[3]);
            values.extend(checked(host, row, |host| enumeration.size(host)));
            values.extend(checked(host, row, |host| enumeration.first(host)));
            for count in [None, count] {
                values.extend(checked(host, row, |host| enumeration.take(host, count)));
                values.extend(checked(host, row, |host| enumeration.last(host, count)));
            }
            let _ = enumeration.inspect(host);
            values.extend(host.honest.enumerator(enumeration));
        }
        assert_eq!((host.depth, host.roots), (0, 0));
    }
}

impl AnyCall {
    fn run<H: Host<Value = Value, Error = Error>>(
        &self,
        host: &mut H,
        row: Method<H>,
        operands: &[Value; 4],
    ) -> Result<Value> {
        let keywords = row.keywords().iter().enumerate();
        let keywords: Vec<_> = keywords
            .filter(|(index, _)| self.keyword_mask >> index & 1 == 1)
            .map(|(index, &keyword)| (keyword, operands[3 - index].clone()))
            .collect();
        let call = Call::new(&operands[0], &operands[1..=usize::from(self.argument_count % 4)])
            .with_keywords(&keywords)
            .with_block(self.has_block.then_some(&operands[3]));
        row.function()(host, &call)
    }
}

/// The work's result, after asserting the rule on it.
fn checked<'a>(
    host: &mut Hostile<'a>,
    row: Method<Hostile<'a>>,
    work: impl FnOnce(&mut Hostile<'a>) -> Result<Value>,
) -> Option<Value> {
    let mut result = None;
    let peak = allocation_counter::measure(|| result = work(host).ok()).bytes_max;
    host.honest.take_warnings();
    assert_eq!(result.as_ref().and_then(|value| rule::excess(value, LIMITS)), None, "{row:?}");
    let items = match result.as_ref().map(Value::view) {
        Some(View::Array(items)) => items.len(),
        Some(_) => 0,
        None => LIMITS.max_items(),
    };
    // A row that a callback enters has an allowance of its own.
    let reenters = host.script.iter().any(|misdeed| matches!(misdeed, Misdeed::Reenter(_)));
    assert!(reenters || peak <= rule::most_bytes(LIMITS, items), "{row:?} held {peak} bytes");
    result
}
