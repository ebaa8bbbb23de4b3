//! Times both builds of ruby-numeric beside every peer, and rewrites the results in `docs/`.
//!
//! With an argument it times only the rows whose name contains that, and writes nothing.

mod against_crates;
mod against_cruby;
mod chart;
mod libraries;
mod ours;
mod report;
mod timing;

use std::env;
use std::error::Error;

use report::Report;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let [flag, build, name] = &arguments[..]
        && flag == "--program"
    {
        return against_cruby::run_program(build, name);
    }
    let mut report = Report::new(arguments.first().cloned().unwrap_or_default());
    against_crates::measure(&mut report);
    against_cruby::measure(&mut report)?;
    if arguments.is_empty() {
        report.write()?;
    }
    Ok(())
}
