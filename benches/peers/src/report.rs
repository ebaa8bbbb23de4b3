//! The results, and the tables in `docs/performance.md`.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

/// Everything in the page from this line on is rewritten.
const MARKER: &str = "<!-- benches/peers writes the rest of this page. -->";

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Small,
    Ruby,
    Programs,
    Memory,
    Growth,
}

impl Section {
    const ALL: [Self; 5] = [Self::Small, Self::Ruby, Self::Programs, Self::Memory, Self::Growth];

    pub fn title(self) -> &'static str {
        match self {
            Self::Small => "Small numbers, against the fastest crate",
            Self::Ruby => "Ruby's own operations, against CRuby",
            Self::Programs => "Whole programs, against CRuby",
            Self::Memory => "Peak memory of those programs",
            Self::Growth => "Growth in time from 100,000 to a million bits",
        }
    }

    fn amount(self, value: f64) -> String {
        match self {
            Self::Growth => with_unit(value, "×"),
            Self::Memory => with_unit(value / 1024.0, " MiB"),
            _ => duration(value),
        }
    }
}

pub fn duration(nanoseconds: f64) -> String {
    match nanoseconds {
        1e6.. => with_unit(nanoseconds / 1e6, " ms"),
        1e3.. => with_unit(nanoseconds / 1e3, " µs"),
        _ => with_unit(nanoseconds, " ns"),
    }
}

fn with_unit(value: f64, unit: &str) -> String {
    format!("{value:.*}{unit}", if value < 100.0 { 1 } else { 0 })
}

/// One build against one peer.
pub struct Cell {
    pub ours: f64,
    pub peer: &'static str,
    pub theirs: f64,
}

impl Cell {
    pub fn ratio(&self) -> f64 {
        self.ours / self.theirs
    }
}

pub struct Row {
    pub section: Section,
    pub name: String,
    /// The default build, then the one with `gmp`.
    pub cells: [Cell; 2],
}

impl Row {
    fn markdown(&self) -> String {
        let cell = |cell: &Cell| {
            format!(
                "{} / {} {} | {:.2}",
                self.section.amount(cell.ours),
                self.section.amount(cell.theirs),
                cell.peer,
                cell.ratio()
            )
        };
        format!(
            "| {} | {} | {} |",
            self.name.replace('*', "\\*"),
            cell(&self.cells[0]),
            cell(&self.cells[1])
        )
    }
}

/// Parts of names, with `|` between them. An empty one wants everything.
pub struct Filter(pub String);

impl Filter {
    pub fn wants(&self, name: &str) -> bool {
        self.0.split('|').any(|part| name.contains(part))
    }
}

pub struct Report {
    filter: Filter,
    rows: Vec<Row>,
}

impl Report {
    pub fn new(filter: Filter) -> Self {
        Self { filter, rows: Vec::new() }
    }

    pub fn wants(&self, name: &str) -> bool {
        self.filter.wants(name)
    }

    pub fn add(&mut self, section: Section, name: &str, measure: impl FnOnce() -> [Cell; 2]) {
        if self.wants(name) {
            let row = Row { section, name: name.into(), cells: measure() };
            println!("{}", row.markdown());
            self.rows.push(row);
        }
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn tables(&self) -> String {
        let mut tables = String::new();
        for section in Section::ALL {
            tables += &format!("\n### {}\n\n", section.title());
            tables += "| work | default / peer | ratio | `gmp` / peer | ratio |\n| --- | --- | --- | --- | --- |\n";
            tables.extend(
                self.rows
                    .iter()
                    .filter(|row| row.section == section)
                    .map(|row| row.markdown() + "\n"),
            );
        }
        tables
    }
}

fn in_docs(name: &str, extension: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(name).with_extension(extension)
}

/// Rewrites the end of a page in `docs/`.
pub fn publish_tables(name: &str, tables: &str) -> Result<(), Box<dyn Error>> {
    let page = fs::read_to_string(in_docs(name, "md"))?;
    let (prose, _) = page.split_once(MARKER).ok_or("the page has lost its marker")?;
    Ok(fs::write(in_docs(name, "md"), format!("{prose}{MARKER}\n{tables}"))?)
}

/// Also rewrites the chart of the same name.
pub fn publish(name: &str, tables: &str, chart: &str) -> Result<(), Box<dyn Error>> {
    publish_tables(name, tables)?;
    Ok(fs::write(in_docs(name, "svg"), chart)?)
}
