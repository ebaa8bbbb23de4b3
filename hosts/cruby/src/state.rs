//! What the host keeps during one call.

use rb_sys::VALUE;

use crate::integers::Room;
use crate::roots::Roots;

/// The VM for the length of one call. It must stay on the machine stack, for its roots to be seen.
#[derive(Default)]
pub struct CRuby {
    pub role: Role,
    pub roots: Roots,
    pub room: Room,
    /// Always starts at 0: CRuby checks its own stack, and raises `SystemStackError` itself.
    pub depth: u32,
    pub wanted: Wanted,
    pub reentry: Reentry,
    /// Whether the items come from `each.rs`, which has put each through the method's block already.
    pub has_yielded: bool,
    /// The receiver and the first argument, whose subclass of Complex or Rational a result keeps.
    pub operands: [VALUE; 2],
}

/// What a row is to the VM.
#[derive(Clone, Copy, Default)]
pub enum Role {
    /// It answers every call, within the library's limits.
    #[default]
    Replacement,
    /// It answers every call in place of the bigdecimal gem, so its limits are as high as memory is likely to allow.
    StandIn,
    /// Only its rules run. The VM's own method takes any call that they refuse or fail on.
    Shortcut,
}

/// How a call notices that `callcc` has put its frames back. See [`CRuby::run_ruby`].
#[derive(Default)]
pub enum Reentry {
    /// No Ruby code has run yet.
    #[default]
    Unwatched,
    /// `counter` is an object with a second count of `returns`. A copy of the stack keeps it alive.
    Watched { counter: VALUE, returns: u64 },
    /// The frames own nothing on the heap, so they may safely run twice, or be left by a jump.
    Harmless,
}

/// What a call without a block is for. An Enumerator finds its size by making the call again.
#[derive(Default)]
pub enum Wanted {
    #[default]
    Enumerator,
    Size,
}
