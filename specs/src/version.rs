//! Versions of Ruby and of its gems.

use std::fmt;
use std::str::FromStr;

/// A major and a minor number. Any that follow are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u32, pub u32);

/// One end of the versions for which something holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// This one, and those after it.
    From(Version),
    /// Only those before this one.
    Before(Version),
}

impl Bound {
    /// Reads `3.4` or `before 4.1`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        match text.strip_prefix("before ") {
            Some(version) => version.parse().map(Self::Before).ok(),
            None => text.parse().map(Self::From).ok(),
        }
    }

    pub(crate) fn admits(self, version: Version) -> bool {
        match self {
            Self::From(first) => version >= first,
            Self::Before(end) => version < end,
        }
    }
}

impl FromStr for Version {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut numbers = text.split('.').map(|number| number.parse().ok());
        let version = numbers.next().flatten().zip(numbers.next().flatten());
        version.map(|(major, minor)| Self(major, minor)).ok_or("a version looks like 4.0")
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}

/// To follow the name of what has the version.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::From(first) => write!(f, "{first} or later"),
            Self::Before(end) => write!(f, "before {end}"),
        }
    }
}
