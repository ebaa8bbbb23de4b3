//! The `rbnum` command.

mod lines;
mod terminal;

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use clap::Parser;
use rbnum::{Evaluator, Extension, Variables};
use ruby_numeric::value::Runtime;
use ruby_numeric::{Error, Host, Limits};

use lines::Lines;
use terminal::CtrlC;

/// Prism recurses up to 10,000 levels before it gives up, and so does the evaluator.
const STACK_BYTES: usize = 128 << 20;

/// The greatest `--max-depth` that this stack has room for, even in an unoptimised build.
const MOST_DEPTH: i64 = 2_000;

const EXAMPLES: &str = "\
Examples:
  rbnum '2.5.round(half: :even)'        2
  rbnum '(-13).divmod(4)' '2**64 / 3r'  [-4, 3] and (18446744073709551616/3)
  rbnum 'sprintf(\"%#x\", -255)'          \"0x..f01\"
  rbnum 'x = \"19.99\".to_d' 'x * 3'      0.1999e2 and 0.5997e2
  rbnum '(1..20).inject(:*)'            2432902008176640000
  rbnum --max-bits 1000 '10**400'       ArgumentError: exponent is too large
  rbnum --batch expressions.txt         one answer for each line

rbnum knows literals, constants, local variables and method calls, with &:name for a block.
What Ruby has and rbnum lacks is a NotImplementedError. `_` is the last answer.

With no arguments it is interactive on a terminal, and keeps its history in ~/.rbnum_history.
There Ctrl-C stops a computation. Otherwise it reads standard input as --batch does, where each
line stands alone, and p and puts write to standard error.";

/// Evaluates numeric Ruby expressions, and prints what Ruby's `inspect` would.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Options {
    /// An expression. An exception goes to standard error, and makes the exit status 1
    #[arg(value_name = "EXPR", allow_hyphen_values = true, num_args = 1, conflicts_with = "batch")]
    expressions: Vec<String>,

    /// Print one line, a value or an exception, for each line of FILE or standard input
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-")]
    batch: Option<PathBuf>,

    /// Refuse results of more than N bits (at least 64)
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.max_bits())]
    max_bits: u64,

    /// Refuse text of more than N bytes
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.max_text_bytes())]
    max_text_bytes: usize,

    /// Refuse Arrays of more than N items
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.max_items())]
    max_items: usize,

    /// Refuse calls and data that nest more than N deep
    #[arg(
        long,
        value_name = "N",
        default_value_t = Limits::DEFAULT.max_depth(),
        value_parser = clap::value_parser!(u32).range(1..=MOST_DEPTH),
    )]
    max_depth: u32,
}

/// Where `p` and `puts` write. An error there shows again when the answer is written.
enum Printer {
    StandardOutput,
    StandardError,
}

impl Extension for Printer {
    fn print(&mut self, text: &[u8]) {
        let _ = match self {
            Self::StandardOutput => io::stdout().write_all(text),
            Self::StandardError => io::stderr().write_all(text),
        };
    }
}

fn main() -> ExitCode {
    let options = Options::parse_from(limits_first(env::args_os().collect()));
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&options));
    match worker.and_then(|worker| worker.join().unwrap_or(Ok(ExitCode::FAILURE))) {
        Ok(status) => status,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "rbnum: {error}");
            ExitCode::from(2)
        }
    }
}

/// Moves the `--max-` flags to the front. An expression may begin with `-`, so after the first one clap
/// would take those flags for expressions too.
fn limits_first(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let mut index = 1;
    while let Some(argument) = arguments.get(index).map(|argument| argument.as_encoded_bytes()) {
        let is_limit = argument.starts_with(b"--max-");
        let length = if is_limit && !argument.contains(&b'=') { 2 } else { 1 };
        if let Some(moved) = arguments.get_mut(1..index + length).filter(|_| is_limit) {
            moved.rotate_right(length);
        }
        index += length;
    }
    arguments
}

fn run(options: &Options) -> io::Result<ExitCode> {
    let limits = Limits::DEFAULT
        .with_max_bits(options.max_bits)
        .with_max_text_bytes(options.max_text_bytes)
        .with_max_items(options.max_items)
        .with_max_depth(options.max_depth);
    if !options.expressions.is_empty() {
        return evaluate_each(limits, &options.expressions);
    }
    match options.batch.as_ref().filter(|path| path.as_os_str() != "-") {
        Some(path) => {
            File::open(path).and_then(|file| answer_lines(limits, file)).map_err(|error| {
                io::Error::new(error.kind(), format!("cannot read {}: {error}", path.display()))
            })
        }
        None if options.batch.is_none() && io::stdin().is_terminal() => converse(limits),
        None => answer_lines(limits, io::stdin()),
    }
}

/// Answers lines that see the variables of those before them.
fn session(runtime: Runtime) -> impl FnMut(&str) -> Result<String, Error> {
    let mut evaluator = Evaluator { runtime, extension: Printer::StandardOutput };
    let mut variables = Variables::default();
    move |line| {
        let value = evaluator.evaluate_in(line, &mut variables)?;
        let text = evaluator.runtime.inspect(&value)?;
        // Ctrl-C does not stop the conversion of a huge number to text, but it can still keep the digits
        // off the screen.
        evaluator.runtime.check_interrupts().map(|()| text)
    }
}

fn evaluate_each(limits: Limits, expressions: &[String]) -> io::Result<ExitCode> {
    let (mut answer, mut status) = (session(Runtime::with_limits(limits)), ExitCode::SUCCESS);
    for expression in expressions {
        match answer(expression) {
            Ok(answer) => writeln!(io::stdout(), "{answer}")?,
            Err(error) => {
                writeln!(io::stderr(), "{}", one_line(&error))?;
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}

fn converse(limits: Limits) -> io::Result<ExitCode> {
    let ctrl_c = CtrlC::default();
    let watched = ctrl_c.clone();
    let mut answer =
        session(Runtime::with_limits(limits).with_interrupt_check(move || watched.check()));
    terminal::converse(&ctrl_c, |line| match is_blank(line) {
        true => Ok(()),
        false => {
            writeln!(io::stdout(), "{}", answer(line).unwrap_or_else(|error| one_line(&error)))
        }
    })?;
    Ok(ExitCode::SUCCESS)
}

fn answer_lines(limits: Limits, input: impl Read + 'static) -> io::Result<ExitCode> {
    let mut evaluator = Evaluator::new(limits, Printer::StandardError);
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lines = Lines::new(input);
    loop {
        // Whoever writes the next line may be waiting for this answer.
        if lines.would_wait() {
            out.flush()?;
        }
        let answer = match lines.next_line()? {
            None => break,
            Some(Ok(line)) if is_blank(&line) => String::new(),
            Some(line) => line
                .and_then(|line| evaluator.inspect(&line))
                .unwrap_or_else(|error| one_line(&error)),
        };
        writeln!(out, "{}", answer.replace('\n', "\\n"))?;
    }
    out.flush().map(|()| ExitCode::SUCCESS)
}

fn is_blank(line: &str) -> bool {
    matches!(line.trim_start().chars().next(), None | Some('#'))
}

fn one_line(error: &Error) -> String {
    format!("{}: {}", error.class(), error.message().replace('\n', "\\n"))
}
