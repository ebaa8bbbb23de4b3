//! The macro that rows are written in.

/// Declares functions that each give a [`Group`](super::Group) of rows.
///
/// ```text
/// rows! { |frame, limits|
///     fn arithmetic for Integer, Float {
///         ["%", "modulo"](1).warning_of_overflow() {
///             (a: RealRef, b: RealRef) => a.modulo(b, limits),
///             otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Modulo)?,
///         }
///     }
/// }
/// ```
///
/// A row starts with its names, its number of arguments, and any of
/// [`Definition`](super::definition::Definition)'s options. Its rules read like the arms of a
/// `match` on the receiver and the arguments, whose types are those of
/// [`Operand`](super::operand::Operand), and they can use `limits`. The fallback comes last, and
/// can use `frame` and `?`. Each gives an [`Answer`](super::answer::Answer).
macro_rules! rows {
    (|$frame:ident, $limits:ident| $(
        $(#[$attribute:meta])*
        fn $group:ident for $($Class:ident),+ {$(
            [$($name:expr),+] $counts:tt $(.$option:ident($($setting:expr)?))* { $($arms:tt)* }
        )+}
    )+) => {$(
        $(#[$attribute])*
        pub(super) const fn $group<'a, H: $crate::Host>() -> super::row::Group<'a, H> {
            use super::row::{Method, class};

            const fn of<'a, H: $crate::Host, C: class::Class>() -> &'a [Method<H>] {
                const {
                    &[$({
                        struct This;
                        super::row::row! {
                            This, |$frame, $limits|
                            [$($name),+] $counts [$(.$option($($setting)?))*] $($arms)*
                        }
                        Method::of::<This, C>()
                    }),+]
                }
            }

            const { &[$(of::<H, class::$Class>()),+] }
        }
    )+};
}

/// Implements [`Row`](super::definition::Row) for one row of [`rows!`]. The functions in it are
/// items and not closures, so that they are not compiled again for each host.
macro_rules! row {
    (
        $Row:ident, |$frame:ident, $limits:ident| $names:tt $counts:tt [$($options:tt)*]
        $(($($operand:tt: $Type:ty),*) $(if $guard:expr)? => $rule:expr,)*
        $(otherwise => $fallback:expr,)?
    ) => {
        #[allow(unused_imports, unused_variables)]
        const _: () = {
            // Only modules are imported, so that a row's own file says which types it uses.
            use super::row::operand::Operands as _;
            use super::row::{answer, definition, kinds};
            use $crate::{frame, number};

            #[inline(never)]
            fn rules(operands: &[number::NumberRef<'_>], limits: $crate::Limits) -> answer::Reply {
                <$Row as definition::Row>::apply::<definition::AnyNumbers, _>(operands, limits, answer::AsReply)
            }

            const FALLBACKS: &[definition::Fallback] = &[$({
                #[cold]
                #[inline(never)]
                fn fallback($frame: &mut frame::Frame<'_>) -> frame::Fallible<answer::Reply> {
                    Ok(answer::Answer::give($fallback, answer::AsReply))
                }
                fallback
            })?];

            impl definition::Row for $Row {
                const SHAPES: &'static [kinds::Shape] = &[$(<($($Type,)*)>::SHAPE),*];

                const DEFINITION: &'static definition::Definition = &definition::Definition::new(
                    &$names,
                    super::row::arity!$counts,
                    Self::SHAPES,
                    rules,
                    FALLBACKS.first().copied(),
                )$($options)*;

                #[cfg_attr(not(compact), inline(always))]
                fn apply<M: definition::Mixed, S: answer::Sink>(
                    operands: &[number::NumberRef<'_>],
                    $limits: $crate::Limits,
                    sink: S,
                ) -> S::Output {
                    $(if const { M::MIX.fits(<($($Type,)*)>::SHAPE) } {
                        match <($($Type,)*)>::from_numbers(operands) {
                            Some(($($operand,)*)) $(if $guard)? => {
                                return answer::Answer::give($rule, sink);
                            }
                            _ => {}
                        }
                    })*
                    sink.reply(answer::Reply::NoRule)
                }
            }
        };
    };
}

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
