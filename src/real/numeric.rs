//! What Numeric and Comparable derive from a class's own operators.
//!
//! Rational and Float inherit some of these, and so does any class of a user's.

use super::{Arithmetic, Operation, RealRef, Relation};
use crate::Error;

type Outcome<A> = Result<<A as super::Ring>::Value, <A as super::Ring>::Error>;

/// `Numeric#div`.
pub(crate) fn div<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Outcome<A> {
    if on.equals(&A::constant(0), divisor)? {
        return Err(Error::zero_division().into());
    }
    let quotient = on.apply(Operation::Divide, dividend, divisor)?;
    on.floor(&quotient)
}

/// `Numeric#%`.
pub(crate) fn modulo<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Outcome<A> {
    let quotient = on.apply(Operation::Div, dividend, divisor)?;
    let multiple = on.mul(divisor, &quotient)?;
    on.sub(dividend, &multiple)
}

/// `Numeric#remainder`.
pub(crate) fn remainder<A: Arithmetic>(
    on: &mut A,
    dividend: &A::Value,
    divisor: &A::Value,
) -> Outcome<A> {
    let modulus = on.apply(Operation::Modulo, dividend, divisor)?;
    if on.is_zero(&modulus)? {
        return Ok(modulus);
    }
    let signs_differ = (on.is_signed(Relation::Less, dividend)?
        && on.is_signed(Relation::Greater, divisor)?)
        || (on.is_signed(Relation::Greater, dividend)? && on.is_signed(Relation::Less, divisor)?);
    match A::as_real(divisor) {
        _ if !signs_differ => Ok(modulus),
        Some(RealRef::Float(divisor)) if divisor.is_infinite() => Ok(dividend.clone()),
        _ => on.sub(&modulus, divisor),
    }
}

/// `Comparable#between?`.
pub(crate) fn is_between<A: Arithmetic>(
    on: &mut A,
    value: &A::Value,
    min: &A::Value,
    max: &A::Value,
) -> Result<bool, A::Error> {
    Ok(on.order(value, min)?.is_ge() && on.order(value, max)?.is_le())
}

/// Which of its operands `clamp` gives.
pub(crate) enum Clamped {
    Min,
    Unchanged,
    Max,
}

/// `Comparable#clamp`.
pub(crate) fn clamp<A: Arithmetic>(
    on: &mut A,
    value: &A::Value,
    min: Option<&A::Value>,
    max: Option<&A::Value>,
) -> Result<Clamped, A::Error> {
    if let (Some(min), Some(max)) = (min, max)
        && on.order(min, max)?.is_gt()
    {
        return Err(
            Error::argument("min argument must be less than or equal to max argument").into()
        );
    }
    match min.map(|min| on.order(value, min)).transpose()? {
        Some(order) if order.is_lt() => return Ok(Clamped::Min),
        Some(order) if order.is_eq() => return Ok(Clamped::Unchanged),
        _ => {}
    }
    match max {
        Some(max) if on.order(value, max)?.is_gt() => Ok(Clamped::Max),
        _ => Ok(Clamped::Unchanged),
    }
}
