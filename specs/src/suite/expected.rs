//! A VM's file of expected failures.
//!
//! ```text
//! # A comment.
//! fails:float/ceil:5e-324.ceil
//! skip:numeric/step:1.step.to_a
//! skip:range
//! ```
//!
//! A row is named by its table and its expression, so that a line still holds when the tables grow.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::error::{Error, Result};
use crate::table::{Row, Table};

const HEADING: &str = "# Rows of ruby-numeric's conformance suite that this VM is known to fail.";

#[derive(Debug, Default)]
pub(super) struct Expected {
    path: PathBuf,
    lines: Vec<String>,
    failing: HashSet<String>,
    skipped: Vec<Skip>,
}

/// Rows that are not run.
#[derive(Debug)]
struct Skip {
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
    pub(super) fn read(path: &Path, purpose: Use) -> Result<Self> {
        let text = match fs::read_to_string(path) {
            Err(it) if it.kind() == io::ErrorKind::NotFound && purpose == Use::Rewrite => {
                HEADING.into()
            }
            text => text.map_err(Error::of_file(path))?,
        };
        let mut expected = Self { path: path.into(), ..Self::default() };
        for (index, line) in lines_of(&text).enumerate() {
            match line.splitn(3, ':').collect::<Vec<_>>()[..] {
                _ if line.is_empty() || line.starts_with('#') => {}
                ["fails", _, _] => _ = expected.failing.insert(line.into()),
                ["skip", place, ref expression @ ..] => expected.skipped.push(Skip {
                    place: Some(place.into()),
                    expression: expression.first().map(|&it| it.into()),
                }),
                _ => {
                    return Err(Error::Input(format!(
                        "{}:{}: a line is `fails:TABLE:EXPRESSION`, `skip:TABLE:EXPRESSION` or `skip:TABLE`",
                        path.display(),
                        index + 1
                    )));
                }
            }
            expected.lines.push(line.into());
        }
        Ok(expected)
    }

    /// Also skips the rows of a list in which each line is an expression, or a folder such as
    /// `specs/range/`.
    pub(super) fn skip_listed(&mut self, path: &Path) -> Result<()> {
        let text = fs::read_to_string(path).map_err(Error::of_file(path))?;
        let tables = Table::load_all().map_err(Error::Input)?;
        for line in lines_of(&text).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let skip = match line.strip_prefix("specs/") {
                Some(place) => Skip { place: Some(place.into()), expression: None },
                None => Skip { place: None, expression: Some(line.into()) },
            };
            if !tables.iter().any(|table| table.rows().any(|row| skip.covers(table, row))) {
                return Err(Error::Input(format!("no table has the listed row {line}")));
            }
            self.skipped.push(skip);
        }
        Ok(())
    }

    pub(super) fn skips(&self, table: &Table, row: &Row) -> bool {
        self.skipped.iter().any(|skip| skip.covers(table, row))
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
        let tables = Table::load_all().map_err(Error::Input)?;
        let every_row =
            tables.iter().flat_map(|it| it.rows().map(move |row| failure_line(it, row)));
        let mut kept: HashSet<_> = every_row.filter(|line| self.failing.contains(line)).collect();
        passed.for_each(|(table, row)| _ = kept.remove(&failure_line(table, row)));
        let mut lines = self.lines.clone();
        lines.retain(|line| !self.failing.contains(line) || kept.contains(line));
        let failures = failed.map(|(table, row)| failure_line(table, row));
        lines.extend(failures.filter(|line| kept.insert(line.clone())));
        // A run that is stopped must not leave half a file, since its comments are a person's work.
        let draft = self.path.with_extension("draft");
        fs::write(&draft, lines.join("\n") + "\n")
            .and_then(|()| fs::rename(&draft, &self.path))
            .map_err(Error::of_file(&self.path))
    }
}

impl Skip {
    fn covers(&self, table: &Table, row: &Row) -> bool {
        self.place.as_ref().is_none_or(|place| table.is_at(place))
            && self.expression.as_ref().is_none_or(|expression| *expression == row.expression)
    }
}

fn failure_line(table: &Table, row: &Row) -> String {
    format!("fails:{}:{}", table.name, row.expression)
}

fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}').lines().map(str::trim)
}
