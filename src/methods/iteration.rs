//! `times`, `upto`, `downto` and `step`.

use super::row::rows;
use crate::host::Keyword;
use crate::{Integer, sequence};

rows! { |frame, limits|
    fn counting for Integer {
        ["times"](0).yielding() {
            (n: &Integer) => n.times(),
            otherwise => sequence::times(frame)?,
        }
        ["upto"](1).yielding() {
            (first: &Integer, last: &Integer) => first.upto(last),
            otherwise => sequence::count_to(frame, "upto", 1)?,
        }
        ["downto"](1).yielding() {
            (first: &Integer, last: &Integer) => first.downto(last),
            otherwise => sequence::count_to(frame, "downto", -1)?,
        }
    }

    fn stepping for Numeric {
        ["step"](0..=2).taking(&[Keyword::To, Keyword::By]) {
            otherwise => sequence::step(frame)?,
        }
    }
}
