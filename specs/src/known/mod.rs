//! The differences from CRuby that `docs/conformance.md` lists, as far as random expressions
//! meet them. A waiver is the function that recognises one of them. Where it can, it says what our
//! answer must then be, so that it does not excuse a wrong one.

mod decimal;
mod marshal;
mod sequence;

use ruby_numeric::host::Warning;

use crate::drawn::Drawn;
use crate::outcome::Outcome;

/// An expression, and its outcomes here and in one Ruby.
#[derive(Clone, Copy, Debug)]
pub struct Disagreement<'a> {
    /// The expression.
    pub drawn: &'a Drawn,
    /// What the library did.
    pub ours: &'a Outcome,
    /// What Ruby did.
    pub theirs: &'a Outcome,
}

/// What a listed difference makes of a disagreement.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// It does not explain it.
    No,
    /// Our outcome is the predicted one.
    Yes,
    /// Ruby's value of this expression is the prediction.
    IfRubyGives(String),
    /// The same, but for the last digits of a Float.
    IfRubyGivesNearly(String),
    /// If Ruby finds this true.
    IfRubyConfirms(String),
}

type Waiver = fn(Disagreement<'_>) -> Verdict;

/// Each difference, by name.
pub const WAIVERS: [(&str, Waiver); 27] = [
    ("the number of arguments is checked first", arity),
    ("zero with a huge exponent", huge_exponent),
    ("a small answer to a huge count or index", huge_argument),
    ("zero to a power, modulo zero", zero_modulus),
    ("floor or ceil of a Float that is not finite", unrounded),
    ("the C compiler's order of two calls", order_of_calls),
    ("a code point from 2**31 in UTF-32", signed_code_point),
    ("an operator of Array or String, which Runtime lacks", foreign_operator),
    ("Marshal data that is not one number", marshal::foreign_data),
    ("the whole name of an unknown class", marshal::class_path),
    ("Marshal reduces a Rational", marshal::reduced),
    ("a Rational inside a Rational", nested_rational),
    ("a logarithm to a base from 2**1023", logarithm),
    ("how often a step is compared with zero", sequence::comparisons_with_zero),
    ("an endless step past the last Fixnum", sequence::wrapping_step),
    ("which error a sequence with a Complex or a user's number raises", sequence::sequence_error),
    ("a tolerance of a user's class", tolerance),
    ("a sequence of Rationals with parts beyond Float's range", sequence::lost_items),
    ("a sum that excludes the least Fixnum", sequence::wrapping_sum),
    ("a start beyond the limit by less than a Float shows", sequence::start_beyond_limit),
    ("a step that is zero as a Float", sequence::vanishing_step),
    ("the name of an unknown encoding", encoding_name),
    ("no warning from inside a Complex or a sequence", inner_overflow),
    ("the C library's last digit", last_digit),
    ("a keyword among too many arguments of BigDecimal#round", decimal::counted_keyword),
    ("a Complex of a BigDecimal to a whole power", decimal::decimal_power),
    ("the last digit of a function under a directed mode", decimal::directed_mode),
];

impl Verdict {
    /// What Ruby must be asked.
    pub fn question(&self) -> Option<&str> {
        match self {
            Self::No | Self::Yes => None,
            Self::IfRubyGives(code)
            | Self::IfRubyGivesNearly(code)
            | Self::IfRubyConfirms(code) => Some(code),
        }
    }

    /// Whether our outcome is excused, given Ruby's reply to the [`question`](Self::question).
    pub fn excuses(&self, ours: &Outcome, reply: Option<&Outcome>) -> bool {
        match (self, &ours.answer, reply.map(|reply| &reply.answer)) {
            (Self::Yes, ..) => true,
            (Self::IfRubyGives(_), ours, Some(predicted)) => ours == predicted,
            (Self::IfRubyGivesNearly(_), Ok(ours), Some(Ok(predicted))) => {
                are_near(ours, predicted)
            }
            (Self::IfRubyConfirms(_), _, Some(Ok(truth))) => truth == "true",
            _ => false,
        }
    }
}

impl From<bool> for Verdict {
    fn from(is_predicted: bool) -> Self {
        if is_predicted { Self::Yes } else { Self::No }
    }
}

impl Disagreement<'_> {
    fn errors(&self) -> Option<(&str, &str)> {
        Some((self.ours.answer.as_ref().err()?, self.theirs.answer.as_ref().err()?))
    }

    fn values(&self) -> Option<(&str, &str)> {
        Some((self.ours.answer.as_ref().ok()?, self.theirs.answer.as_ref().ok()?))
    }

    fn mentions(&self, word: &str) -> bool {
        self.drawn.to_string().contains(word)
    }

    fn is_of(&self, methods: &[&str]) -> bool {
        methods.contains(&self.drawn.method.as_str())
    }

    fn is_of_sequence(&self) -> bool {
        self.is_of(&["Numeric#step", "Range#step", "Range#%"])
            || self.drawn.method.contains("ArithmeticSequence")
    }
}

