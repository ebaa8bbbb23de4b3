//! Float's own methods, but for rounding.

use super::row::answer::Reply;
use super::row::rows;
use super::strict;
use crate::Float;
use crate::bytes::Bytes;
use crate::frame::{OPERAND, RECEIVER};
use crate::host::Selector;
use crate::real::RealRef;
use crate::text::Encoding;

rows! { <T> |frame, budget|
    fn methods for Float {
        ["quo", "fdiv"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.divide(b, budget),
            otherwise => frame.operate(RECEIVER, Selector::Divide, OPERAND)?,
        }
        ["eql?"](1) {
            (a: RealRef, b: RealRef) => a.eql(b),
            otherwise => false,
        }
        ["nan?"](0) {
            (x: Float) => x.is_nan(),
        }
        ["finite?"](0) {
            (x: Float) => x.is_finite(),
        }
        ["infinite?"](0) {
            (x: Float) => x.infinite_sign(),
        }
        ["next_float"](0) {
            (x: Float) => x.next_float(),
        }
        ["prev_float"](0) {
            (x: Float) => x.prev_float(),
        }
        ["arg", "angle", "phase"](0) {
            (x: Float) if x.is_nan() => RECEIVER,
            (x: RealRef) => x.arg(),
        }
        ["to_s", "inspect"](0) {
            (x: Float) with (out: &mut Bytes) => {
                x.with_text(|text| out.push_str(text));
                Reply::Written(Encoding::UsAscii)
            },
        }
        ["coerce"](1) {
            (a: RealRef, b: RealRef) if a.is_special_const() && b.is_special_const() => {
                (b.to_f64(), a.to_f64())
            },
            otherwise => strict::pair_of_floats(frame)?,
        }
    }
}
