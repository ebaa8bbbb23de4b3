//! What a row is before it is bound to a host: its names, arity, options, rules and fallback.

use super::answer::Reply;
use super::extra::Extras;
use super::kinds::{AnyCall, Kinds, Mix, Mixed, Shape};
use super::lend::Operands;
use super::operand::Given;
use super::owner::Owner;
use crate::Host;
use crate::frame::{Arity, Call, Fallible, Frame, RECEIVER};
use crate::host::{Keyword, Outline};

/// A row as a type, so that its rules can be inlined. [`rows!`](super::rows) implements this.
pub(in crate::methods) trait RowRules {
    /// The calls of the smaller general path, which serves the row if it can.
    type Plain: Mixed;

    const DEFINITION: &'static Definition;

    /// One for each rule.
    const SHAPES: &'static [Shape];

    /// Gives the answer of the first rule that fits, or else [`Reply::NoRule`]. A rule that nothing
    /// in the mix can fit is not compiled.
    fn apply<M: Mixed>(operands: &[Given<'_>], extras: &mut Extras<'_>) -> Reply;
}

/// A row's [`Rules`].
#[inline(always)]
pub(in crate::methods) fn run_rules<R: RowRules>(
    operands: &[Given<'_>],
    extras: &mut Extras<'_>,
    reply: &mut Reply,
) {
    // The old reply is `NoRule`, and an assignment would call `drop` for it.
    core::mem::forget(core::mem::replace(reply, R::apply::<AnyCall>(operands, extras)));
}

/// Does not compile unless `IS_ALLOWED`. A failed `assert!` would point into the macro, whereas a failed
/// bound points at the argument, which is the row's name.
#[allow(dead_code, reason = "Rust 1.85 does not count a use in `const _`")]
pub(in crate::methods) const fn check_row<const IS_ALLOWED: bool>(
    _name: impl WithinArity<IS_ALLOWED> + Copy,
) {
}

#[diagnostic::on_unimplemented(
    message = "a rule of this row has more or fewer operands than the row's arity allows",
    label = "in this row",
    note = "the operands are the receiver and then the arguments; a `singleton` or `module_function` has no receiver"
)]
pub(in crate::methods) trait WithinArity<const IS_ALLOWED: bool> {}

#[diagnostic::do_not_recommend]
impl<Name> WithinArity<true> for Name {}

/// A row as data, which the paths that all rows share read at run time.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Definition {
    pub(super) names: &'static [&'static str],
    pub(super) arity: Arity,
    pub(super) keywords: &'static [Keyword],
    pub(super) block: BlockUse,
    pub(super) may_hand_back: bool,
    pub(super) scope: Scope,
    pub(super) is_of_generator: bool,
    pub(super) overflow: Overflow,
    /// All that the rules take.
    pub(super) mix: Mix,
    pub(super) rules: Option<Rules>,
    pub(super) fallback: Option<Fallback>,
    pub(super) outline_rule: Option<fn(Outline) -> Reply>,
}