/// We count the arguments first, where CRuby may answer or find another error. `1.step(0).last(1, 2)` is
/// `[]`, since `arith_seq_last` sees that the sequence is empty before it counts.
fn arity(case: Disagreement<'_>) -> Verdict {
    let given = case.drawn.arguments.len();
    let start = format!("ArgumentError: wrong number of arguments (given {given}, expected ");
    let expected = case.ours.answer.as_ref().err().and_then(|error| error.strip_prefix(&start));
    let is_outside = expected.is_some_and(|range| {
        let ends: Vec<usize> = range.split(['.', '+', ')']).flat_map(str::parse).collect();
        given < ends[0] || given > ends[ends.len() - 1] && !range.contains('+')
    });
    let stops_sooner = match &case.theirs.answer {
        // `num_round` converts its receiver with `to_f` before the Float counts the arguments.
        same if *same == case.ours.answer => {
            case.ours.calls.is_empty() && case.theirs.calls == ["to_f()"]
        }
        Ok(value) => case.drawn.name == "last" && value == "[]",
        Err(error) if case.drawn.name == "last" => {
            error.ends_with("expected 1)") || !error.contains("wrong number")
        }
        Err(error) => !error.contains("wrong number"),
    };
    (is_outside && stops_sooner).into()
}

/// `"0e99999999999999999999".to_r` raises FloatDomainError in CRuby, and is `(0/1)` here.
fn huge_exponent(case: Disagreement<'_>) -> Verdict {
    let is_zero = |text: &String| {
        let digits = text.strip_prefix('"').and_then(|text| text.split_once(['e', 'E']));
        digits.is_some_and(|(digits, _)| !digits.contains(|c| matches!(c, '1'..='9')))
    };
    let errors = ["ArgumentError: exponent is too large", "FloatDomainError: Infinity"];
    ([&case.drawn.receiver].into_iter().chain(&case.drawn.arguments).any(is_zero)
        && case.theirs.answer.as_ref().is_err_and(|error| errors.contains(&error.as_str()))
        && case.ours.answer.as_ref().is_ok_and(|value| value == "(0/1)"))
    .into()
}

/// CRuby allocates for a count before it looks at the Range, so `(7...2).first(2**53)` runs out of memory.
/// It also converts the index of `(2**80)[2**70, 1]` to a C integer. A smaller one must give our answer.
fn huge_argument(case: Disagreement<'_>) -> Verdict {
    let error = case.theirs.answer.as_ref().err().map_or("", String::as_str);
    let mut smaller = case.drawn.clone();
    match smaller.arguments.first_mut() {
        Some(count)
            if case.drawn.method.starts_with("Range#") && error.starts_with("NoMemoryError") =>
        {
            *count = "100_000".into();
        }
        Some(index) if case.is_of(&["Integer#[]"]) && error.ends_with("into 'long long'") => {
            *index = format!("({index}).clamp(..2**32)");
        }
        _ => return Verdict::No,
    }
    Verdict::IfRubyGives(smaller.to_string())
}

