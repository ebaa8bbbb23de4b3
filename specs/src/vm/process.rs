//! Running one script in a process of its own, and ending it if it goes quiet.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, fmt, thread};

use super::shell::{self, with_path};
use super::transcript::Transcript;

/// Holds the path of a script when a test program is started again to run it.
pub(crate) const SCRIPT_VARIABLE: &str = "SPECS_SCRIPT";

/// A row that prints without end is stopped here, before it fills the disk.
const MOST_BYTES_FOR_A_ROW: u64 = 64 << 20;
const MOST_BYTES_AT_ONCE: u64 = 1 << 18;

/// How a VM is started and given its script.
#[derive(Clone, Debug)]
pub(crate) enum Launcher {
    /// A shell command that reads its standard input.
    Piped(String),
    /// A shell command in which `{}` stands for the script's path.
    WithPath(String),
    /// The running program, which finds `SCRIPT_VARIABLE` set.
    ThisProgram,
}

/// How long a VM may be silent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timeouts {
    /// Until the first marker. A VM that holds its output back has this long for a whole script.
    pub(crate) for_start: Duration,
    pub(crate) for_row: Duration,
}

/// What came of one script.
#[derive(Debug)]
pub(super) struct Run {
    pub(super) transcript: Transcript,
    pub(super) ending: Ending,
    pub(super) took: Duration,
    /// The end of the standard error.
    pub(super) complaint: String,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Ending {
    Exited(ExitStatus),
    /// It was killed after this long without finishing a row.
    Silent(Duration),
    /// It was killed for printing more than `MOST_BYTES_FOR_A_ROW`.
    Flooded,
}

impl Timeouts {
    pub(crate) const DEFAULT: Self =
        Self { for_start: Duration::from_secs(120), for_row: Duration::from_secs(10) };
}

impl Launcher {
    /// The ways to try for a user's command, in order.
    pub(crate) fn candidates(command: &str) -> Vec<Self> {
        let piped = Self::Piped(command.into());
        match with_path(command) != command {
            // The braces may also be Ruby's own, as in `ruby -e "seen = {}; ..."`.
            true => vec![Self::WithPath(command.into()), piped],
            false => vec![piped, Self::WithPath(format!("{command} {{}}"))],
        }
    }

    fn command(&self, script: &Path) -> io::Result<Command> {
        let shell = |line: &str, input: Stdio| {
            let mut shell = shell::command(line, script);
            shell.stdin(input);
            shell
        };
        Ok(match self {
            Self::Piped(line) => shell(line, File::open(script)?.into()),
            Self::WithPath(line) => shell(&with_path(line), Stdio::null()),
            Self::ThisProgram => {
                let mut program = Command::new(env::current_exe()?);
                program.env(SCRIPT_VARIABLE, script).stdin(Stdio::null());
                program
            }
        })
    }

