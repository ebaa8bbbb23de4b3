//! The harness, on a mock VM that knows one answer and has a few ways to die.
//!
//! This program starts itself with `MOCK` set, and is then the test program of such a VM. With `MOCK_READS`
//! too, it is the VM itself, for `confirm` to start through the shell of a system that may have no Ruby.

use std::process::{self, Command, ExitCode, Output};
use std::time::Duration;
use std::{env, fs, io, thread};

use libtest_mimic::{Arguments, Failed, Trial};
use ruby_numeric_suite::Harness;
use ruby_numeric_suite::table::Table;
use tempfile::TempDir;

/// How often the mock shows that it is alive, while it hangs.
const PULSE: Duration = Duration::from_millis(50);

fn main() -> ExitCode {
    if let Ok(behaviour) = env::var("MOCK") {
        if let Ok(source) = env::var("MOCK_READS") {
            return mock_command(&source, &behaviour);
        }
        let harness = Harness::new().timeout(Duration::from_secs(1)).expected_failures("known");
        return harness.run(|script| mock_vm(script, &behaviour));
    }
    let trials = [
        ("answers", 0, "test result: ok"),
        ("is wrong", 101, "actual   # => 0"),
        ("panics", 101, "the mock gave up"),
        ("aborts", 101, "actual   crashed"),
        ("hangs", 101, "actual   hung"),
    ];
    let trials = trials.map(|(behaviour, status, text)| {
        Trial::test(format!("a VM that {behaviour}"), move || {
            let output = run_tests_of(behaviour, "")?;
            assert!(output.0 == Some(status) && output.1.contains(text), "{output:?}");
            assert!(output.1.contains("test integer/ord: "), "{output:?}");
            assert_eq!(run_tests_of(behaviour, "skip:integer/ord:97.ord")?.0, Some(0));
            let listed = run_tests_of(behaviour, "fails:integer/ord:97.ord")?;
            assert_eq!(listed.0, Some(101 - status), "{listed:?}");
            Ok(())
        })
    });
    let all_skipped =
        Trial::test("a run that skips every row fails, unless it is filtered", || {
            let lines: Vec<_> =
                Table::load_all()?.iter().map(|it| format!("skip:{}", it.name)).collect();
            let known = lines.join("\n");
            assert_eq!(run_tests("", "answers", &known)?.0, Some(1));
            assert_eq!(run_tests("integer/ord", "answers", &known)?.0, Some(0));
            Ok(())
        });
    let trials = trials
        .into_iter()
        .chain([all_skipped])
        .chain([
            Trial::test("the shell gives the script to a command", the_shell_gives_the_script),
            Trial::test("a VM that hangs is ended with its shell", a_hung_vm_is_ended),
        ])
        .collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn run_tests_of(behaviour: &str, known: &str) -> io::Result<(Option<i32>, String)> {
    run_tests("integer/ord", behaviour, known)
}

fn run_tests(filter: &str, behaviour: &str, known: &str) -> io::Result<(Option<i32>, String)> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("known"), known)?;
    let mut tests = Command::new(env::current_exe()?);
    let output = tests.arg(filter).env("MOCK", behaviour).current_dir(&folder).output()?;
    Ok((output.status.code(), String::from_utf8_lossy(&output.stdout).into()))
}

fn the_shell_gives_the_script() -> Result<(), Failed> {
    for (source, arguments) in [("input", ""), ("input", "<{}"), ("path", ""), ("path", "{} more")]
    {
        let output = confirm(
            &tempfile::Builder::new().prefix("a & b").tempdir()?,
            "answers",
            source,
            arguments,
        )?;
        assert!(output.status.success(), "{source} {arguments}: {output:?}");
    }
    Ok(())
}

fn a_hung_vm_is_ended() -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    // The second command keeps the shell from becoming the VM.
    let output = confirm(&folder, "hangs", "input", "&& echo")?;
    assert!(String::from_utf8_lossy(&output.stdout).contains("== hung: 2 rows"), "{output:?}");
    let pulse = folder.path().join("pulse");
    fs::remove_file(&pulse)?;
    thread::sleep(10 * PULSE);
    assert!(!pulse.exists());
    Ok(())
}

/// The folder is also where its scripts go.
fn confirm(folder: &TempDir, behaviour: &str, source: &str, arguments: &str) -> io::Result<Output> {
    let vm = format!(r#""{}" {arguments}"#, env::current_exe()?.display());
    let mut confirm = Command::new(env!("CARGO_BIN_EXE_confirm"));
    confirm.args(["--only", "ord", "--timeout", "1", &vm]).current_dir(folder);
    confirm.envs([("MOCK", behaviour), ("MOCK_READS", source)]);
    confirm.envs(["TMPDIR", "TMP"].map(|name| (name, folder.path()))).output()
}

fn mock_command(source: &str, behaviour: &str) -> ExitCode {
    let script = match source {
        "input" => io::read_to_string(io::stdin()),
        _ => fs::read_to_string(env::args().nth(1).unwrap_or_default()),
    };
    script.map_or(ExitCode::FAILURE, |script| {
        print!("{}", mock_vm(&script, behaviour));
        ExitCode::SUCCESS
    })
}

/// Answers each row with what its table expects, and any other question with `nil`.
fn mock_vm(script: &str, behaviour: &str) -> String {
    let table =
        include_str!("../integer/ord").lines().filter_map(|it| it.trim().split_once("  # => "));
    let answers: Vec<_> = table.chain([("true", "true")]).collect();
    let mut output = String::from("@@specs ready\n");
    for (number, row) in script.lines().filter(|line| line.contains("@@specs row")).enumerate() {
        let answer = answers.iter().find(|(code, _)| row.contains(&format!("= ({code}).inspect")));
        let value = match (answer, behaviour) {
            (Some(("97.ord", _)), "is wrong") => "0",
            (Some(("97.ord", _)), "panics") => panic!("the mock gave up"),
            (Some(("97.ord", _)), "aborts") => process::abort(),
            (Some(("97.ord", _)), "hangs") => loop {
                fs::write("pulse", "").unwrap();
                thread::sleep(PULSE);
            },
            _ => answer.map_or("nil", |(_, value)| value),
        };
        output += &format!("@@specs row {number}\n@@specs value\n{value}\n@@specs end\n");
    }
    output
}
