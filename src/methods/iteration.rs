//! `times`, `upto`, `downto` and `step`.

use super::row::answer::Stop;
use super::row::extra::{Block, Stepping};
use super::row::rows;
use crate::host::Iteration;
use crate::limits::Interruptible;
use crate::real::RealRef;
use crate::{End, Integer, Real, Step, sequence};

rows! { |frame, budget|
    fn counting for Integer {
        ["times"](0).yielding().only_for_speed() {
            (n: &Integer) with (_: Block) => n.times(),
            otherwise => sequence::start(frame, Iteration::Times)?,
        }
        ["upto"](1).yielding().only_for_speed() {
            (first: &Integer, last: &Integer) with (_: Block) => first.upto(last),
            otherwise => sequence::start(frame, Iteration::Upto)?,
        }
        ["downto"](1).yielding().only_for_speed() {
            (first: &Integer, last: &Integer) with (_: Block) => first.downto(last),
            otherwise => sequence::start(frame, Iteration::Downto)?,
        }
    }

    fn stepping for Numeric {
        ["step"](0..=2).yielding().taking(Iteration::Step.keywords()).only_for_speed() {
            (first: RealRef) with (_: Block, named: Stepping) => steps(first, named.to, named.by, budget),
            (first: RealRef, limit: RealRef) with (_: Block, named: Stepping) => match named.to {
                None => steps(first, Some(limit.to_real()), named.by, budget),
                Some(_) => Err(Stop::Declined),
            },
            (first: RealRef, limit: RealRef, by: RealRef) with (_: Block, named: Stepping) => match named.to.or(named.by) {
                None => steps(first, Some(limit.to_real()), Some(by.to_real()), budget),
                Some(_) => Err(Stop::Declined),
            },
            otherwise => sequence::start(frame, Iteration::Step)?,
        }
    }
}

/// The items of `step`, if its terms are Fixnums or finite Floats. CRuby's loop has corners for all others.
#[inline]
fn steps(
    first: RealRef<'_>,
    limit: Option<Real>,
    by: Option<Real>,
    budget: Interruptible<'_>,
) -> Result<Step, Stop> {
    let (limit, by) = (limit.ok_or(Stop::Declined)?, by.unwrap_or_else(|| 1.into()));
    let is_plain = |term: RealRef<'_>| term.is_fixnum_or_float() && term.to_f64().is_finite();
    if by.is_zero() || ![first, limit.as_ref(), by.as_ref()].into_iter().all(is_plain) {
        return Err(Stop::Declined);
    }
    Ok(Step::new(&first.to_real(), Some(&limit), &by, End::Inclusive, budget)?)
}
