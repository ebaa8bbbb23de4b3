//! The types that a rule can ask for after `with`: what a call has beside its operands.

use super::hasher::KeyedHasher;
use super::kinds::{Mixed, Needs};
use super::output::{List, Output};
use crate::bytes::Bytes;
#[cfg(feature = "decimal")]
use crate::decimal::Context;
use crate::frame::Call;
use crate::host::{Keyword, Tag, View, view_apart};
use crate::interrupt::Meter;
use crate::limits::Interruptible;
#[cfg(feature = "random")]
use crate::twister::Random;
use crate::{Half, Host, Real};

/// All that a path has got ready for the rules.
pub(in crate::methods) struct Extras<'a> {
    pub(in crate::methods) budget: Interruptible<'a>,
    options: &'a Options,
    has_block: bool,
    hash_seed: u64,
    output: Output<'a>,
    #[cfg(feature = "decimal")]
    context: Option<Context>,
    #[cfg(feature = "random")]
    random: Option<&'a mut Random>,
}

impl<'a> Extras<'a> {
    /// It asks the host only for what both the path and the row may need.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn new<H: Host, M: Mixed>(
        host: &mut H,
        call: &Call<'_, H::Value>,
        needs: Needs,
        options: &'a Options,
        output: Output<'a>,
    ) -> Self {
        let (limits, needs) = (host.limits(), |need| M::MIX.needs.has(need) && needs.has(need));
        Self {
            budget: Interruptible::lent(limits),
            options,
            has_block: call.block.is_some(),
            hash_seed: if needs(Needs::HASH_SEED) { host.hash_seed() } else { 0 },
            output,
            #[cfg(feature = "decimal")]
            context: match needs(Needs::CONTEXT) {
                true => host.decimal_context().map(|context| context.with_limits(limits)),
                false => None,
            },
            #[cfg(feature = "random")]
            random: None,
        }
    }

    #[cfg(feature = "random")]
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn with_random<'b>(&'b mut self, random: &'b mut Random) -> Extras<'b> {
        Extras { random: Some(random), output: self.output.reborrow(), ..*self }
    }

    pub(super) fn with_meter(self, meter: &'a Meter<'a>) -> Self {
        Self { budget: Interruptible(self.budget.0, meter), ..self }
    }
}

/// A call's keywords, as the rules take them.
#[derive(Clone, Copy)]
pub(super) struct Options {
    half: Option<Half>,
    on_refusal: OnRefusal,
    offset: Offset,
    to: Option<Tag>,
    by: Option<Tag>,
}

impl Options {
    pub(super) const NONE: Self =
        Self { half: None, on_refusal: OnRefusal::Raise, offset: Offset(0), to: None, by: None };

    /// Tells whether each has a value that needs no conversion. If not, the rules must not run.
    #[inline(never)]
    pub(super) fn read<H: Host>(&mut self, host: &H, call: &Call<'_, H::Value>) -> bool {
        for (keyword, value) in call.keywords {
            match (keyword, host.tag(value)) {
                (Keyword::Half, Tag::Symbol) => {
                    let View::Symbol(name) = view_apart(host, value) else { return false };
                    let Some(half) = Half::from_name(&name) else { return false };
                    self.half = Some(half);
                }
                (Keyword::Exception, Tag::Bool(true)) => self.on_refusal = OnRefusal::Raise,
                (Keyword::Exception, Tag::Bool(false)) => self.on_refusal = OnRefusal::Nil,
                (Keyword::Offset, Tag::Fixnum(offset)) => self.offset = Offset(offset),
                (Keyword::To, tag) => self.to = Some(tag),
                (Keyword::By, tag) => self.by = Some(tag),
                // The path that lends the generator reads this one.
                (Keyword::Random, _) => {}
                _ => return false,
            }
        }
        true
    }
}

/// The rule is only for a call with a block.
pub(in crate::methods) struct Block;

/// The rule is only for a call without one.
pub(in crate::methods) struct NoBlock;

/// The keyword `exception:`.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::methods) enum OnRefusal {
    Raise,
    Nil,
}

/// The keyword `offset:`.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Offset(pub(in crate::methods) i64);

/// The keywords of `step`, if they are Fixnums or Floats.
pub(in crate::methods) struct Stepping {
    pub(in crate::methods) to: Option<Real>,
    pub(in crate::methods) by: Option<Real>,
}

/// The type of something that a rule asks for after `with`.
#[diagnostic::on_unimplemented(
    message = "a rule cannot ask for `{Self}`",
    note = "`row/extra.rs` lists the types"
)]
pub(in crate::methods) trait RuleExtra<'a>: Sized {
    const NEEDS: Needs;

    /// `None` if the rule does not fit the call. A mutable borrow can be taken only once, so it comes after any that may not fit.
    fn take(extras: &mut Extras<'a>) -> Option<Self>;
}

macro_rules! extras {
    (|$extras:ident| $($T:ty, $needs:ident: $value:expr;)+) => {$(
        impl<'a> RuleExtra<'a> for $T {
            const NEEDS: Needs = Needs::$needs;

            #[inline]
            fn take($extras: &mut Extras<'a>) -> Option<Self> {
                $value
            }
        }
    )+};
}

extras! { |extras|
    Block, NOTHING: extras.has_block.then_some(Block);
    NoBlock, NOTHING: (!extras.has_block).then_some(NoBlock);
    Option<Half>, NOTHING: Some(extras.options.half);
    OnRefusal, NOTHING: Some(extras.options.on_refusal);
    Offset, NOTHING: Some(extras.options.offset);
    Stepping, NOTHING: Some(Stepping { to: number(extras.options.to)?, by: number(extras.options.by)? });
    KeyedHasher, HASH_SEED: Some(KeyedHasher::new(extras.hash_seed));
    &'a mut Bytes, TEXT: extras.output.text.take();
    &'a mut List, LIST: extras.output.list.take();
}

#[cfg(feature = "decimal")]
extras! { |extras|
    Context, CONTEXT: extras.context;
}

#[cfg(feature = "random")]
extras! { |extras|
    &'a mut Random, GENERATOR: extras.random.take();
    &'a mut crate::random::Positions, POSITIONS: extras.output.positions.take();
}

/// `Some(None)` for a keyword that is absent.
#[inline]
fn number(keyword: Option<Tag>) -> Option<Option<Real>> {
    match keyword {
        None => Some(None),
        Some(Tag::Fixnum(word)) => Some(Some(word.into())),
        Some(Tag::Float(float)) => Some(Some(float.into())),
        Some(_) => None,
    }
}
