//! The methods through which a script shows an outcome, and a stand-in for each.
//!
//! A stand-in has a name of its own, so a row that calls the VM's method still tests that method.

use super::ability::on_one_line;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Printer {
    ClassName,
    Message,
    /// The words of a `NameError`, from which a report learns what is missing.
    MissingName,
    Nil,
    Integer,
    Float,
    Symbol,
    String,
    Rational,
    BigDecimal,
    Complex,
    Range,
    Array,
}

/// What CRuby shows for a probe.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shown {
    Value(&'static str),
    Exception(&'static str),
    ExceptionStarting(&'static str),
}

/// What the stand-ins for values need before them.
pub(super) const ANY_VALUE: &str = "class Object; def specs_inspect; inspect; end; end";

/// Those that rows raise, and those that a VM raises when it lacks something.
const EXCEPTIONS: &str = "ArgumentError Encoding::CompatibilityError EncodingError Errno::EDOM \
    FloatDomainError FrozenError IndexError KeyError LocalJumpError Math::DomainError NameError \
    NoMemoryError NoMethodError NotImplementedError RangeError RuntimeError StandardError \
    StopIteration SyntaxError SystemStackError TypeError ZeroDivisionError";

impl Printer {
    /// Each comes after those that its probes rely on.
    pub(super) const ALL: [Self; 13] = [
        Self::ClassName,
        Self::Message,
        Self::MissingName,
        Self::Nil,
        Self::Integer,
        Self::Float,
        Self::Symbol,
        Self::String,
        Self::Rational,
        Self::BigDecimal,
        Self::Complex,
        Self::Range,
        Self::Array,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::ClassName => "Class#to_s",
            Self::Message => "Exception#message",
            Self::MissingName => "NameError#message",
            Self::Nil => "NilClass#inspect",
            Self::Integer => "Integer#inspect",
            Self::Float => "Float#inspect",
            Self::Symbol => "Symbol#inspect",
            Self::String => "String#inspect",
            Self::Rational => "Rational#inspect",
            Self::BigDecimal => "BigDecimal#inspect",
            Self::Complex => "Complex#inspect",
            Self::Range => "Range#inspect",
            Self::Array => "Array#inspect",
        }
    }

    pub(super) fn shows_values(self) -> bool {
        !matches!(self, Self::ClassName | Self::Message | Self::MissingName)
    }

    /// Whether it shows other values inside its own, where the VM's method would miss their stand-ins.
    pub(super) fn shows_parts(self) -> bool {
        matches!(self, Self::Complex | Self::Range | Self::Array)
    }

    /// A compound probe's parts are probed alone too, so that a part's fault is not blamed on the
    /// whole.
    pub(super) fn probes(self) -> &'static [(&'static str, Shown)] {
        use Shown::{Exception, ExceptionStarting, Value};
        match self {
            Self::ClassName => &[("raise(TypeError, 'a probe')", ExceptionStarting("TypeError:"))],
            Self::Message => &[("raise(RangeError, 'a probe')", Exception("RangeError: a probe"))],
            Self::MissingName => &[
                ("nil.specs_absent", ExceptionStarting("NoMethodError: undefined method ")),
                ("SpecsAbsent", ExceptionStarting("NameError: uninitialized constant ")),
            ],
            Self::Nil => &[("nil", Value("nil"))],
            Self::Integer => &[("-123", Value("-123"))],
            // A VM with short Floats, or a careless reader of literals, still has these values.
            Self::Float => &[
                ("1.0", Value("1.0")),
                ("1.0 + 1.0 / 1099511627776.0", Value("1.0000000000009095")),
                ("1.0 / 1099511627776.0", Value("9.094947017729282e-13")),
                ("1.0 / 8192.0", Value("0.0001220703125")),
                ("1.0 / 16384.0", Value("6.103515625e-05")),
                ("100000000000000.0", Value("100000000000000.0")),
                ("1000000000000000.0", Value("1.0e+15")),
                ("0.0 * -1.0", Value("-0.0")),
                ("-1.0 / 0.0", Value("-Infinity")),
                ("0.0 / 0.0", Value("NaN")),
            ],
            Self::Symbol => &[(":name", Value(":name"))],
            Self::String => &[
                (r#""a \"\\\n""#, Value(r#""a \"\\\n""#)),
                (r#""\xFF\e\#{""#, Value(r#""\xFF\e\#{""#)),
                ("[0, 127].pack('CC')", Value(r#""\x00\x7F""#)),
            ],
            Self::Rational => &[
                ("Rational(-123, 2)", Value("(-123/2)")),
                ("Rational(-123, 1)", Value("(-123/1)")),
            ],
            Self::BigDecimal => &[
                ("BigDecimal('-12.5')", Value("-0.125e2")),
                ("BigDecimal('0')", Value("0.0")),
                ("BigDecimal('NaN')", Value("NaN")),
            ],
            Self::Complex => &[
                ("Complex(-123, 4)", Value("(-123+4i)")),
                ("Complex(1.0, 0.0 * -1.0)", Value("(1.0-0.0i)")),
                ("Complex(1.0, 0.0 / 0.0)", Value("(1.0+NaN*i)")),
                ("Complex(Rational(-123, 2), Rational(-1, 2))", Value("((-123/2)-(1/2)*i)")),
            ],
            Self::Range => &[("-123..4", Value("-123..4")), ("-123...1.0", Value("-123...1.0"))],
            Self::Array => &[("[true, [false], []]", Value("[true, [false], []]"))],
        }
    }

    /// The line that a script needs at its top to do without the VM's method.
    pub(super) fn stand_in(self) -> String {
        let showing =
            |class: &str, text: &str| format!("class {class}; def specs_inspect; {text}; end; end");
        match self {
            Self::ClassName => {
                let test = |name| {
                    format!("begin; return '{name}' if it == {name}; rescue Exception; end; ")
                };
                let tests: String = EXCEPTIONS.split(' ').map(test).collect();
                format!("def specs_name(it); {tests}begin; it.name; rescue Exception; it; end; end")
            }
            // `Dialect::row` calls `to_s`.
            Self::Message => "nil".into(),
            Self::MissingName => on_one_line(include_str!("stand_ins/missing_name.rb")),
            Self::Nil => showing("NilClass", "'nil'"),
            Self::Integer => showing("Integer", "to_s"),
            Self::Float => on_one_line(include_str!("stand_ins/float.rb")),
            Self::Symbol => showing("Symbol", r#"":#{to_s}""#),
            Self::String => on_one_line(include_str!("stand_ins/string.rb")),
            Self::Rational => showing("Rational", r#""(#{numerator}/#{denominator})""#),
            Self::BigDecimal => on_one_line(include_str!("stand_ins/big_decimal.rb")),
            Self::Complex => on_one_line(include_str!("stand_ins/complex.rb")),
            Self::Range => on_one_line(include_str!("stand_ins/range.rb")),
            Self::Array => showing("Array", r#""[#{map { |it| it.specs_inspect }.join(', ')}]""#),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::EXCEPTIONS;
    use crate::table::Table;

    #[test]
    fn the_stand_in_knows_every_class_that_a_row_raises() {
        for table in Table::load_all().unwrap() {
            for exception in table.rows().filter_map(|row| row.expected().answer.as_ref().err()) {
                let class = exception.split(": ").next();
                assert!(EXCEPTIONS.split(' ').any(|it| Some(it) == class), "{exception}");
            }
        }
    }
}
