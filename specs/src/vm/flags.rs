//! The flags that say how a command runs its VM.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::connect::Vm;
use super::process::{Launcher, Timeouts};
use crate::error::Result;

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// How long one expression may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    timeout: Duration,
    /// How long the VM may take to start
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = parse_seconds)]
    start_timeout: Duration,
    /// How many processes of the VM may run at once
    #[arg(short, long, value_name = "COUNT", default_value = "1")]
    jobs: NonZeroUsize,
}

impl Flags {
    pub(crate) fn connect(&self, command: &str) -> Result<Vm> {
        let timeouts = Timeouts { for_start: self.start_timeout, for_row: self.timeout };
        Ok(Vm::connect(Launcher::candidates(command), timeouts)?.with_jobs(self.jobs))
    }
}

fn parse_seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
    duration.filter(|it| !it.is_zero()).ok_or("it must be a positive number of seconds")
}
