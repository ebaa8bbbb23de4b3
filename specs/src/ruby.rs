//! Asking a real Ruby.

use std::io::{self, Seek, Write};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{fs, thread};

use tempfile::NamedTempFile;

use crate::outcome::Outcome;

/// How long Ruby may be silent before the expression at hand is given up.
const PATIENCE: Duration = Duration::from_secs(10);

/// A shell command that runs Ruby code from its standard input, such as `ruby`. The code comes as
/// one line, so a command that evaluates line by line serves too.
#[derive(Clone, Debug)]
pub struct Ruby(pub String);

impl Ruby {
    /// The outcome of each expression, or `None` where Ruby crashed or hung.
    ///
    /// # Errors
    ///
    /// If the command cannot be run, or answers nothing.
    pub fn ask(&self, expressions: &[&str]) -> io::Result<Vec<Option<Outcome>>> {
        let mut outcomes = Vec::new();
        while outcomes.len() < expressions.len() {
            // The leading nil tells a broken command from a crash on the first expression.
            let answered = self.run(&[&["nil"], &expressions[outcomes.len()..]].concat())?;
            if answered.is_empty() {
                return Err(io::Error::other(format!(
                    "`{}` did not run Ruby code from its standard input",
                    self.0
                )));
            }
            outcomes.extend(answered.into_iter().skip(1).map(Some));
            if outcomes.len() < expressions.len() {
                outcomes.push(None);
            }
        }
        Ok(outcomes)
    }

    fn run(&self, expressions: &[&str]) -> io::Result<Vec<Outcome>> {
        let (prelude, sources) =
            (quote(include_str!("prelude.rb")), quote(&expressions.join("\n")));
        let mut program = tempfile::tempfile()?;
        writeln!(program, "eval({prelude}, TOPLEVEL_BINDING.dup); answer_each({sources})")?;
        program.rewind()?;

        let output = NamedTempFile::new()?;
        let mut command = Command::new("sh");
        command
            .arg("-c")
            .arg(&self.0)
            .env("LC_ALL", "C.UTF-8")
            .stdin(program)
            .stdout(output.reopen()?);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        wait_while_it_answers(command.spawn()?, &output)?;
        Ok(String::from_utf8_lossy(&fs::read(output.path())?)
            .split_terminator('\n')
            .filter_map(parse)
            .collect())
    }
}

fn wait_while_it_answers(mut child: Child, output: &NamedTempFile) -> io::Result<()> {
    let (mut written, mut deadline) = (0, Instant::now() + 6 * PATIENCE);
    while child.try_wait()?.is_none() {
        thread::sleep(Duration::from_millis(20));
        let length = output.as_file().metadata()?.len();
        if length > written {
            (written, deadline) = (length, Instant::now() + PATIENCE);
        } else if Instant::now() > deadline {
            // The whole group, since the command may be a script that started Ruby.
            Command::new("sh").arg("-c").arg(format!("kill -9 -{}", child.id())).status()?;
        }
    }
    Ok(())
}

/// Ruby code that gives `text`, on one line. It is in pieces, since mruby limits a literal's length.
fn quote(text: &str) -> String {
    let hex = |piece: &[u8]| piece.iter().map(|byte| format!("{byte:02x}")).collect();
    let pieces: Vec<String> = text.as_bytes().chunks(4096).map(hex).collect();
    format!(r#"[{pieces:?}.join].pack("H*")"#)
}

fn parse(line: &str) -> Option<Outcome> {
    let [kind, text, warnings, calls] =
        line.strip_prefix('\x1e')?.split('\t').collect::<Vec<_>>().try_into().ok()?;
    let list = |field: &str| field.split_terminator('\x1f').map(String::from).collect();
    let answer = if kind == "value" { Ok(text.into()) } else { Err(text.into()) };
    Some(Outcome { answer, warnings: list(warnings), calls: list(calls) })
}