    /// Calls `on_outcome` for each row as it is answered.
    pub(super) fn run(
        &self,
        script: &str,
        timeouts: Timeouts,
        on_outcome: &mut dyn FnMut(),
    ) -> io::Result<Run> {
        // Files and not pipes, which would need threads, and which a stray child could hold open.
        let folder = tempfile::tempdir()?;
        let [path, output, errors] = ["rows.rb", "out", "err"].map(|it| folder.path().join(it));
        fs::write(&path, script)?;
        let mut command = self.command(&path)?;
        command.stdout(File::create(&output)?).stderr(File::create(&errors)?);
        let (mut output, mut errors) = (File::open(output)?, File::open(errors)?);

        let (start, mut process) = (Instant::now(), Process::spawn(&mut command)?);
        // News is the first marker or a finished row. Other output does not put off the timeout.
        let (mut transcript, mut last_news, mut bytes_at_news) = (Transcript::default(), start, 0);
        let ending = loop {
            let status = process.vm.try_wait()?;
            let before = (transcript.has_begun, transcript.outcomes.len());
            let mut new = Vec::new();
            (&mut output).take(MOST_BYTES_AT_ONCE).read_to_end(&mut new)?;
            // An exit counts only once all that the process wrote has been read.
            let status = status.filter(|_| new.is_empty());
            transcript.read(&new);
            if status.is_some() {
                transcript.finish_line();
            }
            (before.1..transcript.outcomes.len()).for_each(|_| on_outcome());

            let bytes = output.metadata()?.len() + errors.metadata()?.len();
            if before != (transcript.has_begun, transcript.outcomes.len()) {
                (last_news, bytes_at_news) = (Instant::now(), bytes);
            }
            let allowed = if transcript.has_begun { timeouts.for_row } else { timeouts.for_start };
            match status {
                Some(status) => break Ending::Exited(status),
                None if bytes > bytes_at_news + MOST_BYTES_FOR_A_ROW => break Ending::Flooded,
                None if last_news.elapsed() > allowed => break Ending::Silent(allowed),
                None if new.len() as u64 == MOST_BYTES_AT_ONCE => {}
                // The naps grow with the run, so a short script is not kept waiting and a long one is cheap.
                None => thread::sleep((start.elapsed() / 8).clamp(SHORTEST_NAP, LONGEST_NAP)),
            }
        };
        drop(process);
        Ok(Run { transcript, ending, took: start.elapsed(), complaint: last_text(&mut errors)? })
    }
}

const SHORTEST_NAP: Duration = Duration::from_micros(500);
const LONGEST_NAP: Duration = Duration::from_millis(20);

/// A running VM. If it still runs when this is dropped, or when this program dies, its whole process group is ended.
struct Process {
    vm: Child,
    /// A shell that kills the group once its input closes. The terminal's Ctrl-C does not reach that
    /// group and runs no `drop` here, so without it a VM that hangs would outlive this program. On
    /// Windows Ctrl-C reaches every process of the console.
    watchdog: Option<Child>,
}

impl Process {
    fn spawn(command: &mut Command) -> io::Result<Self> {
        // The command may be a script that starts the VM, and both must be ended.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut process = Self { vm: command.spawn()?, watchdog: None };
        if cfg!(unix) {
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("read line; kill -9 -{}", process.vm.id())]);
            shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
            #[cfg(unix)]
            std::os::unix::process::CommandExt::process_group(&mut shell, 0);
            process.watchdog = Some(shell.spawn()?);
        }
        Ok(process)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let has_ended = matches!(self.vm.try_wait(), Ok(Some(_)));
        if let Some(watchdog) = &mut self.watchdog {
            // The number of a process that has ended may be given to another, which must not be killed.
            if has_ended {
                let _ = watchdog.kill();
            }
            // `wait` first closes its input.
            let _ = watchdog.wait();
        }
        if !has_ended {
            if cfg!(windows) {
                // `kill` would end the shell, and leave the VM that it started.
                let tree = ["/F", "/T", "/PID", &self.vm.id().to_string()];
                let _ = Command::new("taskkill").args(tree).output();
            }
            let _ = self.vm.kill().and_then(|()| self.vm.wait());
        }
    }
}

fn last_text(file: &mut File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(MOST_BYTES_AT_ONCE)))?;
    file.take(MOST_BYTES_AT_ONCE).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

impl Run {
    /// What the VM said by itself, on its standard error and then outside the transcript's fields.
    pub(super) fn own_lines(&self) -> impl Iterator<Item = &str> {
        let lines = self.complaint.lines().chain(self.transcript.aside.lines());
        lines.map(str::trim).filter(|it| !it.is_empty())
    }

    /// How it ended, and the first of its own lines that are not in `banner`.
    pub(super) fn last_words(&self, banner: &[String]) -> String {
        let is_new = |line: &&str| !banner.iter().any(|it| it == line);
        let lines: Vec<_> = self.own_lines().filter(is_new).take(4).collect();
        match lines.is_empty() {
            true => self.ending.to_string(),
            false => format!("{}; it said: {}", self.ending, lines.join(" / ")),
        }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "{status}"),
            Self::Silent(time) => write!(f, "no answer in {:.1} s", time.as_secs_f64()),
            Self::Flooded => write!(f, "over {} MiB of output", MOST_BYTES_FOR_A_ROW >> 20),
        }
    }
}

impl fmt::Display for Launcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Piped(line) => write!(f, "`{line}`, with the script on its standard input"),
            Self::WithPath(line) => write!(f, "`{line}`, with the script's path for {{}}"),
            Self::ThisProgram => write!(f, "the function that was given to the harness"),
        }
    }
}
