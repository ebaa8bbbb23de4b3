//! [`Host`](crate::Host) as a trait object.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::handle::{Abort, Fallible, Handle, Handles};
#[cfg(feature = "decimal")]
use crate::decimal::Context;
use crate::host::{
    Charset, Immediate, Keyword, OwnMethod, Selector, Tag, Traversal, View, Warning,
};
use crate::interrupt::Work;
#[cfg(feature = "random")]
use crate::twister::Random;
use crate::{End, Error, Limits, Real};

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

    fn keyword(&mut self, wanted: Keyword) -> Option<Handle>;
    fn has_block(&self) -> bool;
    fn tag(&self, value: Handle) -> Tag;

    /// The view of a number, a String or a Symbol. What holds other values has [`contents`](Self::contents).
    fn view(&self, value: Handle) -> View<'_, ()>;

    /// The parts of a Complex, the ends of a Range, the terms of a sequence or the items of an Array, and
    /// whether the end is excluded.
    fn contents(&mut self, value: Handle) -> (Handles, End);

    fn mark(&self) -> Mark;

    /// Lets go of every value since the mark but one, for which it gives a new handle. A loop must
    /// do this, or it would keep all its items.
    fn release(&mut self, mark: Mark, except: Handle) -> Handle;

    fn create_immediate(&mut self, immediate: Immediate) -> Fallible;
    fn create_real(&mut self, real: Real) -> Fallible;
    fn create_complex(&mut self, re: Handle, im: Handle) -> Fallible;
    fn create_string(&mut self, bytes: Cow<'_, [u8]>, charset: Charset<'_>) -> Fallible;
    fn create_array(&mut self, items: &[Handle]) -> Fallible;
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
    fn array_length(&self, array: Handle) -> usize;
    fn compare_unless_recursing(&mut self, a: Handle, b: Handle) -> Fallible<Option<Handle>>;
    fn rational_terms(&mut self, rational: Handle) -> Option<(Handle, Handle)>;
    fn create_rational(
        &mut self,
        numerator: Handle,
        denominator: Handle,
    ) -> Fallible<Option<Handle>>;
    fn charset(&self, string: Handle) -> Charset<'static>;
    fn measure_prefix(&self, string: Handle, most: usize) -> (usize, usize);

    /// Hands this very call back to the VM, or with `argument` in place of its arguments.
    fn call_own(&mut self, method: OwnMethod, argument: Option<Handle>)
    -> Fallible<Option<Handle>>;

    fn symbol_default(&mut self, hash: Handle, name: &[u8], missing: Error) -> Fallible;
    fn symbol_entry(
        &mut self,
        hash: Handle,
        name: &[u8],
        charset: &Charset<'_>,
    ) -> Fallible<Option<Handle>>;
    #[cfg(feature = "random")]
    fn with_random(&mut self, object: Option<Handle>, draw: &mut dyn FnMut(&mut Random));
    #[cfg(feature = "random")]
    fn entropy(&mut self) -> Fallible<u128>;
    #[cfg(feature = "decimal")]
    fn decimal_context(&mut self) -> Option<Context>;
    #[cfg(feature = "decimal")]
    fn set_decimal_context(&mut self, context: Context) -> Fallible<()>;
}
