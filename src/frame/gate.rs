//! The last check of a number that a row is about to give its host.
//!
//! Whatever could be huge is refused before it is computed. This catches the rest, such as `succ`,
//! a carry in rounding, or a quotient by a small fraction, each at most twice the limit.

use super::Call;
use crate::host::{Tag, View, view_apart};
use crate::real::RealRef;
use crate::{Host, Result};

/// The longest Integer or denominator that a Float converts to.
const FLOAT_BITS: u64 = 1_075;

/// Refuses a result of `bits` bits that is beyond the limit. A host's own numbers may be beyond it already,
/// so a result that is no longer than one of the call's operands passes.
#[inline]
pub(crate) fn admit<H: Host>(host: &H, call: &Call<'_, H::Value>, bits: u64) -> Result<()> {
    if bits <= host.limits().max_bits() { Ok(()) } else { admit_long(host, call, bits) }
}

#[cold]
#[inline(never)]
fn admit_long<H: Host>(host: &H, call: &Call<'_, H::Value>, bits: u64) -> Result<()> {
    let keywords = call.keywords.iter().map(|(_, value)| value);
    let mut operands = [call.receiver].into_iter().chain(call.arguments).chain(keywords);
    // Two levels reach the parts of a Complex in an Array.
    if operands.any(|operand| length(host, operand, 2) >= bits) {
        return Ok(());
    }
    host.limits().check_bits(bits)
}

/// The bits of the longest number in a value, looking `levels` deep into what it holds.
fn length<H: Host>(host: &H, value: &H::Value, levels: u8) -> u64 {
    let longest = |parts: &[H::Value]| match levels.checked_sub(1) {
        Some(levels) => parts.iter().map(|part| length(host, part, levels)).max().unwrap_or(0),
        None => 0,
    };
    match host.tag(value) {
        // A user's object may convert to a Float.
        Tag::Float(_) | Tag::Decimal | Tag::Numeric | Tag::Other => FLOAT_BITS,
        Tag::Fixnum(_) | Tag::String(_) | Tag::Symbol => 0,
        _ => match view_apart(host, value) {
            View::Complex(a, b) | View::Range(a, b, _) => longest(&[a, b]),
            View::Sequence(terms) => longest(&[terms.first, terms.limit, terms.by]),
            View::Array(items) => longest(&items),
            other => other.as_real().map_or(0, RealRef::bits),
        },
    }
}
