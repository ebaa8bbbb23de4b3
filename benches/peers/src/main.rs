//! Times the builds of ruby-numeric beside every peer, and rewrites the results in `docs/`.
//!
//! The first argument picks a page: `small`, `everyday`, `big` or `decimal`. With a second, only the
//! rows whose name contains that are timed, and nothing is written. `num-bigint` prints a table of
//! `docs/embedding.md`.

mod against_crates;
mod against_cruby;
mod chart;
mod contest;
mod curves;
mod decimal;
mod everyday;
mod first_call;
mod foreign_store;
mod libraries;
mod ours;
mod palette;
mod pi;
mod report;
mod sweep;
mod timing;

use std::env;
use std::error::Error;

use report::{Filter, Report};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => small("").and_then(|()| big("")),
        ["small"] => small(""),
        ["big"] => big(""),
        ["decimal"] => {
            report::publish_tables("decimal", &decimal::measure(&Filter(String::new()))?)
        }
        ["decimal", filter] => decimal::measure(&Filter(filter.into())).map(drop),
        ["everyday"] => report::publish_tables("everyday", &everyday::measure(|_| true)),
        ["everyday", filter] => {
            let filter = Filter(filter.into());
            print!("{}", everyday::measure(|name| filter.wants(name)));
            Ok(())
        }
        ["num-bigint"] => {
            foreign_store::measure();
            Ok(())
        }
        ["small", filter] => small(filter),
        ["big", filter] => big(filter),
        // The program starts itself with these two, for what must be measured in a new process.
        ["--program", build, name] => against_cruby::run_program(build, name),
        ["--first", build, operation, bits] => {
            first_call::run(build.parse()?, operation.parse()?, bits.parse()?);
            Ok(())
        }
        _ => Err("usage: peers [small|everyday|big|decimal [FILTER] | num-bigint]".into()),
    }
}

fn small(filter: &str) -> Result<(), Box<dyn Error>> {
    let mut report = Report::new(Filter(filter.into()));
    against_crates::measure(&mut report);
    against_cruby::measure(&mut report)?;
    if !filter.is_empty() {
        return Ok(());
    }
    report::publish("performance", &report.tables(), &chart::draw(report.rows()))
}

fn big(filter: &str) -> Result<(), Box<dyn Error>> {
    let (curves, sweep) = sweep::measure(&Filter(filter.into()));
    let first_calls = first_call::measure(&Filter(filter.into()))?;
    if !filter.is_empty() {
        return Ok(());
    }
    let tables = format!(
        "\n### Time over GMP's\n\n{sweep}\n### The first call in a process\n\n{first_calls}"
    );
    report::publish("bignums", &tables, &curves::draw(&curves))
}