/// `0.pow(5, 0)` raises in Ruby 4.0.0, and is 0 in 3.4.11 and 4.0.6.
fn zero_modulus(case: Disagreement<'_>) -> Verdict {
    let raises = case.ours.answer.as_ref().is_err_and(|it| it == "ZeroDivisionError: divided by 0");
    match &case.drawn.arguments[..] {
        [_, modulus] if case.is_of(&["Integer#pow"]) && raises => {
            Verdict::IfRubyConfirms(format!("{} == 0 && {modulus} == 0", case.drawn.receiver))
        }
        _ => Verdict::No,
    }
}

/// In Ruby 4.0.6 `Float::INFINITY.floor(15)` raises, since from 15 digits on it goes through a Rational. With
/// fewer it is Infinity.
fn unrounded(case: Disagreement<'_>) -> Verdict {
    let raised = case.theirs.answer.as_ref().is_err_and(|it| it.starts_with("FloatDomainError"));
    let is_directed = case.is_of(&["Float#floor", "Float#ceil", "Float#truncate"])
        || case.is_of(&["Numeric#floor", "Numeric#ceil", "Numeric#truncate"]);
    match &case.drawn.arguments[..] {
        [digits] if is_directed && raised => {
            let arguments = vec![format!("({digits}).clamp(..14)")];
            Verdict::IfRubyGives(Drawn { arguments, ..case.drawn.clone() }.to_string())
        }
        _ => Verdict::No,
    }
}

/// These make two calls as the arguments of one C function, which GCC evaluates from the right and Clang from
/// the left. Only the order may differ, or which call came first where the first one raised.
fn order_of_calls(case: Disagreement<'_>) -> Verdict {
    let sorted = |outcome: &Outcome| {
        let mut outcome = outcome.clone();
        outcome.calls.sort();
        if let (Err(_), [first]) = (&outcome.answer, &mut outcome.calls[..]) {
            first.truncate(first.find('(').unwrap_or(first.len()));
        }
        outcome
    };
    let methods = ["Complex#*", "Complex#**", "Complex#pow", "Numeric#divmod", "Range#minmax"];
    (case.is_of(&methods) && sorted(case.ours).agrees_with(&sorted(case.theirs))).into()
}

/// CRuby checks a UTF-32 character in a signed `int`, so whether `(2**31).chr("UTF-32LE")` passes depends on the
/// C compiler.
fn signed_code_point(case: Disagreement<'_>) -> Verdict {
    let is_refused = |error: &String| {
        error.starts_with("RangeError: invalid codepoint") && error.contains(" in UTF-32")
    };
    if !case.is_of(&["Integer#chr"]) || !case.ours.answer.as_ref().is_err_and(is_refused) {
        return Verdict::No;
    }
    Verdict::IfRubyConfirms(format!("{} >= 2**31", case.drawn.receiver))
}

/// A numeric method sent an Array or a String an operator that `Runtime` lacks. That is excused only
/// where Ruby raised too, after the same calls.
fn foreign_operator(case: Disagreement<'_>) -> Verdict {
    let is_lacked = |(ours, _): (&str, &str)| {
        let lacked = ours.strip_prefix("NotImplementedError: ").unwrap_or_default();
        lacked.split_once('#').is_some_and(|(class, _)| {
            ["Array", "String"].contains(&class) && !case.drawn.method.starts_with(class)
        })
    };
    (case.errors().is_some_and(is_lacked) && case.ours.calls == case.theirs.calls).into()
}

/// A Ruby block that puts a Rational in lowest terms, and leaves any other value alone.
const REDUCE: &str = "{ Rational === _1 ? Rational(_1.numerator, _1.denominator) : _1 }";

/// `1r.coerce(Complex(1/2r, 0))` is `[((1/2)/1), (1/1)]`: `nurat_coerce` takes the real part as a numerator.
fn nested_rational(case: Disagreement<'_>) -> Verdict {
    if !case.is_of(&["Rational#coerce", "Numeric#coerce"]) || case.values().is_none() {
        return Verdict::No;
    }
    Verdict::IfRubyGives(format!("{}.map {REDUCE}", case.drawn))
}

