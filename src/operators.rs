//! Glue that spreads one implementation of an operator over owned, borrowed and narrower operands.
//!
//! A type is *narrower* than `T` if it converts to `T` with `From`, as an Integer does to a Rational.

/// Implements an operator and its assigning form from `fn(&T, &T) -> T` and, to reuse an owned
/// operand's buffer, `fn(&mut T, &T)` and `fn(&T, T) -> T`.
macro_rules! operator {
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $borrowed:expr) => {
        operator!(
            $T,
            $Op::$op,
            $Assign::$assign,
            $borrowed,
            |left: &mut $T, right: &$T| *left = core::ops::$Op::$op(&*left, right),
            |left: &$T, right: $T| core::ops::$Op::$op(left, &right)
        );
    };
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     $borrowed:expr, $into_left:expr, $into_right:expr) => {
        impl core::ops::$Op<&$T> for &$T {
            type Output = $T;
            #[inline]
            fn $op(self, right: &$T) -> $T {
                $borrowed(self, right)
            }
        }
        impl core::ops::$Op<$T> for &$T {
            type Output = $T;
            #[inline]
            fn $op(self, right: $T) -> $T {
                $into_right(self, right)
            }
        }
        impl core::ops::$Assign<&$T> for $T {
            #[inline]
            fn $assign(&mut self, right: &$T) {
                $into_left(self, right)
            }
        }
        impl core::ops::$Assign<$T> for $T {
            #[inline]
            fn $assign(&mut self, right: $T) {
                $into_left(self, &right)
            }
        }
        impl core::ops::$Op<&$T> for $T {
            type Output = $T;
            #[inline]
            fn $op(mut self, right: &$T) -> $T {
                $into_left(&mut self, right);
                self
            }
        }
        impl core::ops::$Op<$T> for $T {
            type Output = $T;
            #[inline]
            fn $op(self, right: $T) -> $T {
                core::ops::$Op::$op(self, &right)
            }
        }
    };
}

/// Implements an operator that can raise, and so gives a `Result`, from `fn(&T, &T) -> Result<T>`.
macro_rules! fallible_operator {
    ($T:ty, $Op:ident::$op:ident, $borrowed:expr) => {
        impl<Right: Into<$T>> core::ops::$Op<Right> for &$T {
            type Output = $crate::Result<$T>;
            #[inline]
            fn $op(self, right: Right) -> Self::Output {
                $borrowed(self, &right.into())
            }
        }
        impl<Right: Into<$T>> core::ops::$Op<Right> for $T {
            type Output = $crate::Result<$T>;
            #[inline]
            fn $op(self, right: Right) -> Self::Output {
                $borrowed(&self, &right.into())
            }
        }
        $crate::operators::borrowed_primitives!($T, $Op::$op -> $crate::Result<$T>, f32, f64);
    };
}

/// Lets primitive integers, and each `Narrow` type, stand on either side of one of `T`'s operators.
///
/// On the right, one generic impl serves all primitives, so that `(n + 1).abs()` infers its type.
/// Borrowed primitives may stand there too, and `&f64` if `f64` is first in the list. Number is left out
/// of that, for the reason that `borrowed_primitives` gives.
macro_rules! narrower_operands {
    (Number, $($rest:tt)+) => {
        narrower_operands!(@owned Number, $($rest)+);
    };
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, f64 $(, $Narrow:ty)*) => {
        narrower_operands!(@owned $T, $Op::$op, $Assign::$assign, f64 $(, $Narrow)*);
        $crate::operators::borrowed_primitives!($T, $Op::$op, $Assign::$assign, f64);
    };
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident $(, $Narrow:ty)*) => {
        narrower_operands!(@owned $T, $Op::$op, $Assign::$assign $(, $Narrow)*);
        $crate::operators::borrowed_primitives!($T, $Op::$op, $Assign::$assign);
    };
    (@owned $T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident $(, $Narrow:ty)*) => {
        narrower_operands!(@right $T, $Op::$op, $Assign::$assign, [P: $crate::Primitive] P, $crate::Integer);
        $(narrower_operands!(@right $T, $Op::$op, $Assign::$assign, [] $Narrow, $T);)*
        $crate::operators::with_primitives!(narrower_operands!(@left $T, $Op::$op $(, $Narrow)*));
    };
    (@right $T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, [$($generics:tt)*] $Narrow:ty, $Via:ty) => {
        impl<$($generics)*> core::ops::$Op<$Narrow> for $T {
            type Output = $T;
            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: $Narrow) -> $T { core::ops::$Op::$op(self, <$T>::from(Into::<$Via>::into(right))) }
        }
        #[doc(hidden)]
        impl<$($generics)*> core::ops::$Op<$Narrow> for &$T {
            type Output = $T;
            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: $Narrow) -> $T { core::ops::$Op::$op(self, <$T>::from(Into::<$Via>::into(right))) }
        }
        #[doc(hidden)]
        impl<$($generics)*> core::ops::$Assign<$Narrow> for $T {
            #[cfg_attr(not(compact), inline(always))]
            fn $assign(&mut self, right: $Narrow) {
                core::ops::$Assign::$assign(self, <$T>::from(Into::<$Via>::into(right)));
            }
        }
    };
    (@left $T:ty, $Op:ident::$op:ident $(, $Narrow:ty)*) => {$(
        #[doc(hidden)]
        impl core::ops::$Op<$T> for $Narrow {
            type Output = $T;
            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: $T) -> $T { core::ops::$Op::$op(&<$T>::from(self), right) }
        }
        #[doc(hidden)]
        impl core::ops::$Op<&$T> for $Narrow {
            type Output = $T;
            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: &$T) -> $T { core::ops::$Op::$op(<$T>::from(self), right) }
        }
    )*};
}

