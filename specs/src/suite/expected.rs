//! A VM's file of expected failures.
//!
//! ```text
//! # A comment.
//! fails:float/ceil:5e-324.ceil
//! skip:numeric/step:1.step.to_a  # hangs
//! skip:range
//! ```
//!
//! A row is named by its table and its expression, so that a line still holds when the tables grow.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use super::text_file;
use crate::error::{Error, Result};
use crate::printable::printable;
use crate::table::{Row, Table};

const HEADING: &str = "# Rows of ruby-numeric's conformance suite that this VM is known to fail.";

#[derive(Debug, Default)]
pub(super) struct Expected {
    path: PathBuf,
    lines: Vec<Line>,
    failing: HashSet<String>,
    skipped: Vec<Rows>,
}

#[derive(Debug)]
struct Line {
    text: String,
    /// For a `fails:` line, its text less any comment.
    failure: Option<String>,
}

/// What a line says.
enum Entry {
    Fails(Rows),
    Skip(Rows),
}

#[derive(Debug)]
struct Rows {
    /// A table or a folder of them, or none for any.
    place: Option<String>,
    /// None for every row there.
    expression: Option<String>,
}

/// What is done with the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    Check,
    Rewrite,
}

impl Expected {
    /// Warns of each line that names no row.
    pub(super) fn read(path: &Path, purpose: Use) -> Result<Self> {
        let text = match text_file::read(path) {
            Err(Error::File { source, .. })
                if source.kind() == io::ErrorKind::NotFound && purpose == Use::Rewrite =>
            {
                HEADING.into()
            }
            text => text?,
        };
        let tables = Table::load_all().map_err(Error::Input)?;
        let mut expected = Self { path: path.into(), ..Self::default() };
        for (index, line) in text.lines().map(str::trim).enumerate() {
            let place = format!("{}:{}", path.display(), index + 1);
            let mut failure = None;
            if !is_comment(line) {
                let read = |text| Some((text, Entry::parse(text)?));
                let whole = read(line).ok_or_else(|| Error::Input(format!(
                    "{place}: a line is `fails:TABLE:EXPRESSION`, `skip:TABLE:EXPRESSION` or `skip:TABLE`"
                )))?;
                match readings(line).filter_map(read).find(|(_, it)| it.names_a_row(&tables)) {
                    Some((text, Entry::Fails(_))) => {
                        expected.failing.insert(text.into());
                        failure = Some(text.into());
                    }
                    Some((_, Entry::Skip(rows))) => expected.skipped.push(rows),
                    None => {
                        eprintln!("warning: {place}: `{}` names no row", printable(line));
                        failure = matches!(whole.1, Entry::Fails(_)).then(|| line.into());
                    }
                }
            }
            expected.lines.push(Line { text: line.into(), failure });
        }
        Ok(expected)
    }

    /// Also skips the rows of a list in which each line is an expression, or a folder such as
    /// `specs/range/`.
    pub(super) fn skip_listed(&mut self, path: &Path) -> Result<()> {
        let text = text_file::read(path)?;
        let tables = Table::load_all().map_err(Error::Input)?;
        for line in text.lines().map(str::trim).filter(|line| !is_comment(line)) {
            let rows = match line.strip_prefix("specs/") {
                Some(place) => Rows { place: Some(place.into()), expression: None },
                None => Rows { place: None, expression: Some(line.into()) },
            };
            if !tables.iter().any(|table| rows.has_one_in(table)) {
                return Err(Error::Input(format!("no table has the listed row {line}")));
            }
            self.skipped.push(rows);
        }
        Ok(())
    }

    pub(super) fn skips(&self, table: &Table, row: &Row) -> bool {
        self.skipped.iter().any(|rows| rows.may_be_in(table) && rows.may_be(row))
    }

    pub(super) fn has_failure(&self, table: &Table, row: &Row) -> bool {
        self.failing.contains(&failure_line(table, row))
    }

    /// Keeps every line in its place, under its comment, but for those of rows that pass now or that
    /// no table has any more. New failures go at the end.
    pub(super) fn rewrite<'a>(
        &self,
        passed: impl Iterator<Item = (&'a Table, &'a Row)>,
        failed: impl Iterator<Item = (&'a Table, &'a Row)>,
    ) -> Result<()> {
        let mut kept = self.failing.clone();
        passed.for_each(|(table, row)| _ = kept.remove(&failure_line(table, row)));
        let stays = |line: &&Line| line.failure.as_ref().is_none_or(|it| kept.contains(it));
        let mut lines: Vec<_> = self.lines.iter().filter(stays).map(|it| it.text.clone()).collect();
        let failures = failed.map(|(table, row)| failure_line(table, row));
        lines.extend(failures.filter(|line| kept.insert(line.clone())));
        text_file::replace(&self.path, &(lines.join("\n") + "\n"))
    }
}

impl Entry {
    fn parse(text: &str) -> Option<Self> {
        let mut parts = text.splitn(3, ':').map(String::from);
        let verb = parts.next()?;
        let rows = Rows { place: Some(parts.next()?), expression: parts.next() };
        match &*verb {
            "fails" if rows.expression.is_some() => Some(Self::Fails(rows)),
            "skip" => Some(Self::Skip(rows)),
            _ => None,
        }
    }

    fn names_a_row(&self, tables: &[Table]) -> bool {
        tables.iter().any(|table| match self {
            Self::Fails(rows) => rows.place.as_ref() == Some(&table.name) && rows.has_one_in(table),
            Self::Skip(rows) => rows.has_one_in(table),
        })
    }
}

impl Rows {
    fn may_be_in(&self, table: &Table) -> bool {
        self.place.as_ref().is_none_or(|place| table.is_at(place))
    }

    fn may_be(&self, row: &Row) -> bool {
        self.expression.as_ref().is_none_or(|expression| *expression == row.expression)
    }

    fn has_one_in(&self, table: &Table) -> bool {
        self.may_be_in(table) && table.rows().any(|row| self.may_be(row))
    }
}

fn failure_line(table: &Table, row: &Row) -> String {
    format!("fails:{}:{}", table.name, row.expression)
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with('#')
}

/// The line, and then each start of it that a comment may follow. Only the tables can tell which is
/// meant, since an expression may hold a `#` too, as in `sprintf("% #x", 1)`.
fn readings(line: &str) -> impl Iterator<Item = &str> {
    let starts = line.rmatch_indices('#').map(|(index, _)| &line[..index]);
    [line].into_iter().chain(starts.filter(|it| it.ends_with([' ', '\t'])).map(str::trim_end))
}

#[cfg(test)]
mod tests {
    use super::readings;

    #[test]
    fn a_comment_may_start_at_any_mark_after_a_space() {
        let line = r#"f("%#x", "% #x")  # why"#;
        assert_eq!(Vec::from_iter(readings(line)), [line, r#"f("%#x", "% #x")"#, r#"f("%#x", "%"#]);
    }
}
