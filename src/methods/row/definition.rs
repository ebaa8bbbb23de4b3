//! What a row is before it is bound to a host: its names, arity, options, rules and fallback.

use alloc::vec::Vec;

use super::answer::{Reply, Sink};
use super::kinds::{Kinds, Mix, Shape};
use crate::frame::{Arity, Call, Fallible, Frame, RECEIVER};
use crate::host::{Keyword, Outline};
use crate::limits::Interruptible;
use crate::number::NumberRef;
use crate::{Host, Number};

/// A row as a type, so that its rules can be inlined. [`rows!`](super::rows) implements this.
pub(in crate::methods) trait RowRules {
    const DEFINITION: &'static Definition;

    /// One for each rule.
    const SHAPES: &'static [Shape];

    /// Gives the answer of the first rule that fits, or else [`Reply::NoRule`]. A rule that nothing
    /// in the mix can fit is not compiled.
    fn apply<M: Mixed, S: Sink>(
        operands: &[NumberRef<'_>],
        budget: Interruptible<'_>,
        sink: S,
    ) -> S::Output;
}

/// A [`Mix`] as a type, since a struct cannot be a const parameter.
pub(in crate::methods) trait Mixed {
    const MIX: Mix;
}

/// The mix of the lending path, for which every rule is compiled.
pub(in crate::methods) struct AnyNumbers;

impl Mixed for AnyNumbers {
    const MIX: Mix = Mix::ALL;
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
pub(in crate::methods) struct Definition {
    pub(super) names: &'static [&'static str],
    pub(super) arity: Arity,
    pub(super) keywords: &'static [Keyword],
    pub(super) scope: Scope,
    /// Whether the rules are only for calls with a block.
    needs_block: bool,
    pub(super) overflow: Overflow,
    /// The kinds of the last rule's first operand, since the last rule is the most general. `None` if
    /// there are no rules, or the last has no operands.
    first: Option<Kinds>,
    pub(super) rules: Option<Rules>,
    pub(super) fallback: Option<Fallback>,
    pub(super) outline_rule: Option<fn(Outline) -> Reply>,
}

/// [`RowRules::apply`], compiled once for operands of any class.
pub(in crate::methods) type Rules = fn(&[NumberRef<'_>], Interruptible<'_>) -> Reply;
pub(in crate::methods) type Fallback = fn(&mut Frame<'_>) -> Fallible<Reply>;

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
        assert!(
            shapes.is_empty() || matches!(arity.max(), Some(..=2)),
            "a rule takes three operands at most"
        );
        assert!(!shapes.is_empty() || fallback.is_some(), "a row needs a rule or a fallback");
        let (first, rules) = match shapes {
            [] => (None, None),
            [.., Shape { count: 0, .. }] => (None, Some(rules)),
            [.., last] => (Some(last.operands[0]), Some(rules)),
        };
        Self {
            names,
            arity,
            keywords: &[],
            scope: Scope::Instance,
            needs_block: false,
            overflow: Overflow::Silent,
            first,
            rules,
            fallback,
            outline_rule: None,
        }
    }

    /// Declares the row's keywords. A call that passes any goes to the fallback.
    pub(in crate::methods) const fn taking(self, keywords: &'static [Keyword]) -> Self {
        Self { keywords, ..self }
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

    /// A call without a block goes to the fallback.
    pub(in crate::methods) const fn yielding(self) -> Self {
        Self { needs_block: true, ..self.with_rules_only_for_speed() }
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
        Self { overflow: Overflow::Deferred, ..self.with_rules_only_for_speed() }
    }

    /// For a function that takes each argument as a Float.
    pub(in crate::methods) const fn converting_to_float(self) -> Self {
        Self { overflow: Overflow::DeferredWithToF, ..self.with_rules_only_for_speed() }
    }

    /// For a row whose fallback serves built-in numbers too, so that a build for size needs no rules.
    const fn with_rules_only_for_speed(self) -> Self {
        if cfg!(for_size) { Self { rules: None, ..self } } else { self }
    }

    /// Answers from a bignum's [`Outline`] where the host gives one, which spares converting its limbs.
    pub(in crate::methods) const fn by_outline(self, rule: fn(Outline) -> Reply) -> Self {
        Self { outline_rule: Some(rule), ..self }
    }

    /// Whether each rule has a number of operands that the arity allows. The direct path relies on
    /// this: it runs a rule that fits without checking the arity.
    #[allow(dead_code, reason = "as for `check_row`")]
    pub(in crate::methods) const fn allows(&self, mut shapes: &[Shape]) -> bool {
        while let [shape, others @ ..] = shapes {
            if shape.count > 0 {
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
    #[cfg_attr(not(compact), inline(always))]
    pub(super) const fn has_receiver(&self) -> bool {
        matches!(self.scope, Scope::Instance | Scope::Private)
    }

    /// Whether the last rule is `() => …`, which fits any call.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) const fn ignores_operands(&self) -> bool {
        self.rules.is_some() && self.first.is_none()
    }

    /// Whether the rules take no receiver but a Rational.
    pub(super) const fn is_for_rationals(&self) -> bool {
        matches!(self.first, Some(Kinds::FRACTION))
    }

    /// Whether the rules may answer: not if the call has keywords, lacks a block that they need, or has
    /// an argument whose redefined `to_f` must be called.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn suits_rules<H: Host>(&self, host: &mut H, call: &Call<'_, H::Value>) -> bool {
        let heeds_to_f = matches!(self.overflow, Overflow::DeferredWithToF);
        (self.keywords.is_empty() || call.keywords.is_empty())
            && (!self.needs_block || call.block.is_some())
            && !(heeds_to_f && call.arguments.iter().any(|argument| host.redefines_to_f(argument)))
    }

    /// For a rule that has met long work. Its operands were lent, so the host could not be let in. Now it can.
    #[cold]
    pub(super) fn run_rules_on_copies(&self, frame: &mut Frame<'_>) -> Fallible<Reply> {
        let receiver = self.has_receiver().then_some(RECEIVER);
        let given = receiver.into_iter().chain(frame.host.arguments());
        let copies: Option<Vec<Number>> = given.map(|operand| frame.number(operand)).collect();
        let (Some(rules), Some(copies)) = (self.rules, copies) else {
            return self.fall_back(frame);
        };
        let operands: Vec<_> = copies.iter().map(Number::as_ref).collect();
        frame.within_limits(|budget| match rules(&operands, budget) {
            Reply::Raise(error) => Err(error),
            reply => Ok(reply),
        })
    }

    /// Runs the fallback. A row without one gets here only if its receiver is of the wrong class.
    pub(super) fn fall_back(&self, frame: &mut Frame<'_>) -> Fallible<Reply> {
        match self.fallback {
            Some(fallback) => fallback(frame),
            None => {
                let expected = self.first.map_or("Numeric", Kinds::class_name);
                Err(frame.wrong_type(RECEIVER, expected))
            }
        }
    }
}
