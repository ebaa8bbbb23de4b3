//! The `rbnum` command on a terminal.
#![cfg(unix)]

use std::fs;
use std::process::Command;

use rexpect::error::Error;
use rexpect::session::{PtySession, spawn_command};
use tempfile::{TempDir, tempdir};

/// Of the variables that name a home, only these are set.
fn start(homes: &[(&str, &TempDir)]) -> Result<PtySession, Error> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rbnum"));
    command.env_remove("HOME").env_remove("USERPROFILE").env("TERM", "xterm");
    command.envs(homes.iter().map(|(variable, folder)| (variable, folder.path())));
    spawn_command(command, Some(120_000))
}

#[test]
fn the_history_is_in_home_or_else_in_the_profile_of_windows() -> Result<(), Error> {
    let (home, profile) = (tempdir()?, tempdir()?);
    let both = [("USERPROFILE", &profile), ("HOME", &home)];
    for (homes, line) in [(&both[..1], "6 * 7"), (&both[..], "40 + 2")] {
        let mut terminal = start(homes)?;
        terminal.exp_string("rbnum> ")?;
        terminal.send_line(line)?;
        terminal.exp_string("42\r\n")?;
    }
    for (folder, line) in [(profile, "6 * 7"), (home, "40 + 2")] {
        let history = fs::read_to_string(folder.path().join(".rbnum_history"))?;
        assert_eq!(history.lines().last(), Some(line));
    }
    Ok(())
}

#[test]
fn ctrl_c_stops_a_computation_and_keeps_the_session() -> Result<(), Error> {
    let home = tempdir()?;
    let mut terminal = start(&[("HOME", &home)])?;
    terminal.exp_string("rbnum> ")?;
    terminal.send_line("x = 6")?;
    terminal.exp_string("6\r\n")?;
    // Each would take hours, or for ever. What it prints first shows that it has begun.
    for work in ["3.pow(7**300_000, 5**400_000)", "BigMath.exp(1.5, 50_000_000)", "1.step(&:succ)"]
    {
        terminal.exp_string("rbnum> ")?;
        terminal.send_line(&format!("p x * 111; {work}"))?;
        terminal.exp_string("666")?;
        terminal.send_control('c')?;
        terminal.exp_string("Interrupt: stopped by Ctrl-C")?;
    }
    terminal.exp_string("rbnum> ")?;
    terminal.send_line("x * 7")?;
    terminal.exp_string("42").map(drop)
}
