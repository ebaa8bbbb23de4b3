//! The macro that rows are written in.

/// Declares functions that each give a list of [`Rows`](super::Rows).
///
/// ```text
/// rows! { |frame, budget|
///     fn arithmetic for Integer, Float {
///         ["%", "modulo"](1).warning_of_overflow() {
///             (a: RealRef, b: RealRef) => a.modulo(b, budget),
///             otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Modulo)?,
///         }
///     }
/// }
/// ```
///
/// A row starts with its names, its number of arguments, and any of
/// [`Definition`](super::definition::Definition)'s options. Its rules read like the arms of a
/// `match` on the receiver and the arguments, whose types are those of
/// [`RuleOperand`](super::operand::RuleOperand), and they can use `budget`. After `with`, a rule lists what else it
/// needs, as a [`RuleExtra`](super::extra::RuleExtra): `(n: &Integer) with (out: &mut Bytes) => …`. A guard is
/// tested before these, and cannot see them. A rule that gives `Stop::Declined` skips the later ones. The fallback comes
/// last, and can use `frame` and `?`. Each gives an [`Answer`](super::answer::Answer). In a row that has a receiver,
/// a rule with no operands, `() => …`, fits any call. `docs/rows.md` shows what a row expands to.
macro_rules! rows {
    (|$frame:ident, $budget:ident| $(
        $(#[$attribute:meta])*
        fn $group:ident for $($OwnerType:ident),+ {$(
            [$($name:expr),+] $counts:tt $(.$option:ident($($setting:expr)?))* { $($arms:tt)* }
        )+}
    )+) => {$(
        $(#[$attribute])*
        pub(super) const fn $group<'a, H: $crate::Host>() -> super::row::Rows<'a, H> {
            use super::row::{Method, class};

            const fn of<'a, H: $crate::Host, C: class::OwnerType>() -> &'a [Method<H>] {
                const {
                    &[$({
                        struct This;
                        super::row::row! {
                            This, |$frame, $budget|
                            [$($name),+] $counts [$(.$option($($setting)?))*] $($arms)*
                        }
                        Method::of::<This, C>()
                    }),+]
                }
            }

            const { &[$(of::<H, class::$OwnerType>()),+] }
        }
    )+};
}

/// Implements [`RowRules`](super::definition::RowRules) for one row of [`rows!`]. The functions in it are
/// items and not closures, so that they are not compiled again for each host.
macro_rules! row {
    (
        $RowRules:ident, |$frame:ident, $budget:ident| [$name:expr $(, $alias:expr)*] $counts:tt [$($options:tt)*]
        $(($($operand:tt: $Type:ty),*) $(with ($($extra:tt: $Extra:ty),+))? $(if $guard:expr)? => $rule:expr,)*
        $(otherwise => $fallback:expr,)?
    ) => {
        #[allow(unused_imports, unused_variables, clippy::diverging_sub_expression)]
        const _: () = {
            // Only modules are imported, so that a row's own file says which types it uses.
            use super::row::{answer, definition, extra, kinds, operand};
            use $crate::frame;

            #[inline(never)]
            fn rules(operands: &[operand::Given<'_>], extras: &mut extra::Extras<'_>, reply: &mut answer::Reply) {
                let answer = <$RowRules as definition::RowRules>::apply::<kinds::AnyCall>(operands, extras);
                // The old reply is `NoRule`, and an assignment would call `drop` for it.
                core::mem::forget(core::mem::replace(reply, answer));
            }

            // Of length 0 or 1, since a macro cannot write `None` for a part that is absent.
            const FALLBACKS: &[definition::Fallback] = &[$({
                #[cold]
                #[inline(never)]
                fn fallback($frame: &mut frame::Frame<'_>) -> frame::Fallible<answer::Reply> {
                    Ok(answer::Answer::into_reply($fallback))
                }
                fallback
            })?];

            // A free constant, because `cargo check` may not evaluate an associated one.
            const _: () = definition::check_row::<{
                <$RowRules as definition::RowRules>::DEFINITION.allows(<$RowRules as definition::RowRules>::SHAPES)
            }>($name);

            // An operand's type is only ever named as `<$Type as RuleOperand>`. A wrong one then gives the same
            // error each time, at the row, and the compiler reports that once.
            impl definition::RowRules for $RowRules {
                const SHAPES: &'static [kinds::Shape] = &[$(kinds::Shape::of(
                    &[$(<$Type as operand::RuleOperand>::KINDS),*],
                    &[$($(<$Extra as extra::RuleExtra>::NEEDS),+)?],
                )),*];

                const DEFINITION: &'static definition::Definition = &definition::Definition::new(
                    &[$name $(, $alias)*],
                    super::row::arity!$counts,
                    Self::SHAPES,
                    rules,
                    FALLBACKS.first().copied(),
                )$($options)*;

                #[cfg_attr(not(compact), inline(always))]
                fn apply<M: kinds::Mixed>(operands: &[operand::Given<'_>], extras: &mut extra::Extras<'_>) -> answer::Reply {
                    let $budget = extras.budget;
                    $(if const { M::MIX.fits(kinds::Shape::of(&[$(<$Type as operand::RuleOperand>::KINDS),*], &[])) } {
                        match <(
                            $(<$Type as operand::RuleOperand>::Itself,)*
                        ) as operand::RuleOperands>::from_all(operands) {
                            Some(($($operand,)*)) $(if $guard)? => '_rule: {
                                $($(let Some($extra) = <$Extra as extra::RuleExtra>::take(extras) else { break '_rule };)+)?
                                return answer::Answer::into_reply($rule);
                            }
                            _ => {}
                        }
                    })*
                    answer::Reply::NoRule
                }
            }
        };
    };
}

/// Reads a row's number of arguments: `(1)`, `(0..=1)` or `(0..)`.
macro_rules! arity {
    ($min:literal..=$max:literal) => {
        $crate::frame::Arity::between($min, $max)
    };
    ($min:literal..) => {
        $crate::frame::Arity::at_least($min)
    };
    ($count:literal) => {
        $crate::frame::Arity::between($count, $count)
    };
}

pub(in crate::methods) use {arity, row, rows};
