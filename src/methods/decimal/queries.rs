//! What can be read off one BigDecimal.

use core::hash::{Hash, Hasher};

use super::constants::sign_code;
use super::row::answer::Reply;
use super::row::hasher::KeyedHasher;
use super::row::rows;
use crate::decimal::BigDecimal;
use crate::frame::RECEIVER;
use crate::limits::Bounded;

rows! { |frame, budget|
    fn methods for BigDecimal {
        ["zero?"](0) {
            (x: &BigDecimal) => x.is_zero(),
        }
        ["nonzero?"](0) {
            (x: &BigDecimal) => (!x.is_zero()).then_some(RECEIVER),
        }
        ["nan?"](0) {
            (x: &BigDecimal) => x.is_nan(),
        }
        ["finite?"](0) {
            (x: &BigDecimal) => x.is_finite(),
        }
        ["infinite?"](0) {
            (x: &BigDecimal) => x.is_infinite().then(|| sign_code(x).signum()),
        }
        ["sign"](0) {
            (x: &BigDecimal) => sign_code(x),
        }
        ["exponent"](0) {
            (x: &BigDecimal) => x.metered_exponent(budget.meter()),
        }
        ["precision"](0) {
            (x: &BigDecimal) => x.metered_precision(budget.meter()),
        }
        ["scale"](0) {
            (x: &BigDecimal) => x.metered_scale(budget.meter()),
        }
        ["precision_scale"](0) {
            (x: &BigDecimal) => x.metered_precision(budget.meter()).and_then(|precision| Ok((precision, x.metered_scale(budget.meter())?))),
        }
        ["n_significant_digits"](0) {
            (x: &BigDecimal) => x.significant_digits(budget.meter()),
        }
        // `BigDecimal_hash` includes the sign, so `BigDecimal("0").hash == BigDecimal("-0").hash` is false,
        // though the two are `eql?`.
        ["hash"](0) {
            (x: &BigDecimal) with (hasher: KeyedHasher) => x.metered_parts(budget.meter()).map(|parts| {
                let mut hasher = hasher;
                (sign_code(x), parts).hash(&mut hasher);
                Reply::Hash(hasher.finish())
            }),
        }
        ["clone", "dup"](0) {
            () => RECEIVER,
        }
    }
}
