//! What can be read off one BigDecimal.

use core::hash::{Hash, Hasher};

use super::constants::sign_code;
use super::row::answer::Reply;
use super::row::hasher::KeyedHasher;
use super::row::rows;
use crate::decimal::BigDecimal;
use crate::frame::RECEIVER;

rows! { |frame, budget|
    fn methods for BigDecimal {
        ["zero?"](0) {
            otherwise => frame.decimal_receiver()?.is_zero(),
        }
        ["nonzero?"](0) {
            otherwise => (!frame.decimal_receiver()?.is_zero()).then_some(RECEIVER),
        }
        ["nan?"](0) {
            otherwise => frame.decimal_receiver()?.is_nan(),
        }
        ["finite?"](0) {
            otherwise => frame.decimal_receiver()?.is_finite(),
        }
        ["infinite?"](0) {
            otherwise => {
                let x = frame.decimal_receiver()?;
                x.is_infinite().then(|| sign_code(&x).signum())
            },
        }
        ["sign"](0) {
            otherwise => sign_code(&*frame.decimal_receiver()?),
        }
        ["exponent"](0) {
            otherwise => frame.counted(BigDecimal::metered_exponent)?,
        }
        ["precision"](0) {
            otherwise => frame.counted(BigDecimal::metered_precision)?,
        }
        ["scale"](0) {
            otherwise => frame.counted(BigDecimal::metered_scale)?,
        }
        ["precision_scale"](0) {
            otherwise => frame.counted(|x, meter| Ok((x.metered_precision(meter)?, x.metered_scale(meter)?)))?,
        }
        ["n_significant_digits"](0) {
            otherwise => frame.counted(BigDecimal::significant_digits)?,
        }
        // `BigDecimal_hash` includes the sign, so `BigDecimal("0").hash == BigDecimal("-0").hash` is false,
        // though the two are `eql?`.
        ["hash"](0) {
            otherwise => {
                let mut hasher = KeyedHasher::new(frame.host.hash_seed());
                frame.counted(|x, meter| Ok((sign_code(x), x.metered_parts(meter)?)))?.hash(&mut hasher);
                Reply::Hash(hasher.finish())
            },
        }
        ["clone", "dup"](0) {
            () => RECEIVER,
        }
    }
}
