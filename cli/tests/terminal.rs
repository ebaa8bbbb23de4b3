//! The `rbnum` command on a terminal.
#![cfg(unix)]

use std::process::Command;

#[test]
fn ctrl_c_stops_a_computation_and_keeps_the_session() -> Result<(), rexpect::error::Error> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rbnum"));
    command.env_remove("HOME").env("TERM", "xterm");
    let mut terminal = rexpect::session::spawn_command(command, Some(120_000))?;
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
