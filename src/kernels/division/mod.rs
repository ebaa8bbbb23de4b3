//! Division.
//!
//! The long methods share one form. The divisor is *normalised*: its top bit is set. The numerator has
//! as many limbs as the divisor and the quotient together, and its top limbs are less than the divisor.
//! The remainder is left in its low limbs, and what is above them has no meaning.

mod by_word;
mod leading;

mod unrolled;

mod schoolbook;

mod reciprocal;

mod recursive;

mod divisor;
mod quotient;

pub(super) use divisor::Divisor;
pub(super) use leading::Leading;
