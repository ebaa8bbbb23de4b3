//! `sprintf` and `String#%`.

mod in_frame;
mod in_rule;

use in_frame::sprintf;

use super::row::operand::{Rest, Text};
use super::row::rows;
use crate::Error;
use crate::bytes::Bytes;
use crate::frame::{OPERAND, RECEIVER};
use crate::host::Selector;
use crate::limits::Bounded;

rows! { |frame, budget|
    fn of_kernel for Kernel {
        ["sprintf", "format"](0..).module_function().only_for_speed() {
            (format: Text, values: Rest) with (out: &mut Bytes) => in_rule::sprintf(out, format, values.0, budget.limits()),
            otherwise => {
                let mut values = frame.host.arguments();
                let format = values.next().ok_or_else(|| Error::argument("too few arguments"))?;
                sprintf(frame, format, values)?
            },
        }
    }

    fn of_string for String {
        ["%"](1).only_for_speed() {
            (format: Text, operand: Rest) with (out: &mut Bytes) => in_rule::percent(out, format, operand.0, budget.limits()),
            otherwise => {
                let is_plain = frame.is_string(OPERAND) || frame.tag(OPERAND).is_real();
                let array = if is_plain { None } else { frame.try_convert(OPERAND, Selector::ToAry)? };
                let values = array.and_then(|array| frame.items(array)).unwrap_or(OPERAND.into());
                sprintf(frame, RECEIVER, values)?
            },
        }
    }
}