/// Lets a reference to a primitive integer, or to each `Float` type, stand on the right of an operator
/// that already takes the value.
///
/// Use it only where two kinds of reference already fit, as `&Integer` and `&Rational` do after
/// `integer *`. Where just one fits, the compiler infers it in `x & &y.into()`, and a second would break
/// that program. This rules out Integer's `& | ^`, shifts and assigning forms, and Number's `+ - *`. It
/// also rules out the left side: `&i64 * &Integer` would break `&a * &b.into()` between primitives.
///
/// The impls are not generic, since the compiler holds that one for `&P` may overlap that for `P`.
macro_rules! borrowed_primitives {
    (@operator $T:ty, $Op:ident::$op:ident -> $Output:ty, $($Primitive:ty),+) => {$(
        #[doc(hidden)]
        impl core::ops::$Op<&$Primitive> for $T {
            type Output = $Output;
            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: &$Primitive) -> $Output { core::ops::$Op::$op(self, *right) }
        }
        #[doc(hidden)]
        impl core::ops::$Op<&$Primitive> for &$T {
            type Output = $Output;
            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: &$Primitive) -> $Output { core::ops::$Op::$op(self, *right) }
        }
    )+};
    (@assign $T:ty, $Assign:ident::$assign:ident, $($Primitive:ty),+) => {$(
        #[doc(hidden)]
        impl core::ops::$Assign<&$Primitive> for $T {
            #[cfg_attr(not(compact), inline(always))]
            fn $assign(&mut self, right: &$Primitive) { core::ops::$Assign::$assign(self, *right) }
        }
    )+};
    ($T:ty, $Op:ident::$op:ident -> $Output:ty $(, $Float:ty)*) => {
        const _: () = {
            use $crate::operators::{borrowed_primitives, with_primitives};
            with_primitives!(borrowed_primitives!(@operator $T, $Op::$op -> $Output $(, $Float)*));
        };
    };
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident $(, $Float:ty)*) => {
        const _: () = {
            use $crate::operators::{borrowed_primitives, with_primitives};
            borrowed_primitives!($T, $Op::$op -> $T $(, $Float)*);
            with_primitives!(borrowed_primitives!(@assign $T, $Assign::$assign $(, $Float)*));
        };
    };
}

/// Lets `T` be compared with each `Other` type, in both orders, through
/// `fn(&T, &Other) -> Option<Ordering>`.
macro_rules! comparisons {
    ($T:ty, $compare:expr, $($Other:ty),+) => {$(
        impl PartialEq<$Other> for $T {
            #[inline]
            fn eq(&self, other: &$Other) -> bool {
                self.partial_cmp(other) == Some(core::cmp::Ordering::Equal)
            }
        }
        impl PartialOrd<$Other> for $T {
            #[inline]
            fn partial_cmp(&self, other: &$Other) -> Option<core::cmp::Ordering> {
                let compare: fn(&$T, &$Other) -> Option<core::cmp::Ordering> = $compare;
                compare(self, other)
            }
        }
        #[doc(hidden)]
        impl PartialEq<$T> for $Other {
            #[inline]
            fn eq(&self, other: &$T) -> bool { other == self }
        }
        #[doc(hidden)]
        impl PartialOrd<$T> for $Other {
            #[inline]
            fn partial_cmp(&self, other: &$T) -> Option<core::cmp::Ordering> {
                other.partial_cmp(self).map(core::cmp::Ordering::reverse)
            }
        }
    )+};
}

/// Implements `From<Narrow>` for each `Narrow`, by way of the type `Via`.
macro_rules! conversions {
    ($T:ty, $Via:ty, $($Narrow:ty),+) => {$(
        impl From<$Narrow> for $T {
            #[inline]
            fn from(value: $Narrow) -> Self { Self::from(<$Via>::from(value)) }
        }
    )+};
}

/// Implements `Sum` or `Product`, over owned and borrowed items, from a function of an iterator.
macro_rules! fold {
    ($T:ty, $Fold:ident::$fold:ident, $function:expr) => {
        impl core::iter::$Fold for $T {
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                $function(items)
            }
        }
        impl<'a> core::iter::$Fold<&'a $T> for $T {
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$fold()
            }
        }
    };
}

/// Calls one of the macros above with Rust's integer types appended to its arguments.
macro_rules! with_primitives {
    ($name:ident!($($arguments:tt)*)) => {
        $name!($($arguments)*, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
    };
}

pub(crate) use {
    borrowed_primitives, comparisons, conversions, fallible_operator, fold, narrower_operands,
    operator, with_primitives,
};
