//! Compares the library with a real Ruby on random expressions.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::{io, mem};

use clap::Parser;
use ruby_numeric::Limits;
use specs::drawn::Drawn;
use specs::generate::{Generator, Loaded};
use specs::known::{Disagreement, Verdict, WAIVERS};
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
    drawn: Drawn,
    ours: Outcome,
    /// From each Ruby in turn, or `None` where it crashed or hung.
    theirs: Vec<Option<Outcome>>,
}

/// The cases that each listed difference explains.
type Known = BTreeMap<&'static str, Vec<Case>>;

fn main() -> io::Result<ExitCode> {
    let options = Options::parse();
    let mut cases = affordable_cases(&options).take(options.count).peekable();
    let (mut compared, mut open, mut known) = (0, Vec::new(), Known::new());
    while cases.peek().is_some() {
        let batch: Vec<_> = cases.by_ref().take(BATCH).collect();
        compared += batch.len();
        open.extend(disagreeing(&options.ruby, batch)?);
    }
    for ruby in &options.settle {
        let before = open.len();
        open = disagreeing(ruby, open)?;
        println!("{} settled by {ruby}", before - open.len());
    }
    for (index, ruby) in [&options.ruby].into_iter().chain(&options.settle).enumerate() {
        open = unexplained((index, ruby), open, &mut known)?;
    }
    let (unanswered, open): (Vec<_>, Vec<_>) =
        open.into_iter().partition(|case| case.theirs.iter().all(Option::is_none));
    let (failed, explained) = (open.len(), known.values().map(Vec::len).sum::<usize>());
    for (kind, cases) in known {
        println!("{} known: {kind}", cases.len());
        show_shortest(cases, 1);
    }
    report(open, options.show);
    unanswered.iter().for_each(|case| println!("Ruby crashed or hung: {}", case.drawn));
    let skipped = unanswered.len() + explained;
    println!("{} passed, {failed} failed, {skipped} skipped", compared - failed - skipped);
    Ok(if failed == 0 && compared > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn disagreeing(ruby: &str, cases: Vec<Case>) -> io::Result<Vec<Case>> {
    let expressions: Vec<_> = cases.iter().map(|case| case.drawn.to_string()).collect();
    let outcomes = ask(ruby, expressions.iter().map(String::as_str))?;
    let disagrees = |(mut case, theirs): (Case, Option<Outcome>)| {
        let agrees = theirs.as_ref().is_some_and(|theirs| theirs.agrees_with(&case.ours));
        case.theirs.push(theirs);
        (!agrees).then_some(case)
    };
    Ok(cases.into_iter().zip(outcomes).filter_map(disagrees).collect())
}

/// Drops the cases in which our outcome is what a listed difference from this Ruby predicts.
fn unexplained(
    (index, ruby): (usize, &String),
    mut cases: Vec<Case>,
    known: &mut Known,
) -> io::Result<Vec<Case>> {
    for (kind, waiver) in WAIVERS {
        let judge = |Case { drawn, ours, theirs }: &Case| {
            let theirs = theirs[index].as_ref();
            theirs.map_or(Verdict::No, |theirs| waiver(Disagreement { drawn, ours, theirs }))
        };
        let verdicts: Vec<_> = cases.iter().map(judge).collect();
        let mut replies = ask(ruby, verdicts.iter().filter_map(Verdict::question))?.into_iter();
        for (case, verdict) in mem::take(&mut cases).into_iter().zip(&verdicts) {
            let reply = verdict.question().and_then(|_| replies.next()?);
            if verdict.excuses(&case.ours, reply.as_ref()) {
                known.entry(kind).or_default().push(case);
            } else {
                cases.push(case);
            }
        }
    }
    Ok(cases)
}

/// Leaves out what small limits refuse, since Ruby would spend minutes or gigabytes on it.
fn affordable_cases(options: &Options) -> impl Iterator<Item = Case> {
    let mut library = Library::new(
        Limits::DEFAULT.with_max_bits(40_000).with_max_items(2_000).with_max_text_bytes(20_000),
    );
    let refusals =
        ["exponent is too large", "shift width too big", "number too big", "size too big"];
    Generator::new(options.seed, &options.only, options.with).filter_map(move |drawn| {
        let ours = library.ask(&drawn.to_string());
        let is_refused = ours
            .answer
            .as_ref()
            .is_err_and(|error| refusals.iter().any(|text| error.contains(text)));
        (!is_refused).then(|| Case { drawn, ours, theirs: Vec::new() })
    })
}

fn ask<'a>(ruby: &str, code: impl Iterator<Item = &'a str>) -> io::Result<Vec<Option<Outcome>>> {
    Ruby(ruby.into()).ask(&code.collect::<Vec<_>>())
}

fn report(cases: Vec<Case>, show: usize) {
    let mut by_method = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        by_method.entry(case.drawn.method.clone()).or_default().push(case);
    }
    for (method, cases) in by_method {
        println!("{method}: {} disagreements", cases.len());
        show_shortest(cases, show);
    }
}

fn show_shortest(mut cases: Vec<Case>, count: usize) {
    cases.sort_by_cached_key(|case| case.drawn.to_string().len());
    for case in cases.into_iter().take(count) {
        println!("  {}", case.drawn);
        let mut answers: Vec<_> = case.theirs.iter().flatten().collect();
        answers.dedup();
        answers.iter().for_each(|theirs| println!("    Ruby {theirs}"));
        println!("    here {}", case.ours);
    }
}
