//! What Numeric and Comparable derive from a class's own operators.
//!
//! Rational and Float inherit some of these, and so does any class of a user's.

use core::cmp::Ordering;

use super::{Arithmetic, Computed, Operation, RealRef, Relation};
use crate::Error;

/// `Numeric#div`.
pub(crate) fn div<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Computed<A> {
    if on.equals(&A::constant(0), divisor)? {
        return Err(Error::zero_division().into());
    }
    let quotient = on.apply(Operation::Divide, dividend, divisor)?;
    on.floor(&quotient)
}

/// `Integer#ceildiv`, whose divisor may be of any class.
pub(crate) fn ceildiv<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Computed<A> {
    let opposite = on.sub(&A::constant(0), divisor)?;
    let quotient = on.apply(Operation::Div, dividend, &opposite)?;
    on.neg(&quotient)
}

/// `Numeric#%`.
#[inline(never)]
pub(crate) fn modulo<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Computed<A> {
    let quotient = on.apply(Operation::Div, dividend, divisor)?;
    let multiple = on.mul(divisor, &quotient)?;
    on.sub(dividend, &multiple)
}

/// `Numeric#remainder`.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn remainder<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Computed<A> {
    let modulus = on.modulo(dividend, divisor)?;
    if on.is_zero(&modulus)? {
        return Ok(modulus);
    }
    let signs_differ = (on.has_relation_to_zero(Relation::Less, dividend)?
        && on.has_relation_to_zero(Relation::Greater, divisor)?)
        || (on.has_relation_to_zero(Relation::Greater, dividend)?
            && on.has_relation_to_zero(Relation::Less, divisor)?);
    match A::as_real(divisor) {
        _ if !signs_differ => Ok(modulus),
        Some(RealRef::Float(divisor)) if divisor.is_infinite() => Ok(dividend.clone()),
        _ => on.sub(&modulus, divisor),
    }
}

/// `Comparable#between?`, where `order` is `<=>` with an error for nil.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn is_between<V: Copy, E>(
    value: V,
    [min, max]: [V; 2],
    mut order: impl FnMut(V, V) -> Result<Ordering, E>,
) -> Result<bool, E> {
    Ok(order(value, min)?.is_ge() && order(value, max)?.is_le())
}

/// `Comparable#clamp`, where `order` is `<=>` with an error for nil.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn clamp<V: Copy, E: From<Error>>(
    value: V,
    [min, max]: [Option<V>; 2],
    mut order: impl FnMut(V, V) -> Result<Ordering, E>,
) -> Result<Clamped, E> {
    match (min, max) {
        (Some(min), Some(max)) if order(min, max)?.is_gt() => return Err(crossed_bounds().into()),
        _ => {}
    }
    if let Some(min) = min {
        match order(value, min)? {
            Ordering::Less => return Ok(Clamped::Min),
            Ordering::Equal => return Ok(Clamped::Unchanged),
            Ordering::Greater => {}
        }
    }
    match max {
        Some(max) if order(value, max)?.is_gt() => Ok(Clamped::Max),
        _ => Ok(Clamped::Unchanged),
    }
}

/// Which of its operands `clamp` gives.
pub(crate) enum Clamped {
    Min,
    Unchanged,
    Max,
}

impl Clamped {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn select<T>(self, value: T, [min, max]: [T; 2]) -> T {
        match self {
            Self::Min => min,
            Self::Unchanged => value,
            Self::Max => max,
        }
    }
}

#[cold]
fn crossed_bounds() -> Error {
    Error::argument("min argument must be less than or equal to max argument")
}
