//! The results, and the tables in `docs/performance.md`.

use std::error::Error;
use std::fs;
use std::path::Path;

use crate::chart;

/// Everything in the page from this line on is rewritten.
const MARKER: &str = "<!-- benches/peers writes the rest of this page. -->";

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Small,
    Ruby,
    Programs,
    Memory,
    Modular,
    Big,
    Growth,
}

impl Section {
    const ALL: [Self; 7] = [
        Self::Small,
        Self::Ruby,
        Self::Programs,
        Self::Memory,
        Self::Modular,
        Self::Big,
        Self::Growth,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Small => "Small numbers, against the fastest crate",
            Self::Ruby => "Ruby's own operations, against CRuby",
            Self::Programs => "Whole programs, against CRuby",
            Self::Memory => "Peak memory of those programs",
            Self::Modular => "Modular powers, against GMP",
            Self::Big => "Big integers, against each backend alone",
            Self::Growth => "Growth in time from 100,000 to a million bits",
        }
    }

    fn amount(self, value: f64) -> String {
        let (value, unit) = match (self, value) {
            (Self::Growth, _) => (value, "×"),
            (Self::Memory, _) => (value / 1024.0, " MiB"),
            (_, 1e6..) => (value / 1e6, " ms"),
            (_, 1e3..) => (value / 1e3, " µs"),
            _ => (value, " ns"),
        };
        format!("{value:.*}{unit}", if value < 100.0 { 1 } else { 0 })
    }
}

/// One build against one peer.
pub struct Cell {
    pub ours: f64,
    pub peer: &'static str,
    pub theirs: f64,
    pub target: Option<f64>,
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
            let verdict = match cell.target {
                Some(target) if cell.ratio() > target => {
                    format!("**{:.2}** | **{target}, missed**", cell.ratio())
                }
                Some(target) => format!("{:.2} | {target}", cell.ratio()),
                None => format!("{:.2} |", cell.ratio()),
            };
            format!(
                "{} / {} {} | {verdict}",
                self.section.amount(cell.ours),
                self.section.amount(cell.theirs),
                cell.peer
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

pub struct Report {
    filter: String,
    rows: Vec<Row>,
}

impl Report {
    pub fn new(filter: String) -> Self {
        Self { filter, rows: Vec::new() }
    }

    pub fn wants(&self, name: &str) -> bool {
        self.filter.split('|').any(|part| name.contains(part))
    }

    pub fn add(&mut self, section: Section, name: &str, measure: impl FnOnce() -> [Cell; 2]) {
        if self.wants(name) {
            let row = Row { section, name: name.into(), cells: measure() };
            println!("{}", row.markdown());
            self.rows.push(row);
        }
    }

    pub fn write(&self) -> Result<(), Box<dyn Error>> {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
        let page = fs::read_to_string(docs.join("performance.md"))?;
        let mut page = format!("{}{MARKER}\n", page.split(MARKER).next().unwrap_or_default());
        for section in Section::ALL {
            page += &format!("\n### {}\n\n", section.title());
            page += "| work | default / peer | ratio | target | `gmp` / peer | ratio | target |\n| --- | --- | --- | --- | --- | --- | --- |\n";
            page.extend(
                self.rows
                    .iter()
                    .filter(|row| row.section == section)
                    .map(|row| row.markdown() + "\n"),
            );
        }
        fs::write(docs.join("performance.md"), page)?;
        Ok(fs::write(docs.join("performance.svg"), chart::draw(&self.rows))?)
    }
}
