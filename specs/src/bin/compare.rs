//! Compares the library with a real Ruby on random expressions.

use std::collections::BTreeMap;
use std::io;
use std::process::ExitCode;

use clap::Parser;
use ruby_numeric::Limits;
use specs::generate::{Generator, Loaded};
use specs::known;
use specs::library::Library;
use specs::outcome::Outcome;
use specs::ruby::Ruby;

const BATCH: usize = 50_000;

/// Evaluates random expressions here and in a real Ruby, and reports where they disagree.
#[derive(Parser)]
struct Options {
    /// A shell command that runs Ruby code from its standard input, such as `ruby`
    ruby: String,
    /// Another Ruby, such as a 64-bit one, whose agreement settles a disagreement
    #[arg(long, value_name = "RUBY")]
    settle: Vec<String>,
    /// How many expressions to compare
    #[arg(long, default_value_t = 100_000)]
    count: usize,
    /// The same seed gives the same expressions
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Only the methods whose name, such as `Float#round`, contains this
    #[arg(long, default_value = "")]
    only: String,
    /// What that Ruby has beside its core
    #[arg(long, value_enum, default_value_t = Loaded::Core)]
    with: Loaded,
    /// How many disagreements to show for each method
    #[arg(long, default_value_t = 3)]
    show: usize,
}

struct Case {
    method: String,
    expression: String,
    ours: Outcome,
    theirs: Option<Outcome>,
}

impl Case {
    fn agrees_with(&self, outcome: Option<&Outcome>) -> bool {
        outcome.is_some_and(|outcome| outcome.agrees_with(&self.ours))
    }
}

fn main() -> io::Result<ExitCode> {
    let options = Options::parse();
    let mut cases = affordable_cases(&options).take(options.count);
    let (mut compared, mut open) = (0, Vec::new());
    while let batch @ [_, ..] = &mut cases.by_ref().take(BATCH).collect::<Vec<_>>()[..] {
        compared += batch.len();
        for (theirs, case) in ask(&options.ruby, batch)?.into_iter().zip(batch) {
            if !case.agrees_with(theirs.as_ref()) {
                open.push(Case {
                    method: case.method.clone(),
                    expression: case.expression.clone(),
                    ours: case.ours.clone(),
                    theirs,
                });
            }
        }
    }
    let mut notes = Vec::new();
    for ruby in &options.settle {
        let (before, mut outcomes) = (open.len(), ask(ruby, &open)?.into_iter());
        open.retain(|case| !case.agrees_with(outcomes.next().flatten().as_ref()));
        notes.push(format!("{} settled by {ruby}", before - open.len()));
    }
    let mut listed = BTreeMap::<_, usize>::new();
    open.retain(|case| {
        let kind =
            known::difference(&case.method, &case.expression, &case.ours, case.theirs.as_ref());
        kind.inspect(|&kind| *listed.entry(kind).or_default() += 1).is_none()
    });
    let skipped: usize = listed.values().sum();
    notes.extend(listed.iter().map(|(kind, count)| format!("{count} known: {kind}")));
    report(&open, options.show);
    notes.iter().for_each(|note| println!("{note}"));
    println!(
        "{} passed, {} failed, {skipped} skipped",
        compared - open.len() - skipped,
        open.len()
    );
    Ok(if open.is_empty() && compared > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Leaves out what small limits refuse, since Ruby would spend minutes or gigabytes on it.
fn affordable_cases(options: &Options) -> impl Iterator<Item = Case> {
    let mut library = Library::new(
        Limits::DEFAULT.with_max_bits(40_000).with_max_items(2_000).with_max_text_bytes(20_000),
    );
    let refusals =
        ["exponent is too large", "shift width too big", "number too big", "size too big"];
    Generator::new(options.seed, &options.only, options.with).filter_map(
        move |(method, expression)| {
            let ours = library.ask(&expression);
            let is_refused = ours
                .answer
                .as_ref()
                .is_err_and(|error| refusals.iter().any(|text| error.contains(text)));
            (!is_refused).then(|| Case {
                method: format!("{method:?}"),
                expression,
                ours,
                theirs: None,
            })
        },
    )
}

fn ask(ruby: &str, cases: &[Case]) -> io::Result<Vec<Option<Outcome>>> {
    Ruby(ruby.into()).ask(&cases.iter().map(|case| case.expression.as_str()).collect::<Vec<_>>())
}

fn report(cases: &[Case], show: usize) {
    let mut by_method = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        by_method.entry(&case.method).or_default().push(case);
    }
    for (method, mut cases) in by_method {
        println!("{method}: {} disagreements", cases.len());
        cases.sort_by_key(|case| case.expression.len());
        for case in cases.into_iter().take(show) {
            let theirs = case.theirs.as_ref().map_or("crashed or hung".into(), ToString::to_string);
            println!("  {}\n    Ruby {theirs}\n    here {}", case.expression, case.ours);
        }
    }
}