/// `Math.log(32, 2**1023)` is 3.547450783405683e+17 from CRuby's `math_log`, where 5/1023 is right.
fn logarithm(case: Disagreement<'_>) -> Verdict {
    match &case.drawn.arguments[..] {
        [x, base] if case.is_of(&["Math.log"]) => Verdict::IfRubyGivesNearly(format!(
            "{base} >= 2**1023 && Math.log({x}) / Math.log({base})"
        )),
        _ => Verdict::No,
    }
}

/// CRuby computes with the tolerance itself. We convert it, so our answer is CRuby's for that Rational.
fn tolerance(case: Disagreement<'_>) -> Verdict {
    match &case.drawn.arguments[..] {
        [tolerance]
            if case.drawn.name == "rationalize"
                && ["numeric(", "BigDecimal("].iter().any(|class| tolerance.contains(class)) =>
        {
            let arguments = vec![format!("Rational({tolerance}.abs)")];
            Verdict::IfRubyGives(Drawn { arguments, ..case.drawn.clone() }.to_string())
        }
        _ => Verdict::No,
    }
}

/// For an object whose `to_str` names no encoding, the error of `chr` shows that name here, and the
/// object in CRuby.
fn encoding_name(case: Disagreement<'_>) -> Verdict {
    let start = "ArgumentError: unknown encoding name - ";
    let names = case.errors().and_then(|(a, b)| a.strip_prefix(start).zip(b.strip_prefix(start)));
    let is_converted = |(ours, theirs): (&str, &str)| {
        theirs.ends_with("Stub>") && case.mentions(&format!("to_str: {ours:?}"))
    };
    names.is_some_and(is_converted).into()
}

/// The outcomes agree but for the warning "Integer out of Float range", which only CRuby gave.
fn inner_overflow(case: Disagreement<'_>) -> Verdict {
    let mut warned = case.ours.clone();
    warned.warnings.push(Warning::IntegerOutOfFloatRange.to_string());
    let has_complex = case.mentions("Complex(") || case.drawn.name == "to_c";
    ((case.is_of_sequence() || has_complex) && warned.agrees_with(case.theirs)).into()
}

/// The answer comes from a function of the C library, and that Ruby may have been built with another.
fn last_digit(case: Disagreement<'_>) -> Verdict {
    let polar = ["abs", "magnitude", "arg", "angle", "phase", "polar", "**", "pow"];
    let name = case.drawn.name.as_str();
    let uses_c_library = match name {
        "sqrt" | "frexp" | "ldexp" => false,
        _ if case.drawn.method.starts_with("Math.") || case.is_of(&["Complex.polar"]) => true,
        "**" | "pow" if case.drawn.receiver.starts_with("Complex(") => case
            .drawn
            .arguments
            .iter()
            .all(|power| power.replace(['(', ')'], "").parse::<i32>().is_err()),
        "**" | "pow" => !case.drawn.method.starts_with("BigDecimal"),
        "Complex" | "to_c" => case.mentions("@"),
        _ => case.drawn.receiver.starts_with("Complex(") && polar.contains(&name),
    };
    (uses_c_library && are_near(&case.ours.to_string(), &case.theirs.to_string())).into()
}

/// Whether two texts are the same but for Floats that agree to 14 digits.
fn are_near(ours: &str, theirs: &str) -> bool {
    let is_numeral = |c: char| c.is_ascii_digit() || c == '.';
    let pieces = |text: &str| text.split(|c| !is_numeral(c)).map(String::from).collect::<Vec<_>>();
    let is_near = |(a, b): (&String, &String)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(x), Ok(y)) if a.contains('.') && b.contains('.') => (x - y).abs() <= x * 1e-14,
        _ => a == b,
    };
    ours.replace(is_numeral, "") == theirs.replace(is_numeral, "")
        && pieces(ours).iter().zip(&pieces(theirs)).all(is_near)
}
