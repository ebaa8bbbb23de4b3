//! A runtime's check for interrupts.

use alloc::boxed::Box;
use core::fmt;
use core::panic::AssertUnwindSafe;

use crate::{Error, Result};

/// A `Runtime` can move to another thread, and so must all that it holds.
type Check = Box<dyn FnMut() -> Result<()> + Send + Sync>;

#[derive(Default)]
pub(super) struct Interrupts {
    /// A `Runtime` is unwind safe, and a closure's own state is its author's concern.
    check: Option<AssertUnwindSafe<Check>>,
    /// Kept so that a conversion which swallows errors can tell this one, and let it through.
    last_error: Option<Error>,
}

impl Interrupts {
    pub(super) fn new(check: impl FnMut() -> Result<()> + Send + Sync + 'static) -> Self {
        Self { check: Some(AssertUnwindSafe(Box::new(check))), last_error: None }
    }

    #[inline]
    pub(super) fn check(&mut self) -> Result<()> {
        let Some(AssertUnwindSafe(check)) = &mut self.check else { return Ok(()) };
        check().inspect_err(|error| self.last_error = Some(error.clone()))
    }

    pub(super) fn gave(&self, error: &Error) -> bool {
        self.last_error.as_ref() == Some(error)
    }
}

impl fmt::Debug for Interrupts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interrupts").field("has_check", &self.check.is_some()).finish()
    }
}
