//! The coerce protocol and the implicit conversions, over any [`Host`].
//!
//! When a number meets an operand that it does not know, it asks the operand to `coerce` the two
//! into a pair that can do the operation. The [method table](crate::methods) does that by itself.
//! These functions are for a host's own numeric classes.
//!
//! They differ in what happens to an operand that cannot coerce:
//!
//! | for | use | as in | which gives |
//! | --- | --- | --- | --- |
//! | arithmetic | [`coerce_bin`] | `1 + "a"` | `TypeError` |
//! | `<=>` | [`coerce_cmp`] | `1 <=> "a"` | nil |
//! | `<`, `<=`, `>` and `>=` | [`coerce_relop`] | `1 < "a"` | `ArgumentError` |
//! | bit operators | [`coerce_bit`] | `1 & 1.5` | `TypeError` |

mod convert;
mod in_tower;
mod protocol;
mod term;

use core::slice;

pub(crate) use protocol::not_coercible;
pub(crate) use term::Term;

use crate::frame::{self, Call, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::{Float, Host, Integer, Real};

/// Coerces and then applies an arithmetic operator: CRuby's `rb_num_coerce_bin`.
///
/// # Errors
///
/// `TypeError` if `right` has no `coerce` or that gives no pair, and whatever the calls raise.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Rational;
/// use ruby_numeric::{coerce, host::Selector, value::{Runtime, Value}};
/// let ruby = &mut Runtime::new();
/// assert_eq!(coerce::coerce_bin(ruby, &1.into(), &Rational::new(1, 2)?.into(), Selector::Add)?.to_string(), "(3/2)");
/// let error = coerce::coerce_bin(ruby, &1.into(), &Value::NIL, Selector::Add).unwrap_err();
/// assert_eq!(error.to_string(), "nil can't be coerced into Integer");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("rb_num_coerce_bin", "coerce"))]
pub fn coerce_bin<H: Host>(
    host: &mut H,
    left: &H::Value,
    right: &H::Value,
    operator: Selector,
) -> Result<H::Value, H::Error> {
    let call = Call::new(left, slice::from_ref(right));
    frame::enter_for_value(host, &call, |frame| frame.coerce_bin(RECEIVER, OPERAND, operator))
}

/// Coerces and then applies `<=>` or the like, giving nil if `right` cannot coerce: CRuby's
/// `rb_num_coerce_cmp`.
///
/// # Errors
///
/// `TypeError` if `coerce` gives neither nil nor a pair, and whatever the calls raise.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{coerce, host::Selector, value::Runtime};
/// assert_eq!(coerce::coerce_cmp(&mut Runtime::new(), &1.into(), &"a".into(), Selector::Compare)?.to_string(), "nil");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("rb_num_coerce_cmp"))]
pub fn coerce_cmp<H: Host>(
    host: &mut H,
    left: &H::Value,
    right: &H::Value,
    operator: Selector,
) -> Result<H::Value, H::Error> {
    let call = Call::new(left, slice::from_ref(right));
    frame::enter_for_value(host, &call, |frame| frame.coerce_cmp(RECEIVER, OPERAND, operator))
}

/// Coerces and then applies `<` or its kin: CRuby's `rb_num_coerce_relop`.
///
/// # Errors
///
/// `ArgumentError` where [`coerce_cmp`] would give nil, and otherwise as for that.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{coerce, host::Selector, value::Runtime};
/// let result = coerce::coerce_relop(&mut Runtime::new(), &1.into(), &"a".into(), Selector::Less);
/// assert_eq!(result.unwrap_err().to_string(), "comparison of Integer with String failed");
/// ```
#[doc(alias("rb_num_coerce_relop"))]
pub fn coerce_relop<H: Host>(
    host: &mut H,
    left: &H::Value,
    right: &H::Value,
    operator: Selector,
) -> Result<H::Value, H::Error> {
    let call = Call::new(left, slice::from_ref(right));
    frame::enter_for_value(host, &call, |frame| frame.coerce_relop(RECEIVER, OPERAND, operator))
}

/// Coerces and then applies a bit operator: CRuby's `rb_num_coerce_bit`.
///
/// # Errors
///
/// As for [`coerce_bin`], and `TypeError` if the coerced pair lacks the operator.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{coerce, host::Selector, value::Runtime};
/// let result = coerce::coerce_bit(&mut Runtime::new(), &1.into(), &1.5.into(), Selector::BitAnd);
/// assert_eq!(result.unwrap_err().to_string(), "1.5 can't be coerced into Integer");
/// ```
#[doc(alias("rb_num_coerce_bit"))]
pub fn coerce_bit<H: Host>(
    host: &mut H,
    left: &H::Value,
    right: &H::Value,
    operator: Selector,
) -> Result<H::Value, H::Error> {
    let call = Call::new(left, slice::from_ref(right));
    frame::enter_for_value(host, &call, |frame| frame.coerce_bit(RECEIVER, OPERAND, operator))
}

/// The implicit conversion to an Integer, by `to_int`: CRuby's `rb_to_int`.
///
/// # Errors
///
/// `TypeError` if there is no `to_int` or it gives something else, and whatever it raises.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{coerce, value::Runtime};
/// assert_eq!(coerce::to_int(&mut Runtime::new(), &2.9.into())?, 2);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("rb_to_int"))]
pub fn to_int<H: Host>(host: &mut H, value: &H::Value) -> Result<Integer, H::Error> {
    frame::enter(host, &Call::new(value, &[]), |frame| frame.integer_from(RECEIVER))
}

/// The implicit conversion of a Numeric to a Float, by `to_f`: CRuby's `rb_to_float`.
///
/// # Errors
///
/// `TypeError` for anything but a Numeric, and whatever its `to_f` raises.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{coerce, value::Runtime};
/// assert_eq!(coerce::to_f(&mut Runtime::new(), &"1".into()).unwrap_err().to_string(), "can't convert String into Float");
/// ```
#[doc(alias("rb_to_float"))]
pub fn to_f<H: Host>(host: &mut H, value: &H::Value) -> Result<Float, H::Error> {
    frame::enter(host, &Call::new(value, &[]), |frame| frame.numeric_to_f64(RECEIVER).map(Float))
}

/// The conversion that Time applies to an offset: [`Real::to_exact`], after `to_r` or `to_int`.
///
/// # Errors
///
/// `TypeError` for nil, a String, or an object that is no number, and whatever the conversions raise.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{coerce, value::Runtime};
/// let ruby = &mut Runtime::new();
/// assert_eq!(coerce::to_exact(ruby, &0.25.into())?.to_string(), "1/4");
/// assert_eq!(coerce::to_exact(ruby, &"1".into()).unwrap_err().to_string(), "can't convert String into an exact number");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("num_exact"))]
pub fn to_exact<H: Host>(host: &mut H, value: &H::Value) -> Result<Real, H::Error> {
    frame::enter(host, &Call::new(value, &[]), |frame| frame.exact_from(RECEIVER))
}
