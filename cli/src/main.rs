//! The `rbnum` command.

mod lines;

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use clap::Parser;
use rbnum::Evaluator;
use ruby_numeric::{Error, Limits};

use lines::Lines;

/// Prism recurses up to 10,000 levels before it gives up, and so does the evaluator.
const STACK_BYTES: usize = 128 << 20;

const EXAMPLES: &str = "\
Examples:
  rbnum '2.5.round(half: :even)'        2
  rbnum '(-13).divmod(4)' '2**64 / 3r'  [-4, 3] and (18446744073709551616/3)
  rbnum 'sprintf(\"%#x\", -255)'          \"0x..f01\"
  rbnum --max-bits 1000 '10**400'       ArgumentError: exponent is too large
  rbnum --batch expressions.txt         one answer for each line

With no arguments, rbnum reads standard input as --batch does.";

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
}

fn main() -> ExitCode {
    let options = Options::parse_from(limit_first(env::args_os().collect()));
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

/// After one expression clap takes everything for another, since they may begin with `-`.
fn limit_first(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_limit = |argument: &OsString| argument.as_encoded_bytes().starts_with(b"--max-bits");
    if let Some(index) = arguments.iter().position(is_limit) {
        let length = if arguments[index] == "--max-bits" { 2 } else { 1 };
        if let Some(moved) = arguments.get_mut(1..index + length) {
            moved.rotate_right(length);
        }
    }
    arguments
}

fn run(options: &Options) -> io::Result<ExitCode> {
    let mut evaluator = Evaluator::new(Limits::DEFAULT.with_max_bits(options.max_bits), ());
    if !options.expressions.is_empty() {
        return evaluate_each(&mut evaluator, &options.expressions);
    }
    match options.batch.as_ref().filter(|path| path.as_os_str() != "-") {
        Some(path) => File::open(path)
            .and_then(|file| answer_lines(&mut evaluator, file, ""))
            .map_err(|error| {
                io::Error::new(error.kind(), format!("cannot read {}: {error}", path.display()))
            }),
        None => {
            let is_interactive = options.batch.is_none() && io::stdin().is_terminal();
            answer_lines(&mut evaluator, io::stdin(), if is_interactive { "rbnum> " } else { "" })
        }
    }
}

fn evaluate_each(evaluator: &mut Evaluator, expressions: &[String]) -> io::Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    for expression in expressions {
        match evaluator.inspect(expression) {
            Ok(answer) => writeln!(io::stdout(), "{answer}")?,
            Err(error) => {
                writeln!(io::stderr(), "{}", one_line(&error))?;
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}

fn answer_lines(
    evaluator: &mut Evaluator,
    input: impl Read + 'static,
    prompt: &str,
) -> io::Result<ExitCode> {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lines = Lines::new(input);
    loop {
        write!(out, "{prompt}")?;
        // Whoever writes the next line may be waiting for this answer.
        if lines.would_wait() {
            out.flush()?;
        }
        let answer = match lines.next_line()? {
            None => break,
            Some(Ok(line)) if matches!(line.trim_start().chars().next(), None | Some('#')) => {
                String::new()
            }
            Some(line) => line
                .and_then(|line| evaluator.inspect(&line))
                .unwrap_or_else(|error| one_line(&error)),
        };
        writeln!(out, "{}", answer.replace('\n', "\\n"))?;
    }
    if !prompt.is_empty() {
        writeln!(out)?;
    }
    out.flush().map(|()| ExitCode::SUCCESS)
}

fn one_line(error: &Error) -> String {
    format!("{}: {}", error.class(), error.message().replace('\n', "\\n"))
}
