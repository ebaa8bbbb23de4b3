//! Where a runtime's seeds come from.

use super::types::{Runtime, Value};
use crate::Result;
use crate::host::entropy;
use crate::methods::{Call, Method};

#[derive(Clone, Copy, Debug)]
pub(super) enum Seeds {
    System,
    Given {
        #[cfg(feature = "random")]
        source: fn() -> u128,
        of_hash: u64,
    },
}

impl Seeds {
    #[cfg(feature = "random")]
    pub(super) fn draw(self) -> Result<u128> {
        match self {
            Self::System => entropy::from_the_system(),
            Self::Given { source, .. } => Ok(source()),
        }
    }

    pub(super) fn of_hash(self) -> u64 {
        match self {
            Self::Given { of_hash, .. } => of_hash,
            #[cfg(has_entropy)]
            Self::System => entropy::hash_seed(),
            // `send` refuses `hash` first. Only code that calls that row's function itself gets this.
            #[cfg(not(has_entropy))]
            Self::System => 0,
        }
    }
}

/// # Seeds
impl Runtime {
    /// Takes the seeds of `hash`, `rand` and `Random.new` from `source`, and not from the system.
    ///
    /// Without `std`, and on WebAssembly without WASI, there is no system to ask. There those methods raise
    /// `NotImplementedError` until you give a source, but for `rand` after `srand` with a seed.
    ///
    /// A forked child keeps the seeds that its parent has drawn, so give it a new `Runtime` for other random numbers.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::value::Runtime;
    /// let hash = || Runtime::new().with_entropy(|| 7).send(&1.into(), "hash", &[]);
    /// assert_eq!(hash()?.to_string(), hash()?.to_string());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[must_use]
    pub fn with_entropy(self, source: fn() -> u128) -> Self {
        let seeds = Seeds::Given {
            #[cfg(feature = "random")]
            source,
            of_hash: source() as u64,
        };
        Self { seeds, ..self }
    }

    pub(super) fn call_row(&mut self, row: Method<Self>, call: &Call<'_, Value>) -> Result<Value> {
        if cfg!(has_entropy) || matches!(self.seeds, Seeds::Given { .. }) {
            return row.function()(self, call);
        }
        match row.name() {
            "hash" => Err(entropy::missing()),
            // It needs a generator to replace, whose numbers no one must draw.
            #[cfg(feature = "random")]
            "srand" if self.default_generator.is_none() => {
                self.default_generator = Some(crate::random::Random::new(0).into());
                row.function()(self, call).inspect_err(|_| self.default_generator = None)
            }
            _ => row.function()(self, call),
        }
    }
}
