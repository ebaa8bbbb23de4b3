//! Runs a Ruby script on SabiRuby, with ruby-numeric's numbers.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use ruby_numeric_sabiruby::{Numbers, Script};

/// Runs a Ruby script on SabiRuby, with ruby-numeric's numbers.
#[derive(Parser)]
struct Options {
    script: PathBuf,
    /// Keep the VM's own numeric methods, to compare with
    #[arg(long)]
    stock: bool,
    /// Stop the script after so many milliseconds, even inside a numeric method
    #[arg(long, value_name = "MILLISECONDS")]
    time_limit: Option<u64>,
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<(), String> {
    let name = &options.script.display().to_string();
    let source = &fs::read(&options.script).map_err(|error| format!("{name}: {error}"))?;
    let numbers = if options.stock { Numbers::Stock } else { Numbers::RubyNumeric };
    let (output, ending) =
        Script { source, name, numbers, most_milliseconds: options.time_limit }.run();
    ending.and(io::stdout().write_all(&output).map_err(|error| error.to_string()))
}
