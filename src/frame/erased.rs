//! [`Host`](crate::Host) as a trait object.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::handle::{Abort, Fallible, Handle, Handles};
#[cfg(feature = "decimal")]
use crate::decimal::{BigDecimal, Context};
use crate::host::{Keyword, New, OwnMethod, Selector, Sequence, Traversal, View, Warning};
use crate::interrupt::Work;
#[cfg(feature = "random")]
use crate::twister::Random;
use crate::{Error, Limits};

/// A host for the length of one method.
pub(crate) struct Frame<'a> {
    pub(crate) host: &'a mut dyn ErasedHost,
    /// The work done since the host last checked for interrupts.
    pub(super) since_check: Work,
}

/// How many values a frame held at some point, and how many roots its host did.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(super) kept: usize,
    pub(super) roots: usize,
}

/// A block written in Rust, which gets each item of an `each`.
pub(crate) type Visit<'a> = dyn FnMut(&mut Frame<'_>, Handle) -> Fallible<()> + 'a;

/// The current call, and the methods of [`Host`](crate::Host) under their own names. Every value
/// that comes out of this trait stays alive and rooted until the frame ends, or is released.
pub(crate) trait ErasedHost {
    fn arguments(&self) -> Handles;

    /// The keyword arguments, in the caller's order.
    fn keywords(&mut self) -> Vec<(Keyword, Handle)>;

    fn has_block(&self) -> bool;

    /// The view without the values inside it, which [`contents`](Self::contents) gives.
    fn view(&self, value: Handle) -> View<'_, ()>;

    /// The parts of a Complex, the ends of a Range or the items of an Array. Otherwise none.
    fn contents(&mut self, value: Handle) -> Handles;

    fn mark(&self) -> Mark;

    /// Lets go of every value since the mark but one, for which it gives a new handle. A loop must
    /// do this, or it would keep all its items.
    fn release(&mut self, mark: Mark, except: Handle) -> Handle;

    fn fixnum_bits(&self) -> u32;
    fn create(&mut self, new: New<Handle>) -> Fallible;
    fn call(&mut self, receiver: Handle, selector: Selector, argument: Option<Handle>) -> Fallible;
    fn try_call(
        &mut self,
        receiver: Handle,
        selector: Selector,
        argument: Option<Handle>,
    ) -> Fallible<Option<Handle>>;
    fn responds_to(&mut self, receiver: Handle, selector: Selector) -> Fallible<bool>;
    fn is_identical(&self, a: Handle, b: Handle) -> bool;
    fn is_same_class(&self, a: Handle, b: Handle) -> bool;
    fn class_name(&self, value: Handle) -> Cow<'_, str>;
    fn depth(&mut self) -> &mut u32;
    fn limits(&self) -> Limits;
    fn check_interrupts(&mut self) -> Fallible<()>;
    fn hash_seed(&self) -> u64;
    fn rescue(&mut self, abort: Abort) -> Fallible<()>;
    fn warn(&mut self, warning: Warning) -> Fallible<()>;
    fn inspect(&mut self, value: Handle) -> Fallible<String>;

    /// Yields to the method's block. Without one it gives the value back.
    fn yield_value(&mut self, value: Handle) -> Fallible;

    /// The enumerator for this very call, which had no block.
    fn enumerator(&mut self, method: &'static str, plan: &Traversal<Handle>) -> Fallible;

    /// Each item comes to `visit` in a frame that has all this one's values.
    fn each(&mut self, receiver: Handle, visit: &mut Visit<'_>) -> Fallible<bool>;

    fn check_ascii_compatible(&mut self, string: Handle) -> Fallible<()>;
    fn default_internal_encoding(&mut self) -> Option<Handle>;
    fn encode_char(&mut self, code: u32, encoding: Handle) -> Fallible;

    fn class_text(&mut self, value: Handle) -> Fallible<String>;
    fn redefines_to_f(&mut self, value: Handle) -> bool;
    fn array_item(&mut self, array: Handle, index: usize) -> Option<Handle>;
    fn compare_unless_recursing(&mut self, a: Handle, b: Handle) -> Fallible<Option<Handle>>;
    fn rational_terms(&mut self, rational: Handle) -> Option<(Handle, Handle)>;
    fn create_rational(
        &mut self,
        numerator: Handle,
        denominator: Handle,
    ) -> Fallible<Option<Handle>>;
    fn as_sequence(&mut self, value: Handle) -> Option<Sequence<Handle>>;
    fn encoding_name(&self, string: Handle) -> Cow<'_, str>;
    fn measure_prefix(&self, string: Handle, most: usize) -> (usize, usize);
    fn create_encoded(&mut self, bytes: Vec<u8>, encoding: &str) -> Fallible;

    /// Hands this very call back to the VM, or with `argument` in place of its arguments.
    fn call_own(&mut self, method: OwnMethod, argument: Option<Handle>)
    -> Fallible<Option<Handle>>;

    fn symbol_default(&mut self, hash: Handle, name: &[u8], missing: Error) -> Fallible;
    #[cfg(feature = "decimal")]
    fn symbol_entry(&mut self, hash: Handle, name: &[u8]) -> Fallible<Option<Handle>>;
    fn encoded_symbol_entry(
        &mut self,
        hash: Handle,
        name: &[u8],
        encoding: &str,
    ) -> Fallible<Option<Handle>>;
    #[cfg(feature = "random")]
    fn with_random(&mut self, object: Option<Handle>, draw: &mut dyn FnMut(&mut Random));
    #[cfg(feature = "random")]
    fn entropy(&mut self) -> Fallible<u128>;
    #[cfg(feature = "decimal")]
    fn decimal_context(&mut self) -> Option<Context>;
    #[cfg(feature = "decimal")]
    fn set_decimal_context(&mut self, context: Context) -> Fallible<()>;
    #[cfg(feature = "decimal")]
    fn as_decimal(&self, value: Handle) -> Option<Cow<'_, BigDecimal>>;
    #[cfg(feature = "decimal")]
    fn create_decimal(&mut self, decimal: BigDecimal) -> Fallible;
}
