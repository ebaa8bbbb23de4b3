//! Confirms that the tables say what a real Ruby says.

use std::error::Error;
use std::process::ExitCode;

use clap::Parser;
use specs::ruby::Ruby;
use specs::table::{Guard, Table};

/// Runs the tables in a real Ruby, but for the examples that it is too old or too narrow for.
#[derive(Parser)]
struct Options {
    /// A shell command that runs Ruby code from its standard input, such as `ruby`
    ruby: String,
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let ruby = Ruby(Options::parse().ruby);
    let facts: Vec<_> = ruby
        .ask(&["RUBY_VERSION", "1.size"])?
        .into_iter()
        .flatten()
        .flat_map(|outcome| outcome.answer)
        .collect();
    let [version, word_bytes] = &facts[..] else {
        return Err("that Ruby did not tell its version".into());
    };
    let Some(Guard::Version(major, minor)) =
        Guard::parse(&format!("ruby {}", version.trim_matches('"')))
    else {
        return Err(format!("cannot read the version {version}").into());
    };
    let holds = |guard: &Guard| match *guard {
        Guard::Version(least_major, least_minor) => (major, minor) >= (least_major, least_minor),
        Guard::Wide => word_bytes == "8",
        Guard::Library => false,
    };

    let examples = Table::load_all()?.into_iter().flat_map(|table| table.examples);
    let (run, skipped): (Vec<_>, Vec<_>) =
        examples.partition(|example| example.guards.iter().all(holds));
    let rows: Vec<_> = run.iter().flat_map(|example| &example.rows).collect();
    let outcomes = ruby.ask(&rows.iter().map(|row| row.expression.as_str()).collect::<Vec<_>>())?;
    let mut failed = 0;
    for (row, outcome) in rows.iter().zip(outcomes) {
        let outcome = outcome.ok_or(format!("{}: Ruby crashed or hung", row.place));
        if let Err(failure) = outcome.and_then(|outcome| row.check(&outcome)) {
            println!("{failure}");
            failed += 1;
        }
    }
    let skipped: usize = skipped.iter().map(|example| example.rows.len()).sum();
    println!("{} passed, {failed} failed, {skipped} skipped", rows.len() - failed);
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