/// [`RowRules::apply`], compiled once for operands of any class. It overwrites a [`Reply::NoRule`].
pub(in crate::methods) type Rules = fn(&[Given<'_>], &mut Extras<'_>, &mut Reply);
pub(in crate::methods) type Fallback = fn(&mut Frame<'_>) -> Fallible<Reply>;

#[derive(Clone, Copy)]
pub(super) enum BlockUse {
    Ignored,
    Yielded,
    HandedBack,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Instance,
    Private,
    Singleton,
    ModuleFunction,
}

/// What happens when the rules turn an Integer into an infinite Float. Under `$VERBOSE`, `10**400 + 1.0`
/// warns "Integer out of Float range" (CRuby's `rb_big2dbl`). A rule cannot warn, so `general::enter` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Overflow {
    Silent,
    Warns,
    /// As `Warns`, but `(10**400).div(0.0)` raises ZeroDivisionError before it converts anything.
    WarnsUnlessByZero,
    /// An operand that could overflow goes to the fallback, which warns at each conversion.
    Deferred,
    /// As `Deferred`, and so does an operand whose `to_f` the program has replaced.
    DeferredWithToF,
}

impl Definition {
    pub(in crate::methods) const fn new(
        names: &'static [&'static str],
        arity: Arity,
        shapes: &[Shape],
        rules: Rules,
        fallback: Option<Fallback>,
    ) -> Self {
        assert!(!shapes.is_empty() || fallback.is_some(), "a row needs a rule or a fallback");
        Self {
            names,
            arity,
            keywords: &[],
            block: BlockUse::Ignored,
            may_hand_back: false,
            scope: Scope::Instance,
            is_of_generator: false,
            overflow: Overflow::Silent,
            mix: Mix::ALL.taken_by(shapes),
            rules: if shapes.is_empty() { None } else { Some(rules) },
            fallback,
            outline_rule: None,
        }
    }

    /// Declares the row's keywords. A call goes to the fallback if one has a value that must be converted.
    pub(in crate::methods) const fn taking(self, keywords: &'static [Keyword]) -> Self {
        Self { keywords, ..self }
    }

    /// Declares that it yields to a block. A fallback sees none otherwise, since a host need not pass it.
    pub(in crate::methods) const fn yielding(self) -> Self {
        Self { block: BlockUse::Yielded, ..self }
    }

    /// Declares that its fallback may reach [`Host::call_own`].
    pub(in crate::methods) const fn handing_back(self) -> Self {
        Self { may_hand_back: true, ..self }
    }

    /// The same, for a row that hands back a call with a block, and never yields itself.
    pub(in crate::methods) const fn handing_back_a_block(self) -> Self {
        Self { block: BlockUse::HandedBack, ..self.handing_back() }
    }

    pub(super) const fn takes_block(&self) -> bool {
        !matches!(self.block, BlockUse::Ignored)
    }

    pub(in crate::methods) const fn private(self) -> Self {
        Self { scope: Scope::Private, ..self }
    }

    /// A method of the class itself. The receiver is not among the operands of its rules.
    pub(in crate::methods) const fn singleton(self) -> Self {
        Self { scope: Scope::Singleton, ..self }
    }

    /// A singleton method that is also a private instance method.
    pub(in crate::methods) const fn module_function(self) -> Self {
        Self { scope: Scope::ModuleFunction, ..self }
    }

    /// A method of a Random. The receiver is the generator that the rules ask for, and not an operand.
    #[cfg(feature = "random")]
    pub(in crate::methods) const fn of_generator(self) -> Self {
        Self { is_of_generator: true, ..self }
    }

    /// Warns where an Integer beyond a Float's range stands alone, or meets a Float.
    pub(in crate::methods) const fn warning_of_overflow(self) -> Self {
        Self { overflow: Overflow::Warns, ..self }
    }

    pub(in crate::methods) const fn warning_of_overflow_unless_by_zero(self) -> Self {
        Self { overflow: Overflow::WarnsUnlessByZero, ..self }
    }

    /// For an algorithm that converts to Float at many points, or only at some.
    pub(in crate::methods) const fn deferring_overflow(self) -> Self {
        Self { overflow: Overflow::Deferred, ..self.only_for_speed() }
    }

    /// For a function that takes each argument as a Float.
    pub(in crate::methods) const fn converting_to_float(self) -> Self {
        Self { overflow: Overflow::DeferredWithToF, ..self.only_for_speed() }
    }

    /// For a row whose fallback serves built-in numbers too, so that a build for size needs no rules.
    pub(in crate::methods) const fn only_for_speed(self) -> Self {
        if cfg!(for_size) { Self { rules: None, mix: Mix::NONE, ..self } } else { self }
    }

    /// The same for only its rule that takes a Range.
    pub(in crate::methods) const fn with_ranges_only_for_speed(self) -> Self {
        if cfg!(for_size) { self.without(Kinds::RANGE) } else { self }
    }

    /// Leaves operands of these kinds to the fallback.
    pub(in crate::methods) const fn without(self, kinds: Kinds) -> Self {
        Self { mix: self.mix.without(kinds), ..self }
    }

    /// Whether a rule of this shape is still of use.
    pub(in crate::methods) const fn takes(&self, shape: Shape) -> bool {
        self.mix.fits(shape)
    }

    /// Answers from a bignum's [`Outline`] where the host gives one, which spares converting its limbs. It may
    /// give [`Reply::NoRule`].
    pub(in crate::methods) const fn by_outline(self, rule: fn(Outline) -> Reply) -> Self {
        Self { outline_rule: Some(rule), ..self }
    }

    /// Whether each rule has a number of operands that the arity allows. The direct path relies on
    /// this: it runs a rule that fits without checking the arity, unless that takes the `Rest`.
    #[allow(dead_code, reason = "as for `check_row`")]
    pub(in crate::methods) const fn allows(&self, mut shapes: &[Shape]) -> bool {
        // A rule that fits any call would hide the others.
        if self.ignores_operands() && shapes.len() > 1 {
            return false;
        }
        while let [shape, others @ ..] = shapes {
            if shape.count > 0 && !shape.operands[1].meets(Kinds::REST) {
                let arguments = shape.count - self.has_receiver() as usize;
                if arguments < self.arity.min()
                    || matches!(self.arity.max(), Some(max) if arguments > max)
                {
                    return false;
                }
            }
            shapes = others;
        }
        true
    }

    /// Whether the receiver is the first operand of the rules.
    #[inline]
    pub(super) const fn has_receiver(&self) -> bool {
        matches!(self.scope, Scope::Instance | Scope::Private) && !self.is_of_generator
    }

    /// Whether its only rule is `() => …` though it has a receiver, so that this fits any call.
    #[inline]
    pub(super) const fn ignores_operands(&self) -> bool {
        self.has_receiver() && self.mix.has_count(0)
    }

    #[inline]
    pub(super) const fn operands(&self) -> (Operands, [Kinds; 3]) {
        let operands = match self.has_receiver() {
            _ if self.ignores_operands() => Operands::Ignored,
            true => Operands::ReceiverAndArguments,
            false => Operands::Arguments,
        };
        (operands, self.mix.operands)
    }

    /// The object to draw from, or `None` for the default generator.
    #[cfg(feature = "random")]
    #[inline]
    pub(super) fn generator<'a, V>(&self, call: &Call<'a, V>) -> Option<&'a V> {
        match self.keywords {
            _ if self.is_of_generator => Some(call.receiver),
            [] => None,
            _ => call.keyword(Keyword::Random),
        }
    }

    pub(super) const fn is_for_rationals(&self, owner: Owner) -> bool {
        matches!(owner, Owner::Rational) || matches!(self.mix.operands[0], Kinds::RATIONAL)
    }

    pub(super) const fn defers_overflow(&self) -> bool {
        matches!(self.overflow, Overflow::Deferred | Overflow::DeferredWithToF)
    }

    /// Whether the program has redefined the `to_f` of an argument that the row converts.
    #[inline]
    pub(super) fn must_call_to_f<H: Host>(&self, host: &mut H, call: &Call<'_, H::Value>) -> bool {
        matches!(self.overflow, Overflow::DeferredWithToF)
            && call.arguments.iter().any(|argument| host.redefines_to_f(argument))
    }

    /// Runs the fallback. A row without one, or one that has run it, gets here only if its receiver is of the
    /// wrong class, or if the host has no BigDecimal.
    pub(super) fn fall_back(&self, frame: &mut Frame<'_>) -> Fallible<Reply> {
        match self.fallback {
            Some(fallback) => fallback(frame),
            None => {
                #[cfg(feature = "decimal")]
                if self.mix.needs.has(super::kinds::Needs::CONTEXT)
                    && frame.host.decimal_context().is_none()
                {
                    return Err(crate::host::no_decimals().into());
                }
                Err(frame.wrong_type(RECEIVER, self.mix.operands[0].class_name()))
            }
        }
    }
}
