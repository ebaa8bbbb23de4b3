//! Runs each example of each table as a test, once for every name of its method.

use std::collections::HashSet;

use libtest_mimic::{Arguments, Failed, Trial};
use ruby_numeric::Limits;
use ruby_numeric::methods::{self, Method, Target};
use ruby_numeric::value::Runtime;
use ruby_numeric_suite::library::Library;
use ruby_numeric_suite::table::{Example, Table};

fn main() -> Result<(), String> {
    let tables = Table::load_all()?;
    let mut trials = Vec::new();
    for table in &tables {
        let method = table.method.as_deref().map(find_method).transpose()?;
        let aliases = method
            .iter()
            .flat_map(|&method| method.aliases().iter().map(move |&alias| Some((method, alias))));
        for alias in [None].into_iter().chain(aliases) {
            trials.extend(
                table.examples.iter().map(|example| trial(&table.name, example.clone(), alias)),
            );
        }
    }
    trials.push(Trial::test("every method has a table that calls it", move || {
        every_method_is_specified(&tables)
    }));
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn find_method(name: &str) -> Result<Method<Runtime>, String> {
    let found = Runtime::rows().into_iter().find(|method| format!("{method:?}") == name);
    found.ok_or(format!("the method table has no {name}"))
}

fn trial(table: &str, example: Example, alias: Option<(Method<Runtime>, &'static str)>) -> Trial {
    let table = alias.map_or(table.into(), |(_, alias)| format!("{table} as {alias}"));
    Trial::test(format!("{table}: {}", example.title()), move || {
        let fresh = Library::new(Limits::DEFAULT);
        let mut library =
            if let Some((method, alias)) = alias { fresh.with_alias(method, alias) } else { fresh };
        // Twice, and the second time backwards, so that any state left behind shows.
        let rows = example.rows.iter().chain(example.rows.iter().rev());
        let mut failures: Vec<_> =
            rows.filter_map(|row| row.check(&library.ask(&row.expression)).err()).collect();
        failures.sort();
        failures.dedup();
        if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
    })
}

fn every_method_is_specified(tables: &[Table]) -> Result<(), Failed> {
    let calls_its_method = |table: &&Table| {
        let name = table
            .method
            .as_deref()
            .and_then(|method| method.split_once(['#', '.']))
            .map_or("", |(_, name)| name);
        table
            .examples
            .iter()
            .flat_map(|example| &example.rows)
            .any(|row| ruby_numeric_suite::table::mentions(&row.expression, name))
    };
    let specified: HashSet<_> =
        tables.iter().filter(calls_its_method).filter_map(|table| table.method.clone()).collect();
    let all = Runtime::rows();
    // The two rows of a module function share one table.
    let is_twin = |method: &Method<Runtime>| {
        let is_its_singleton = |other: &Method<Runtime>| {
            (other.owner(), other.name(), other.target())
                == (method.owner(), method.name(), Target::Singleton)
        };
        method.visibility() == methods::Visibility::Private && all.iter().any(is_its_singleton)
    };
    let names = all.iter().filter(|method| !is_twin(method)).map(|method| format!("{method:?}"));
    let missing: Vec<_> = names.filter(|name| !specified.contains(name)).collect();
    if missing.is_empty() {
        Ok(())
    } else {
        Err(format!("no table for {}", missing.join(", ")).into())
    }
}
