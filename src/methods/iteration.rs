//! `times`, `upto`, `downto` and `step`.

use super::row::rows;
use crate::host::Iteration;
use crate::{Integer, sequence};

rows! { |frame, budget|
    fn counting for Integer {
        ["times"](0).yielding() {
            (n: &Integer) => n.times(),
            otherwise => sequence::start(frame, Iteration::Times)?,
        }
        ["upto"](1).yielding() {
            (first: &Integer, last: &Integer) => first.upto(last),
            otherwise => sequence::start(frame, Iteration::Upto)?,
        }
        ["downto"](1).yielding() {
            (first: &Integer, last: &Integer) => first.downto(last),
            otherwise => sequence::start(frame, Iteration::Downto)?,
        }
    }

    fn stepping for Numeric {
        ["step"](0..=2).taking(Iteration::Step.keywords()) {
            otherwise => sequence::start(frame, Iteration::Step)?,
        }
    }
}
