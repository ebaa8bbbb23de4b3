//! The tables, and how a row is judged.

use std::fs;
use std::path::Path;

use crate::outcome::Outcome;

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
    /// This major and minor version, or a later one.
    Version(u32, u32),
    /// A 64-bit build.
    Wide,
    /// The bigdecimal gem, at the version that the library follows.
    BigDecimal,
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
    /// Every table: each file in a folder of `specs/` that holds no Rust.
    ///
    /// # Errors
    ///
    /// A message that names the file, and the line if one is malformed.
    pub fn load_all() -> Result<Vec<Self>, String> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let mut tables = Vec::new();
        for folder in names_in(root)? {
            if !root.join(&folder).is_dir() || matches!(folder.as_str(), "src" | "tests" | "target")
            {
                continue;
            }
            for file in names_in(&root.join(&folder))? {
                let name = format!("{folder}/{file}");
                let text = fs::read_to_string(root.join(&name))
                    .map_err(|error| format!("specs/{name}: {error}"))?;
                tables.push(Self::parse(name, &text)?);
            }
        }
        Ok(tables)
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
}

fn names_in(folder: &Path) -> Result<Vec<String>, String> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut names: Vec<_> =
        entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
    names.retain(|name| !name.starts_with('.'));
    names.sort();
    Ok(names)
}

impl Guard {
    /// Reads `ruby 3.4`, `64 bits`, `bigdecimal` or `this library`.
    pub fn parse(text: &str) -> Option<Self> {
        match text {
            "64 bits" => Some(Self::Wide),
            "bigdecimal" => Some(Self::BigDecimal),
            "this library" => Some(Self::Library),
            _ => {
                let mut numbers = text.strip_prefix("ruby ")?.split('.').map(str::parse);
                Some(Self::Version(numbers.next()?.ok()?, numbers.next()?.ok()?))
            }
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
        let Outcome { answer, warnings, calls } = &self.expected;
        let answers_agree = match (answer, &actual.answer) {
            (Ok(expected), Ok(actual)) if self.is_approximate => is_close(expected, actual),
            (expected, actual) => expected == actual,
        };
        let has_warnings = warnings.iter().all(|warning| actual.warnings.contains(warning));
        if answers_agree
            && has_warnings
            && (calls.is_empty() || calls.join(", ") == actual.calls.join(", "))
        {
            return Ok(());
        }
        Err(format!(
            "{}: {}\n  expected {}\n  actual   {actual}",
            self.place, self.expression, self.expected
        ))
    }
}

/// Within what C libraries differ by.
fn is_close(expected: &str, actual: &str) -> bool {
    let (Ok(expected), Ok(actual)) = (expected.parse::<f64>(), actual.parse::<f64>()) else {
        return false;
    };
    (expected - actual).abs() <= expected.abs() * 1e-14
}
