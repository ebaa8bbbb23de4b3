//! The tables, and how a row is judged.

use crate::outcome::Outcome;
use crate::version::Bound;

/// The name and the text of each, as `build.rs` found them.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// One file: the specification of one method, or of one topic.
#[derive(Debug)]
pub struct Table {
    /// The path below `specs/`, such as `integer/round`.
    pub name: String,
    /// The method, such as `Integer#round`.
    pub method: Option<String>,
    /// The examples, in order.
    pub examples: Vec<Example>,
}

/// Rows that show one thing.
#[derive(Clone, Debug)]
pub struct Example {
    /// The group that it is in, or an empty string.
    pub group: String,
    /// What it shows.
    pub name: String,
    /// What a Ruby must be for the rows to hold in it.
    pub guards: Vec<Guard>,
    /// The rows.
    pub rows: Vec<Row>,
}

/// A condition on the Ruby that is asked. The library meets all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    /// A version of Ruby within this bound.
    Ruby(Bound),
    /// A 64-bit build.
    Wide,
    /// The bigdecimal gem, of any version or of one within this bound.
    BigDecimal(Option<Bound>),
    /// No Ruby: the library differs on purpose.
    Library,
}

/// An expression and what it must do.
#[derive(Clone, Debug)]
pub struct Row {
    /// The file and line, for messages.
    pub place: String,
    /// The Ruby code.
    pub expression: String,
    expected: Outcome,
    is_approximate: bool,
}

impl Table {
    /// Every table.
    ///
    /// # Errors
    ///
    /// A message that names the file, and the line if one is malformed.
    pub fn load_all() -> Result<Vec<Self>, String> {
        BUILT_IN.iter().map(|(name, text)| Self::parse((*name).into(), text)).collect()
    }

    /// Reads one table.
    ///
    /// # Errors
    ///
    /// A message that names the malformed line.
    pub fn parse(name: String, text: &str) -> Result<Self, String> {
        let mut table = Self { name, method: None, examples: Vec::new() };
        let (mut group, mut shared_guards) = ("", Vec::new());
        for (index, line) in text.lines().map(str::trim).enumerate() {
            let place = format!("specs/{}:{}", table.name, index + 1);
            match (line.split_once(": ").unwrap_or_default(), table.examples.last_mut()) {
                _ if line.is_empty() || line.starts_with('#') => {}
                (("method", method), None) => table.method = Some(method.into()),
                (("group", name), _) => group = name,
                (("example", name), _) => {
                    table.examples.push(Example {
                        group: group.into(),
                        name: name.into(),
                        guards: shared_guards.clone(),
                        rows: Vec::new(),
                    });
                }
                (("requires", guard), example) => {
                    example
                        .map_or(&mut shared_guards, |example| &mut example.guards)
                        .push(Guard::parse(guard).ok_or(format!("{place}: unknown guard"))?);
                }
                (_, Some(example)) => example
                    .rows
                    .push(Row::parse(&place, line).ok_or(format!("{place}: malformed row"))?),
                (_, None) => return Err(format!("{place}: a row needs an example")),
            }
        }
        match table.examples.iter().find(|example| example.rows.is_empty()) {
            Some(example) => Err(format!("specs/{}: \"{}\" has no rows", table.name, example.name)),
            None => Ok(table),
        }
    }

    /// Its method, or else its name.
    pub(crate) fn subject(&self) -> &str {
        self.method.as_deref().unwrap_or(&self.name)
    }

    pub(crate) fn class_and_method(&self) -> Option<(&str, &str)> {
        self.method.as_ref()?.split_once(['#', '.'])
    }

    /// Whether `place` is its name or its folder.
    pub(crate) fn is_at(&self, place: &str) -> bool {
        let rest = self.name.strip_prefix(place.trim_end_matches('/'));
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &Row> {
        self.examples.iter().flat_map(|example| &example.rows)
    }
}

impl Example {
    /// Its group, if it has one, and its name.
    pub fn title(&self) -> String {
        match self.group.as_str() {
            "" => self.name.clone(),
            group => format!("{group}: {}", self.name),
        }
    }
}

impl Guard {
    /// Reads `ruby 3.4`, `ruby before 4.1`, `bigdecimal` with or without such a bound, `64 bits` or `this library`.
    pub fn parse(text: &str) -> Option<Self> {
        match text {
            "64 bits" => Some(Self::Wide),
            "bigdecimal" => Some(Self::BigDecimal(None)),
            "this library" => Some(Self::Library),
            _ => match text.split_once(' ')? {
                ("ruby", bound) => Some(Self::Ruby(Bound::parse(bound)?)),
                ("bigdecimal", bound) => Some(Self::BigDecimal(Some(Bound::parse(bound)?))),
                _ => None,
            },
        }
    }
}

impl Row {
    fn parse(place: &str, line: &str) -> Option<Self> {
        let mut fields = line.split("  # ");
        let expression = fields.next()?.trim().into();
        let (verb, text) = fields.next()?.split_once(' ')?;
        let answer = match verb {
            "=>" | "~>" => Ok(text.into()),
            "raises" => Err(text.into()),
            _ => return None,
        };
        let mut expected = Outcome { answer, warnings: Vec::new(), calls: Vec::new() };
        for field in fields {
            match field.split_once(' ')? {
                ("warns", warning) => expected.warnings.push(warning.into()),
                ("calls", calls) => expected.calls.push(calls.into()),
                _ => return None,
            }
        }
        Some(Self { place: place.into(), expression, expected, is_approximate: verb == "~>" })
    }

    /// Judges an outcome. Warnings and calls count only where the row names some.
    ///
    /// # Errors
    ///
    /// The file, line, expression, expected outcome and actual outcome.
    pub fn check(&self, actual: &Outcome) -> Result<(), String> {
        let has_warnings = self.expected.warnings.iter().all(|it| actual.warnings.contains(it));
        if self.has_its_answer(actual) && self.has_its_calls(actual) && has_warnings {
            return Ok(());
        }
        Err(format!(
            "{}: {}\n  expected {}\n  actual   {actual}",
            self.place, self.expression, self.expected
        ))
    }

    pub(crate) fn expected(&self) -> &Outcome {
        &self.expected
    }

    pub(crate) fn has_its_answer(&self, actual: &Outcome) -> bool {
        match (&self.expected.answer, &actual.answer) {
            (Ok(expected), Ok(actual)) if self.is_approximate => is_close(expected, actual),
            (expected, actual) => expected == actual,
        }
    }

    pub(crate) fn has_its_calls(&self, actual: &Outcome) -> bool {
        self.expected.calls.is_empty() || self.expected.calls.join(", ") == actual.calls.join(", ")
    }
}

/// Whether it is a Float, and within what C libraries differ by.
fn is_close(expected: &str, actual: &str) -> bool {
    match (expected.parse::<f64>(), actual.parse::<f64>()) {
        (Ok(x), Ok(y)) => actual.contains(['.', 'e']) && (x - y).abs() <= x.abs() * 1e-14,
        _ => false,
    }
}

/// Whether the expression has the name as a whole word, or as the operator is written: `-` for `-@`.
pub fn mentions(expression: &str, name: &str) -> bool {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let written = match name {
        "[]" => "[",
        _ => name.trim_end_matches('@'),
    };
    let is_whole = |(start, _)| {
        let (before, after) = (&expression[..start], &expression[start + written.len()..]);
        !written.starts_with(is_in_word)
            || !before.ends_with(is_in_word) && !after.starts_with(is_in_word)
    };
    !written.is_empty() && expression.match_indices(written).any(is_whole)
}
