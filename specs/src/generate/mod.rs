//! Seeded random expressions, drawn from the method table so that no method is missed.

mod decimals;
mod draws;
mod numbers;
mod packing;
mod ranges;
mod strings;

use fastrand::Rng;
use ruby_numeric::host::Keyword;
use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Method, Owner, Target, Visibility};
use ruby_numeric::value::Runtime;

use crate::drawn::Drawn;

/// An endless supply of expressions.
#[derive(Debug)]
pub struct Generator {
    rng: Rng,
    methods: Vec<Method<Runtime>>,
    loaded: Loaded,
}

/// What the Ruby that is asked has loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Loaded {
    /// Nothing
    Core,
    /// The bigdecimal gem, whose numbers then meet the core's methods too
    Bigdecimal,
}

impl Generator {
    /// Draws from the methods whose name, such as `Integer#round`, contains `filter`.
    pub fn new(seed: u64, filter: &str, loaded: Loaded) -> Self {
        // `hash` and `new_seed` differ from run to run. No expression of ours reaches a private method, or
        // defines the singleton method that would call `singleton_method_added`.
        let is_comparable = |method: &Method<Runtime>| {
            method.visibility() == Visibility::Public
                && !matches!(method.name(), "hash" | "new_seed" | "singleton_method_added")
        };
        let all = match loaded {
            Loaded::Core => [
                methods::table(),
                group::Ranges::methods(),
                group::RangeQueries::methods(),
                group::ReverseEach::methods(),
                group::Pack::methods(),
                group::EnumerableSum::methods(),
                group::Random::methods(),
                group::Shuffle::methods(),
            ]
            .concat(),
            Loaded::Bigdecimal => Runtime::rows(),
        };
        let methods = all.into_iter().filter(is_comparable);
        let methods = methods.filter(|method| format!("{method:?}").contains(filter));
        Self {
            rng: Rng::with_seed(seed),
            methods: methods.flat_map(|method| vec![method; weight(&method)]).collect(),
            loaded,
        }
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn one_in(&mut self, chances: u32) -> bool {
        self.rng.u32(..chances) == 0
    }

    fn expression(&mut self, method: &Method<Runtime>) -> Drawn {
        let name = self.pick(&[&[method.name()], method.aliases()].concat());
        let receiver = self.receiver(method);
        let arity = method.arity();
        // With no argument, `srand` is seeded by chance.
        let count = if method.owner() == Owner::Marshal || name == "srand" {
            1
        } else if self.one_in(200) {
            self.rng.usize(..4)
        } else {
            self.rng.usize(
                arity.min()..=arity.max().unwrap_or(if method.owner() == Owner::Range {
                    1
                } else {
                    3
                }),
            )
        };
        let mut arguments: Vec<_> = (0..count).map(|index| self.argument(method, index)).collect();
        let mut options = Vec::new();
        for &keyword in method.keywords() {
            // `buffer:` is left to the VM.
            if keyword != Keyword::Buffer && self.one_in(3) {
                options.push(format!("{}: {}", keyword.name(), self.keyword_value(keyword)));
            }
        }
        let format = match (method.owner(), method.name()) {
            (Owner::String, "%") => Some(&receiver),
            (_, "sprintf") => arguments.first(),
            _ => None,
        };
        let makes_a_character = format.is_some_and(|text| text.contains('c'));
        if format.is_some_and(|text| text.starts_with('"') && text.contains(['<', '{'])) {
            arguments.truncate(usize::from(name != "%"));
            arguments.push(format!("{{a: {}, b: {}}}", self.anything(), self.number()));
        }
        let is_iteration = match method.owner() {
            Owner::ArithmeticSequence => name == "each",
            Owner::Range => matches!(name, "step" | "%" | "reverse_each"),
            _ => matches!(name, "times" | "upto" | "downto" | "step"),
        };
        let has_block =
            (is_iteration || name == "unpack") && self.one_in(3) || name.starts_with("save_");
        if has_block {
            // The block records each item, and raises at the fourth to end a loop that may be endless.
            options.push("&stub(call: in_turn(nil, nil, nil, raises))".into());
        } else if name == "bsearch" {
            options.push(self.search_block());
        }
        let ending = match name {
            "reverse_each" if !has_block => self.pick(&["", ".size", ".first(4)", ".to_a"]),
            _ if is_iteration && !has_block => {
                self.pick(&["", ".size", ".first", ".first(4)", ".last", ".last(2)", ".to_a"])
            }
            // Bytes print the same in any encoding.
            "chr" | "dump" | "pack" => ".bytes",
            _ if makes_a_character => ".bytes",
            _ => "",
        };
        let draws = method.owner() == Owner::Random
            || matches!(name, "rand" | "srand" | "shuffle" | "sample");
        let setup = if draws { self.seeding() } else { self.decimal_modes() };
        let method = format!("{method:?}");
        Drawn {
            method,
            setup,
            receiver,
            name: name.into(),
            arguments,
            options,
            ending: ending.into(),
        }
    }

    fn receiver(&mut self, method: &Method<Runtime>) -> String {
        match (method.target(), method.owner()) {
            (Target::Singleton, owner) => owner.name().into(),
            (_, Owner::Integer) => self.integer(),
            (_, Owner::Float) => self.float(),
            (_, Owner::Rational) => self.rational(),
            (_, Owner::Complex) => self.complex(),
            (_, Owner::BigDecimal) => self.decimal(),
            (_, Owner::NilClass) => "nil".into(),
            (_, Owner::Random) => "r".into(),
            (_, Owner::Enumerable) => {
                format!("{}.step({})", self.short_range(), self.pick(&["1", "7", "0.1", "2/3r"]))
            }
            (_, Owner::Array) if matches!(method.name(), "shuffle" | "sample") => self.deck(),
            (_, Owner::String) if method.name().starts_with("unpack") => self.packed_bytes(),
            (_, Owner::Range)
                if matches!(method.name(), "sum" | "count" | "last" | "max" | "reverse_each") =>
            {
                self.short_range()
            }
            (_, Owner::Range) => self.numeric_range(),
            (_, Owner::ArithmeticSequence) => self.sequence(),
            (_, Owner::String) if method.name() == "%" => self.format_string(),
            (_, Owner::String) => self.numeric_string(),
            (_, Owner::Array) => format!(
                "[{}]",
                (0..self.rng.u8(..6)).map(|_| self.anything()).collect::<Vec<_>>().join(", ")
            ),
            _ if self.one_in(10) => self.scripted("numeric"),
            _ => self.number(),
        }
    }

    fn argument(&mut self, method: &Method<Runtime>, index: usize) -> String {
        if let Some(argument) = self.decimal_argument(method, index) {
            return argument;
        }
        match (method.owner(), method.name(), index) {
            (_, "load", _) => self.marshal_data(),
            (_, "dump", _) => self.number(),
            (_, "pack" | "unpack" | "unpack1", _) => self.template(),
            (Owner::Numeric, "step", 1) if self.one_in(8) => self.scripted_step(),
            (_, "rand" | "random_number", _) => self.limit_of_a_draw(),
            (_, "bytes" | "sample", _) | (Owner::Range, "first" | "last" | "min" | "max", _)
                if !self.one_in(10) =>
            {
                self.rng.i8(-1..30).to_string()
            }
            (Owner::Range, "overlap?" | "cover?", _) if !self.one_in(4) => self.numeric_range(),
            (Owner::Range, ..) => self.term(),
            (Owner::ArithmeticSequence, "==", _) => self.sequence(),
            (Owner::ArithmeticSequence, ..) => self.rng.i8(-1..6).to_string(),
            _ if self.one_in(10) => self.oddity(),
            (_, "round" | "floor" | "ceil" | "truncate", _) => self.digits(),
            (_, "to_s" | "to_i", _) | (_, "Integer", 1) => self.rng.i32(-17..=37).to_string(),
            (_, "chr", _) => self.encoding_name(),
            (_, "sprintf", 0) => self.format_string(),
            (Owner::Kernel, ..) if self.rng.bool() => self.numeric_string(),
            (_, "[]" | "clamp", 0) if self.rng.bool() => self.range(),
            (_, "<<" | ">>" | "[]" | "**" | "ldexp", _) | (_, "pow", 0) => self.small_real(),
            (_, "&" | "|" | "^" | "gcd" | "lcm" | "gcdlcm" | "pow" | "digits", _)
                if !self.one_in(4) =>
            {
                self.integer()
            }
            _ => self.number(),
        }
    }

    fn keyword_value(&mut self, keyword: Keyword) -> String {
        match keyword {
            Keyword::Random => {
                self.pick(&["r", "r", "Random", "stub(rand: in_turn(0, 1, 0))"]).into()
            }
            Keyword::Offset => self.rng.i8(-1..6).to_string(),
            _ if self.one_in(10) => self.oddity(),
            Keyword::Half => self.pick(&[":up", ":even", ":down", "\"even\"", ":UP", "nil"]).into(),
            Keyword::To | Keyword::By => self.real(),
            _ => self.pick(&["true", "false", "false"]).into(),
        }
    }

    fn anything(&mut self) -> String {
        if self.one_in(15) { self.oddity() } else { self.number() }
    }

    /// An argument that the method is unlikely to expect: mostly a scripted object, or no number at all.
    fn oddity(&mut self) -> String {
        match self.rng.u8(..8) {
            0 | 1 => self.scripted("stub"),
            2 => self.scripted("numeric"),
            3 => self.small_real(),
            _ => self
                .pick(&[
                    "nil",
                    "true",
                    "false",
                    ":a",
                    "\"12\"",
                    "\"x\"",
                    "[]",
                    "[1, 2]",
                    "(1..2)",
                    "Float::NAN",
                    "(2**70)",
                ])
                .into(),
        }
    }

    fn scripted(&mut self, kind: &str) -> String {
        let reply = match self.rng.u8(..8) {
            0 => "nil".into(),
            1 => "raises".into(),
            2 => "\"7\"".into(),
            3 | 4 => format!("[{}, {}]", self.small_real(), self.small_real()),
            _ => self.small_real(),
        };
        let method = self.pick(&[
            "coerce", "coerce", "coerce", "to_int", "to_i", "to_f", "to_r", "to_str", "\"==\"",
            "\"<=>\"",
        ]);
        format!("{kind}({method}: {reply})")
    }
}

/// The methods with the most rules get the most expressions.
fn weight(method: &Method<Runtime>) -> usize {
    match (method.owner(), method.name()) {
        (Owner::Kernel | Owner::String, _) | (_, "step" | "pack") => 15,
        (Owner::Marshal | Owner::BigMath | Owner::Range, _)
        | (_, "round" | "floor" | "ceil" | "**") => 8,
        _ if method.arity().max() == Some(0) => 1,
        _ => 3,
    }
}

impl Iterator for Generator {
    type Item = Drawn;

    fn next(&mut self) -> Option<Self::Item> {
        let method = *self.rng.choice(&self.methods)?;
        Some(self.expression(&method))
    }
}
