//! The flags that say how a command runs its VM.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::Duration;

use super::connect::Vm;
use super::process::{Launcher, Timeouts};
use crate::error::Result;

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// How long one expression may take
    #[arg(long, value_name = "SECONDS", default_value_t = Seconds(Timeouts::DEFAULT.for_row))]
    timeout: Seconds,
    /// How long the VM may take to start
    #[arg(long, value_name = "SECONDS", default_value_t = Seconds(Timeouts::DEFAULT.for_start))]
    start_timeout: Seconds,
    /// How many processes of the VM may run at once
    #[arg(short, long, value_name = "COUNT", default_value = "1")]
    jobs: NonZeroUsize,
}

impl Flags {
    pub(crate) fn connect(&self, command: &str) -> Result<Vm> {
        let timeouts = Timeouts { for_start: self.start_timeout.0, for_row: self.timeout.0 };
        Ok(Vm::connect(Launcher::candidates(command), timeouts)?.with_jobs(self.jobs))
    }
}

#[derive(Clone, Copy)]
struct Seconds(Duration);

impl FromStr for Seconds {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let duration = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
        duration
            .filter(|it| !it.is_zero())
            .map(Self)
            .ok_or("it must be a positive number of seconds")
    }
}

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.as_secs_f64())
    }
}
