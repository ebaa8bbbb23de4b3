//! Confirms that the tables say what a real Ruby says.

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use ruby_numeric::value::Runtime;
use specs::ruby::Ruby;
use specs::table::{Guard, Row, Table};

/// Runs the tables in a real Ruby, but for the examples that it is too old or too narrow for.
#[derive(Parser)]
struct Options {
    /// A shell command that runs Ruby code from its standard input, such as `ruby`
    ruby: String,
    /// For a VM that runs on this library: ignore the guards, and leave out the rows in this file
    #[arg(long, value_name = "FILE")]
    hosted_except: Option<PathBuf>,
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let options = Options::parse();
    let (ruby, tables) = (Ruby(options.ruby), Table::load_all()?);
    let all = || tables.iter().flat_map(|table| &table.examples);
    let rows = match options.hosted_except {
        Some(list) => rows_not_in(
            &fs::read_to_string(list)?,
            all().flat_map(|example| &example.rows).collect(),
        )?,
        None => {
            let holds = guards_of(&ruby)?;
            all()
                .filter(|example| example.guards.iter().all(&holds))
                .flat_map(|example| &example.rows)
                .collect()
        }
    };
    let outcomes = ruby.ask(&rows.iter().map(|row| row.expression.as_str()).collect::<Vec<_>>())?;
    let mut failed = 0;
    for (row, outcome) in rows.iter().zip(outcomes) {
        let outcome = outcome.ok_or(format!("{}: Ruby crashed or hung", row.place));
        if let Err(failure) = outcome.and_then(|outcome| row.check(&outcome)) {
            println!("{failure}");
            failed += 1;
        }
    }
    let skipped = all().map(|example| example.rows.len()).sum::<usize>() - rows.len();
    println!("{} passed, {failed} failed, {skipped} skipped", rows.len() - failed);
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Each line of the list is an expression, or a folder such as `specs/range/`, under comments that
/// give the reasons.
fn rows_not_in<'a>(list: &str, mut rows: Vec<&'a Row>) -> Result<Vec<&'a Row>, String> {
    for line in list.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let before = rows.len();
        rows.retain(|row| row.expression != line && !row.place.starts_with(line));
        if rows.len() == before {
            return Err(format!("no table has the listed row {line}"));
        }
    }
    Ok(rows)
}

/// Tells whether a guard holds in that Ruby.
fn guards_of(ruby: &Ruby) -> Result<impl Fn(&Guard) -> bool + use<>, Box<dyn Error>> {
    let facts: Vec<_> = ruby
        .ask(&["RUBY_VERSION", "1.size", "(BigDecimal::VERSION rescue nil)"])?
        .into_iter()
        .flatten()
        .flat_map(|outcome| outcome.answer)
        .collect();
    let [version, word_bytes, gem] = &facts[..] else {
        return Err("that Ruby did not tell its version".into());
    };
    let Some(Guard::Version(major, minor)) =
        Guard::parse(&format!("ruby {}", version.trim_matches('"')))
    else {
        return Err(format!("cannot read the version {version}").into());
    };
    let is_wide = word_bytes == "8";
    let has_gem = *gem == Runtime::new().constant("BigDecimal::VERSION")?.to_string();
    Ok(move |guard: &Guard| match *guard {
        Guard::Version(least_major, least_minor) => (major, minor) >= (least_major, least_minor),
        Guard::Wide => is_wide,
        Guard::BigDecimal => has_gem,
        Guard::Library => false,
    })
}
