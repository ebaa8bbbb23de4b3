//! What an expression did.

use std::fmt;

#[cfg(feature = "library")]
use ruby_numeric::host::Warning;

/// The observable result of one expression, here or in Ruby.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The value's `inspect`, or the exception as `Class: message`, with newlines and tabs escaped.
    pub answer: Result<String, String>,
    /// The warnings.
    pub warnings: Vec<String>,
    /// The calls that scripted objects got, each as `name(arguments)`.
    pub calls: Vec<String>,
}

#[cfg(feature = "library")]
impl Outcome {
    /// Whether value or exception, the calls and the library's kinds of warning are the same.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.answer == other.answer
            && self.calls == other.calls
            && self.numeric_warnings() == other.numeric_warnings()
    }

    /// Ruby warns of much else, such as ambiguous syntax.
    fn numeric_warnings(&self) -> [bool; 3] {
        [Warning::IntegerOutOfFloatRange, Warning::ExponentMayBeTooBig, Warning::TooManyArguments]
            .map(|warning| self.warnings.contains(&warning.to_string()))
    }
}

/// Prints as the end of a row does.
impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.answer {
            Ok(value) => write!(f, "# => {value}")?,
            Err(exception) => write!(f, "# raises {exception}")?,
        }
        for warning in &self.warnings {
            write!(f, "  # warns {warning}")?;
        }
        if !self.calls.is_empty() {
            write!(f, "  # calls {}", self.calls.join(", "))?;
        }
        Ok(())
    }
}
