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
///
/// Lists for every [tower](crate::tower) begin with `<T> |frame, budget|`. Each function then takes the tower as
/// a second type. Its `budget` is that tower's, and its rules and fallbacks can name `T`.
macro_rules! rows {
    (|$frame:ident, $budget:ident| $(
        $(#[$attribute:meta])*
        fn $group:ident for $($OwnerType:ident),+ { $($rows:tt)+ }
    )+) => {$(
        $(#[$attribute])*
        pub(super) const fn $group<'a, H: $crate::Host>() -> super::row::Rows<'a, H> {
            super::row::lists!(H, $crate::tower::Full, <T> |$frame, $budget| $($OwnerType),+ { $($rows)+ })
        }
    )+};
    (<$T:ident> |$frame:ident, $budget:ident| $(
        $(#[$attribute:meta])*
        fn $group:ident for $($OwnerType:ident),+ { $($rows:tt)+ }
    )+) => {$(
        $(#[$attribute])*
        pub(super) const fn $group<'a, H: $crate::Host, $T: super::row::kinds::RowTower>() -> super::row::Rows<'a, H> {
            super::row::lists!(H, $T, <$T> |$frame, $budget| $($OwnerType),+ { $($rows)+ })
        }
    )+};
}

/// The body of one function of [`rows!`].
macro_rules! lists {
    ($H:ident, $Tower:ty, <$T:ident> |$frame:ident, $budget:ident| $($OwnerType:ident),+ {$(
        [$($name:expr),+] $counts:tt $(.$option:ident($($setting:expr)?))* { $($arms:tt)* }
    )+}) => {{
        use super::row::{Method, class, kinds::RowTower};

        const fn of<'a, H: $crate::Host, $T: RowTower, C: class::OwnerType>() -> &'a [Method<H>] {
            const {
                &[$({
                    struct This<$T>(core::marker::PhantomData<$T>);
                    super::row::row! {
                        This, $Tower, <$T> |$frame, $budget|
                        [$($name),+] $counts [$(.$option($($setting)?))*] $($arms)*
                    }
                    Method::of::<This<$T>, C>()
                }),+]
            }
        }

        const {
            &[$(match class::is_in::<class::$OwnerType, $Tower>() {
                true => of::<$H, $Tower, class::$OwnerType>(),
                false => &[],
            }),+]
        }
    }};
}

/// Implements [`RowRules`](super::definition::RowRules) for one row of [`rows!`]. The functions in it are
/// items and not closures, and those of the full tower are not generic, so that they are not compiled again for
/// each host. `$T` names the type's parameter. `$Tower` is `$T` too in a list for every tower, and otherwise `Full`,
/// which lets the rules of such a list use that budget's own methods.
macro_rules! row {
    (
        $RowRules:ident, $Tower:ty, <$T:ident> |$frame:ident, $budget:ident| [$name:expr $(, $alias:expr)*] $counts:tt [$($options:tt)*]
        $(($($operand:tt: $Type:ty),*) $(with ($($extra:tt: $Extra:ty),+))? $(if $guard:expr)? => $rule:expr,)*
        $(otherwise => $fallback:expr,)?
    ) => {
        #[allow(unused_imports, unused_variables, clippy::diverging_sub_expression)]
        const _: () = {
            // Only modules are imported, so that a row's own file says which types it uses.
            use super::row::{answer, definition, extra, kinds, operand};
            use $crate::{frame, tower};

            #[inline(never)]
            fn rules(operands: &[operand::Given<'_>], extras: &mut extra::Extras<'_>, reply: &mut answer::Reply) {
                definition::run_rules::<$RowRules<tower::Full>>(operands, extras, reply);
            }

            // A free constant, because `cargo check` may not evaluate an associated one.
            const _: () = definition::check_row::<{
                <$RowRules<tower::Full> as definition::RowRules>::DEFINITION
                    .allows(<$RowRules<tower::Full> as definition::RowRules>::SHAPES)
            }>($name);

            // An operand's type is only ever named as `<$Type as RuleOperand>`. A wrong one then gives the same
            // error each time, at the row, and the compiler reports that once.
            impl<$T: kinds::RowTower> definition::RowRules for $RowRules<$T> {
                type Plain = kinds::Plain<$T>;

                const SHAPES: &'static [kinds::Shape] = &[$(kinds::Shape::of(
                    &[$(<$Type as operand::RuleOperand>::KINDS),*],
                    &[$($(<$Extra as extra::RuleExtra>::NEEDS),+)?],
                )),*];

                const DEFINITION: &'static definition::Definition = &definition::Definition::new(
                    &[$name $(, $alias)*],
                    super::row::arity!$counts,
                    Self::SHAPES,
                    if $T::IS_FULL { rules } else { definition::run_rules::<Self> },
                    // Of length 0 or 1, since a macro cannot write `None` for a part that is absent.
                    <[definition::Fallback]>::first(&[$({
                        #[inline(always)]
                        #[allow(clippy::extra_unused_type_parameters)]
                        fn for_any_tower<$T: tower::Tower>($frame: &mut frame::Frame<'_>) -> frame::Fallible<answer::Reply> {
                            Ok(answer::Answer::into_reply($fallback))
                        }
                        #[cold]
                        #[inline(never)]
                        fn fallback(frame: &mut frame::Frame<'_>) -> frame::Fallible<answer::Reply> {
                            for_any_tower::<tower::Full>(frame)
                        }
                        if $T::IS_FULL { fallback } else { for_any_tower::<$T> }
                    })?]).copied(),
                ).without($T::ABSENT)$($options)*;

                #[cfg_attr(not(compact), inline(always))]
                fn apply<M: kinds::Mixed>(operands: &[operand::Given<'_>], extras: &mut extra::Extras<'_>) -> answer::Reply {
                    let $budget = <$Tower as tower::Tower>::budget(extras.budget);
                    $(if const {
                        let shape = kinds::Shape::of(&[$(<$Type as operand::RuleOperand>::KINDS),*], &[]);
                        M::MIX.fits(shape) && Self::DEFINITION.takes(shape)
                    } {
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

pub(in crate::methods) use {arity, lists, row, rows};
